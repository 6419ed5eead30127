#' Fit a Huber regression with a fused lasso penalty
#'
#' Finds coefficients that are sparse and piecewise constant along the order of the features,
#' without being misled by outlying responses.
#'
#' The fit minimises
#' \deqn{\frac{\sum_i w_i h_\tau(y_i - b_0 - x_i^\top\beta)}{\sum_i w_i}
#'   + \lambda_1 \sum_j a_j |\beta_j| + \lambda_2 \sum_j c_j |\beta_{j+1} - \beta_j|,}{
#'   sum(w * h(y - b0 - x %*% beta)) / sum(w)
#'   + lambda1 * sum(a * abs(beta)) + lambda2 * sum(c * abs(diff(beta))),}
#' where the Huber loss \eqn{h_\tau(r)}{h(r)} is \eqn{r^2/2} for \eqn{|r| \le \tau} and
#' \eqn{\tau |r| - \tau^2/2} beyond, \eqn{w} is `weights`, \eqn{a} is `penalty_factor` and \eqn{c}
#' is `fusion_weights`. An option left at `NULL` takes the default described below. Those of the
#' penalties are only a starting point: [huberfl_cv()] chooses them for prediction.
#'
#' @section Grids and graphs:
#' With `grid` or `edges`, `lambda2` acts on the difference across each edge in place of
#' `diff(beta)`, and the fit lists its `regions`. `chains`, `grid` and `edges` exclude one another,
#' and each replaces a formula's own chains. `fusion_weights` has a value for each edge. A grid's
#' edges run along its last dimension first: for a matrix `B` of coefficients their order is that of
#' `c(B[, -1] - B[, -ncol(B)], diff(B))`. `penalty_factor`, `lower`, `upper` and `start` may be
#' arrays of the grid's shape.
#'
#' @section Two classes:
#' With `family = "binary"`, `y` holds any two labels. The second class is a factor's later level,
#' `TRUE`, the larger number, or the later text by code point (capitals first). It is coded 1 and
#' the first -1, and the loss is Huber's of `max(0, 1 - y * score)`, with a default `tau` of 2. A
#' positive score predicts the second class. `fitted()` gives the scores, `residuals()` the codes
#' less the scores, and `outliers` the rows that miss their margin by more than `tau`.
#'
#' @section Formulas and fusion:
#' Only columns that have an order are fused, and never across terms:
#'
#' * The columns of a matrix term, such as `NIR` or `cbind(a, b, c)`, form a chain. In an
#'   interaction such as `group:NIR`, each level's copy of the matrix is a chain of its own.
#' * Where `.` is a term of the sum, each run of neighbouring numeric columns that it stands for
#'   forms a chain. A column of another type, or one named elsewhere in the formula, ends the run.
#' * Nothing else is fused: not variables written one by one, the dummies of a factor (ordered or
#'   not), the columns of `poly()`, `ns()` or `bs()`, or a product of two matrices. These still
#'   carry the `lambda1` penalty, unless their `penalty_factor` is 0.
#'
#' Printing the fit shows the chains. `chains` replaces this rule. It, `penalty_factor` and
#' `fusion_weights` follow the order of the coefficients, without the intercept.
#'
#' @param x The features, with a row for each sample and the columns in their natural order: a
#'   numeric or logical matrix, a data frame of such columns, or a sparse matrix of the Matrix
#'   package, which is never made dense. `integer64` values count as the same numbers; dates and
#'   durations must be converted first, except in a formula.
#' @param y The response, a number for each row of `x`, or with `family = "binary"` a label.
#' @param lambda1,lambda2 The penalties on the coefficients and on the differences between
#'   neighbours. Either may be 0. Each defaults to 1% of the smallest `L` at which
#'   `lambda1 = lambda2 = L` gives the null model.
#' @param tau The size of residual beyond which a row counts as an outlier. `Inf` gives least
#'   squares. The default, `"auto"`, is 1.345 times a robust estimate of the residuals' scale.
#' @param ... For a formula, the options of the default method. Otherwise it must be empty.
#' @param intercept Whether to fit an intercept, which is never penalised. A formula decides this
#'   itself, as in `y ~ x - 1`.
#' @param weights A non-negative weight for each row. A weight of 0 equals dropping the row,
#'   whatever it holds, and one of 2 equals repeating it.
#' @param penalty_factor A non-negative multiplier of `lambda1` for each feature, used as given.
#' @param fusion_weights A non-negative multiplier of `lambda2` for each pair of neighbours, used as
#'   given.
#' @param chains A label for each feature, such as its chromosome. Neighbours with different
#'   labels are not fused.
#' @param standardize Whether the penalties act on the coefficients of columns scaled to unit
#'   standard deviation. Coefficients are returned on the original scale either way.
#' @param solver `"auto"` (the default), `"spadmm"` (the dual ADMM of Shi and Xiao) or `"fhadmm"`
#'   (a primal ADMM, which needs a square matrix of the features in memory).
#' @param tol The duality gap, relative to the objective, at which to stop. The default is 1e-6.
#' @param max_iter The most iterations. A fit that reaches it is returned with a warning.
#' @param sigma,rho The penalty parameter and step length of the ADMM. Unless given, `sigma` adapts.
#' @param stop_rule `"gap"` (the default), or `"relerr"` for the paper's rule, which stops an ADMM
#'   solver when its iterates change by less than `tol` and so guarantees nothing.
#' @param threads The number of threads: -1 for every core, -2 for all but one. By default products
#'   with a large `x` use every core, and folds run one at a time. Results do not depend on it.
#' @param start Coefficients to start from, one for each feature.
#' @param progress Whether to show a progress bar. By default one appears in interactive use when
#'   the work takes more than a second.
#' @param grid The dimensions of features that form an image or a volume, as from `dim()`. Each row
#'   of `x` is one such array flattened by `c()`, and neighbours along every axis are fused.
#' @param edges The pairs of features to fuse: a matrix or data frame with two columns of their
#'   numbers or names. A loop costs nothing, and a repeated edge counts each time.
#' @param ridge Adds `ridge / 2 * sum(beta^2)` to the objective. The default is 0.
#' @param lower,upper Limits on the coefficients, on the original scale: one number, or one for each
#'   feature. They must include 0, so `lower = 0` keeps the coefficients non-negative.
#' @param quantile The quantile of `y` to predict, between 0 and 1. The loss then turns linear at
#'   `2 * quantile * tau` above the fit and `2 * (1 - quantile) * tau` below it, and the automatic
#'   `tau` is small, so that it is close to the pinball loss.
#' @param family `"regression"` (the default), or `"binary"` for two classes.
#' @param class_weight A multiplier of `weights` for each of two classes, named by label or in their
#'   order, or `"balanced"` to give both classes the same total weight.
#' @param formula A model formula. See "Formulas and fusion" in [huberfl()].
#' @param data,subset,na.action As in [lm()]. With a formula, `subset` and `weights` are looked up
#'   in `data`.
#'
#' @return A list of class `huberfl`, with among its elements:
#' \item{coefficients}{The named coefficients, after `(Intercept)` if the model has one. Zeros are
#'   exactly 0, and fused neighbours exactly equal.}
#' \item{intercept}{The intercept, or 0.}
#' \item{lambda1, lambda2, tau, ridge}{The values used.}
#' \item{classes}{A classifier's two labels, in order.}
#' \item{objective, dual_gap}{The objective reached, and a bound on how far it is above the least
#'   possible.}
#' \item{n_iter, converged}{The number of iterations, and whether the stopping rule was met.}
#' \item{segments}{A data frame of the runs of equal coefficients, zero runs included: the `first`
#'   and `last` feature, the `value`, the features' `first_name` and `last_name`, and the `chain`
#'   if there are chains. With `standardize`, `value` is the shared standardised coefficient.}
#' \item{regions}{On a grid or graph, a data frame of the connected sets of equal coefficients: each
#'   `region`'s number, `size` and `value`, and a list column of its `features`.}
#' \item{outliers}{The rows, of `x` or of `data`, whose residual exceeds `tau` in size: about a
#'   fifth of clean data.}
#' \item{flagged}{The rows to look at: those whose residual lies over 3.5 robust standard
#'   deviations from the median one. [augment()][tidy.huberfl] has the details.}
#'
#' @seealso [predict.huberfl()], [summary.huberfl()], [plot.huberfl()] and [tidy.huberfl()] for
#'   working with a fit; [huberfl-package] for memory, parallel use and saving.
#' @examples
#' data <- huberfl_simulate(100, 200, noise = "t", seed = 1)
#' fit <- huberfl(data$x, data$y, lambda1 = 0.01, lambda2 = 0.3)
#' fit
#' huberfl_metric(data$coef, coef(fit)[-1], "rlne")
#'
#' if (requireNamespace("pls", quietly = TRUE)) {
#'   summary(huberfl(octane ~ NIR, data = pls::gasoline))
#' }
#'
#' patch <- outer(1:8 %in% 3:6, 1:10 %in% 2:5)
#' x <- matrix(rnorm(60 * 80), 60)
#' plot(huberfl(x, x %*% c(patch) + rt(60, 3), 0.05, 0.2, grid = dim(patch), lower = 0))
#'
#' huberfl(Species == "virginica" ~ ., data = iris, family = "binary")
#' @export
huberfl <- function(x, ...) {
  UseMethod("huberfl", dispatch_on(x, ...))
}

#' @rdname huberfl
#' @export
huberfl.default <- function(x, y, lambda1 = NULL, lambda2 = NULL, tau = NULL, ...,
                            intercept = TRUE, weights = NULL, penalty_factor = NULL,
                            fusion_weights = NULL, chains = NULL, standardize = FALSE,
                            solver = NULL, tol = NULL, max_iter = NULL, sigma = NULL, rho = NULL,
                            stop_rule = NULL, threads = NULL, start = NULL, progress = NULL,
                            grid = NULL, edges = NULL, ridge = NULL, lower = NULL, upper = NULL,
                            quantile = NULL, family = NULL, class_weight = NULL) {
  check_no_dots(...)
  settings <- given_settings(except = "y")
  dress <- function(results, problem) {
    c(estimates(results, 1L, problem), untuned = is.null(lambda1) || is.null(lambda2))
  }
  fit_model("fit", x, y, settings, progress, match.call(), "huberfl", dress, more = row_keys)
}

#' @rdname huberfl
#' @export
huberfl.formula <- function(formula, data = NULL, ..., subset = NULL, weights = NULL,
                            na.action = NULL, # nolint: object_name_linter.
                            intercept = NULL, chains = NULL) {
  per_row <- list(subset = substitute(subset), weights = substitute(weights))
  fit_formula(
    huberfl.default, match.call(), formula, data, per_row, na.action, intercept, chains, list(...)
  )
}
