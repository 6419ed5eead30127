# What the plots share.

# Distinguishable with any kind of colour vision, and opaque, which every device can draw.
colours <- c(
  fit = "#0072B2", band = "#CCE3F0", outlier = "#D55E00", point = "grey55", guide = "grey78"
)

# Empty axes around `x` and `y`. The user's arguments replace the plot's own.
open_plot <- function(x, y, own, user) {
  frame <- list(x = range(x, finite = TRUE), y = range(y, finite = TRUE), type = "n")
  arguments <- utils::modifyList(utils::modifyList(frame, own), user)
  do.call(graphics::plot.default, arguments, quote = TRUE)
}

# In the margin, where it can hide no data.
top_legend <- function(labels, ...) {
  graphics::legend("bottomright",
    legend = labels, inset = c(0, 1), horiz = TRUE, bty = "n", xpd = TRUE, cex = 0.8,
    text.width = graphics::strwidth(paste0(labels, "    "), cex = 0.8), ...
  )
}

draw_points <- function(x, y, outliers, size) {
  ordinary <- setdiff(seq_along(y), outliers)
  graphics::points(x[ordinary], y[ordinary], pch = 16L, cex = size, col = colours[["point"]])
  graphics::points(x[outliers], y[outliers], pch = 17L, cex = size, col = colours[["outlier"]])
}

draw_chains <- function(segments, axis) {
  chains <- chain_extents(segments)
  if (nrow(chains) > 1L && nrow(chains) <= 100L) {
    graphics::abline(v = axis$edges[chains$first[-1L]], col = colours[["guide"]], lty = 3L)
    middle <- (axis$at[chains$first] + axis$at[chains$last]) / 2
    graphics::axis(3L, middle, chains$label,
      tick = FALSE, line = -0.8, cex.axis = 0.7, gap.axis = 0.25
    )
  }
}
