#' Tables and a plot of a stability selection
#'
#' @param x A result of [huberfl_stability()].
#' @param component What to list: the `"features"` or the `"boundaries"`.
#' @param data A data frame with a row for each feature, such as their annotation.
#' @param threshold The frequency above which a feature or a boundary counts as stable.
#' @param digits The number of significant digits.
#' @param max_rows The most rows of a table to show.
#' @param ... For `plot()`, arguments of [plot.default()]. Ignored by `print()`; otherwise it must
#'   be empty.
#' @inheritParams plot.huberfl
#'
#' @return `tidy()` gives one of the result's tables, and `glance()` a row with the numbers of
#'   stable features and boundaries. `augment()` adds `.frequency` and `.sign` to `data`. `print()`
#'   lists the runs of stable features. `plot()` draws the share of the fits that made each
#'   coefficient positive upwards and negative downwards, with a spike for each boundary between
#'   consecutive features. On a grid it draws the positive share less the negative as an image.
#'   Both return `x` invisibly.
#' @examples
#' data <- huberfl_simulate(100, 100, noise = "t", seed = 1)
#' stability <- huberfl_stability(data$x, data$y, n_subsamples = 20, seed = 1)
#' subset(tidy(stability, "boundaries"), frequency > 0.5)
#' glance(stability)
#' @export
tidy.huberfl_stability <- function(x, component = c("features", "boundaries"), ...) {
  check_no_dots(...)
  current_model(x)[[as_choice(component, stability_tables, "component")]]
}

#' @rdname tidy.huberfl_stability
#' @export
glance.huberfl_stability <- function(x, ..., threshold = 0.9) {
  check_no_dots(...)
  threshold <- as_number(threshold, "threshold")
  new_data_frame(list(
    n_subsamples = length(x$subsamples), threshold = threshold,
    n_stable_features = sum(tidy(x)$frequency > threshold),
    n_stable_boundaries = sum(tidy(x, "boundaries")$frequency > threshold)
  ))
}

#' @rdname tidy.huberfl_stability
#' @export
augment.huberfl_stability <- function(x, data = NULL, ...) {
  check_no_dots(...)
  features <- tidy(x)
  data <- if (is.null(data)) features["term"] else as_augmentable(data)
  if (nrow(data) != nrow(features)) {
    abort(
      "`data` has ", count_of(nrow(data), "row"), ", but needs one for each of the ",
      count_of(nrow(features), "feature"), "."
    )
  }
  data[c(".frequency", ".sign")] <- features[c("frequency", "sign")]
  data
}

#' @rdname tidy.huberfl_stability
#' @export
print.huberfl_stability <- function(x, digits = 4L, max_rows = 20L, ..., threshold = 0.9) {
  counts <- glance(x, threshold = threshold)
  print_title(x, paste("Stability selection over", count_of(counts$n_subsamples, "subsample")))
  cat(
    "\nSelected in over ", 100 * threshold, "%: ", counts$n_stable_features, " of the features, ",
    counts$n_stable_boundaries, " of the boundaries\n",
    sep = ""
  )
  features <- x$features
  signs <- features$sign * (features$frequency > threshold)
  runs <- rle(paste(signs, features$chain))$lengths
  last <- cumsum(runs)[signs[cumsum(runs)] != 0]
  first <- last - runs[signs[cumsum(runs)] != 0] + 1L
  named <- function(at) if (x$has_names) features$term[at]
  least <- vapply(seq_along(first), function(k) min(features$frequency[first[k]:last[k]]), 0)
  blocks <- list(
    first = first, last = last, first_name = named(first), last_name = named(last),
    sign = signs[first], least_frequency = least
  )
  print_rows(new_data_frame(blocks), digits, max_rows)
  invisible(x)
}

#' @rdname tidy.huberfl_stability
#' @export
plot.huberfl_stability <- function(x, ..., positions = NULL, threshold = 0.9) {
  features <- tidy(x)
  count <- length(x$subsamples)
  if (has_image(x)) {
    net <- (features$positive - features$negative) / count
    plot_image(net, x$grid, positions, list(...), "Net share", TRUE, limits = c(-1, 1))
    return(invisible(x))
  }
  each <- seq_len(nrow(features))
  segments <- new_data_frame(list(first = each, last = each, chain = features$chain))
  axis <- feature_axis(if (x$has_names) features$term, segments, positions, "Feature")
  open_along(axis, c(-1, 1), list(ylab = "Share of subsamples, by sign", yaxt = "n"), list(...))
  graphics::axis(2L, seq(-1, 1, 0.5), abs(seq(-1, 1, 0.5)))
  draw_chains(segments, axis)
  for (share in list(features$positive / count, -features$negative / count)) {
    graphics::polygon(rep(axis$edges, each = 2L), c(0, rep(share, each = 2L), 0),
      col = colours[["band"]], border = colours[["fit"]]
    )
  }
  graphics::abline(h = c(-1, 1) * as_number(threshold, "threshold"), col = "grey55", lty = 2L)
  steps <- x$boundaries[abs(x$boundaries$second - x$boundaries$first) == 1L, ]
  at <- rep(axis$edges[pmax(steps$first, steps$second)], 2L)
  share <- c(steps$positive, -steps$negative) / count
  graphics::lines(at[share != 0], share[share != 0], type = "h", col = colours[["outlier"]])
  graphics::points(at[share != 0], share[share != 0],
    pch = 16L, cex = 0.6, col = colours[["outlier"]]
  )
  top_legend(c("feature", "boundary"), col = colours[c("fit", "outlier")], lwd = 2)
  invisible(x)
}
