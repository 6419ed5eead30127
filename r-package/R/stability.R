#' Stability selection
#'
#' Counts how often each feature, and each boundary between neighbours, is selected in fits to half
#' of the rows. The penalty is tuned once, by cross-validation on all rows. Each half is then fitted
#' with the adaptive penalty of `huberfl_cv(relax = TRUE)`, whose weights come from that half alone.
#'
#' @inheritParams huberfl
#' @param lambda1,lambda2 Give both to fit each half at these values, with no tuning and no adaptive
#'   weights.
#' @param n_subsamples The number of fits, 100 by default.
#' @param skip How many of the seed's subsamples to pass over. Parts that run on other machines with
#'   one `seed` can be joined with `c()`, and give exactly the result of one run.
#' @param seed A whole number that draws the subsamples and the folds. By default [set.seed()]
#'   controls it.
#' @param groups A label for each row. Rows with one label, such as replicates, are drawn and held
#'   out together. With a formula it is looked up in `data`.
#' @param threads The number of subsamples fitted at once: -1 for every core. Results do not depend
#'   on it.
#'
#' @return A list of class `huberfl_stability`, with among its elements:
#' \item{features}{A data frame with a row for each feature: its `term`, the `frequency` with which
#'   it was selected, its commoner `sign`, and the numbers of fits in which it was `positive` and
#'   `negative`.}
#' \item{boundaries}{The same for each pair of neighbours, `first` and `second`, in the order of
#'   `fusion_weights`. A boundary is selected when their coefficients differ, and its sign is that
#'   of the second minus the first.}
#' \item{subsamples, seed}{Which subsamples of which seed were fitted.}
#'
#' @seealso [tidy.huberfl_stability()] for tables and the plot.
#' @examples
#' data <- huberfl_simulate(100, 100, noise = "t", seed = 1)
#' stability <- huberfl_stability(data$x, data$y, n_subsamples = 20, seed = 1)
#' stability
#' plot(stability)
#' @export
huberfl_stability <- function(x, ...) {
  UseMethod("huberfl_stability", dispatch_on(x, ...))
}

#' @rdname huberfl_stability
#' @export
huberfl_stability.default <- function(x, y, lambda1 = NULL, lambda2 = NULL, tau = NULL, ...,
                                      n_subsamples = NULL, skip = 0, seed = NULL, groups = NULL,
                                      intercept = TRUE, weights = NULL, penalty_factor = NULL,
                                      fusion_weights = NULL, chains = NULL, standardize = FALSE,
                                      solver = NULL, tol = NULL, max_iter = NULL, sigma = NULL,
                                      rho = NULL, stop_rule = NULL, threads = NULL,
                                      progress = NULL, grid = NULL, edges = NULL, lower = NULL,
                                      upper = NULL, quantile = NULL, family = NULL,
                                      class_weight = NULL, ridge = NULL) {
  check_no_dots(...)
  settings <- given_settings(except = "y")
  if (is.null(seed)) {
    settings$seed <- draw_seed()
  }
  problem <- as_problem(x, y, settings)
  results <- run_task(
    "stability", problem$settings, function(read) read(stability_keys),
    x = problem$x, progress = progress
  )
  results <- lapply(results, as.integer)
  terms <- feature_names(problem$x)
  first <- results$boundary_first
  second <- results$boundary_second
  stability <- list(
    features = new_data_frame(list(
      term = terms, chain = if (!is.null(chains)) unname(as_labels(chains, "chains")),
      positive = results$positive, negative = results$negative
    )),
    boundaries = new_data_frame(list(
      first = first, second = second, first_name = terms[first], second_name = terms[second],
      positive = results$boundary_positive, negative = results$boundary_negative
    )),
    subsamples = sum(as_numbers(c(skip, 0), "skip")) + seq_len(results$n_subsamples),
    seed = as_number(settings$seed, "seed"), n = nrow(problem$x), p = ncol(problem$x),
    has_names = !is.null(column_names(problem$x)), grid = graph_fields(problem$settings)$grid,
    call = call_without_data(match.call(), "huberfl_stability"), format_version = format_version
  )
  with_frequencies(structure(stability, class = "huberfl_stability"))
}

#' @rdname huberfl_stability
#' @export
huberfl_stability.formula <- function(formula, data = NULL, ..., subset = NULL, weights = NULL,
                                      groups = NULL, na.action = NULL, # nolint: object_name_linter.
                                      intercept = NULL, chains = NULL) {
  per_row <- list(
    subset = substitute(subset), weights = substitute(weights), groups = substitute(groups)
  )
  fit_formula(
    huberfl_stability.default, match.call(), formula, data, per_row, na.action, intercept, chains,
    list(...)
  )
}

stability_keys <- c(
  "n_subsamples", "positive", "negative", "boundary_first", "boundary_second", "boundary_positive",
  "boundary_negative"
)

stability_tables <- c("features", "boundaries")

with_frequencies <- function(stability) {
  stability[stability_tables] <- lapply(stability[stability_tables], function(table) {
    table$frequency <- (table$positive + table$negative) / length(stability$subsamples)
    table$sign <- as.integer(sign(table$positive - table$negative))
    table
  })
  stability
}

#' @export
c.huberfl_stability <- function(...) {
  if (!all(vapply(list(...), inherits, NA, "huberfl_stability"))) {
    abort("Only results of huberfl_stability() can be joined.")
  }
  with_frequencies(Reduce(join_stability, lapply(list(...), current_model)))
}

join_stability <- function(whole, part) {
  if (!identical(whole$boundaries[1:4], part$boundaries[1:4]) || whole$n != part$n) {
    abort("The parts have different rows, features or neighbours.")
  }
  if (whole$seed != part$seed) {
    abort("The parts have different seeds: give each the same `seed`.")
  }
  if (any(part$subsamples %in% whole$subsamples)) {
    abort("The parts share subsamples: let each `skip` those of the ones before.")
  }
  counts <- c("positive", "negative")
  for (table in stability_tables) {
    whole[[table]][counts] <- Map(`+`, whole[[table]][counts], part[[table]][counts])
  }
  whole$subsamples <- sort(c(whole$subsamples, part$subsamples))
  whole
}
