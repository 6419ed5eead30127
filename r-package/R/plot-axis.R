# The horizontal axis of the plots that run along features or points.

# Where each feature lies (`at`), the `edges` between them, and the axis's `label`.
feature_axis <- function(names, segments, positions, index_label) {
  count <- max(segments$last)
  axis <- if (is.null(positions)) {
    axis_from_names(names)
  } else {
    warn_if_reordered(list(positions = positions), list("the fitted values or features" = names))
    axis_from_positions(positions, chain_extents(segments), count)
  }
  is_index <- is.null(axis)
  if (is_index) {
    axis <- list(at = seq_len(count), label = index_label)
  }
  at <- axis$at
  half <- if (count > 1L) diff(at) / 2 else 0.5
  edges <- c(at[1L] - half[1L], at + half[pmin(seq_len(count), length(half))])
  c(axis, list(edges = edges, is_index = is_index))
}

# `restore` gives numbers the class whose ticks the axis should have.
axis_from_positions <- function(positions, chains, count) {
  positions <- as_labels(positions, "positions")
  unit <- time_unit(positions)
  at <- as_numbers(if (is.null(unit)) positions else as.double(positions), "positions")
  pieces <- if (length(at) == count) split(at, findInterval(seq_len(count), chains$first))
  if (is.null(pieces) || !all(vapply(pieces, is_nearly_monotone, NA))) {
    abort(
      "`positions` must be ", count, " finite numbers, dates or times in rising or falling order. ",
      "They may start again only where the fit's `chains` change."
    )
  }
  if (is_monotone(at[rbind(chains$first, chains$last)])) {
    return(switch(c(unit, "none")[1L],
      none = list(at = at, label = "Position"),
      Date = list(at = at, label = "Date", restore = .Date),
      POSIXct = list(
        at = at, label = "Time", restore = function(at) .POSIXct(at, attr(positions, "tzone"))
      ),
      list(at = at, label = paste0("Time (", unit, ")"))
    ))
  }
  list(at = end_to_end(pieces), label = "Position within each chain", is_joined = TRUE)
}

# Real maps of probes hold a few small steps backwards. Together they may undo a tenth of the way.
is_nearly_monotone <- function(at) {
  all(is.finite(at)) && sum(abs(diff(at))) <= 1.2 * abs(at[length(at)] - at[1L])
}

# Distances within a piece are kept, and a typical step lies between pieces.
end_to_end <- function(pieces) {
  steps <- lapply(pieces, function(at) diff(at) * sign(at[length(at)] - at[1L]))
  moves <- unlist(steps, use.names = FALSE)
  gap <- if (any(moves > 0)) stats::median(moves[moves > 0]) else 1
  cumsum(unlist(lapply(steps, function(within) c(gap, within)), use.names = FALSE)) - gap
}

# Empty axes along `axis`. Joined chains are told apart by their labels, and numbers would mislead.
open_along <- function(axis, y, own, user) {
  own$xlab <- axis$label
  if (isTRUE(axis$is_joined)) {
    own$xaxt <- "n"
  }
  if (!is.null(axis$restore)) {
    own$x <- axis$restore(range(axis$edges))
  }
  open_plot(axis$edges, y, own, user)
}

# Names such as "900 nm", "902 nm" differ only in a number, which is a position; otherwise NULL.
axis_from_names <- function(names) {
  pattern <- "^([^0-9]*)([0-9]+([.,][0-9]+)?)([^0-9]*)$"
  if (length(names) < 2L || !all(grepl(pattern, names))) {
    return(NULL)
  }
  at <- as.numeric(chartr(",", ".", sub(pattern, "\\2", names)))
  if (length(unique(sub(pattern, "\\1 \\4", names))) > 1L || !is_monotone(at)) {
    return(NULL)
  }
  unit <- gsub("^[ ._]+|[ `]+$", "", sub(pattern, "\\4", names[1L]))
  list(at = at, label = if (nzchar(unit)) paste0("Position (", unit, ")") else "Position")
}

is_monotone <- function(values) {
  all(is.finite(values)) && (!is.unsorted(values) || !is.unsorted(rev(values)))
}
