# Lints every R file of the repository, with the settings in .lintr.
#
#   Rscript r-package/dev/lint.R [FILE...]     only these files, by their paths from the root

# Loaded, so that lintr knows the functions that one file defines and another uses.
pkgload::load_all("r-package", quiet = TRUE)
source(file.path("r-package", "dev", "common.R"))
options(lintr.linter_file = normalizePath(".lintr"))

# The package's files share one namespace, where a second definition silently replaces the first.
code <- unlist(lapply(Sys.glob("r-package/R/*.R"), function(file) as.list(parse(file))))
is_assignment <- function(line) is.call(line) && identical(line[[1L]], quote(`<-`))
defined <- vapply(Filter(is_assignment, code), function(line) deparse1(line[[2L]]), "")
if (anyDuplicated(defined)) {
  fail("Defined twice in r-package/R: ", toString(defined[duplicated(defined)]))
}

files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0L) {
  files <- list.files(c("r-package", "examples"), "\\.R$", recursive = TRUE, full.names = TRUE)
}
linters <- eval(str2lang(read.dcf(".lintr", "linters")), asNamespace("lintr"))
lint_file <- function(file) {
  # Measuring complexity takes longer than all the rest, and says little about scripts and tests.
  skipped <- if (dirname(file) != "r-package/R") "cyclocomp_linter"
  lintr::lint(file, linters = linters[!names(linters) %in% skipped])
}
lints <- unlist(lapply(files, lint_file), recursive = FALSE)
for (lint in lints) {
  print(lint)
}
cat(sprintf("lintr: %d files, %d lints\n", length(files), length(lints)))
quit(status = as.integer(length(lints) > 0L))
