# Turns Java's results into fitted models, which are plain R data.

# data.frame() would take as long as a small fit.
new_data_frame <- function(columns) {
  if (any(lengths(columns) == 0L)) {
    columns <- columns[!vapply(columns, is.null, NA)]
  }
  rows <- .set_row_names(length(columns[[1L]]))
  attributes(columns) <- list(names = names(columns), class = "data.frame", row.names = rows)
  columns
}

result_keys <- c(
  "intercept", "lambda1", "lambda2", "tau", "objective", "dual_gap", "n_iter", "converged",
  "n_segments", "n_outliers", "segment_first", "segment_last", "segment_value", "outliers",
  "n_flagged", "flagged", "ridge"
)

# The results of a task's fits, with the coefficients as a matrix of a column a fit.
read_fits <- function(read, features, more = NULL) {
  results <- read(c(result_keys, more))
  beta <- read("coef")
  dim(beta) <- c(length(beta) / length(results$tau), length(results$tau))
  dimnames(beta) <- list(features, NULL)
  results$beta <- beta
  results
}

# The positions of fit number `k` in lists that are laid end to end.
positions_of <- function(counts, k) {
  sum(counts[seq_len(k - 1L)]) + seq_len(counts[k])
}

fit_statistics <- function(results, k) {
  list(
    lambda1 = results$lambda1[k], lambda2 = results$lambda2[k], tau = results$tau[k],
    objective = results$objective[k], dual_gap = results$dual_gap[k],
    n_iter = as.integer(results$n_iter[k]), converged = results$converged[k] != 0
  )
}

segment_columns <- function(results, at, chains) {
  first <- as.integer(results$segment_first[at])
  last <- as.integer(results$segment_last[at])
  features <- rownames(results$beta)
  list(
    first = first, last = last, value = results$segment_value[at],
    first_name = features[first], last_name = features[last],
    chain = if (!is.null(chains)) unname(as_labels(chains, "chains")[first])
  )
}

# Everything that is particular to fit number `k`.
estimates <- function(results, k, problem) {
  beta <- results$beta[, k, drop = FALSE]
  intercept <- results$intercept[k]
  fitted <- first_column(linear_predictor(problem$x, beta, intercept))
  if (is.null(row_names(problem$x))) {
    names(fitted) <- problem$samples
  }
  segments <- segment_columns(results, positions_of(results$n_segments, k), problem$chains)
  c(
    list(
      coefficients = c(if (problem$intercept) c("(Intercept)" = intercept), first_column(beta)),
      intercept = intercept
    ),
    fit_statistics(results, k),
    list(
      segments = new_data_frame(segments),
      outliers = as.integer(results$outliers[positions_of(results$n_outliers, k)]),
      fitted.values = fitted, residuals = problem$y - fitted,
      flagged = as.integer(results$flagged[positions_of(results$n_flagged, k)]),
      diagnostics = row_diagnostics(results, k), ridge = results$ridge[k],
      regions = region_table(results, k)
    )
  )
}

# The data of a task on a matrix, checked and converted, with all the `settings` for Java.
as_problem <- function(x, y, settings) {
  x <- as_features(x)
  check_orientation(x, y)
  problem <- c(as_response(y, settings[["family"]], settings[["weights"]]), list(
    x = x, samples = if (is.atomic(y)) names(y),
    intercept = as_flag(settings$intercept, "intercept"), chains = settings$chains
  ))
  warn_if_undecoded(problem$y, "y")
  warn_if_reordered(
    c(list(y = y), settings),
    list("the rows of `x`" = row_names(x), "the columns of `x`" = column_names(x))
  )
  check_limit_names(settings, column_names(x))
  settings$class_weight <- as_class_weight(settings[["class_weight"]], problem[["classes"]])
  problem$settings <- c(list(y = problem$y), graph_settings(settings, column_names(x)))
  problem
}

# Runs a task on a matrix. `dress(results, problem)` gives the fields that its model begins with,
# and `more` names the results that it needs beyond those of every fit.
fit_model <- function(task, x, y, settings, progress, call, class, dress, more = NULL) {
  problem <- as_problem(x, y, settings)
  x <- problem$x
  more <- c(more, if (has_graph(settings)) region_keys)
  results <- run_task(
    task, problem$settings, function(read) read_fits(read, feature_names(x), more),
    x = x, progress = progress
  )
  model <- c(dress(results, problem), graph_fields(problem$settings), list(
    classes = problem[["classes"]],
    quantile = if (!is.null(settings$quantile)) as_number(settings$quantile, "quantile"),
    weights = if (!is.null(settings$weights)) as_numbers(settings$weights, "weights"),
    n = nrow(x), p = ncol(x), has_intercept = problem$intercept,
    has_names = !is.null(column_names(x)), standardize = isTRUE(settings$standardize),
    call = call_without_data(call, class[1L]), format_version = format_version
  ))
  class(model) <- class
  model
}

slopes_of <- function(fit) {
  if (fit$has_intercept) fit$coefficients[-1L] else fit$coefficients
}

is_signal <- function(fit) {
  inherits(fit, "huberfl_signal")
}

# Where rows of the data are among a fit's residuals, which leave out those that a formula dropped.
row_positions <- function(fit, rows) {
  if (is.null(fit$rows)) rows else match(rows, fit$rows)
}

# The segments worth showing: a regression's non-zero ones, and all of a signal's.
shown_segments <- function(fit) {
  segments <- fit$segments
  if (!is_signal(fit)) {
    segments <- segments[segments$value != 0, ]
    rownames(segments) <- NULL
  }
  segments
}

# The label and the first and last feature of each chain, from one fit's segments.
chain_extents <- function(segments) {
  runs <- rle(if (is.null(segments$chain)) rep("", nrow(segments)) else paste(segments$chain))
  ends <- cumsum(runs$lengths)
  first <- segments$first[ends - runs$lengths + 1L]
  new_data_frame(list(label = runs$values, first = first, last = segments$last[ends]))
}
