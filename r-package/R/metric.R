#' Measure an estimate against the truth
#'
#' The measures of Shi and Xiao (2025), computed alike in R, Python and Java.
#'
#' @param truth,estimate Numeric vectors of one length: coefficients, or responses and their
#'   predictions.
#' @param metric One of:
#' * `"rlne"`: the Euclidean length of the error, relative to that of `truth`.
#' * `"mae"`, `"mse"`: the mean absolute and the mean squared error.
#' * `"accuracy"`, `"recall"`: for classification by sign, where the positive class is above 0.
#'
#' @return A number.
#' @examples
#' huberfl_metric(c(3, 4), c(3, 3), "rlne")
#' huberfl_metric(c(-1, 1, 1), c(-0.2, 0.7, -0.1), "recall")
#' @export
huberfl_metric <- function(truth, estimate, metric) {
  settings <- list(truth = truth, estimate = estimate, metric = metric)
  warn_if_reordered(list(estimate = estimate), list("`truth`" = value_names(truth)))
  run_task("metric", settings, function(read) read("value"))
}
