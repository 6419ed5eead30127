#' Simulate the paper's regression problem
#'
#' Draws Gaussian features whose neighbours have correlation 0.5, takes coefficients that are
#' constant in a few blocks and 0 elsewhere, and adds noise, as in Shi and Xiao (2025). One seed
#' gives the same data in R, Python and Java.
#'
#' @param n,p The numbers of samples and features.
#' @param noise `"gaussian"` (the default), `"t"`, `"lognormal"` or `"laplace"`.
#' @param seed A whole number. By default it is drawn from R's generator, so that [set.seed()]
#'   controls the data.
#' @param scaled Whether the columns of `x`, and the noise, are scaled to unit length.
#'
#' @return A list of the matrix `x`, the response `y` and the true coefficients `coef`.
#' @examples
#' data <- huberfl_simulate(50, 200, noise = "laplace", seed = 1)
#' dim(data$x)
#' rle(data$coef)
#' @export
huberfl_simulate <- function(n, p, noise = NULL, seed = NULL, scaled = FALSE) {
  if (is.null(seed)) {
    seed <- draw_seed()
  }
  settings <- given_settings()
  run_task("simulate", settings, function(read) {
    x <- read("x")
    dim(x) <- c(as_number(n, "n"), as_number(p, "p"))
    c(list(x = x), read(c("y", "coef")))
  })
}
