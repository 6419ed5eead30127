# A class-data archive, which spares Java the reading and checking of classes at each start. The
# first session lists the classes that it loads and makes the archive as it ends. Nothing depends
# on the archive: where it cannot be made or used, Java starts without it.

# One for each Java and installation in recent use, at about 10 MB each.
most_archives <- 3L

# From this size of heap on, Java's pointers may be wide, and an archive serves one width only.
wide_heap <- 30 * 2^30

# NULL where nothing may be written. CRAN allows a package this folder, but not during its checks.
archive_folder <- function() {
  folder <- Sys.getenv("HUBERFL_CACHE", NA)
  if (is.na(folder) && !nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))) {
    folder <- tools::R_user_dir("huberfl", "cache")
  }
  if (!folder %in% c(NA, "") && is_private(folder)) normalizePath(folder, mustWork = FALSE)
}

# An archive is code, so none is taken from a folder that others can write to.
is_private <- function(folder) {
  if (.Platform$OS.type != "unix" || !file.exists(folder)) {
    return(TRUE)
  }
  info <- file.info(c(folder, tempdir()))
  info$uid[1L] == info$uid[2L] && bitwAnd(info$mode[1L], strtoi("022", 8L)) == 0L
}

# The archive's `file` if it is made, the `flags` that start Java with it or list its classes, and
# what making it needs. NULL unless Java already shares its own classes, and is started plainly.
plan_archive <- function(home, jar, given, memory) {
  folder <- archive_folder()
  own <- Sys.glob(file.path(home, c("lib", "bin"), "server", "classes.jsa"))
  class_path <- c(jar, system.file("java", "boot", package = "rJava"))
  classes <- tempfile("classes")
  is_plain <- c(
    length(folder) > 0L, length(own) > 0L, file.exists(class_path), !memory$cramped,
    !is.na(memory$heap), grepl("^-Xm[xs]", given),
    vapply(c(folder, class_path, classes), is_ascii, NA),
    !grepl(.Platform$path.sep, c(folder, class_path), fixed = TRUE)
  )
  if (!all(is_plain)) {
    return(NULL)
  }
  pointers <- if (memory$heap >= wide_heap) "-XX:-UseCompressedOops"
  key <- archive_key(c(own[1L], jar), pointers)
  file <- find_archive(folder, key)
  flags <- c(
    # Only classes on Java's own class path are archived. rJava's loader must stay on it.
    paste0("-Djava.class.path=", paste(class_path, collapse = .Platform$path.sep)), pointers,
    if (!is.null(file)) {
      # A damaged archive is then noticed, and passed over in silence.
      c(paste0("-XX:SharedArchiveFile=", file), "-XX:+VerifySharedSpaces", "-Xlog:disable")
    } else {
      paste0("-XX:DumpLoadedClassList=", classes)
    }
  )
  list(
    file = file, flags = flags, folder = folder, key = key, classes = classes,
    java = java_program(home),
    dump = c("-XX:+UseSerialGC", "-Xmx256m", native_access, pointers, "-cp", jar)
  )
}

# Changes whenever one of the files does.
archive_key <- function(files, flags) {
  key <- tempfile()
  on.exit(unlink(key))
  writeLines(c(files, sprintf("%.0f %.3f", file.size(files), file.mtime(files)), flags), key)
  unname(tools::md5sum(key))
}

# The name holds the size: Java checks an archive's content, but dies on one that is cut short.
archive_name <- function(key, file) {
  sprintf("r-%s-%.0f.jsa", key, file.size(file))
}

find_archive <- function(folder, key) {
  files <- list.files(folder, paste0("^r-", key, "-[0-9]+\\.jsa$"), full.names = TRUE)
  is_whole <- basename(files) == archive_name(key, files)
  unlink(files[!is_whole], force = TRUE)
  if (any(is_whole)) files[is_whole][1L]
}

# Called once Java has started with the flags of `archive`.
maintain_archive <- function(archive) {
  if (is.null(archive$file)) {
    pid <- Sys.getpid()
    reg.finalizer(the, onexit = TRUE, function(the) {
      # A session that fitted nothing has not loaded the classes that matter.
      if (Sys.getpid() == pid && !all(names(the$options) %in% c("simulate", "metric"))) {
        try(suppressWarnings(make_archive(archive)), silent = TRUE)
      }
    })
  } else if (!grepl("sharing", java_property("java.vm.info"), fixed = TRUE)) {
    unlink(archive$file, force = TRUE)
  }
}

# Written under a name of its own and then renamed, so that no process sees half an archive.
make_archive <- function(archive) {
  folder <- archive$folder
  dir.create(folder, recursive = TRUE, mode = "0700")
  draft <- tempfile("r-draft", folder, ".jsa")
  on.exit(unlink(draft, force = TRUE))
  if (!is.null(find_archive(folder, archive$key)) || !file.create(draft)) {
    return(invisible())
  }
  output <- run_java(archive$java, c(
    "-Xshare:dump", paste0("-XX:SharedClassListFile=", archive$classes),
    paste0("-XX:SharedArchiveFile=", draft), paste0("-XX:ErrorFile=", tempfile()), archive$dump
  ))
  if (is.null(attr(output, "status")) && isTRUE(file.size(draft) > 0)) {
    file.rename(draft, file.path(folder, archive_name(archive$key, draft)))
  }
  prune_archives(folder)
}

# Drafts may be another process's, until they are a day old.
prune_archives <- function(folder) {
  archives <- list.files(folder, "^r-[0-9a-f]{32}-[0-9]+\\.jsa$", full.names = TRUE)
  archives <- archives[order(file.mtime(archives), decreasing = TRUE)]
  drafts <- list.files(folder, "^r-draft[0-9a-f]+\\.jsa$", full.names = TRUE)
  abandoned <- drafts[which(file.mtime(drafts) < Sys.time() - 86400)]
  unlink(c(archives[-seq_len(most_archives)], abandoned), force = TRUE)
}
