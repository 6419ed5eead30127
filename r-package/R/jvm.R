# Starts Java at the first fit, or joins the one that another package started.

# rJava is reached through `::` only. Importing it would load Java's libraries with this package,
# and a machine without Java could then not even predict from a saved model.
ensure_jvm <- function() {
  if (is.null(the$jvm_pid)) {
    attach_jvm()
    the$jvm_pid <- Sys.getpid()
  } else if (the$jvm_pid != Sys.getpid()) {
    abort_forked()
  }
}

attach_jvm <- function() {
  jar <- system.file("java", "huberfl.jar", package = "huberfl")
  if (!nzchar(jar)) {
    abort("This installation of huberfl lacks its jar. Reinstall the package.", kind = "java")
  }
  if (!isNamespaceLoaded("rJava") || !rJava::.jniInitialized) {
    start_jvm(jar)
  } else if (is_forked_child()) {
    # Another package started Java, and there is no safe way to ask in which process.
    abort_forked()
  }
  check_java_version(java_property("java.version"), java_property("java.home"))
  rJava::.jaddClassPath(readable_jar(jar))
}

java_property <- function(key) {
  rJava::.jcall("java/lang/System", "S", "getProperty", key)
}

# A Java that fails to start ends R or hangs it, so whatever can be foreseen is checked first.
start_jvm <- function(jar) {
  home <- find_java_home()
  if (!is.null(home)) {
    check_java_version(installed_java_version(home), home)
  }
  rjava <- system.file(package = "rJava")
  if (!is_ascii(rjava) && Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    abort_unreadable(rjava)
  }
  chosen <- chosen_parameters()
  inherited <- inherited_options()
  given <- c(chosen, split_options(inherited))
  memory <- plan_memory(given)
  pages <- if (!memory$cramped) page_flags(given)
  parameters <- c(jvm_flags(given, memory), compiler_flags(given, home), pages, chosen)
  if (length(given) > 0L) {
    try_options(java_program(home), parameters, chosen, inherited)
  }
  archive <- plan_archive(home, jar, given, memory)
  tryCatch(rJava::.jinit(parameters = c(archive$flags, parameters)), error = function(error) {
    abort_java(if (is.null(home)) "found none" else paste("could not start the one at", home),
      cause = paste0("\nrJava said: ", conditionMessage(error))
    )
  })
  if (!is.null(archive)) {
    maintain_archive(archive)
  }
}

is_ascii <- function(text) {
  all(charToRaw(text) < as.raw(128L))
}

# In the C locale Java cannot open a path that is not ASCII, but it can open a copy elsewhere.
readable_jar <- function(jar) {
  is_readable <- function(path) {
    is_ascii(path) || rJava::.jcall(rJava::.jnew("java/io/File", path), "Z", "canRead")
  }
  if (is_readable(jar)) {
    return(jar)
  }
  copy <- tempfile("huberfl", fileext = ".jar")
  if (!suppressWarnings(file.copy(jar, copy)) || !is_readable(copy)) {
    abort_unreadable(jar)
  }
  copy
}

abort_unreadable <- function(path) {
  abort(
    "Java cannot open ", path, ", because the path is not ASCII and the locale is ",
    Sys.getlocale("LC_CTYPE"), ". Start R in a UTF-8 locale, as with LC_ALL=C.UTF-8, or use a ",
    "library whose path is ASCII.",
    kind = "java"
  )
}

is_forked_child <- function() {
  # parallel has no public way to ask this.
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  is.function(is_child) && isTRUE(is_child())
}

abort_forked <- function() {
  abort(
    "huberfl cannot fit in a forked process (mclapply(), a FORK cluster, a multicore plan) once ",
    "Java has started, because Java does not survive a fork. Use a PSOCK cluster: ",
    "parallel::makePSOCKcluster() with parallel::parLapply().",
    kind = "java"
  )
}
