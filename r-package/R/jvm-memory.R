# Sizes Java's heap from the memory that this process can really have. `root` is where /proc and
# /sys are found.

# The rest of what is free is for Java's own code and stacks, and for R's results.
heap_share <- 0.75

# With less, Java spends its time collecting.
least_heap <- 64 * 2^20

# The address space that Java takes beside its heap and malloc's arenas: 430 MB on Java 17.
java_reserve <- 512 * 2^20

# glibc reserves an arena for each new thread, and Java has about this many threads of its own.
arena_size <- 64 * 2^20
java_threads <- 14

# The `heap` in bytes (the user's if `given` sets one; NA if unknown), whether address space is
# `cramped`, and the most `cores` that there is room for.
plan_memory <- function(given, root = "") {
  is_ours <- !sets_heap(given)
  # Java refuses a heap that is smaller than its initial size, or than its young generation.
  least <- max(
    least_heap, option_bytes(given, "-Xms|-XX:InitialHeapSize=|-XX:MinHeapSize="),
    2 * option_bytes(given, "-Xmn|-XX:NewSize=|-XX:MaxNewSize="),
    na.rm = TRUE
  )
  heap <- if (is_ours) {
    max(least, heap_share * available_memory(root))
  } else {
    option_bytes(given, "-Xmx|-XX:MaxHeapSize=")
  }
  limit <- process_limit("Max address space", root)
  if (is.na(limit)) {
    return(list(heap = heap, cramped = FALSE, cores = Inf))
  }
  room <- limit - process_size("VmSize", root)
  allowed <- allowed_cores(root)
  cores <- min(allowed, max(2, room %/% 2^30))
  spare <- room - java_reserve - arena_size * count_arenas(cores)
  if (is_ours) {
    # The heap's addresses are taken at once, and R goes on to need some too.
    heap <- max(least, min(heap, spare / 2, na.rm = TRUE))
  }
  # Left to itself, Java takes up to half of the limit.
  check_address_space(limit, spare, if (is.na(heap)) limit / 2 else heap)
  list(heap = heap, cramped = TRUE, cores = if (cores < allowed) cores else Inf)
}

count_arenas <- function(cores) {
  most <- suppressWarnings(as.numeric(Sys.getenv("MALLOC_ARENA_MAX")))
  min(java_threads + cores, if (isTRUE(most >= 1)) most - 1)
}

check_address_space <- function(limit, spare, heap) {
  if (heap > spare) {
    gigabytes <- function(bytes) sprintf("%.2f GB", bytes / 2^30)
    abort(
      "Java cannot start, because this process is limited to ", gigabytes(limit),
      " of address space (ulimit -v). With R and a heap of ", gigabytes(heap), " it needs ",
      gigabytes(limit - spare + heap), ". Raise the limit, ",
      if (heap > least_heap) "ask for a smaller heap with -Xmx, ",
      "or start R with MALLOC_ARENA_MAX=2, which saves up to 0.9 GB.",
      kind = "memory"
    )
  }
}

# Bytes, or NA where they cannot be told.
available_memory <- function(root = "") {
  free <- 1024 * read_field(paste0(root, "/proc/meminfo"), "MemAvailable")
  if (is.na(free) && requireNamespace("ps", quietly = TRUE)) {
    free <- tryCatch(ps::ps_system_memory()$avail, error = function(error) NA_real_)
  }
  if (is.na(free)) {
    return(NA_real_)
  }
  data <- process_limit("Max data size", root) - process_size("VmData", root)
  min(free, data, cgroup_room(root), na.rm = TRUE)
}

cgroup_layouts <- list(
  v2 = list(
    line = "^0::", mount = "/sys/fs/cgroup", limit = "memory.max", usage = "memory.current",
    cache = c("active_file", "inactive_file")
  ),
  v1 = list(
    line = "^[0-9]+:([^:]*,)?memory(,[^:]*)?:", mount = "/sys/fs/cgroup/memory",
    limit = "memory.limit_in_bytes", usage = "memory.usage_in_bytes",
    cache = c("total_active_file", "total_inactive_file")
  )
)

# What is left under the limit of each control group around this process, as containers and
# cluster jobs have. Cached files count as used, but give way.
cgroup_room <- function(root) {
  lines <- read_lines(paste0(root, "/proc/self/cgroup"))
  unlist(lapply(cgroup_layouts, function(layout) {
    group <- sub(layout$line, "", grep(layout$line, lines, value = TRUE))
    parts <- unlist(strsplit(group, "/", fixed = TRUE))
    top <- paste0(root, layout$mount)
    folders <- Reduce(file.path, parts[nzchar(parts)], top, accumulate = TRUE)
    vapply(folders, function(folder) {
      read <- function(name, key = "") read_field(file.path(folder, name), key)
      cache <- vapply(layout$cache, read, 0, name = "memory.stat")
      read(layout$limit) - max(0, read(layout$usage) - sum(cache, na.rm = TRUE), na.rm = TRUE)
    }, 0)
  }), use.names = FALSE)
}

process_limit <- function(name, root) {
  read_field(paste0(root, "/proc/self/limits"), name)
}

process_size <- function(name, root) {
  max(0, 1024 * read_field(paste0(root, "/proc/self/status"), name), na.rm = TRUE)
}

# From a line such as "Cpus_allowed_list: 0-3,8".
allowed_cores <- function(root) {
  line <- grep("^Cpus_allowed_list:", read_lines(paste0(root, "/proc/self/status")), value = TRUE)
  ranges <- strsplit(unlist(strsplit(sub(".*[[:space:]]", "", line), ",")), "-")
  sizes <- vapply(ranges, function(ends) diff(range(as.numeric(ends))) + 1, 0)
  if (length(sizes) > 0L) sum(sizes) else Inf
}

read_lines <- function(file) {
  if (file.access(file, 4L) == 0L) readLines(file, warn = FALSE) else character()
}

# The number after `key` at the start of a line. NA if there is none, as for "max" or "unlimited".
read_field <- function(file, key) {
  pattern <- paste0("^", key, "[:[:space:]]*([0-9]+).*$")
  as.numeric(sub(pattern, "\\1", grep(pattern, read_lines(file), value = TRUE)[1L]))
}
