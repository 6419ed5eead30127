#' Choose the penalties and tau by cross-validation
#'
#' Searches over `lambda`, `l1_ratio` and `tau`, scoring each candidate on held-out rows, and fits
#' the chosen one to all the data. Weights count in the score, and `standardize` acts within each
#' fold.
#'
#' @inheritParams huberfl
#' @param lambda The penalties to try, as in [huberfl_path()]. By default each curve starts at the
#'   null model, and may stop early once its score only worsens.
#' @param l1_ratio One or more shares of `lambda` that go to `lambda1`. The default is a small grid
#'   that includes values near 0.
#' @param tau One or more values to try. The default, `"auto"`, searches.
#' @param nfolds The number of random folds, 5 by default, stratified for two classes. [set.seed()]
#'   controls them.
#' @param foldid A label for each row, to use your own folds. With a formula it is looked up in
#'   `data`, and follows `subset` and `na.action`.
#' @param score `"mae"` (the default) for the mean absolute error, which outliers sway little, or
#'   `"mse"` for the mean squared error. A `quantile` is scored by the pinball loss, and two
#'   classes by the hinge `max(0, 1 - y * score)` or its square.
#' @param rule `"min"` (the default) for the candidate with the best score, or `"1se"` for a
#'   larger penalty whose score is within one standard error of it.
#' @param n_lambda,lambda_min_ratio The length of each default sequence of penalties, and its last
#'   value as a fraction of its first.
#' @param ridge One or more values of the ridge penalty to try, or `"auto"` to search. The default
#'   is 0.
#' @param relax Whether to reduce the tuned fit to the segments that the data support, and refit
#'   their values with no penalty, so that `lambda1` and `lambda2` are 0. `lambda` and `cv_results`
#'   are then those of the stage that chose the segments, and both rules give the same fit.
#' @param screen Whether to drop the rows that are wrong in `x` or in `y`, up to a third of them,
#'   and tune without them.
#'
#' @return The chosen fit, as from [huberfl()], with the further class `huberfl_cv` and elements:
#' \item{lambda, l1_ratio}{The chosen values.}
#' \item{rule}{The rule that chose them. Methods such as [coef()] and [predict()] take a `rule`,
#'   and so reach the other fit without a new search.}
#' \item{cv_results}{A data frame with a row for each candidate tried: `lambda`, `l1_ratio`, `tau`,
#'   and the score's `mean` and standard error `se`. The latter caps gross errors, so that one
#'   outlier cannot make every candidate look as good as the best. If `ridge` is given, it is a
#'   column too.}
#' \item{log_odds_slopes}{For two classes, the log-odds of the second per unit of a negative score
#'   and of a positive one, fitted to the out-of-fold scores under the same weights as the model.}
#' \item{cv_index}{The rows of `cv_results` that the rules `min` and `1se` choose.}
#' \item{flagged}{As from [huberfl()], but by the out-of-fold residuals.}
#' \item{dropped}{The rows that `screen` left out of the fit. [augment()][tidy.huberfl] says why.}
#'
#' @examples
#' data <- huberfl_simulate(100, 200, noise = "t", seed = 1)
#' set.seed(1)
#' cv <- huberfl_cv(data$x, data$y, l1_ratio = 0.02)
#' cv
#' plot(cv)
#' predict(cv, data$x[1:3, ], rule = "1se")
#' @export
huberfl_cv <- function(x, ...) {
  UseMethod("huberfl_cv", dispatch_on(x, ...))
}

#' @rdname huberfl_cv
#' @export
huberfl_cv.default <- function(x, y, lambda = NULL, l1_ratio = NULL, tau = NULL, ...,
                               nfolds = NULL, foldid = NULL, score = NULL, rule = NULL,
                               n_lambda = NULL, lambda_min_ratio = NULL, intercept = TRUE,
                               weights = NULL, penalty_factor = NULL, fusion_weights = NULL,
                               chains = NULL, standardize = FALSE, solver = NULL, tol = NULL,
                               max_iter = NULL, sigma = NULL, rho = NULL, stop_rule = NULL,
                               threads = NULL, progress = NULL, relax = FALSE, screen = FALSE,
                               grid = NULL, edges = NULL, ridge = NULL, lower = NULL, upper = NULL,
                               quantile = NULL, family = NULL, class_weight = NULL) {
  check_no_dots(...)
  settings <- given_settings(except = "y")
  check_folds(nfolds, foldid)
  if (is.null(foldid)) {
    settings$seed <- draw_seed()
  }
  cv <- fit_model(
    "cv", x, y, settings, progress, match.call(), c("huberfl_cv", "huberfl"), dress_cv,
    more = c(
      "lambda", "l1_ratio", "chosen", "cv_index", paste0("cv_", cv_columns), row_keys,
      interval_keys, "cv_ridge", "log_odds_slopes"
    )
  )
  cv[c("score", "relax", "screen", "untuned")] <- list(score, isTRUE(relax), isTRUE(screen), FALSE)
  cv
}

#' @rdname huberfl_cv
#' @export
huberfl_cv.formula <- function(formula, data = NULL, ..., subset = NULL, weights = NULL,
                               foldid = NULL, na.action = NULL, # nolint: object_name_linter.
                               intercept = NULL, chains = NULL) {
  per_row <- list(
    subset = substitute(subset), weights = substitute(weights), foldid = substitute(foldid)
  )
  fit_formula(
    huberfl_cv.default, match.call(), formula, data, per_row, na.action, intercept, chains,
    list(...)
  )
}

check_folds <- function(nfolds, foldid) {
  if (!is.null(nfolds) && !is.null(foldid)) {
    abort("Give `nfolds` or `foldid`, not both.")
  }
  if (length(nfolds) > 1L) {
    abort(
      "`nfolds` must be a single number, not ", describe(nfolds), ". ",
      "Give a fold label for each row as `foldid`."
    )
  }
  if (is.list(foldid) && !is.object(foldid)) {
    abort(
      "`foldid` must be a label for each row, not a list. For a list of each fold's rows, give ",
      "rep(seq_along(folds), lengths(folds))[order(unlist(folds))]."
    )
  }
}

cv_rules <- c("min", "1se")

cv_columns <- c("lambda", "l1_ratio", "tau", "mean", "se")

dress_cv <- function(results, problem) {
  fits <- lapply(stats::setNames(1:2, cv_rules), function(k) {
    tuning <- list(lambda = results$lambda[k], l1_ratio = results$l1_ratio[k], rule = cv_rules[k])
    fit <- estimates(results, k, problem)
    intervals <- lapply(interval_keys, function(key) share_of(results, key, k))
    c(fit, tuning, list(
      dropped = which(is_dropped(fit$diagnostics)),
      intervals = new_data_frame(stats::setNames(intervals, c("level", "half_width"))),
      log_odds_slopes = if (is_classifier(problem)) share_of(results, "log_odds_slopes", k)
    ))
  })
  front <- fits[[results$chosen]]
  front[c("diagnostics", "intervals")] <- list(NULL)
  columns <- c(cv_columns, if (!is.null(problem$settings[["ridge"]])) "ridge")
  c(front, list(
    cv_results = new_data_frame(stats::setNames(results[paste0("cv_", columns)], columns)),
    cv_index = stats::setNames(as.integer(results$cv_index), cv_rules),
    fits = fits
  ))
}

# A fit as it is, or a cross-validation with the fit that `rule` chooses in front.
select_fit <- function(object, rule = NULL) {
  object <- current_model(object)
  if (is.null(rule)) {
    return(object)
  }
  if (!inherits(object, "huberfl_cv")) {
    abort("`rule` applies only to the result of huberfl_cv().")
  }
  fit <- object$fits[[as_choice(rule, cv_rules, "rule")]]
  object[names(fit)] <- fit
  object
}
