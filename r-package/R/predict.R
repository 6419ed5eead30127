#' Coefficients, predictions and residuals
#'
#' None of these methods needs Java.
#'
#' If the model and `newdata` both have column names, columns are matched by name: their order
#' does not matter, further columns are ignored, and a missing one is an error. Otherwise they are
#' taken by position. For a formula fit, `newdata` holds the formula's variables; a factor may have
#' fewer levels than at fitting, but no new ones.
#'
#' @param object A result of [huberfl()], [huberfl_cv()], [huberfl_path()] or [huberfl_signal()].
#' @param newdata Features in any form that fitting accepts, or a vector for one sample. Without
#'   it a fit gives its fitted values; a path, which keeps none, needs it.
#' @param ... Must be empty.
#' @param rule For a cross-validation, `"min"` or `"1se"`. The default is the rule that it ran with.
#' @param interval `"prediction"` adds to a cross-validation's predictions an interval for each new
#'   response. Its width comes from the out-of-fold residuals, so it holds for rows like the
#'   training ones, on average over them.
#' @param level The share of responses to cover. With n training rows it is at most n / (n + 1).
#' @param type For two classes: the `"score"` (the default), the `"class"`, or the `"probability"`
#'   of the second class, which needs [huberfl_cv()]. As in [predict.glm()], `"link"` stands for the
#'   first and `"response"` for the last.
#' @param lambda Penalties of the path, by default all. One that the path does not hold is an
#'   error, since nothing is interpolated.
#'
#' @return `coef()` gives a named vector, with `(Intercept)` first if the model has one.
#'   `predict()` gives a value for each row of `newdata`, which is `NA` where the row has a missing
#'   value. With an interval it gives a matrix with the columns `fit`, `lwr` and `upr`.
#'   For a path both give a matrix with a column for each penalty, or a vector if `lambda` is
#'   one number. `fitted()` and `residuals()` follow the fit's `na.action`. `nobs()` counts the
#'   rows of positive weight.
#' @examples
#' fit <- huberfl(mpg ~ wt + hp + factor(cyl), data = mtcars, lambda1 = 0.01)
#' coef(fit)
#' predict(fit, data.frame(wt = c(2.5, NA), hp = 110, cyl = 6))
#' head(residuals(fit))
#' @export
predict.huberfl <- function(object, newdata = NULL, ..., rule = NULL,
                            interval = c("none", "prediction"), level = 0.9, type = NULL) {
  check_no_dots(...)
  fit <- select_fit(object, rule)
  interval <- as_choice(interval, c("none", "prediction"), "interval")
  type <- as_prediction_type(type, fit)
  predictions <- if (is.null(newdata)) {
    fitted(fit)
  } else {
    first_column(predict_rows(fit, newdata, as.matrix(slopes_of(fit)), fit$intercept))
  }
  if (interval != "none") {
    return(with_interval(fit, predictions, level))
  }
  from_scores(fit, predictions, type)
}

#' @rdname predict.huberfl
#' @export
coef.huberfl <- function(object, ..., rule = NULL) {
  check_no_dots(...)
  select_fit(object, rule)$coefficients
}

#' @rdname predict.huberfl
#' @export
fitted.huberfl <- function(object, ..., rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(object, rule)
  stats::napredict(fit$na.action, fit$fitted.values)
}

#' @rdname predict.huberfl
#' @export
residuals.huberfl <- function(object, ..., rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(object, rule)
  stats::naresid(fit$na.action, fit$residuals)
}

#' @rdname predict.huberfl
#' @export
nobs.huberfl <- function(object, ...) {
  object <- current_model(object)
  weighted <- if (is.null(object$weights)) rep(TRUE, object$n) else object$weights > 0
  sum(if (is_signal(object)) weighted & !is.na(object$residuals) else weighted)
}

#' @rdname predict.huberfl
#' @export
predict.huberfl_path <- function(object, newdata, ..., lambda = NULL, type = NULL) {
  check_no_dots(...)
  object <- current_model(object)
  type <- as_prediction_type(type, object)
  steps <- path_steps(object, lambda)
  if (missing(newdata) || is.null(newdata)) {
    abort("A path keeps no fitted values, so predict() needs `newdata`.")
  }
  beta <- object$beta[, steps, drop = FALSE]
  values <- predict_rows(object, newdata, beta, object$intercept[steps])
  from_scores(object, if (length(lambda) == 1L) first_column(values) else values, type)
}

#' @rdname predict.huberfl
#' @export
coef.huberfl_path <- function(object, ..., lambda = NULL) {
  check_no_dots(...)
  object <- current_model(object)
  steps <- path_steps(object, lambda)
  values <- object$beta[, steps, drop = FALSE]
  if (object$has_intercept) {
    values <- rbind("(Intercept)" = object$intercept[steps], values)
  }
  if (length(lambda) == 1L) first_column(values) else values
}

# Without these, the default methods would return NULL for a path.

#' @export
fitted.huberfl_path <- function(object, ...) {
  abort("A path keeps no fitted values or residuals. Use predict() with the data.")
}

#' @export
residuals.huberfl_path <- fitted.huberfl_path

#' @export
nobs.huberfl_path <- nobs.huberfl

#' @rdname predict.huberfl
#' @export
fitted.huberfl_signal <- function(object, ...) {
  check_no_dots(...)
  fitted.huberfl(object)
}

#' @rdname predict.huberfl
#' @export
residuals.huberfl_signal <- function(object, ...) {
  check_no_dots(...)
  residuals.huberfl(object)
}

#' @export
coef.huberfl_signal <- fitted.huberfl_signal

#' @export
nobs.huberfl_signal <- nobs.huberfl
