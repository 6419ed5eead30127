#' Plot a fit
#'
#' Base graphics for each kind of result:
#' * `"coefficients"`: the coefficients along the features, with the boundaries of the chains. On
#'   a grid they are an image, laid out as R prints a matrix, in which only 0 is white.
#' * `"residuals"`: the residuals against the fitted values, with the flagged rows marked and the
#'   largest labelled by row. For two classes, the scores of each class.
#' * `"outliers"`: the outlier map, of each row's z-score against its distance in X, with the worst
#'   rows labelled. The axes are logarithmic beyond the dashed cutoffs.
#' * `"cv"`: the score against `lambda`. The curve with the chosen `l1_ratio` and `tau` has a band
#'   of one standard error; the other curves are grey.
#' * A path: each coefficient against `lambda`, coloured from the first feature to the last.
#' * A signal: the points, the segments and the flagged points. On a grid, an image of the
#'   `"fitted"` values, the `"data"` or the `"residuals"`.
#'
#' @inheritParams predict.huberfl
#' @param x A result of [huberfl()], [huberfl_cv()], [huberfl_path()] or [huberfl_signal()].
#' @param which The plot to draw.
#' @param positions A number, date or time for each feature or point, for the horizontal axis. They
#'   rise or fall, small steps back aside, and may start again with each chain: the chains are then
#'   laid end to end. By default, names such as `900 nm` give the positions, or else the index does.
#'   For an image, a list of the rows' and the columns' positions, whose names label the axes.
#' @param ... Arguments of [plot.default()] such as `main`, `xlab` and `ylim`. An image also takes
#'   `zlim`, the values that its scale must span.
#'
#' @return `x`, invisibly.
#' @examples
#' if (requireNamespace("pls", quietly = TRUE)) {
#'   fit <- huberfl(octane ~ NIR, data = pls::gasoline)
#'   plot(fit)
#'   plot(fit, "residuals", main = "Gasoline")
#' }
#' @export
plot.huberfl <- function(x, which = c("coefficients", "residuals", "outliers"), ...,
                         positions = NULL) {
  fit <- current_model(x)
  switch(as_choice(which, c("coefficients", "residuals", "outliers"), "which"),
    coefficients = plot_coefficients(fit, positions, list(...)),
    residuals = (if (is_classifier(fit)) plot_scores else plot_residuals)(fit, list(...)),
    outliers = plot_outlier_map(fit, list(...))
  )
  invisible(x)
}

#' @rdname plot.huberfl
#' @export
plot.huberfl_cv <- function(x, which = c("cv", "coefficients", "residuals", "outliers"), ...,
                            positions = NULL, rule = NULL) {
  fit <- select_fit(x, rule)
  which <- as_choice(which, c("cv", "coefficients", "residuals", "outliers"), "which")
  if (which == "cv") {
    plot_cv(fit, list(...))
  } else {
    plot.huberfl(fit, which, ..., positions = positions)
  }
  invisible(x)
}

#' @rdname plot.huberfl
#' @export
plot.huberfl_path <- function(x, ...) {
  plot_path(current_model(x), list(...))
  invisible(x)
}

#' @rdname plot.huberfl
#' @export
plot.huberfl_signal <- function(x, which = c("fitted", "data", "residuals"), ...,
                                positions = NULL) {
  fit <- current_model(x)
  which <- as_choice(which, c("fitted", "data", "residuals"), "which")
  if (has_image(fit)) {
    plot_signal_image(fit, which, positions, list(...))
  } else if (which == "fitted") {
    plot_signal(fit, positions, list(...))
  } else {
    abort("`which = \"", which, "\"` applies only to a signal on a grid.")
  }
  invisible(x)
}

plot_path <- function(path, user) {
  steps <- order(path$lambda)
  lambda <- path$lambda[steps]
  # A feature that is always 0, or always fused with the one before, adds no line.
  features <- sort(unique(path$segments$first[path$segments$value != 0]))
  if (path$standardize) {
    features <- which(rowSums(path$beta != 0) > 0)
  }
  beta <- path$beta[features, steps, drop = FALSE]
  labels <- list(xlab = "lambda", ylab = "Coefficient", log = if (lambda[1L] > 0) "x" else "")
  open_plot(lambda, c(0, beta), labels, user)
  graphics::abline(h = 0, col = colours[["guide"]])
  palette <- grDevices::hcl.colors(110L, "viridis")[1:100]
  if (length(features) > 0L) {
    graphics::matlines(lambda, t(beta),
      type = if (length(lambda) > 1L) "l" else "p", lty = 1L, pch = 16L, lwd = 1.5,
      col = palette[ceiling(100 * features / path[["p"]])]
    )
  }
  key <- unique(round(seq(1L, path[["p"]], length.out = 3L)))
  top_legend(rownames(path$beta)[key], col = palette[ceiling(100 * key / path[["p"]])], lwd = 2)
}

plot_signal <- function(fit, positions, user) {
  y <- fit$fitted.values + fit$residuals
  segments <- fit$segments
  axis <- feature_axis(names(y), segments, positions, "Index")
  open_along(axis, c(y, fit$fitted.values), list(ylab = "Signal"), user)
  draw_chains(segments, axis)
  draw_points(axis$at, y, marked_rows(fit), size = if (fit$n > 500L) 0.4 else 0.8)
  graphics::segments(
    axis$edges[segments$first], segments$value, axis$edges[segments$last + 1L],
    col = colours[["fit"]], lwd = 3, lend = "butt"
  )
}

plot_coefficients <- function(fit, positions, user) {
  beta <- slopes_of(fit)
  if (has_image(fit)) {
    return(plot_image(beta, fit$grid, positions, user, "Coefficient", TRUE))
  }
  axis <- feature_axis(if (fit$has_names) names(beta), fit$segments, positions, "Feature")
  by_name <- fit$has_names && axis$is_index && length(beta) <= 15L
  open_along(axis, c(0, beta), c(list(ylab = "Coefficient"), if (by_name) list(xaxt = "n")), user)
  if (by_name) {
    graphics::axis(1L, axis$at, names(beta), cex.axis = 0.8, gap.axis = 0.25)
  } else {
    draw_chains(fit$segments, axis)
  }
  # The outline of a bar for each feature, so that a segment is a plateau.
  across <- rep(axis$edges, each = 2L)
  height <- c(0, rep(beta, each = 2L), 0)
  graphics::polygon(across, height, col = colours[["band"]], border = NA)
  graphics::abline(h = 0, col = colours[["guide"]])
  graphics::lines(across, height, col = colours[["fit"]], lwd = 1.5)
}

plot_residuals <- function(fit, user) {
  limits <- 2 * (c(fit$quantile, 0.5)[1L] - 1:0) * fit$tau
  used <- if (is.null(fit$weights)) rep(TRUE, fit$n) else fit$weights > 0
  fitted <- ifelse(used, fit$fitted.values, NA)
  residuals <- ifelse(used, fit$residuals, NA)
  open_plot(fitted, c(0, residuals), list(xlab = "Fitted value", ylab = "Residual"), user)
  graphics::abline(h = 0, col = colours[["guide"]])
  graphics::abline(h = limits[is.finite(limits)], col = colours[["fit"]], lty = 2L)
  at <- row_positions(fit, marked_rows(fit))
  draw_points(fitted, residuals, at, size = 0.8)
  sizes <- abs(residuals[at])
  largest <- utils::head(order(-sizes), min(5L, sum(sizes > max(0, sizes) / 4)))
  if (length(largest) > 0L) {
    graphics::text(fitted[at[largest]], residuals[at[largest]], marked_rows(fit)[largest],
      pos = 4L, cex = 0.7, offset = 0.3, xpd = TRUE
    )
  }
  mark <- if (is.null(fit$flagged)) "outlier" else "flagged"
  top_legend(c(mark, paste("tau =", format(fit$tau, digits = 3L))),
    col = colours[c("outlier", "fit")], pch = c(17L, NA), lty = c(NA, 2L)
  )
}

plot_cv <- function(cv, user) {
  results <- cv$cv_results
  key <- paste(results$l1_ratio, results$tau, results[["ridge"]])
  best <- results[key == key[cv$cv_index[[cv$rule]]], ]
  band <- c(best$mean - best$se, rev(best$mean + best$se))
  labels <- list(
    xlab = "lambda", log = if (all(results$lambda > 0)) "x" else "",
    ylab = paste("Held-out", score_name(cv))
  )
  open_plot(results$lambda, c(band, best$mean), labels, user)
  graphics::polygon(c(best$lambda, rev(best$lambda)), band, col = colours[["band"]], border = NA)
  for (curve in split(results, key)) {
    graphics::lines(curve$lambda, curve$mean, col = colours[["guide"]])
  }
  graphics::lines(best$lambda, best$mean, col = colours[["fit"]], lwd = 2)
  chosen <- results[cv$cv_index, ]
  graphics::abline(v = chosen$lambda, lty = 2:3, col = colours[["outlier"]])
  graphics::points(chosen$lambda, chosen$mean, pch = 16L, col = colours[["outlier"]])
  values <- unlist(best[1L, intersect(c("l1_ratio", "tau", "ridge"), names(best))])
  curve <- paste(names(values), vapply(values, format, "", digits = 3L), collapse = "  ")
  top_legend(c(curve, cv_rules), col = colours[c("fit", "outlier", "outlier")], lty = 1:3, lwd = 2)
}

score_name <- function(cv) {
  squared <- identical(cv$score, "mse")
  if (is_classifier(cv)) {
    if (squared) "squared hinge loss" else "hinge loss"
  } else if (!is.null(cv$quantile)) {
    "pinball loss"
  } else {
    if (squared) "squared error" else "absolute error"
  }
}
