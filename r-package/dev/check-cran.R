# Builds the tarball and checks it as CRAN would, as far as that works offline. The tests get none
# of the repository's files, as on CRAN. Any ERROR, WARNING or NOTE is a failure, but for the note
# that only names the maintainer.
#
#   Rscript r-package/dev/check-cran.R FOLDER LOGS     the tarball goes to FOLDER

source(file.path("r-package", "dev", "common.R"))

folders <- commandArgs(trailingOnly = TRUE)
if (length(folders) != 2L) {
  fail("usage: Rscript r-package/dev/check-cran.R FOLDER LOGS")
}
tarball <- build_tarball(folders[1L])
dir.create(folders[2L], recursive = TRUE, showWarnings = FALSE)

work_offline()
Sys.unsetenv(grep("^HUBERFL_", names(Sys.getenv()), value = TRUE))
Sys.setenv(
  "_R_CHECK_CRAN_INCOMING_REMOTE_" = "false",
  "_R_CHECK_SYSTEM_CLOCK_" = "false",
  # The manual's usual typewriter font comes only with a gigabyte of others.
  R_RD4PDF = "times,hyper"
)
finished <- run_r("R", c("CMD", "check", "--as-cran", paste0("--output=", folders[2L]), tarball))

log <- file.path(folders[2L], "huberfl.Rcheck", "00check.log")
findings <- tools::check_packages_in_dir_details(logs = log)
findings <- findings[!findings$Status %in% c("OK", "Note_to_CRAN_maintainers"), ]
if (!finished || nrow(findings) > 0L) {
  print(findings)
  fail("R CMD check --as-cran is not clean: see ", log)
}
