# Features on a grid or a graph: the arguments that describe one, and the regions of a fit.

has_graph <- function(settings) {
  !is.null(settings[["grid"]]) || !is.null(settings[["edges"]])
}

# `settings` with edges as numbers, and with arrays in the `shape` of the features flattened.
graph_settings <- function(settings, features, shape = settings[["grid"]],
                           shaped = c("penalty_factor", "lower", "upper", "start")) {
  if (!is.null(settings[["edges"]])) {
    settings$edges <- as_edges(settings$edges, features)
  }
  for (name in if (!is.null(shape)) intersect(shaped, names(settings))) {
    if (is_image(settings[[name]])) {
      settings[[name]] <- flatten(settings[[name]], as_numbers(shape, "grid"), name)
    }
  }
  settings
}

# Several time series side by side are not an image.
is_image <- function(value) {
  is.array(value) && sum(dim(value) > 1L) > 1L && !stats::is.ts(value)
}

describe_shape <- function(shape) {
  paste(format(shape, scientific = FALSE, trim = TRUE), collapse = " x ")
}

flatten <- function(value, shape, name) {
  if (!identical(as.double(dim(value)), as.double(shape))) {
    abort(
      "`", name, "` is ", describe_shape(dim(value)), ", but the grid is ", describe_shape(shape),
      "."
    )
  }
  if (!is_numberlike(value)) {
    abort("`", name, "` must be numeric, not ", describe(value), ".", conversion_hint(value))
  }
  as.double(decode_numbers(value))
}

# Edges may name their ends.
as_edges <- function(edges, features) {
  if (length(dim(edges)) != 2L || ncol(edges) != 2L) {
    is_square <- length(dim(edges)) == 2L && nrow(edges) == ncol(edges)
    abort(
      "`edges` must be a matrix with two columns and a row for each edge, not ", describe(edges),
      ".", if (is_square) " For an adjacency matrix A, give which(A != 0 & upper.tri(A), TRUE)."
    )
  }
  ends <- if (is.data.frame(edges)) as.list(edges) else list(edges[, 1L], edges[, 2L])
  do.call(cbind, lapply(unname(ends), function(end) {
    if (is.character(end) || is.factor(end)) {
      return(match_ends(as.character(end), features))
    }
    if (is.logical(end) && length(end) > 0L) {
      abort("`edges` must hold the numbers or names of features, not logical values.")
    }
    as_numbers(end, "edges")
  }))
}

match_ends <- function(ends, features) {
  if (is.null(features)) {
    abort("`edges` holds names, but the data have none. Give numbers, counted from 1.")
  }
  unknown <- unique(ends[!ends %in% features])
  if (length(unknown) > 0L) {
    abort("`edges` holds names that the data lack: ", enumerate(backtick(unknown)), ".")
  }
  repeated <- intersect(ends, features[duplicated(features)])
  if (length(repeated) > 0L) {
    abort("`edges` names `", repeated[1L], "`, which the data have twice. Give numbers instead.")
  }
  match(ends, features)
}

# What a model keeps of its graph.
graph_fields <- function(settings) {
  list(
    grid = if (!is.null(settings[["grid"]])) as.integer(as_numbers(settings$grid, "grid")),
    n_edges = nrow(settings[["edges"]])
  )
}

region_keys <- c("n_regions", "region_size", "region_value", "region_features")

# The regions of the fits numbered `k`, or NULL for chains. Each fit lists every feature once.
region_table <- function(results, k) {
  if (is.null(results[["n_regions"]])) {
    return(NULL)
  }
  at <- unlist(lapply(k, positions_of, counts = results$n_regions))
  size <- as.integer(results$region_size[at])
  p <- nrow(results$beta)
  features <- as.integer(results$region_features[rep((k - 1) * p, each = p) + seq_len(p)])
  new_regions(sequence(results$n_regions[k]), size, results$region_value[at], features)
}

new_regions <- function(region, size, value, features) {
  new_data_frame(list(
    region = region, size = size, value = value,
    features = unname(split(features, rep.int(seq_along(size), size)))
  ))
}

is_on_graph <- function(fit) {
  !is.null(fit[["regions"]])
}

# On a chain the regions are the segments.
regions_of <- function(fit) {
  if (is_on_graph(fit)) {
    return(fit$regions)
  }
  segments <- fit$segments
  size <- segments$last - segments$first + 1L
  counts <- if (is.null(segments$step)) length(size) else tabulate(segments$step)
  regions <- new_regions(sequence(counts), size, segments$value, sequence(size, segments$first))
  new_data_frame(c(list(step = segments$step, lambda = segments$lambda), regions))
}

# The number of each feature's region, or NULL for chains.
region_numbers <- function(fit) {
  if (is_on_graph(fit)) {
    rep.int(fit$regions$region, fit$regions$size)[order(unlist(fit$regions$features))]
  }
}

# The regions worth showing: a regression's non-zero ones, and all of a signal's.
shown_regions <- function(fit) {
  regions <- fit$regions
  if (!is_signal(fit)) {
    regions <- regions[regions$value != 0, ]
    rownames(regions) <- NULL
  }
  regions
}

# Where each cell of a grid lies, as columns of a table.
grid_columns <- function(grid) {
  if (length(grid) < 2L) {
    return(list())
  }
  cells <- arrayInd(seq_len(prod(grid)), grid)
  stats::setNames(lapply(seq_along(grid), function(axis) cells[, axis]), axis_names(grid))
}

axis_names <- function(grid) {
  c("row", "column", "slice", paste0("axis", seq_along(grid))[-(1:3)])[seq_along(grid)]
}

# The largest first. Each shows the box that holds it on a grid, and otherwise its first features.
print_regions <- function(fit, digits, max_rows) {
  regions <- shown_regions(fit)
  cat(
    "\n", count_of(nrow(regions), if (is_signal(fit)) "region" else "non-zero region"),
    if (isTRUE(fit$standardize)) " (standardised coefficients)",
    if (nrow(regions) > 1L) ", largest first", "\n",
    sep = ""
  )
  shown <- regions[utils::head(order(-regions$size), min(max_rows, nrow(regions))), ]
  print_rows(cbind(shown[c("region", "size", "value")], whereabouts(shown, fit)), digits, Inf)
  if (nrow(regions) > max_rows) {
    cat("and", nrow(regions) - max_rows, "more\n")
  }
}

whereabouts <- function(regions, fit) {
  grid <- fit[["grid"]]
  if (length(grid) < 2L) {
    names <- if (is_signal(fit)) names(fit$fitted.values) else names(slopes_of(fit))
    listed <- function(at) enumerate(if (is.null(names)) at else names[at], 4L)
    return(new_data_frame(list(features = vapply(regions$features, listed, ""))))
  }
  cells <- lapply(regions$features, arrayInd, grid)
  spans <- lapply(seq_along(grid), function(axis) {
    vapply(cells, function(at) paste(unique(range(at[, axis])), collapse = "-"), "")
  })
  new_data_frame(stats::setNames(spans, axis_names(grid)))
}

describe_graph <- function(fit) {
  if (is.null(fit[["grid"]])) {
    paste("a graph of", count_of(fit$n_edges, "edge"))
  } else {
    paste("a grid of", describe_shape(fit$grid))
  }
}
