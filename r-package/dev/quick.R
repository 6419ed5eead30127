# Runs the quick tests against the installed package: those that start no other process, read no
# real data and do not call skip_if_quick().
#
#   Rscript r-package/dev/quick.R [PATTERN]     only the files test-*PATTERN*.R

Sys.setenv(HUBERFL_QUICK = "true", NOT_CRAN = "true")
Sys.unsetenv("HUBERFL_DATA")
results <- testthat::test_dir(file.path("r-package", "tests", "testthat"),
  filter = c(commandArgs(trailingOnly = TRUE), "")[1L], package = "huberfl",
  load_package = "installed", reporter = "check", stop_on_failure = FALSE
)
results <- as.data.frame(results)
quit(status = as.integer(sum(results$failed, results$error, results$warning) > 0L))
