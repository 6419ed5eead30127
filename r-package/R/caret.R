#' A method for caret's train()
#'
#' Lets `caret::train()` tune `lambda` and `l1_ratio`, as defined in [huberfl_path()], on the same
#' resamples as other models. On its own, [huberfl_cv()] is much quicker.
#'
#' For `tuneLength` = k, the grid has the `l1_ratio` values 0.02 and 0.5, each with k penalties
#' that fall geometrically from just below that of the null model to a thousandth of it. A random
#' search draws k candidates from the same ranges. Case weights are passed on. Java does not
#' survive a fork, so resample in parallel on a PSOCK cluster.
#'
#' A factor of two levels is classified, as by `family = "binary"`. With `classProbs = TRUE` each
#' fit is a [huberfl_cv()] of one candidate, whose folds calibrate the probabilities.
#'
#' @param ... Named options of [huberfl()], such as `tau`, `chains` or `standardize`. Those given
#'   here shape the grid too; those given to `train()` reach only the fits.
#'
#' @return A list for the `method` argument of `caret::train()`, whose `finalModel` is then a
#'   result of [huberfl()] or [huberfl_cv()].
#' @examples
#' \donttest{
#' if (requireNamespace("caret", quietly = TRUE)) {
#'   data <- huberfl_simulate(60, 50, noise = "t", seed = 1)
#'   set.seed(1)
#'   caret::train(as.data.frame(data$x), data$y,
#'     method = huberfl_caret(), metric = "MAE", trControl = caret::trainControl("cv", 3)
#'   )
#' }
#' }
#' @export
huberfl_caret <- function(...) {
  options <- list(...)
  check_caret_options(options)
  list(
    label = "Huber Fused Lasso", library = "huberfl", type = c("Regression", "Classification"),
    tags = c(
      "Linear Regression", "Linear Classifier", "Two Class Only", "Robust Model",
      "L1 Regularization", "Accepts Case Weights"
    ),
    parameters = data.frame(
      parameter = c("lambda", "l1_ratio"), class = "numeric",
      label = c("Penalty", "Share of the lasso")
    ),
    grid = function(x, y, len = 3L, search = "grid") caret_grid(x, y, len, search, options),
    # caret calls these with its own names for the arguments.
    # nolint start: object_name_linter.
    fit = function(x, y, wts, param, lev, last, classProbs, ...) {
      caret_fit(x, y, wts, param, classProbs, utils::modifyList(options, list(...)))
    },
    predict = function(modelFit, newdata, submodels = NULL) {
      predict(modelFit, newdata, type = if (is_classifier(modelFit)) "class")
    },
    prob = function(modelFit, newdata, submodels = NULL) caret_probabilities(modelFit, newdata),
    # nolint end
    levels = function(x) if (is_classifier(x)) as.character(x$classes),
    predictors = function(x, ...) names(which(slopes_of(x) != 0)),
    varImp = function(object, ...) data.frame(Overall = abs(slopes_of(object))),
    sort = function(x) x[order(-x$lambda, -x$l1_ratio), ]
  )
}

check_caret_options <- function(options) {
  if (sum(nzchar(names(options))) < length(options)) {
    abort_unnamed()
  }
  own <- c("x", "y", "lambda1", "lambda2", "weights", "...")
  wrong <- setdiff(names(options), setdiff(names(formals(huberfl.default)), own))
  if (length(wrong) > 0L) {
    abort(
      "`", wrong[1L], "` is not an option of huberfl_caret(). It takes those of huberfl(), less ",
      "the data, weights and penalties, which train() supplies."
    )
  }
}

with_family <- function(options, y) {
  if (is.factor(y)) utils::modifyList(list(family = "binary"), options) else options
}

caret_fit <- function(x, y, weights, param, calibrate, options) {
  arguments <- c(alist(x, y, weights = weights), with_family(options, y))
  if (is.factor(y) && isTRUE(calibrate)) {
    # A start only saves time, and cross-validation takes none.
    arguments$start <- NULL
    return(do.call(huberfl_cv, c(arguments, lambda = param$lambda, l1_ratio = param$l1_ratio)))
  }
  penalties <- param$lambda * c(lambda1 = param$l1_ratio, lambda2 = 1 - param$l1_ratio)
  do.call(huberfl, c(arguments, penalties))
}

caret_probabilities <- function(fit, newdata) {
  second <- unname(predict(fit, newdata, type = "probability"))
  new_data_frame(stats::setNames(list(1 - second, second), as.character(fit$classes)))
}

caret_ratios <- c(0.02, 0.5)

caret_grid <- function(x, y, len, search, options) {
  options <- with_family(options[names(options) %in% names(formals(huberfl_path.default))], y)
  null_penalty <- function(ratio) {
    do.call(huberfl_path, c(alist(x, y), l1_ratio = ratio, n_lambda = 1, options))$lambda
  }
  if (search == "grid") {
    ratios <- rep(caret_ratios, each = len)
    depths <- rep(seq_len(len) / len, length(caret_ratios))
  } else {
    ratios <- exp(stats::runif(len, log(min(caret_ratios)), log(max(caret_ratios))))
    depths <- stats::runif(len)
  }
  tops <- vapply(unique(ratios), null_penalty, 0)[match(ratios, unique(ratios))]
  data.frame(lambda = tops * 1e-3^depths, l1_ratio = ratios)
}
