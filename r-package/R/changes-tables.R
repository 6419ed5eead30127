#' Tables of changes
#'
#' A cohort's tables are those of its samples, stacked after a column `sample`.
#'
#' @param x,object A result of [huberfl_changes()].
#' @param what `"segments"`, or `"changes"` for a row for each change: its index and position, the
#'   interval for each, and the levels `before` and `after` it.
#' @param data A data frame with a row for each point, to which the columns are added.
#' @param digits The number of significant digits of levels.
#' @param max_rows The most rows to print.
#' @param ... Must be empty.
#'
#' @return `tidy()` gives the table that `what` names, `glance()` a row for each sample, and
#'   `augment()` a row for each point, with `.fitted`, `.resid`, `.segment` and `.outlier`.
#'   `fitted()` and `residuals()` have the shape of `y`, and are a `ts` if it was.
#' @examples
#' fit <- huberfl_changes(Nile)
#' tidy(fit, "changes")
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.huberfl_changes <- function(x, what = c("segments", "changes"), ...) {
  check_no_dots(...)
  fit <- current_model(x)
  if (as_choice(what, c("segments", "changes"), "what") == "segments") {
    return(fit$segments)
  }
  after <- match(fit$changes, fit$segments$first)
  lower <- unname(fit$intervals[, "lower"])
  upper <- unname(fit$intervals[, "upper"])
  new_data_frame(list(
    chain = fit$segments$chain[after], change = fit$changes, lower = lower, upper = upper,
    position = position_of(fit$positions, fit$changes),
    lower_position = position_of(fit$positions, lower),
    upper_position = position_of(fit$positions, upper),
    before = fit$segments$level[after - 1L], after = fit$segments$level[after],
    name = names(fit$y)[fit$changes]
  ))
}

#' @rdname tidy.huberfl_changes
#' @export
glance.huberfl_changes <- function(x, ...) {
  check_no_dots(...)
  fit <- current_model(x)
  new_data_frame(c(
    list(
      n_changes = length(fit$changes), n_segments = nrow(fit$segments),
      n_outliers = length(fit$outliers)
    ),
    unclass(fit)[c("noise_scale", "penalty", "objective")], list(nobs = nobs(fit))
  ))
}

#' @rdname tidy.huberfl_changes
#' @export
augment.huberfl_changes <- function(x, data = NULL, ...) {
  check_no_dots(...)
  fit <- current_model(x)
  rows <- seq_along(fit$y)
  table <- if (is.null(data)) {
    new_data_frame(c(point_places(fit), list(y = unname(fit$y))))
  } else {
    as_augmentable(data)
  }
  if (nrow(table) != length(rows)) {
    abort("`data` has ", count_of(nrow(table), "row"), ", but the series has ", length(rows), ".")
  }
  table$.fitted <- unname(fit$fitted)
  table$.resid <- unname(fit$y - fit$fitted)
  table$.segment <- findInterval(rows, fit$segments$first)
  table$.outlier <- rows %in% fit$outliers
  table
}

#' @rdname tidy.huberfl_changes
#' @export
fitted.huberfl_changes <- function(object, ...) {
  check_no_dots(...)
  over_time(current_model(object)$fitted, object$tsp)
}

#' @rdname tidy.huberfl_changes
#' @export
residuals.huberfl_changes <- function(object, ...) {
  object$y - fitted(object, ...)
}

#' @export
nobs.huberfl_changes <- function(object, ...) {
  sum(current_model(object)$segments$points)
}

#' @rdname tidy.huberfl_changes
#' @export
print.huberfl_changes <- function(x, digits = 4L, max_rows = 30L, ...) {
  fit <- current_model(x)
  cat(
    count_of(length(fit$changes), "change"), " in ", count_of(length(fit$y), "point"), ", with ",
    count_of(length(fit$outliers), "outlier"), "\n",
    sep = ""
  )
  print_values(unclass(fit)[c("noise_scale", "penalty")], digits)
  cat("\n")
  shown <- fit$segments[c(if (fit$has_chains) "chain", "start", "end", "points")]
  # Positions keep their digits, or 2001.25 would be shown as 2001.
  shown[c("start", "end")] <- lapply(shown[c("start", "end")], function(at) {
    if (is.object(at)) format(at) else format(at, scientific = FALSE)
  })
  print_rows(cbind(shown, fit$segments[c("level", "std_error")]), digits, max_rows)
  invisible(x)
}

over_time <- function(values, tsp) {
  if (is.null(tsp)) values else stats::ts(values, start = tsp[1L], frequency = tsp[3L])
}

by_sample <- function(cohort, table_of, ...) {
  long_table(lapply(current_model(cohort)$samples, table_of, ...))
}

#' @rdname tidy.huberfl_changes
#' @export
tidy.huberfl_cohort <- function(x, what = c("segments", "changes"), ...) {
  by_sample(x, tidy, what, ...)
}

#' @export
glance.huberfl_cohort <- function(x, ...) {
  by_sample(x, glance, ...)
}

#' @export
augment.huberfl_cohort <- function(x, data = NULL, ...) {
  by_sample(x, augment, data, ...)
}

#' @export
fitted.huberfl_cohort <- function(object, ...) {
  check_no_dots(...)
  over_time(current_model(object)$fitted, object$samples[[1L]]$tsp)
}

#' @export
residuals.huberfl_cohort <- function(object, ...) {
  residuals <- fitted(object, ...)
  residuals[] <- unlist(lapply(object$samples, `[[`, "y"), use.names = FALSE) - object$fitted
  residuals
}

#' @export
print.huberfl_cohort <- function(x, digits = 4L, max_rows = 30L, ...) {
  samples <- glance(x)
  cat(
    count_of(sum(samples$n_changes), "change"), " in ", count_of(nrow(samples), "sample"), " of ",
    count_of(nrow(x$fitted), "point"), "\n\n",
    sep = ""
  )
  print_rows(samples[c("sample", "n_changes", "n_outliers", "noise_scale")], digits, max_rows)
  invisible(x)
}
