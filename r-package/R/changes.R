#' Find where the level of a series changes
#'
#' Calls the changes in a copy-number profile or a time series. It needs no tuning, ignores wild
#' points, and reports levels that are not shrunk.
#'
#' Over piecewise-constant `m` it minimises, exactly,
#' `sum(pmin(weights * (y - m)^2 / noise_scale^2, 9)) + penalty * length(changes)`.
#' A trend, strongly correlated or uneven noise, or a handful of distinct values gives a warning
#' that says what to do.
#'
#' @param y The series, in order, with `NA` for a missing point. A matrix or a data frame is a
#'   cohort, with a column for each sample.
#' @param chains A label for each point, such as its chromosome. The start of a chain is not a
#'   change.
#' @param positions A number, date or time for each point, rising within each chain. They label the
#'   segments and do not move them. The default for a `ts` is its [time()].
#' @param ... Must be empty.
#' @param penalty The charge for a change. The default is `2 * log(n)`, for `n` observed points.
#' @param n_changes Asks for exactly so many changes over all chains, in place of a penalty.
#' @param min_length The fewest observed points on each side of a change. The default is 1.
#' @param weights Relative precisions (1 / variance), which are divided by their median. A weight of
#'   0 equals a missing point.
#' @param noise_scale The standard deviation of the noise. By default it is estimated, and allows
#'   for correlation.
#' @param level The coverage of the intervals for the changes' locations. The default is 0.9.
#' @param threads The most threads for a cohort. The default is every core. Results never depend on
#'   it.
#' @inheritParams huberfl
#'
#' @return For a matrix, a [huberfl_cohort()]. Otherwise a list of class `huberfl_changes`, which is
#'   plain data:
#'   * `changes`: the first index of each new segment.
#'   * `intervals`: a matrix with the `lower` and `upper` index for each change.
#'   * `segments`: a data frame of the `chain` (1 if there are none), the indices `first` and
#'     `last`, the positions `start` and `end` of the observed points, their number `points`, their
#'     mean `level` without outliers, and its `std_error`.
#'   * `fitted`: the level at each point, missing ones included.
#'   * `outliers`: the points 3 noise scales or more from their level.
#'   * `noise_scale`, `penalty` (`NaN` with `n_changes`) and `objective`.
#'   * `y` and `positions`.
#'
#' @seealso [tidy.huberfl_changes()], [plot.huberfl_changes()], [write_seg()]. [huberfl_signal()]
#'   denoises instead.
#' @examples
#' fit <- huberfl_changes(Nile)
#' fit
#' tidy(fit, "changes")
#' plot(fit)
#' @export
huberfl_changes <- function(y, chains = NULL, positions = NULL, ..., penalty = NULL,
                            n_changes = NULL, min_length = NULL, weights = NULL, noise_scale = NULL,
                            level = NULL, threads = NULL, progress = NULL) {
  check_no_dots(...)
  settings <- given_settings()
  is_cohort <- length(dim(y)) > 1L
  values <- if (is_cohort) cohort_values(y) else series_values(y)
  warn_if_reordered(settings[c("chains", "positions", "weights")], list("`y`" = rownames(values)))
  rows <- list(
    chains = if (!is.null(chains)) unname(as_labels(chains, "chains")),
    positions = as_positions(positions, y), tsp = if (stats::is.ts(y)) stats::tsp(y)
  )
  settings$y <- as.vector(values)
  settings$n_samples <- if (is_cohort) ncol(values)
  settings$positions <- if (!is.null(rows$positions)) as.double(rows$positions)
  results <- run_task("changes", settings, read_changes, progress = progress, named = values)
  call <- call_without_data(match.call(), "huberfl_changes")
  fits <- lapply(seq_len(ncol(values)), function(j) {
    series <- stats::setNames(values[, j], rownames(values))
    new_changes(lapply(results, `[[`, j), series, rows, call)
  })
  if (is_cohort) huberfl_cohort(stats::setNames(fits, colnames(values))) else fits[[1L]]
}

series_values <- function(y) {
  values <- matrix(as_numbers(y, "y"), ncol = 1L, dimnames = list(names(y), NULL))
  warn_if_undecoded(values, "y")
  values
}

cohort_values <- function(y) {
  table <- as.matrix(as_features(y, "y"))
  if (nrow(table) == 1L && ncol(table) > 1L) {
    abort("`y` has one row, but a cohort has a column for each sample: transpose it.")
  }
  if (!is.null(colnames(table))) {
    sample_names(colnames(table), ncol(table), "y")
  }
  matrix(as.double(table), nrow(table), ncol(table), dimnames = list(row_names(y), colnames(table)))
}

# Dates and times keep their class.
as_positions <- function(positions, y) {
  if (is.null(positions) && inherits(y, c("ts", "zoo"))) {
    positions <- stats::time(y)
    if (is.null(time_unit(positions))) {
      positions <- as.double(positions)
    }
  }
  if (is.null(positions)) {
    return(NULL)
  }
  positions <- unname(as_labels(positions, "positions"))
  if (is.null(time_unit(positions))) as_numbers(positions, "positions") else positions
}

# Each result, as a list with an entry for each sample.
read_changes <- function(read) {
  counted <- list(
    n_changes = c("changes", "lower", "upper"), n_outliers = "outliers",
    n_segments = c("first", "last", "start_row", "end_row", "points", "level", "std_error")
  )
  results <- read(c("noise_scale", "penalty", "objective", names(counted), unlist(counted)))
  samples <- factor(seq_along(results$penalty))
  for (count in names(counted)) {
    keys <- counted[[count]]
    results[keys] <- lapply(results[keys], split, rep(samples, results[[count]]))
  }
  results
}

new_changes <- function(found, y, rows, call) {
  first <- as.integer(found$first)
  last <- as.integer(found$last)
  segments <- new_data_frame(list(
    chain = if (is.null(rows$chains)) rep(1L, length(first)) else rows$chains[first],
    first = first, last = last,
    start = position_of(rows$positions, found$start_row),
    end = position_of(rows$positions, found$end_row),
    points = as.integer(found$points), level = found$level, std_error = found$std_error,
    first_name = names(y)[first], last_name = names(y)[last]
  ))
  fit <- list(
    changes = as.integer(found$changes),
    intervals = cbind(lower = as.integer(found$lower), upper = as.integer(found$upper)),
    segments = segments, fitted = stats::setNames(rep(found$level, last - first + 1L), names(y)),
    outliers = as.integer(found$outliers), noise_scale = found$noise_scale,
    penalty = found$penalty, objective = found$objective, y = y, positions = rows$positions,
    tsp = rows$tsp, has_chains = !is.null(rows$chains), call = call, format_version = format_version
  )
  class(fit) <- "huberfl_changes"
  fit
}

# Without positions, a row lies at its index.
position_of <- function(positions, rows) {
  if (is.null(positions)) as.integer(rows) else positions[rows]
}
