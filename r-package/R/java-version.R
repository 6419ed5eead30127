# Finds the Java that rJava would load, and its version, without starting it: a process gets only
# one chance to start Java.

minimum_java <- 17L

# The places where rJava looks, in its order. NULL where only rJava can tell.
find_java_home <- function(system = Sys.info()[["sysname"]]) {
  folders <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), .Platform$path.sep, fixed = TRUE)[[1L]]
  folders <- folders[file.exists(file.path(folders, "libjvm.so"))]
  if (length(folders) > 0L) {
    library_file <- normalizePath(file.path(folders[1L], "libjvm.so"), winslash = "/")
    # HOME/lib/server, or HOME/jre/lib/ARCH/server before Java 9.
    return(sub("(/jre)?/lib(/[^/]+)?/(server|client)/libjvm\\.so$", "", library_file))
  }
  home <- Sys.getenv("JAVA_HOME")
  if (!dir.exists(home) && identical(system, "Darwin")) {
    home <- run_java("/usr/libexec/java_home", character())[1L]
  }
  if (isTRUE(dir.exists(home))) home
}

# The `java` of `home`, or the one on the PATH, which Windows installers keep in step with the
# registry that rJava reads. NULL if there is none.
java_program <- function(home) {
  found <- if (is.null(home)) Sys.which("java") else file.path(home, "bin", c("java", "java.exe"))
  found <- found[file.exists(found)]
  if (length(found) > 0L) found[[1L]]
}

# All that a program printed, with the attribute `status` if it failed.
run_java <- function(program, arguments) {
  tryCatch(
    suppressWarnings(
      system2(program, shQuote(arguments), stdout = TRUE, stderr = TRUE, timeout = trial_seconds)
    ),
    error = function(error) structure(character(), status = 127L)
  )
}

version_lines <- function(output) {
  grep(" version \"", output, value = TRUE, fixed = TRUE, useBytes = TRUE)
}

# NA if it cannot be told. Reading the release file is much quicker than running java.
installed_java_version <- function(home) {
  release <- file.path(home, "release")
  lines <- if (file.exists(release)) {
    grep("^JAVA_VERSION=", readLines(release, warn = FALSE), value = TRUE)
  } else {
    version_lines(run_java(java_program(home), "-version"))
  }
  sub("^[^\"]*\"([^\"]*)\".*$", "\\1", lines[1L])
}

check_java_version <- function(version, home) {
  # Java 8 calls itself 1.8.
  major <- suppressWarnings(as.integer(sub("^(1\\.)?([0-9]+).*$", "\\2", version)))
  if (isTRUE(major < minimum_java)) {
    abort_java(paste("found Java", version, "at", home))
  }
}

abort_java <- function(finding, cause = NULL) {
  abort(
    "huberfl needs Java ", minimum_java, " or later, but ", finding, ". Install a current Java ",
    "runtime and set JAVA_HOME to its folder (on Linux and macOS, then run `R CMD javareconf`), ",
    "and restart R.", cause,
    kind = "java"
  )
}
