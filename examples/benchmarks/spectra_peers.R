# The peers of spectra.py that live in R. Prints each one's held-out error on each problem.
#
#   Rscript spectra_peers.R FILE ROWS COLUMNS PROBLEMS FOLDS
#
# FILE holds doubles, row by row with y first: each problem's training rows, then the held-out ones.

arguments <- commandArgs(trailingOnly = TRUE)
sizes <- setNames(as.list(as.integer(arguments[-1L])), c("rows", "columns", "problems", "folds"))
values <- readBin(arguments[1L], "double", file.size(arguments[1L]) / 8)
rows <- matrix(values, ncol = sizes$columns, byrow = TRUE)
held_out <- rows[-seq_len(sizes$rows * sizes$problems), ]
foldid <- rep_len(seq_len(sizes$folds), sizes$rows)

# The default path for wide data ends at 0.01, long before the best penalty for spectra.
lasso <- function(x, y, new) {
  fit <- glmnet::cv.glmnet(x, y,
    foldid = foldid, type.measure = "mae", nlambda = 40, lambda.min.ratio = 1e-4
  )
  c(predict(fit, new, s = "lambda.min"))
}

# Robust principal component regression: ROBPCA's scores, then an MM regression on the first k.
rpcr <- function(x, y, new) {
  most <- min(16L, nrow(x) %/% 3L)
  pca <- rrcov::PcaHubert(x, k = most, kmax = most, mcd = FALSE)
  project <- function(of) cbind(1, scale(of, pca@center, FALSE) %*% pca@loadings)
  scores <- project(x)
  control <- robustbase::lmrob.control(nResample = 100L, cov = "none")
  regress <- function(k, train, new) {
    used <- seq_len(k + 1L)
    fit <- robustbase::lmrob.fit(scores[train, used], y[train], control)
    c(new[, used] %*% fit$coefficients)
  }
  counts <- unique(pmin(c(2L, 4L, 6L, 9L, 12L, 16L), ncol(scores) - 1L))
  errors <- vapply(counts, function(k) {
    sum(vapply(seq_len(sizes$folds), function(fold) {
      out <- foldid == fold
      sum(abs(y[out] - regress(k, !out, scores[out, ])))
    }, 0))
  }, 0)
  regress(counts[which.min(errors)], TRUE, project(new))
}

set.seed(1)
for (problem in seq_len(sizes$problems)) {
  train <- rows[(problem - 1L) * sizes$rows + seq_len(sizes$rows), ]
  for (method in c("glmnet", "RPCR")) {
    fit <- if (method == "glmnet") lasso else rpcr
    predicted <- suppressWarnings(fit(train[, -1L], train[, 1L], held_out[, -1L]))
    cat(problem, method, format(mean(abs(predicted - held_out[, 1L])), digits = 10L), "\n")
  }
}
