general_cases <- function() {
  skip_if_not_installed("jsonlite")
  cases <- jsonlite::read_json(path_from("HUBERFL_GOLDEN", "general.json"),
    simplifyVector = TRUE, simplifyDataFrame = FALSE
  )
  lapply(cases, function(case) {
    for (name in intersect(c("tau", "lower", "upper"), names(case$options))) {
      case$options[[name]] <- as.numeric(unlist(case$options[[name]]))
    }
    case$options$grid <- rev(case$options$grid)
    case$options$edges <- if (!is.null(case$options$edges)) case$options$edges + 1
    case
  })
}

expect_general_optimum <- function(case, beta, intercept, fit) {
  reached <- general_objective(case[["x"]], case$y, intercept, unname(beta), case$options)
  optimum <- case$optimum$objective
  expect_true(fit$converged, label = case$name)
  expect_lte(abs(reached - optimum), 1e-6 * optimum, label = case$name)
  expect_lte(abs(fit$objective - reached), 1e-8 * optimum, label = case$name)
  expect_lte(fit$objective - fit$dual_gap, optimum * (1 + 1e-9), label = case$name)
  expect_true(all(beta >= case$options$lower, beta <= case$options$upper), label = case$name)
}

regressions <- function(pattern = "") {
  Filter(function(case) !is.null(case[["x"]]) && grepl(pattern, case$name), general_cases())
}

# The cases in which options meet.
combined <- "everything|standardize|factors|weights|limits_each|binary_grid"

for (solver in c("auto", "spadmm")) {
  test_that(paste("solver", solver, "reaches the reference optimum of every general case"), {
    for (case in regressions()) {
      fit <- do.call(huberfl, c(list(case$x, case$y, solver = solver), case$options))
      expect_general_optimum(case, slopes_of(fit), fit$intercept, fit)
    }
  })
}

routes <- list(
  "a formula" = function(x, y, ..., weights = NULL) huberfl(y ~ x, ..., weights = weights),
  "a sparse matrix" = function(x, y, ...) {
    skip_if_not_installed("Matrix")
    huberfl(Matrix::Matrix(x, sparse = TRUE), y, ...)
  }
)

for (route in names(routes)) {
  test_that(paste(route, "reaches the reference optimum of the combined cases"), {
    for (case in regressions(combined)) {
      fit <- do.call(routes[[route]], c(list(case$x, case$y), case$options))
      expect_general_optimum(case, slopes_of(fit), fit$intercept, fit)
    }
  })
}

test_that("so does the last fit of a path, and the fit that cross-validation returns", {
  for (case in regressions(combined)) {
    lambda <- case$options$lambda1 + case$options$lambda2
    options <- c(list(case$x, case$y), case$options[!startsWith(names(case$options), "lambda")])
    options$l1_ratio <- if (lambda > 0) case$options$lambda1 / lambda else 0.5
    path <- do.call(huberfl_path, c(options, list(lambda = c(0.5, lambda))))
    expect_general_optimum(case, path$beta[, 2], path$intercept[2], glance(path)[2, ])
    cv <- withr::with_seed(1, do.call(huberfl_cv, c(options, lambda = lambda, nfolds = 3)))
    expect_general_optimum(case, slopes_of(cv), cv$intercept, cv)
  }
})

test_that("signals on grids and graphs reach the reference optimum", {
  for (case in Filter(function(case) is.null(case[["x"]]), general_cases())) {
    fit <- do.call(huberfl_signal, c(list(case$y), case$options))
    expect_general_optimum(case, fitted(fit), 0, fit)
  }
})

data <- toy()

test_that("ridge alone is the closed form", {
  fit <- huberfl(data$x, data$y, 0, 0, Inf, ridge = 0.3, tol = 1e-12)
  centred <- scale(data$x, scale = FALSE)
  expected <- solve(crossprod(centred) / 40 + diag(0.3, 12), crossprod(centred, data$y) / 40)
  expect_equal(coef(fit)[-1], drop(expected), tolerance = 1e-6)
  expect_identical(c(fit$ridge, glance(fit)$ridge), c(0.3, 0.3))
  expect_output(print(fit), "ridge = 0.3")
})

test_that("cross-validation lists each ridge, and returns the fit of the best", {
  cv <- tasks$cv(data$x, data$y, tau = 1, ridge = c(5, 0.01))
  expect_setequal(cv$cv_results$ridge, c(5, 0.01))
  expect_identical(cv$ridge, 0.01)
  expect_same_coef(cv, huberfl(data$x, data$y, cv$lambda1, cv$lambda2, 1, ridge = 0.01), 1e-4)
  expect_displays(cv)
  expect_gt(length(unique(tasks$cv(data$x, data$y, tau = 1, ridge = "auto")$cv_results$ridge)), 2)
})

test_that("a quantile has its share of new responses below it", {
  x <- withr::with_seed(1, matrix(rnorm(22000 * 4), ncol = 4))
  y <- withr::with_seed(2, drop(x %*% c(1, 1, 0, 0)) + rexp(22000))
  known <- 1:2000
  for (q in c(0.1, 0.9)) {
    fit <- huberfl(x[known, ], y[known], quantile = q)
    expect_lt(abs(mean(y[-known] < predict(fit, x[-known, ])) - q), 0.03)
    expect_identical(glance(fit)$quantile, q)
    expect_output(print(fit), paste("quantile =", q))
  }
})

test_that("cross-validation scores a quantile by the pinball loss", {
  folds <- rep_len(1:2, 40)
  cv <- huberfl_cv(data$x, data$y, 0.02, 0.5, 0.5, quantile = 0.8, foldid = folds)
  errors <- unlist(lapply(1:2, function(k) {
    fit <- huberfl(data$x[folds != k, ], data$y[folds != k], 0.01, 0.01, 0.5, quantile = 0.8)
    data$y[folds == k] - predict(fit, data$x[folds == k, ])
  }))
  expect_equal(cv$cv_results$mean, mean(errors * (0.8 - (errors < 0))), tolerance = 1e-3)
  expect_displays(cv)
})

test_that("relaxing keeps the limits and the graph, with every loss", {
  image <- toy_image()
  losses <- list(
    list(y = image$y), list(y = image$y, quantile = 0.7), list(y = image$y > 0, family = "binary")
  )
  for (loss in losses) {
    cv <- do.call(tasks$cv, c(loss, list(
      x = image$x, grid = c(4, 6), lower = 0, ridge = 0.01, weights = rep(1:2, 30), relax = TRUE
    )))
    beta <- coef(cv)[-1]
    expect_gte(min(beta), 0)
    expect_gt(min(beta[image$beta == 2]), max(beta[image$beta == -1]))
    expect_equal(unname(beta), cv$regions$value[tidy(cv)$region[-1]])
    expect_displays(cv)
  }
})

for_each_task("bad ridges, limits and quantiles are refused by name", function(fit) {
  refused <- function(pattern, ...) expect_input_error(fit(data$x, data$y, ...), pattern)
  refused("ridge", ridge = -1)
  refused("ridge", ridge = "large")
  refused("lower.*include 0", lower = 0.1)
  refused("upper.*include 0", upper = c(rep(1, 11), -1))
  refused("lower.*12", lower = c(0, 0))
  refused("upper", upper = NA)
  refused("`lower` names only `f3`", lower = c(f3 = 0))
  refused("quantile.*below 1", quantile = 1)
  refused("quantile.*single number", quantile = c(0.1, 0.9))
  refused("tau.*finite", quantile = 0.3, tau = Inf)
  refused("fhadmm.*\"auto\"", ridge = 1, solver = "fhadmm")
  refused("fhadmm.*lower", lower = 0, solver = "fhadmm")
})

test_that("saved models of every kind predict and display without Java", {
  image <- toy_image()
  label <- ifelse(image$y > 0, "high", "low")
  models <- list(
    tasks$cv(image$x, label, family = "binary", grid = c(4, 6), ridge = 0.1),
    huberfl(image$x, image$y, edges = grid_edges(c(4, 6)), quantile = 0.3, lower = -0.5)
  )
  file <- withr::local_tempfile()
  saveRDS(list(models = models, x = image$x), file)
  expect_identical(readRDS(file)$models, models)
  skip_if_quick()
  skip_if_not_installed("callr")
  there <- callr::r(function(file) {
    library(huberfl)
    saved <- readRDS(file)
    grDevices::pdf(NULL)
    lapply(saved$models, plot, "coefficients")
    list(
      probability = predict(saved$models[[1]], saved$x, type = "probability"),
      regions = tidy(saved$models[[2]], "regions"), java = isNamespaceLoaded("rJava")
    )
  }, list(file))
  expect_identical(there, list(
    probability = predict(models[[1]], image$x, type = "probability"),
    regions = models[[2]]$regions, java = FALSE
  ))
})
