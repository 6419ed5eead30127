#' Segment a signal robustly
#'
#' Fits a piecewise-constant curve to a sequence, such as copy-number ratios along a genome, in
#' nearly linear time. Single wild points become outliers, not segments. Given a matrix or an array
#' it denoises an image or a volume, and given `edges` the values on a graph.
#'
#' This is the model of [huberfl()] with the identity for `x`, no intercept, and a loss that is
#' summed, so that the penalties do not depend on the length of `y`.
#'
#' @inheritParams huberfl
#' @param y The signal, in order, or an image as a matrix or array, whose shape `weights` and
#'   `penalty_factor` may share. A missing value has weight 0, and gets a fitted value, which is
#'   `NaN` only in a chain or a part of the graph with no data.
#' @param lambda1 The penalty that draws levels to 0. The default is 0.
#' @param lambda2 The penalty on jumps. The default follows the noise level.
#' @param tau The size of residual beyond which a point counts as an outlier. The default,
#'   `"auto"`, follows the noise level.
#' @param ... Must be empty.
#' @param weights A non-negative weight for each point.
#' @param chains A label for each point, such as its chromosome. The level is free to jump between
#'   neighbours with different labels. Sort the points so that each chain is in one piece.
#' @param penalty_factor A non-negative multiplier of `lambda1` for each point.
#' @param grid The dimensions of an image that `y` holds as a vector.
#' @param edges The pairs of points to fuse, as in [huberfl()].
#'
#' @return A list of class `huberfl_signal`, with `fitted.values`, `residuals`, and the
#'   `segments`, `outliers`, `lambda1`, `lambda2`, `tau`, `objective`, `dual_gap`, `n_iter` and
#'   `converged` of [huberfl()]. The segments have names only if `y` has. On a grid or graph it has
#'   `regions` too. The fitted values and residuals of an image have its shape.
#'
#' @seealso [plot.huberfl()], [tidy.huberfl()].
#' @examples
#' set.seed(1)
#' y <- rep(c(0, 1, 0, -1), c(100, 50, 100, 50)) + rnorm(300, sd = 0.2)
#' y[c(30, 200)] <- c(4, NA)
#' fit <- huberfl_signal(y, chains = rep(c("chr1", "chr2"), c(180, 120)))
#' fit
#' plot(fit)
#'
#' image <- outer(1:40 %in% 10:25, 1:60 %in% 15:50) + rt(2400, 2) / 5
#' plot(huberfl_signal(image))
#' @export
huberfl_signal <- function(y, lambda1 = NULL, lambda2 = NULL, tau = NULL, ..., weights = NULL,
                           chains = NULL, penalty_factor = NULL, fusion_weights = NULL, tol = NULL,
                           progress = NULL, grid = NULL, edges = NULL) {
  check_no_dots(...)
  if (isS4(y) && inherits(y, "Matrix")) {
    y <- as.matrix(y)
  }
  points <- if (is.atomic(y)) names(y)
  layout <- if (is_image(y)) attributes(y)[intersect(c("dim", "dimnames"), names(attributes(y)))]
  settings <- signal_settings(given_settings(), points)
  y <- settings$y
  warn_if_undecoded(y, "y")
  warn_if_reordered(settings, list("`y`" = points))
  more <- if (has_graph(settings)) region_keys
  results <- run_task("signal", settings, function(read) read_fits(read, points, more),
    progress = progress
  )
  fitted <- first_column(results$beta)
  if (!is.null(layout)) {
    attributes(fitted) <- layout
  }
  segments <- segment_columns(results, seq_len(results$n_segments), chains)
  fit <- c(fit_statistics(results, 1L), graph_fields(settings), list(
    regions = region_table(results, 1L),
    segments = new_data_frame(segments), outliers = as.integer(results$outliers),
    fitted.values = fitted, residuals = y - fitted, flagged = as.integer(results$flagged),
    weights = if (!is.null(weights)) as_numbers(settings$weights, "weights"), n = length(y),
    call = call_without_data(match.call(), "huberfl_signal"), format_version = format_version
  ))
  class(fit) <- "huberfl_signal"
  fit
}

# An image is flattened, and is its own grid unless `edges` join its points.
signal_settings <- function(settings, points) {
  shape <- settings[["grid"]]
  if (is_image(settings$y) && is.null(shape)) {
    if (!is.null(settings[["chains"]])) {
      abort(
        "`y` is ", describe(settings$y), ", which is taken for an image and has no `chains`. ",
        "Fit several signals one by one."
      )
    }
    shape <- dim(settings$y)
    settings["grid"] <- list(if (is.null(settings[["edges"]])) shape)
  }
  settings <- graph_settings(settings, points, shape, c("y", "weights", "penalty_factor"))
  settings$y <- as_numbers(settings$y, "y")
  settings
}
