# Times the default cross-validation beside cv.glmnet, both with 5 folds, on the paper's design.
# Usage: Rscript searches.R N,P,NOISE...
# For each it prints the seconds of cv.glmnet, ours on one thread and on two, and both RLNEs.
suppressPackageStartupMessages({
  library(glmnet)
  library(huberfl)
})
here <- dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
seconds <- source(file.path(here, "timing.R"))$value

problems <- strsplit(commandArgs(trailingOnly = TRUE), ",")
for (k in seq_along(problems)) {
  size <- as.integer(problems[[k]][1:2])
  data <- huberfl_simulate(size[1], size[2], problems[[k]][3], seed = 1)
  found <- new.env()
  seeded <- function(name, search, ...) {
    function() {
      set.seed(1)
      found[[name]] <- search(data$x, data$y, nfolds = 5, ...)
    }
  }
  ours <- seeded("ours", huberfl_cv, threads = 1)
  if (k == 1L) {
    seconds(ours, budget = 8) # warms the JVM
  }
  two <- seeded("two", huberfl_cv, threads = 2)
  times <- seconds(seeded("theirs", cv.glmnet), ours, two, budget = 5)
  error <- function(coefs) sqrt(sum((coefs[-1] - data$coef)^2) / sum(data$coef^2))
  cat(times, error(coef(found$ours)), error(coef(found$theirs, s = "lambda.min")[, 1]), "\n")
}
