# Installs the package outside the checkout, from a tarball and from git, and fits a model with
# each. The git route takes what is committed.
#
#   Rscript r-package/dev/check-install.R [TARBALL]     builds a tarball unless given one

source(file.path("r-package", "dev", "common.R"))

work <- tempfile("install")
tarball <- commandArgs(trailingOnly = TRUE)
tarball <- if (length(tarball) == 0L) build_tarball(work) else normalizePath(tarball[1L])
repository <- file_url(".")
dir.create(work, showWarnings = FALSE)
setwd(work)
work_offline()

passed <- 0L
expect <- function(holds, claim) {
  if (!isTRUE(holds)) {
    fail("FAILED: ", claim)
  }
  cat("ok:", claim, "\n")
  passed <<- passed + 1L
}

new_library <- function(name) {
  dir.create(name)
  normalizePath(name, winslash = "/")
}

run_code <- function(code, ...) {
  script <- tempfile(fileext = ".R")
  writeLines(deparse(code), script)
  run_r("Rscript", script, ...)
}

fits_from <- function(folder) {
  run_code(bquote({
    library(huberfl, lib.loc = .(folder))
    fit <- huberfl(mpg ~ ., mtcars, lambda1 = 0, lambda2 = 0, tau = Inf)
    stopifnot(all.equal(coef(fit), coef(lm(mpg ~ ., mtcars)), tolerance = 1e-6))
  }))
}

# Runs `code` with `mvn` and `javac` replaced by programs that fail.
without_build_tools <- function(code) {
  stubs <- tempfile("stubs")
  dir.create(stubs)
  for (stub in file.path(stubs, c("mvn", "javac"))) {
    writeLines(c("#!/bin/sh", "exit 1"), stub)
    Sys.chmod(stub, "755")
  }
  withr::with_path(stubs, code)
}

files <- untar(tarball, list = TRUE)
expect("huberfl/inst/java/huberfl.jar" %in% files, "the tarball carries the jar")
expect(any(grepl("^huberfl/java/.*/HuberFusedLasso\\.java$", files)), "and its Java source")
expect(!any(grepl("/(target|dev)/|\\.class$", files)), "and no build output")

folder <- new_library("from a tarball")
installed <- without_build_tools(run_r("R", c("CMD", "INSTALL", "-l", folder, tarball)))
expect(installed && fits_from(folder), "the tarball installs with no JDK or Maven, and fits")

folder <- new_library("from git")
installed <- run_code(bquote(
  remotes::install_git(.(repository),
    subdir = "r-package", git = "external", dependencies = FALSE, upgrade = "never", force = TRUE,
    lib = .(folder)
  )
))
expect(installed && fits_from(folder), "remotes::install_git() builds the jar, and fits")

# A tarball's source is a copy, so it can be changed without touching the checkout.
untar(tarball)
setwd("huberfl")
jar <- file.path("inst", "java", "huberfl.jar")
dir.create(file.path("..", "java", "core"), recursive = TRUE)
invisible(file.create(file.path("..", "java", "core", "pom.xml")))
folder <- new_library(file.path("..", "twice"))
holds_after <- function(resource) {
  resources <- file.path("java", "java", "core", "src", "main", "resources")
  dir.create(resources, showWarnings = FALSE)
  writeLines("new", file.path(resources, resource))
  run_r("R", c("CMD", "INSTALL", "--no-docs", "--no-byte-compile", "-l", folder, ".")) &&
    resource %in% unzip(file.path(folder, "huberfl", "java", "huberfl.jar"), list = TRUE)$Name
}
expect(holds_after("first.txt"), "in a checkout, a jar older than the Java is rebuilt")
unlink(file.path("..", "java"), recursive = TRUE)
expect(holds_after("second.txt"), "a second installation takes in a further change")
expect(
  without_build_tools(run_r("Rscript", file.path("tools", "build-jar.R"))),
  "and with no change nothing is built"
)

unlink(jar)
complaint <- function(before = NULL) {
  log <- tempfile()
  code <- call("{", before, quote(source(file.path("tools", "build-jar.R"))))
  built <- run_code(code, stdout = log, stderr = log)
  if (built) "" else paste(readLines(log), collapse = " ")
}
expect(grepl("needs a JDK", without_build_tools(complaint())), "a missing JDK is named")
expect(grepl("not on the PATH", complaint(quote(Sys.setenv(PATH = "")))), "so is a missing Maven")
unlink("java", recursive = TRUE)
expect(grepl("Java source is missing", complaint()), "and a missing Java source")

cat(sprintf("install: %d passed, 0 failed\n", passed))
