#' Plot changes
#'
#' A series is drawn along its chains, positions or dates, with its segments, its outliers and a
#' band for each change's interval. A cohort is drawn as the share of samples in which each place is
#' gained (upwards) or lost (downwards).
#'
#' @param x A result of [huberfl_changes()].
#' @param ... Arguments of [plot.default()], such as `main` or `ylim`.
#' @inheritParams huberfl_cohort
#' @return `x`, invisibly.
#' @examples
#' plot(huberfl_changes(Nile), ylab = "Flow")
#' @export
plot.huberfl_changes <- function(x, ...) {
  fit <- current_model(x)
  axis <- changes_axis(fit)
  segments <- fit$segments
  y <- replace(fit$y, is.infinite(fit$y), NA)
  open_along(axis, c(y, segments$level, if (all(is.na(y))) 0), list(ylab = "Value"), list(...))
  if (length(fit$changes) > 0L) {
    box <- graphics::par("usr")
    graphics::rect(axis$at[fit$intervals[, "lower"] - 1L], box[3L],
      axis$at[fit$intervals[, "upper"]], box[4L],
      col = colours[["band"]], border = colours[["band"]]
    )
    graphics::box()
  }
  draw_chains(segments, axis)
  draw_points(axis$at, y, fit$outliers, size = if (length(y) > 500L) 0.4 else 0.8)
  graphics::segments(axis$edges[segments$first], segments$level, axis$edges[segments$last + 1L],
    col = colours[["fit"]], lwd = 3, lend = "square"
  )
  invisible(x)
}

#' @rdname plot.huberfl_changes
#' @export
plot.huberfl_cohort <- function(x, ..., threshold = 0.2) {
  shares <- huberfl_frequency(x, threshold)
  fit <- x$samples[[1L]]
  axis <- changes_axis(fit)
  top <- max(shares$gained, shares$lost, 0.05, na.rm = TRUE)
  open_along(axis, c(-top, top), list(ylab = "Share of samples", yaxt = "n"), list(...))
  ticks <- graphics::axTicks(2L)
  graphics::axis(2L, ticks, paste0(round(100 * abs(ticks), 1L), "%"), las = 1L)
  draw_chains(fit$segments, axis)
  draw_stairs(axis$edges, shares$gained, colours[["outlier"]])
  draw_stairs(axis$edges, -shares$lost, colours[["fit"]])
  graphics::abline(h = 0)
  size <- graphics::par("cex")
  graphics::mtext("Gain", line = -1.2, adj = 0.01, cex = size, col = colours[["outlier"]])
  graphics::mtext("Loss", side = 1L, line = -1.2, adj = 0.01, cex = size, col = colours[["fit"]])
  invisible(x)
}

draw_stairs <- function(edges, heights, colour) {
  heights[is.na(heights)] <- 0
  graphics::polygon(rep(edges, each = 2L), c(0, rep(heights, each = 2L), 0),
    col = colour, border = NA
  )
}

# The fit took the rows in the order given, so a few positions out of order are sorted to match.
changes_axis <- function(fit) {
  positions <- fit$positions
  if (!is.null(positions)) {
    chains <- chain_extents(fit$segments)
    chain <- rep(seq_len(nrow(chains)), chains$last - chains$first + 1L)
    if (!all(vapply(split(as.double(positions), chain), is_monotone, NA))) {
      positions <- positions[order(chain, positions)]
    }
  }
  axis <- feature_axis(NULL, fit$segments, positions, "Index")
  if (!is.null(fit$tsp) && axis$label == "Position") {
    axis$label <- "Time"
  }
  axis
}
