#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Fits as data frames
#'
#' Methods for the generics that the broom package uses.
#'
#' @inheritParams predict.huberfl
#' @param x A result of [huberfl()], [huberfl_cv()], [huberfl_path()] or [huberfl_signal()].
#' @param component What to list: the `"coefficients"`, the `"segments"`, the candidates of a
#'   `"cv"`, or the `"regions"`, which on a chain are the segments.
#' @param data The data that the model was fitted to, which it does not keep.
#' @param newdata New data, as for [predict.huberfl()].
#' @param lambda Penalties of the path, by default all. `augment()` takes exactly one.
#'
#' @return A data frame.
#'
#' `tidy()` has a row for each coefficient (`term`, `estimate`), segment or candidate. A path's has
#' the `step` and `lambda` as well, and a signal's lists its segments, or on a grid or graph its
#' regions. There a fit's coefficients also have their `region`.
#'
#' `glance()` has a row for each fit: the parameters, the objective and its gap, and the counts of
#' non-zero coefficients, non-zero segments (all segments of a signal), outliers, observations and
#' flagged rows, and for a cross-validation of dropped rows. Then come a regression's `ridge` and
#' any `quantile`, and on a grid or graph `n_regions`, counted as segments are.
#'
#' `augment()` adds `.fitted`, `.resid` and `.outlier` to `data`, with `NA` in rows that the fit
#' left out. It also adds the diagnostics: `.cv_resid`, a cross-validation's out-of-fold residual;
#' `.z_score`, that residual (or a single fit's own) in robust standard deviations from the median;
#' `.distance`, the row's distance in X over its cutoff, so that a row above 1 is far; and
#' `.flagged`, `.dropped` and the `.reason`. A signal has only `.flagged` of these.
#' To `newdata` it adds `.fitted`, and `.resid` if it holds a formula's response.
#' A classifier's `.fitted` is its score, and it adds the predicted `.class` and, after
#' cross-validation, the `.probability` of the second class. A signal on a grid or graph adds
#' `.region`, and without `data` each point's `row` and `column`.
#' @examples
#' fit <- huberfl(stack.loss ~ Air.Flow + Water.Temp + Acid.Conc., data = stackloss)
#' tidy(fit)
#' glance(fit)
#' head(augment(fit, data = stackloss))
#' @export
tidy.huberfl <- function(x, component = c("coefficients", "segments", "cv", "regions"), ...,
                         rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(x, rule)
  component <- as_choice(component, c("coefficients", "segments", "cv", "regions"), "component")
  if (component == "cv" && !inherits(fit, "huberfl_cv")) {
    abort("`component = \"cv\"` applies only to the result of huberfl_cv().")
  }
  switch(component,
    coefficients = new_data_frame(list(
      term = names(coef(fit)), estimate = unname(coef(fit)),
      region = if (is_on_graph(fit)) c(if (fit$has_intercept) NA, region_numbers(fit))
    )),
    regions = regions_of(fit),
    segments = fit$segments,
    cv = fit$cv_results
  )
}

#' @rdname tidy.huberfl
#' @export
tidy.huberfl_path <- function(x, component = c("coefficients", "segments", "regions"), ...,
                              lambda = NULL) {
  check_no_dots(...)
  x <- current_model(x)
  steps <- path_steps(x, lambda)
  component <- as_choice(component, c("coefficients", "segments", "regions"), "component")
  if (component != "coefficients") {
    table <- if (component == "regions") regions_of(x) else x$segments
    return(new_data_frame(as.list(table[table$step %in% steps, ])))
  }
  values <- coef(x)[, steps, drop = FALSE]
  step <- rep(steps, each = nrow(values))
  new_data_frame(list(
    term = rep(rownames(values), length(steps)), step = step, lambda = x$lambda[step],
    estimate = c(values)
  ))
}

#' @rdname tidy.huberfl
#' @export
tidy.huberfl_signal <- function(x, ...) {
  check_no_dots(...)
  fit <- select_fit(x)
  if (is_on_graph(fit)) fit$regions else fit$segments
}

#' @rdname tidy.huberfl
#' @export
glance.huberfl <- function(x, ..., rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(x, rule)
  segments <- shown_segments(fit)
  counts <- list(
    n_nonzero = sum((segments$last - segments$first + 1L)[which(segments$value != 0)]),
    n_segments = nrow(segments), n_outliers = length(fit$outliers), nobs = nobs(fit),
    n_flagged = if (is.null(fit$flagged)) NA_integer_ else length(fit$flagged),
    n_dropped = if (inherits(fit, "huberfl_cv")) length(fit$dropped), ridge = fit[["ridge"]],
    quantile = fit$quantile, n_regions = if (is_on_graph(fit)) nrow(shown_regions(fit))
  )
  tuning <- if (inherits(fit, "huberfl_cv")) {
    chosen <- fit$cv_results[fit$cv_index[[fit$rule]], ]
    c(unclass(fit)[c("rule", "lambda", "l1_ratio")], cv_mean = chosen$mean, cv_se = chosen$se)
  }
  new_data_frame(c(tuning, fit_statistics(fit, 1L), counts))
}

#' @rdname tidy.huberfl
#' @export
glance.huberfl_path <- function(x, ..., lambda = NULL) {
  check_no_dots(...)
  x <- current_model(x)
  steps <- path_steps(x, lambda)
  count <- function(pieces) tabulate(pieces$step[pieces$value != 0], length(x$lambda))[steps]
  new_data_frame(c(
    list(step = steps, lambda = x$lambda[steps], l1_ratio = x$l1_ratio[steps]),
    fit_statistics(x, steps),
    list(
      n_nonzero = vapply(steps, function(step) sum(x$beta[, step] != 0), 0L),
      n_segments = count(x$segments), n_outliers = lengths(x$outliers)[steps],
      nobs = rep(nobs(x), length(steps)), n_flagged = lengths(x$flagged)[steps],
      ridge = rep(x$ridge, length(steps)), quantile = rep(x$quantile, length(steps)),
      n_regions = if (is_on_graph(x)) count(x$regions)
    )
  ))
}

#' @export
glance.huberfl_signal <- glance.huberfl

#' @rdname tidy.huberfl
#' @export
augment.huberfl <- function(x, data = NULL, newdata = NULL, ..., rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(x, rule)
  if (!is.null(newdata)) {
    return(augment_new(fit, newdata, predict(fit, newdata)))
  }
  added <- list(
    .fitted = as.vector(fit$fitted.values), .resid = as.vector(fit$residuals),
    .outlier = seq_len(fit$n) %in% row_positions(fit, fit$outliers)
  )
  added <- c(added, class_columns(fit, fit$fitted.values), diagnostic_columns(fit))
  added$.region <- if (is_signal(fit)) region_numbers(fit)
  if (is.null(data)) {
    return(new_data_frame(c(if (is_signal(fit)) grid_columns(fit$grid), added)))
  }
  data <- as_augmentable(data)
  if (identical(nrow(data), fit$n_data)) {
    added <- lapply(added, `[`, match(seq_len(nrow(data)), fit$rows))
  } else if (nrow(data) != fit$n) {
    abort(
      "`data` has ", count_of(nrow(data), "row"), ", but the model was fitted to ",
      c(fit$n_data, fit$n)[1L], ". Give other data as `newdata`."
    )
  }
  data[names(added)] <- added
  data
}

#' @rdname tidy.huberfl
#' @export
augment.huberfl_path <- function(x, newdata, ..., lambda) {
  check_no_dots(...)
  if (missing(newdata) || missing(lambda) || length(lambda) != 1L) {
    abort("augment() on a path needs `newdata` and one `lambda`.")
  }
  augment_new(current_model(x), newdata, predict(x, newdata, lambda = lambda))
}

#' @rdname tidy.huberfl
#' @export
augment.huberfl_signal <- function(x, data = NULL, ...) {
  check_no_dots(...)
  augment.huberfl(x, data)
}

augment_new <- function(fit, newdata, fitted) {
  is_one_sample <- is.atomic(newdata) && is.null(dim(newdata)) && length(fitted) == 1L
  if (is_one_sample) {
    newdata <- t(decode_numbers(newdata))
  }
  newdata <- as_augmentable(newdata, length(fitted))
  newdata$.fitted <- unname(fitted)
  classified <- class_columns(fit, fitted)
  for (name in names(classified)) {
    newdata[[name]] <- classified[[name]]
  }
  response <- fit$formula[[2L]]
  if (!is.null(response) && all(all.vars(response) %in% names(newdata))) {
    decoded <- decode_variables(call("list", response), newdata, environment(fit$formula))
    observed <- eval(response, decoded$data, decoded$env)
    if (is_classifier(fit)) {
      observed <- class_signs(as_labels(observed, deparse1(response)), fit$classes)
    }
    newdata$.resid <- as_numbers(observed, deparse1(response)) - newdata$.fitted
  }
  newdata
}

# A sparse matrix gives only its rows, since a data frame of its columns would be dense.
as_augmentable <- function(data, rows = NROW(data)) {
  if (is.data.frame(data)) {
    data
  } else if (isS4(data)) {
    data.frame(row.names = seq_len(rows))
  } else {
    as.data.frame(decode_numbers(data))
  }
}
