# The pairs of neighbours in an array, along its last dimension first.
grid_edges <- function(grid) {
  cells <- array(seq_len(prod(grid)), grid)
  do.call(rbind, lapply(rev(seq_along(grid)), function(axis) {
    along <- slice.index(cells, axis)
    cbind(cells[along < grid[axis]], cells[along > 1])
  }))
}

# The general model's objective, written out from its definition. A signal has no `x`, and two
# classes have a `y` of -1 and 1.
general_objective <- function(x, y, intercept, beta, options) {
  option <- function(name, default) if (is.null(options[[name]])) default else options[[name]]
  p <- length(beta)
  w <- option("weights", rep(1, length(y)))
  r <- y - intercept - (if (is.null(x)) beta else drop(x %*% beta))
  share <- if (is.null(options$quantile)) 1 else 2 * abs(options$quantile - (r < 0))
  if (identical(options$family, "binary")) {
    r <- pmax(0, y * r)
  }
  losses <- w * huber(r, share * options$tau)
  loss <- sum(losses[!is.na(y)]) / (if (is.null(x)) 1 else sum(w))
  if (option("standardize", FALSE)) {
    beta <- beta * sqrt(diag(stats::cov.wt(x, w / sum(w), method = "ML")$cov))
  }
  edges <- option("edges", grid_edges(option("grid", p)))
  chains <- option("chains", rep(1, p))
  fusion <- option("fusion_weights", 1) * (chains[edges[, 1]] == chains[edges[, 2]])
  loss + options$lambda1 * sum(option("penalty_factor", 1) * abs(beta)) +
    options$lambda2 * sum(fusion * abs(beta[edges[, 1]] - beta[edges[, 2]])) +
    option("ridge", 0) / 2 * sum(beta^2)
}

# Coefficients on a 4 x 6 grid, with one patch of 2 and one of -1.
toy_image <- function(n = 60) {
  beta <- matrix(0, 4, 6)
  beta[1:2, 2:4] <- 2
  beta[3:4, 6] <- -1
  withr::with_seed(1, {
    x <- matrix(rnorm(n * 24), n, dimnames = list(NULL, paste0("g", 1:24)))
    list(x = x, y = drop(x %*% c(beta)) + rnorm(n, sd = 0.1), beta = beta)
  })
}

# Two classes whose log-odds are known.
toy_classes <- function(n = 80, seed = 1) {
  withr::with_seed(seed, {
    x <- matrix(rnorm(n * 6), n, dimnames = list(NULL, paste0("f", 1:6)))
    chance <- plogis(drop(x %*% c(1.5, 1.5, 1.5, 0, 0, 0)))
    ill <- runif(n) < chance
    list(x = x, ill = ill, chance = chance, y = factor(ill, c(FALSE, TRUE), c("well", "ill")))
  })
}

expect_displays <- function(model) {
  withr::local_pdf(NULL)
  testthat::expect_output(print(model), "lambda")
  testthat::expect_output(print(summary(model)), "objective")
  testthat::expect_silent(plot(model))
  if (inherits(model, "huberfl")) {
    testthat::expect_silent(plot(model, "coefficients"))
    testthat::expect_silent(plot(model, "residuals"))
    testthat::expect_identical(nrow(augment(model)), model$n)
  }
  testthat::expect_s3_class(tidy(model), "data.frame")
  testthat::expect_s3_class(glance(model), "data.frame")
}
