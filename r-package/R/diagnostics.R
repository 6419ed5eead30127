# What a fit says of each training row, and of new ones.

row_keys <- c("row_residual", "row_z", "row_distance", "row_status")

interval_keys <- c("interval_level", "interval_half_width")

# By Java's status, which counts from 0.
row_reasons <- c(
  "", "",
  flagged = "large residual", residual = "dropped: large residual",
  far = "dropped: far in X and badly predicted", "weight 0"
)

# The robust z-score beyond which Java flags a row.
flag_cutoff <- 3.5

# The part of fit number `k` in results that have the same length for each fit.
share_of <- function(results, key, k) {
  if (length(results$tau) == 1L) {
    return(results[[key]])
  }
  size <- length(results[[key]]) / length(results$tau)
  results[[key]][(k - 1L) * size + seq_len(size)]
}

row_diagnostics <- function(results, k) {
  column <- function(key) {
    values <- share_of(results, key, k)
    if (anyNA(values)) replace(values, is.nan(values), NA) else values
  }
  distance <- column("row_distance")
  reason <- as.character(row_reasons)[column("row_status") + 1L]
  flagged <- row_reasons[["flagged"]]
  far <- which(distance > 1)
  reason[far[reason[far] == flagged]] <- paste0(flagged, ", and far in X")
  new_data_frame(list(
    residual = column("row_residual"), z_score = column("row_z"), distance = distance,
    reason = reason
  ))
}

# A cross-validation keeps these long tables only among its `fits`, since saving would repeat them.
row_table <- function(fit, name) {
  if (inherits(fit, "huberfl_cv")) fit$fits[[fit$rule]][[name]] else fit[[name]]
}

is_dropped <- function(diagnostics) {
  diagnostics$reason %in% row_reasons[c("residual", "far")]
}

abort_saved_without <- function(what) {
  abort("This model was saved by an earlier huberfl, without ", what, ". Fit it again.")
}

# The columns that augment() adds for them. An older model has none.
diagnostic_columns <- function(fit) {
  rows <- row_table(fit, "diagnostics")
  columns <- list(
    .cv_resid = if (inherits(fit, "huberfl_cv")) rows$residual,
    .z_score = rows$z_score, .distance = rows$distance,
    .flagged = if (!is.null(fit$flagged)) seq_len(fit$n) %in% row_positions(fit, fit$flagged),
    .dropped = if (!is.null(rows)) is_dropped(rows), .reason = rows$reason
  )
  Filter(Negate(is.null), columns)
}

# A row for each one that is flagged or dropped, or NULL for an older model.
flagged_table <- function(fit) {
  if (is.null(fit$flagged)) {
    return(NULL)
  }
  rows <- sort(union(fit$flagged, fit[["dropped"]]))
  at <- row_positions(fit, rows)
  details <- if (is_signal(fit)) list(residual = fit$residuals) else row_table(fit, "diagnostics")
  new_data_frame(c(
    list(row = rows, name = names(fit$residuals)[at]),
    lapply(details, function(column) unname(column[at]))
  ))
}

# The rows that a plot marks: the flagged ones, or the outliers of an older model.
marked_rows <- function(fit) {
  if (is.null(fit$flagged)) fit$outliers else fit$flagged
}

print_row_notes <- function(fit) {
  if (!is.null(fit$flagged)) {
    cat(count_of(length(fit$flagged), "flagged row"), listed_rows(fit$flagged), "\n", sep = "")
  }
  if (isTRUE(fit$screen)) {
    count <- function(reason) sum(row_table(fit, "diagnostics")$reason == row_reasons[[reason]])
    why <- sprintf(": %d far in X, %d with a large residual", count("far"), count("residual"))
    cat("Screening dropped ", length(fit$dropped), " of ", fit$n, " rows",
      if (length(fit$dropped) > 0L) why, "\n",
      sep = ""
    )
  }
}

listed_rows <- function(rows) {
  if (length(rows) > 0L) paste0(": ", enumerate(rows, 10L))
}

# Predictions with their intervals, as predict.lm() lays them out.
with_interval <- function(fit, predictions, level) {
  if (is_classifier(fit)) {
    abort("`interval` has no meaning for two classes. Ask for `type = \"probability\"`.")
  }
  if (!inherits(fit, "huberfl_cv")) {
    abort("Intervals need out-of-fold residuals: fit the model with huberfl_cv().")
  }
  intervals <- row_table(fit, "intervals")
  if (is.null(intervals)) {
    abort_saved_without("the out-of-fold residuals that intervals need")
  }
  level <- as_number(level, "level")
  if (!isTRUE(level > 0 && level < 1)) {
    abort("`level` must be above 0 and below 1, not ", describe(level), ".")
  }
  half_width <- intervals$half_width[intervals$level >= level][1L]
  if (is.na(half_width)) {
    abort(
      "`level` ", level, " needs at least ", sprintf("%.0f", ceiling(level / (1 - level) - 1e-6)),
      " held-out rows. This model's rows support levels up to ",
      floor(1000 * max(intervals$level)) / 1000, "."
    )
  }
  cbind(fit = predictions, lwr = predictions - half_width, upr = predictions + half_width)
}

plot_outlier_map <- function(fit, user) {
  rows <- row_table(fit, "diagnostics")
  if (is.null(rows)) {
    abort_saved_without("diagnostics")
  }
  across <- compress(rows$distance, 1)
  up <- compress(rows$z_score, flag_cutoff)
  labels <- list(
    xlab = "Distance in X, over its cutoff", xaxt = "n", yaxt = "n",
    ylab = paste(if (inherits(fit, "huberfl_cv")) "Out-of-fold residual" else "Residual", "z-score")
  )
  open_plot(c(0, 1.2, across), c(-1.2, 1.2, up), labels, user)
  compressed_axis(1L, across, 1, c(0, 0.5))
  compressed_axis(2L, up, flag_cutoff, 0)
  graphics::abline(h = c(-1, 1), v = 1, col = colours[["guide"]], lty = 2L)
  flagged <- row_positions(fit, fit$flagged)
  dropped <- which(is_dropped(rows))
  draw_points(across, up, flagged, size = 0.8)
  graphics::points(across[dropped], up[dropped], cex = 1.7)
  worst <- order(-pmax(across, abs(up)))[seq_len(sum(pmax(across, abs(up)) > 1, na.rm = TRUE))]
  label_points(across[worst], up[worst], row_labels(fit)[worst])
  shown <- c(TRUE, length(dropped) > 0L)
  top_legend(c("flagged", "dropped")[shown],
    col = c(colours[["outlier"]], "black")[shown], pch = c(17L, 1L)[shown]
  )
}

# Linear up to the cutoff, which becomes 1, and logarithmic beyond it, so that one wild row does
# not flatten the others.
compress <- function(values, cutoff) {
  size <- pmin(abs(values) / cutoff, .Machine$double.xmax)
  sign(values) * ifelse(size > 1, 1 + log10(size), size)
}

compressed_axis <- function(side, compressed, cutoff, inner) {
  decades <- max(abs(compressed), 1, na.rm = TRUE)
  outer <- if (decades < 3) c(2, 5, 10, 20, 50, 100, 200) else 10^pretty(c(1, decades))
  ticks <- c(inner, cutoff, outer[outer > 1.5 * cutoff])
  ticks <- unique(c(ticks, -ticks))
  graphics::axis(side, compress(ticks, cutoff), sprintf("%g", ticks), las = 1L)
}

row_labels <- function(fit) {
  Find(Negate(is.null), list(names(fit$fitted.values), fit$rows, seq_len(fit$n)))
}

# Labels points, the first ones first, and leaves out a label that would cover another.
label_points <- function(x, y, labels, most = 10L) {
  placed <- integer()
  for (k in seq_along(x)) {
    width <- graphics::strwidth(c(labels[k], labels[placed]), cex = 0.7)
    clashes <- abs(x[placed] - x[k]) < max(width) &
      abs(y[placed] - y[k]) < 1.2 * graphics::strheight("0", cex = 0.7)
    if (!any(clashes)) {
      graphics::text(x[k], y[k], labels[k], pos = 4L, cex = 0.7, offset = 0.5, xpd = TRUE)
      placed <- c(placed, k)
    }
    if (length(placed) == most) {
      break
    }
  }
}
