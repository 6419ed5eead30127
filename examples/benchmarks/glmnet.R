# Times lasso paths beside glmnet's. Usage: Rscript glmnet.R PATIENCE FILE...
# Each FILE holds doubles: n, p, y, then x by columns. For each it prints glmnet's time over ours,
# or an empty line if glmnet does not reach every objective within PATIENCE seconds.
suppressPackageStartupMessages({
  library(glmnet)
  library(huberfl)
})
here <- dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
seconds <- source(file.path(here, "timing.R"))$value

compare <- function(file, patience, warm_up) {
  numbers <- readBin(file, "double", file.size(file) / 8)
  n <- numbers[1]
  y <- numbers[2 + seq_len(n)]
  x <- matrix(numbers[-seq_len(2 + n)], n)
  ours <- function() {
    huberfl_path(x, y, l1_ratio = 1, tau = Inf, lambda_min_ratio = 0.01, threads = 1)
  }
  lambda <- ours()$lambda
  objectives <- function(fit) {
    coefs <- as.matrix(coef(fit))
    colMeans((y - cbind(1, x) %*% coefs)^2) / 2 + lambda * colSums(abs(coefs[-1, ]))
  }
  targets <- objectives(ours()) * (1 + 1e-6)
  seconds(ours, budget = warm_up)
  for (thresh in 10^-(7:18)) {
    theirs <- function() {
      glmnet(x, y, lambda = lambda, standardize = FALSE, thresh = thresh, maxit = 1e8)
    }
    elapsed <- system.time(fit <- theirs())[["elapsed"]]
    if (length(fit$lambda) == length(lambda) && all(objectives(fit) <= targets)) {
      times <- seconds(theirs, ours)
      return(times[1] / times[2])
    }
    if (elapsed > patience) {
      break
    }
  }
  NULL
}

arguments <- commandArgs(trailingOnly = TRUE)
for (file in arguments[-1]) {
  cat(compare(file, as.numeric(arguments[1]), if (file == arguments[2]) 3 else 0), "\n")
}
