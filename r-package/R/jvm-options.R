# The options that Java starts with: the user's, tried beforehand, and ours.

# A child Java starts in well under a second; one that takes this long is waiting for something.
trial_seconds <- 30

# Without this, Java 24 and later warn of rJava's native code.
native_access <- "--enable-native-access=ALL-UNNAMED"

# `rjava` is the version of rJava, if that is loaded.
chosen_parameters <- function(chosen = getOption("java.parameters"), rjava = loaded_rjava()) {
  # Before 1.0-13, loading rJava sets the option when the user has not. Since, NA means no choice.
  is_filled_in <- !is.null(rjava) && rjava < "1.0-13" && identical(chosen, "-Xmx512m")
  if (is_filled_in || length(chosen) == 0L || identical(chosen, NA)) {
    return(character())
  }
  if (is.list(chosen)) {
    chosen <- unlist(chosen)
  }
  if (!is.character(chosen) || anyNA(chosen)) {
    abort(
      "The option `java.parameters` must be text such as \"-Xmx8g\", not ", describe(chosen), ".",
      kind = "java"
    )
  }
  unname(chosen[nzchar(chosen)])
}

loaded_rjava <- function() {
  if (isNamespaceLoaded("rJava")) package_version(getNamespaceVersion("rJava"))
}

# The environment variables that every Java reads, where they are set.
inherited_options <- function() {
  values <- Sys.getenv(c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))
  values[nzchar(values)]
}

split_options <- function(options) {
  unlist(strsplit(as.character(options), "[[:space:]\"']+", useBytes = TRUE), use.names = FALSE)
}

# The bytes that the last option to match `prefix` asks for, or NA.
option_bytes <- function(options, prefix) {
  pattern <- paste0("^(", prefix, ")([0-9]+)([kKmMgGtT]?)$")
  last <- rev(grep(pattern, options, value = TRUE))[1L]
  power <- match(tolower(sub(pattern, "\\3", last)), c("", "k", "m", "g", "t")) - 1L
  as.numeric(sub(pattern, "\\2", last)) * 1024^power
}

# Options that are read from a file may be of any kind.
has_options_file <- function(given) {
  any(grepl("^-XX:(Flags|VMOptionsFile)=", given))
}

sets_heap <- function(given) {
  has_options_file(given) || any(grepl("^-Xmx|^-XX:(MaxHeapSize|MaxRAM|\\+AggressiveHeap)", given))
}

# Our flags, less each kind that the user has chosen: two collectors, or a young generation that
# does not fit in the heap, would stop Java from starting or make it print warnings. `memory` is
# from plan_memory().
jvm_flags <- function(given, memory) {
  given <- split_options(given)
  has <- function(pattern) any(grepl(pattern, given))
  if (has_options_file(given)) {
    return(native_access)
  }
  # R CMD check sets this to hold a package to CRAN's two cores.
  is_checked <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  cores <- min(memory$cores, if (is_checked) 2, Inf)
  roomy <- if (is.na(memory$heap)) !sets_heap(given) else memory$heap >= 2^28
  serial <- !has("^-XX:([-+]Use[[:alnum:]]+GC|\\+AggressiveHeap)$")
  young <- "^-Xm[ns]|NewSize|NewRatio|InitialHeapSize|MinHeapSize|InitialRAM"
  flags <- c(
    # These four keep peak memory near one copy of the matrix.
    "-XX:+UseSerialGC" = serial,
    "-Xmn64m" = serial & roomy & !has(young),
    "-Xms192m" = serial & roomy & !has(young),
    "-XX:MinHeapFreeRatio=10" = serial & !has("HeapFreeRatio|^-Xm(in|ax)f"),
    "-XX:-UsePerfData" = !has("UsePerfData"),
    # Left alone, these two reserve 1.25 GB of address space.
    "-XX:CompressedClassSpaceSize=64m" = memory$cramped & !has("CompressedClassSpaceSize"),
    "-XX:ReservedCodeCacheSize=64m" = memory$cramped & !has("CodeCache|CodeHeap")
  )
  c(
    if (!sets_heap(given)) heap_flag(memory$heap), names(flags)[flags],
    if (is.finite(cores) && !has("ActiveProcessorCount")) {
      sprintf("-XX:ActiveProcessorCount=%.0f", cores)
    },
    native_access
  )
}

# With less inlining, and fewer turns of a long loop left to the interpreter, hot code is compiled
# sooner and runs as fast. Only the server VM knows these.
compiler_flags <- function(given, home) {
  given <- split_options(given)
  is_server <- !is.null(home) && any(dir.exists(file.path(home, c("lib", "bin"), "server")))
  if (is_server && !has_options_file(given) && !any(grepl("Inline|Threshold", given))) {
    c("-XX:InlineSmallCode=1000", "-XX:FreqInlineSize=100", "-XX:Tier3BackEdgeThreshold=20000")
  }
}

# Huge pages make a large heap quicker to fill and to read. Linux may give them only on request;
# where it never does, the request would print a warning.
page_flags <- function(given, root = "") {
  given <- split_options(given)
  modes <- read_lines(paste0(root, "/sys/kernel/mm/transparent_hugepage/enabled"))
  is_chosen <- has_options_file(given) || any(grepl("Pages|HugeTLB|Use[[:alnum:]]+GC", given))
  if (any(grepl("[madvise]", modes, fixed = TRUE)) && !is_chosen) "-XX:+UseTransparentHugePages"
}

# Where the memory that is free cannot be told, half of all is left to R and to other programs.
heap_flag <- function(bytes) {
  if (is.na(bytes)) "-XX:MaxRAMPercentage=50" else sprintf("-Xmx%.0fm", ceiling(bytes / 2^20))
}

# Starts a child Java as ours would start, and stops if it fails. The options go by way of the
# environment, since the command line also takes some, like -server, that an embedded Java refuses.
try_options <- function(java, parameters, chosen, inherited) {
  if (is.null(java)) {
    return(invisible())
  }
  quote <- ifelse(grepl("\"", parameters, fixed = TRUE), "'", "\"")
  options <- c(Sys.getenv("JAVA_TOOL_OPTIONS"), paste0(quote, parameters, quote))
  output <- with_variables(
    c(JAVA_TOOL_OPTIONS = paste(options, collapse = " "), JDK_JAVA_OPTIONS = NA),
    run_java(java, c(paste0("-XX:ErrorFile=", tempfile("hs_err")), "-version"))
  )
  if (!is.null(attr(output, "status")) || length(version_lines(output)) == 0L) {
    abort_options(chosen, inherited, output)
  }
}

abort_options <- function(chosen, inherited, output) {
  sources <- c(
    if (length(chosen) > 0L) paste0("options(java.parameters = ", deparse1(chosen), ")"),
    sprintf("the environment variable %s=%s", names(inherited), inherited)
  )
  noise <- "^(Picked up |Error: (Could not create the Java|A fatal exception)|[#[:space:]]*$)"
  said <- utils::head(grep(noise, output, value = TRUE, invert = TRUE, useBytes = TRUE), 4L)
  abort(
    "Java cannot start with ", paste(sources, collapse = " and "), ". Correct that and fit again",
    if (any(grepl(" -", chosen, fixed = TRUE))) ", with each option in a string of its own", ".",
    if (length(said) > 0L) paste0("\nJava said: ", paste(said, collapse = "\n")),
    kind = "java"
  )
}

# Evaluates `code` with these environment variables set, or unset where NA.
with_variables <- function(values, code) {
  set <- function(values) {
    Sys.unsetenv(names(values)[is.na(values)])
    if (!all(is.na(values))) do.call(Sys.setenv, as.list(values[!is.na(values)]))
  }
  before <- Sys.getenv(names(values), NA, names = TRUE)
  on.exit(set(before))
  set(values)
  code
}
