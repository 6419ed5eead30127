#' Fit a regularisation path
#'
#' Fits the model of [huberfl()] at a sequence of penalties, each fit starting from the last, with
#' `lambda1 = l1_ratio * lambda` and `lambda2 = (1 - l1_ratio) * lambda`.
#'
#' @inheritParams huberfl
#' @param lambda The penalties, in any order; the fits come back in that order. By default they
#'   fall geometrically from the smallest penalty that gives the null model.
#' @param l1_ratio The share of `lambda` that goes to `lambda1`, from 0 to 1. The default is 0.5.
#' @param tau As in [huberfl()]. The automatic value is that of the default single fit, held along
#'   the path.
#' @param n_lambda,lambda_min_ratio The length of the default sequence (100), and its last value as
#'   a fraction of its first (0.001).
#'
#' @return A list of class `huberfl_path`, with among its elements:
#' \item{lambda, l1_ratio, lambda1, lambda2, tau, intercept, objective, dual_gap, n_iter,
#'   converged}{A value for each fit, as in [huberfl()].}
#' \item{beta}{The coefficients, with a row for each feature and a column for each fit.}
#' \item{segments}{A data frame of every fit's segments, whose `step` is the number of the fit.}
#' \item{regions}{The same for the regions, on a grid or graph.}
#' \item{outliers}{A list of each fit's outlying rows.}
#'
#' @seealso [predict.huberfl()] for `coef()` and `predict()`; [plot.huberfl()].
#' @examples
#' data <- huberfl_simulate(100, 200, seed = 1)
#' path <- huberfl_path(data$x, data$y, l1_ratio = 0.1, n_lambda = 20)
#' path
#' predict(path, data$x[1:3, ], lambda = path$lambda[c(10, 20)])
#' plot(path)
#' @export
huberfl_path <- function(x, ...) {
  UseMethod("huberfl_path", dispatch_on(x, ...))
}

#' @rdname huberfl_path
#' @export
huberfl_path.default <- function(x, y, lambda = NULL, l1_ratio = NULL, tau = NULL, ...,
                                 n_lambda = NULL, lambda_min_ratio = NULL, intercept = TRUE,
                                 weights = NULL, penalty_factor = NULL, fusion_weights = NULL,
                                 chains = NULL, standardize = FALSE, solver = NULL, tol = NULL,
                                 max_iter = NULL, sigma = NULL, rho = NULL, stop_rule = NULL,
                                 threads = NULL, progress = NULL,
                                 grid = NULL, edges = NULL, ridge = NULL, lower = NULL,
                                 upper = NULL, quantile = NULL, family = NULL,
                                 class_weight = NULL) {
  check_no_dots(...)
  settings <- given_settings(except = "y")
  fit_model(
    "path", x, y, settings, progress, match.call(), "huberfl_path", dress_path,
    more = c("lambda", "l1_ratio")
  )
}

#' @rdname huberfl_path
#' @export
huberfl_path.formula <- function(formula, data = NULL, ..., subset = NULL, weights = NULL,
                                 na.action = NULL, # nolint: object_name_linter.
                                 intercept = NULL, chains = NULL) {
  per_row <- list(subset = substitute(subset), weights = substitute(weights))
  fit_formula(
    huberfl_path.default, match.call(), formula, data, per_row, na.action, intercept, chains,
    list(...)
  )
}

dress_path <- function(results, problem) {
  steps <- seq_along(results$lambda)
  step <- rep(steps, results$n_segments)
  segments <- segment_columns(results, seq_along(step), problem$chains)
  regions <- region_table(results, steps)
  if (!is.null(regions)) {
    at <- rep(steps, results$n_regions)
    regions <- new_data_frame(c(list(step = at, lambda = results$lambda[at]), regions))
  }
  # factor() would turn each row's step into text first.
  by_step <- function(rows, counts) {
    step <- rep(steps, counts)
    attributes(step) <- list(levels = as.character(steps), class = "factor")
    unname(split(as.integer(rows), step))
  }
  c(
    results[c("lambda", "l1_ratio", "beta", "intercept")],
    fit_statistics(results, steps),
    list(
      segments = new_data_frame(c(list(step = step, lambda = results$lambda[step]), segments)),
      outliers = by_step(results$outliers, results$n_outliers),
      flagged = by_step(results$flagged, results$n_flagged), ridge = results$ridge[1L],
      regions = regions
    )
  )
}

# The numbers of a path's fits at `lambda`, or of all its fits.
path_steps <- function(path, lambda) {
  if (is.null(lambda)) {
    return(seq_along(path$lambda))
  }
  vapply(as_numbers(lambda, "lambda"), function(wanted) {
    distance <- abs(path$lambda - wanted)
    step <- which.min(distance)
    if (!isTRUE(distance[step] <= 1e-6 * path$lambda[step])) {
      abort(
        "The path has no fit at `lambda` = ", format(wanted), ", and nothing is interpolated. ",
        "Use a value from its element `lambda`, or fit the path with the values that you need."
      )
    }
    step
  }, 0L)
}
