# A classifier's counterpart of the residual plot: the training scores of each class.

plot_scores <- function(fit, user) {
  observed <- observed_classes(fit)
  scores <- replace(unname(fit$fitted.values), is.na(observed), NA)
  # Multiples of the golden ratio spread the points evenly, and leave R's generator alone.
  height <- observed + 0.5 * ((seq_along(scores) * (sqrt(5) - 1) / 2) %% 1 - 0.5)
  own <- list(xlab = "Score", ylab = "Class", yaxt = "n")
  open_plot(c(-1, 1, scores), c(0.5, 2.5), own, user)
  graphics::axis(2L, 1:2, as.character(fit$classes))
  graphics::abline(v = 0, col = colours[["fit"]])
  graphics::abline(v = c(-1, 1), col = colours[["fit"]], lty = 2L)
  wrong <- which((scores > 0) != (observed == 2L))
  draw_points(scores, height, wrong, size = 0.8)
  worst <- wrong[order(-abs(scores[wrong]))]
  label_points(scores[worst], height[worst], row_labels(fit)[worst], most = 5L)
  top_legend(c("misclassified", "boundary", "margin"),
    col = colours[c("outlier", "fit", "fit")], pch = c(17L, NA, NA), lty = c(NA, 1L, 2L)
  )
}
