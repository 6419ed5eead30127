# Values on a grid as a picture, laid out as R prints a matrix. Slices are tiled by rows.

has_image <- function(fit) {
  length(fit[["grid"]]) > 1L
}

# `limits` are the values at the ends of the scale. A `signed` scale is white at 0.
plot_image <- function(values, grid, positions, user, label, signed, limits = values) {
  positions <- image_positions(positions, grid)
  if (!is.null(user[["zlim"]])) {
    limits <- as_numbers(user$zlim, "zlim")
  }
  scale <- colour_scale(limits, signed)
  user$zlim <- NULL
  tiles <- tile_corners(grid)
  width <- max(tiles$x) + grid[2L]
  height <- max(tiles$y) + grid[1L]
  own <- list(
    xlab = names(positions)[2L], ylab = names(positions)[1L], axes = FALSE, xaxs = "i", yaxs = "i",
    ylim = c(height, 0)
  )
  # The key stands inside the frame, so that the picture is one panel of any layout.
  open_plot(c(0, 1.2 * width), c(0, height), own, user)
  cells <- array(scale$colour_of(values), c(grid[1:2], nrow(tiles)))
  for (k in seq_len(nrow(tiles))) {
    draw_raster(matrix(cells[, , k], grid[1L]), tiles$x[k], tiles$y[k], grid[2L], grid[1L])
  }
  if (nrow(tiles) > 1L) {
    graphics::text(tiles$x, tiles$y, tiles$label, adj = c(0, -0.4), cex = 0.7, xpd = TRUE)
  }
  draw_cell_axis(1L, positions[[2L]], unique(tiles$x))
  draw_cell_axis(2L, positions[[1L]], unique(tiles$y))
  draw_key(scale, 1.03 * width, 0.04 * width, height, label)
}

# A named list of a label for each row and each column.
image_positions <- function(positions, grid) {
  if (is.null(positions)) {
    positions <- lapply(grid, seq_len)
  }
  fits <- is.list(positions) && length(positions) >= 2L && all(lengths(positions)[1:2] == grid[1:2])
  if (!fits) {
    abort(
      "On a grid, `positions` must be a list of ", grid[1L], " values for the rows and ", grid[2L],
      " for the columns, not ", describe(positions), "."
    )
  }
  labels <- c(names(positions), "", "")[1:2]
  stats::setNames(as.list(positions)[1:2], ifelse(nzchar(labels), labels, c("Row", "Column")))
}

tile_corners <- function(grid) {
  slices <- seq_len(prod(grid[-(1:2)]))
  across <- ceiling(sqrt(length(slices)))
  new_data_frame(list(
    x = (slices - 1L) %% across * 1.08 * grid[2L], y = (slices - 1L) %/% across * 1.2 * grid[1L],
    label = paste("Slice", slices)
  ))
}

colour_scale <- function(values, signed) {
  limits <- if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 0)
  if (signed) {
    limits <- c(-1, 1) * max(abs(limits))
  }
  if (limits[1L] == limits[2L]) {
    limits <- limits + c(-1, 1) * (if (limits[1L] == 0) 1 else abs(limits[1L]))
  }
  palette <- grDevices::hcl.colors(255L, if (signed) "Blue-Red 3" else "viridis")
  if (signed) {
    palette[128L] <- "white"
  }
  colour_of <- function(values) {
    shade <- 1 + round(254 * pmin(pmax((values - limits[1L]) / diff(limits), 0), 1))
    # Only an exact 0 is white, so that the smallest region shows.
    if (signed) {
      shade <- 128 + sign(values) * pmax(abs(shade - 128), 8)
    }
    replace(palette[shade], is.na(shade), colours[["point"]])
  }
  list(limits = limits, colour_of = colour_of)
}

draw_raster <- function(cells, left, top, width, height) {
  graphics::rasterImage(grDevices::as.raster(cells), left, top + height, left + width, top,
    interpolate = FALSE
  )
  graphics::rect(left, top + height, left + width, top, border = colours[["point"]], xpd = TRUE)
}

# Positions label cells, which are all drawn alike however the positions are spaced.
draw_cell_axis <- function(side, labels, origins) {
  at <- seq_along(labels)
  if (length(at) > 10L / length(origins)) {
    round <- if (is.numeric(labels)) which(labels %in% pretty(labels, 5L / length(origins)))
    at <- if (length(round) > 1L) round else unique(round(seq(1L, length(at), length.out = 4L)))
  }
  for (origin in origins) {
    graphics::axis(side, origin + at - 0.5, format(labels[at], trim = TRUE, digits = 4L),
      lwd = 0, lwd.ticks = 1
    )
  }
}

draw_key <- function(scale, left, width, height, label) {
  limits <- scale$limits
  shades <- scale$colour_of(seq(limits[2L], limits[1L], length.out = 255L))
  draw_raster(matrix(shades), left, 0, width, height)
  ticks <- pretty(limits)
  ticks <- ticks[ticks >= limits[1L] & ticks <= limits[2L]]
  graphics::text(left + width, height * (limits[2L] - ticks) / diff(limits),
    format(ticks, trim = TRUE),
    pos = 4L, offset = 0.3, cex = 0.8, xpd = TRUE
  )
  graphics::mtext(label, 3L, line = 0.4, at = left + width / 2, cex = 0.8 * graphics::par("cex"))
}

# The data share the scale of the fitted values, so that wild pixels do not wash the picture out.
plot_signal_image <- function(fit, which, positions, user) {
  fitted <- c(fit$fitted.values)
  residuals <- c(fit$residuals)
  switch(which,
    fitted = plot_image(fitted, fit$grid, positions, user, "Fitted", FALSE),
    data = plot_image(fitted + residuals, fit$grid, positions, user, "Data", FALSE,
      limits = c(fitted, (fitted + residuals)[which(abs(residuals) <= fit$tau)])
    ),
    residuals = plot_image(residuals, fit$grid, positions, user, "Residual", TRUE)
  )
}
