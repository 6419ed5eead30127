# Builds inst/java/huberfl.jar from the source under java/, unless it is up to date. Run by
# configure.

jar <- file.path("inst", "java", "huberfl.jar")
# The checksums of the last jar built here, and of the source that it came from.
record <- file.path("inst", "java", "huberfl.md5")
main <- file.path("java", "java", "core", "src", "main")
poms <- file.path("java", c("pom.xml", "java/core/pom.xml"))

checksums <- function() {
  source <- sort(list.files(main, recursive = TRUE, full.names = TRUE), method = "radix")
  files <- c(jar, poms, source)
  paste(tools::md5sum(files), files)
}

is_current <- function() {
  if (!file.exists(jar) || !dir.exists(main)) {
    return(file.exists(jar))
  }
  now <- checksums()
  if (file.exists(record) && identical(readLines(record, 1L), now[1L])) {
    return(identical(readLines(record), now))
  }
  # The jar was built elsewhere. Times tell in a checkout, but mean nothing in a tarball. A folder's
  # time shows that a file has gone.
  is_checkout <- file.exists(file.path("..", "java", "core", "pom.xml"))
  source <- c(poms, list.files(main, recursive = TRUE, full.names = TRUE, include.dirs = TRUE))
  !is_checkout || all(file.mtime(source) <= file.mtime(jar))
}

give_up <- function(...) {
  message(
    "huberfl cannot build its jar: ", ..., "\n",
    "A released tarball (huberfl_<version>.tar.gz) carries the jar and needs only a Java runtime."
  )
  quit(status = 1L)
}

if (is_current()) {
  quit(status = 0L)
}
if (!dir.exists(main)) {
  give_up(
    "the Java source is missing. It is reached through symbolic links, so install from a clone ",
    "of the whole repository (on Windows, after `git config --global core.symlinks true`)."
  )
}
maven <- Sys.which("mvn")
if (!nzchar(maven)) {
  give_up("Maven (mvn) is not on the PATH. Install Maven and a JDK, version 17 or later.")
}

# Maven works on a copy, so that the source tree gains no target folder.
work <- tempfile("huberfl")
dir.create(work)
stopifnot(file.copy("java", work, recursive = TRUE, copy.mode = FALSE))
core <- file.path(work, "java", "java", "core")
message("Building huberfl.jar with Maven")
# Some builds of Maven otherwise print a terminal's escape codes, even when quiet.
Sys.setenv(MAVEN_OPTS = paste("-Djansi.noreset=true", Sys.getenv("MAVEN_OPTS")))
status <- system2(
  maven,
  c("-B", "-q", "-Dmaven.test.skip=true", "-f", shQuote(file.path(core, "pom.xml")), "package")
)
if (status != 0L) {
  give_up(
    "Maven failed, as shown above. It needs a JDK, version 17 or later (a Java runtime alone ",
    "has no compiler), and access to its package repository."
  )
}
dir.create(dirname(jar), recursive = TRUE, showWarnings = FALSE)
stopifnot(file.copy(file.path(core, "target", "huberfl-host.jar"), jar, overwrite = TRUE))
writeLines(checksums(), record)
