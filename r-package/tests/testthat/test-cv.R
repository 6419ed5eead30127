data <- toy()
foldid <- rep_len(1:4, 40)

test_that("the score is the held-out error of fits to the other folds", {
  # Without the outliers, whose errors the standard error would cap.
  data$y[c(3, 17)] <- data$y[c(3, 17)] - c(15, -15)
  losses <- list(mae = abs, mse = function(r) r^2)
  for (score in names(losses)) {
    cv <- huberfl_cv(data$x, data$y, c(0.3, 0.03), 0.5, 1,
      foldid = foldid, score = score, standardize = TRUE, tol = 1e-9
    )
    errors <- vapply(1:4, function(fold) {
      held <- foldid == fold
      fit <- huberfl(data$x[!held, ], data$y[!held], 0.015, 0.015, 1,
        standardize = TRUE, tol = 1e-9
      )
      mean(losses[[score]](data$y[held] - predict(fit, data$x[held, ])))
    }, 0)
    row <- cv$cv_results[cv$cv_results$lambda == 0.03, ]
    expect_equal(row$mean, mean(errors), tolerance = 1e-4)
    expect_equal(row$se, sd(errors) / 2, tolerance = 1e-4)
  }
})

test_that("both rules' fits are kept, and `rule` picks one", {
  cv <- huberfl_cv(data$x, data$y, foldid = foldid)
  sparser <- huberfl_cv(data$x, data$y, foldid = foldid, rule = "1se")
  chosen <- cv$cv_results[cv$cv_index, ]
  expect_identical(chosen$mean[1], min(cv$cv_results$mean))
  expect_lte(chosen$mean[2], chosen$mean[1] + chosen$se[1])
  expect_gt(sparser$lambda, cv$lambda)
  expect_identical(c(cv$lambda, sparser$lambda), chosen$lambda)
  expect_identical(c(cv$rule, sparser$rule), c("min", "1se"))
  expect_identical(coef(cv, rule = "1se"), coef(sparser))
  expect_identical(predict(sparser, data$x, rule = "min"), predict(cv, data$x))
  expect_identical(residuals(cv, rule = "1se"), residuals(sparser))
  refit <- huberfl(data$x, data$y, cv$lambda1, cv$lambda2, cv$tau)
  expect_equal(cv$objective, refit$objective, tolerance = 1e-6)
  expect_input_error(coef(cv, rule = "best"), "`rule` must be one of")
  expect_input_error(coef(refit, rule = "1se"), "only to the result of huberfl_cv")
})

search <- function(...) huberfl_cv(data$x, data$y, n_lambda = 6, ...)$cv_results

test_that("set.seed() controls random folds, and given folds leave the generator alone", {
  seeded <- function(seed, ...) withr::with_seed(seed, search(l1_ratio = 0.5, tau = 1, ...))
  expect_identical(seeded(1), seeded(1))
  expect_false(identical(seeded(1), seeded(2)))
  expect_false(identical(seeded(1), seeded(1, nfolds = 3)))
  withr::local_seed(1)
  state <- .Random.seed
  search(foldid = foldid)
  expect_identical(.Random.seed, state)
})

test_that("neither the type of the folds' labels nor the number of threads matters", {
  expected <- search(foldid = foldid, threads = 1)
  expect_identical(search(foldid = letters[foldid], threads = 2), expected)
  expect_identical(search(foldid = factor(foldid, 1:9), threads = 2L), expected)
})

test_that("the given grids are searched", {
  results <- search(foldid = foldid, l1_ratio = c(0.1, 0.9), tau = c(0.5, Inf))
  expect_setequal(results$l1_ratio, c(0.1, 0.9))
  expect_setequal(results$tau, c(0.5, Inf))
})

test_that("bad folds are refused", {
  expect_input_error(search(foldid = 1:5), "foldid")
  expect_input_error(search(foldid = rep(1, 40)), "fold")
  expect_input_error(search(foldid = replace(foldid, 7, NA)), "`foldid`.*position 7")
  expect_input_error(search(nfolds = 1), "nfolds")
  expect_input_error(search(nfolds = 41), "nfolds")
  expect_input_error(search(nfolds = 3, foldid = foldid), "not both")
})
