#' The changes of a cohort
#'
#' [huberfl_changes()] returns a cohort for a matrix. `huberfl_cohort()` makes one from results that
#' were found one by one, for example on a cluster. `huberfl_frequency()` tells how often each place
#' is gained or lost.
#'
#' @param samples A list of results of [huberfl_changes()] with the same rows, named by sample.
#' @param x A cohort.
#' @param threshold A gain is a level above it, and a loss one below minus it, as suits log ratios.
#'
#' @return A cohort is a list of class `huberfl_cohort`. It has the `samples`; one long table of
#'   `segments`, whose first column is the `sample`; a matrix `fitted`; lists of `changes`,
#'   `intervals` and `outliers`; and vectors `noise_scale` and `penalty`.
#'
#'   `huberfl_frequency()` gives a row for each point, with its `chain` and `position`, and the
#'   shares `gained` and `lost` of the samples that have a level there.
#' @examples
#' set.seed(1)
#' y <- outer(rep(c(0, 1, 0), each = 50), c(a = 1, b = 1, c = -1)) + rnorm(450, sd = 0.2)
#' cohort <- huberfl_changes(y)
#' tidy(cohort)
#' plot(cohort)
#' @export
huberfl_cohort <- function(samples) {
  is_result <- is.list(samples) && all(vapply(samples, inherits, NA, "huberfl_changes"))
  if (!is_result || length(samples) == 0L) {
    abort("`samples` must be a list of results of huberfl_changes(), not ", describe(samples), ".")
  }
  names(samples) <- sample_names(names(samples), length(samples), "samples")
  samples <- lapply(samples, current_model)
  layouts <- lapply(samples, function(fit) {
    list(chain_extents(fit$segments), fit$positions, names(fit$y))
  })
  differs <- !vapply(layouts, identical, NA, layouts[[1L]])
  if (any(differs)) {
    abort(
      "`samples` must share their rows and labels, but ",
      dQuote(names(which(differs))[1L], FALSE), " differs."
    )
  }
  each <- function(field) lapply(samples, `[[`, field)
  cohort <- list(
    samples = samples, segments = long_table(each("segments")),
    fitted = do.call(cbind, unname(each("fitted"))), changes = each("changes"),
    intervals = each("intervals"), outliers = each("outliers"),
    noise_scale = unlist(each("noise_scale")), penalty = unlist(each("penalty")),
    format_version = format_version
  )
  colnames(cohort$fitted) <- names(samples)
  class(cohort) <- "huberfl_cohort"
  cohort
}

#' @rdname huberfl_cohort
#' @export
huberfl_frequency <- function(x, threshold = 0.2) {
  if (!inherits(x, "huberfl_cohort")) {
    abort("`x` must be the result of huberfl_changes() for a matrix, not ", describe(x), ".")
  }
  if (!isTRUE(as_number(threshold, "threshold") >= 0)) {
    abort("`threshold` must be at least 0, but is ", threshold, ".")
  }
  levels <- unname(current_model(x)$fitted)
  new_data_frame(c(point_places(x$samples[[1L]]), list(
    gained = rowMeans(levels > threshold, na.rm = TRUE),
    lost = rowMeans(levels < -threshold, na.rm = TRUE)
  )))
}

# A sample without a name is called by its number.
sample_names <- function(given, count, argument) {
  names <- as.character(seq_len(count))
  is_named <- !is.na(given) & nzchar(given)
  names[is_named] <- given[is_named]
  if (anyDuplicated(names)) {
    abort(
      "`", argument, "` has several samples called ", dQuote(names[anyDuplicated(names)], FALSE),
      ": give each its own name."
    )
  }
  names
}

# Stacks a named list of tables, after a column of their names.
long_table <- function(tables) {
  columns <- lapply(stats::setNames(nm = names(tables[[1L]])), function(name) {
    do.call(c, unname(lapply(tables, `[[`, name)))
  })
  new_data_frame(c(list(sample = rep(names(tables), vapply(tables, nrow, 0L))), columns))
}

point_places <- function(fit) {
  segments <- fit$segments
  list(
    chain = rep(segments$chain, segments$last - segments$first + 1L),
    position = position_of(fit$positions, seq_along(fit$y)), name = names(fit$y)
  )
}
