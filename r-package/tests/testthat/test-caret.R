data <- toy()

test_that("the grid falls from the null model's penalty, under the given options", {
  grid <- huberfl_caret(tau = Inf)$grid(data$x, data$y, 3)
  expect_identical(grid$l1_ratio, rep(c(0.02, 0.5), each = 3))
  null <- huberfl_path(data$x, data$y, l1_ratio = 0.5, tau = Inf, n_lambda = 2)$lambda[1]
  expect_equal(grid$lambda[4:6], null * c(0.1, 0.01, 0.001))
  random <- withr::with_seed(1, huberfl_caret()$grid(data$x, data$y, 4, "random"))
  expect_identical(dim(unique(random)), c(4L, 2L))
  expect_input_error(huberfl_caret(lambda1 = 1), "`lambda1` is not an option")
  expect_input_error(huberfl_caret(1), "unnamed")
})

test_that("train() scores each candidate as fits by hand do, and refits the best", {
  skip_if_quick()
  # caret's dependencies ask the system for its time zone, with a warning where it cannot say.
  withr::local_envvar(TZ = "UTC")
  skip_if_not_installed("caret")
  weights <- rep(1:2, 20)
  folds <- list(a = 1:20, b = 21:40)
  trained <- suppressPackageStartupMessages(caret::train(data$x, data$y,
    method = huberfl_caret(tau = 1), weights = weights, standardize = TRUE, metric = "MAE",
    tuneLength = 2, trControl = caret::trainControl("cv", index = folds)
  ))
  by_hand <- function(rows, lambda, ratio) {
    huberfl(data$x[rows, ], data$y[rows], lambda * ratio, lambda * (1 - ratio), 1,
      weights = weights[rows], standardize = TRUE
    )
  }
  errors <- mapply(function(lambda, ratio) {
    mean(vapply(folds, function(rows) {
      mean(abs(data$y[-rows] - predict(by_hand(rows, lambda, ratio), data$x[-rows, ])))
    }, 0))
  }, trained$results$lambda, trained$results$l1_ratio)
  expect_equal(trained$results$MAE, errors)
  best <- by_hand(1:40, trained$bestTune$lambda, trained$bestTune$l1_ratio)
  expect_equal(unname(predict(trained, data$x[, 12:1])), fitted(best))
  importance <- caret::varImp(trained, scale = FALSE)$importance
  expect_equal(importance$Overall, unname(abs(coef(best)[-1])))
  expect_identical(caret::predictors(trained), names(which(coef(best)[-1] != 0)))
})

test_that("train() classifies a factor, with probabilities if asked", {
  skip_if_quick()
  withr::local_envvar(TZ = "UTC")
  skip_if_not_installed("caret")
  two <- toy_classes(200)
  train <- function(...) {
    withr::with_seed(1, suppressPackageStartupMessages(caret::train(two$x, two$y,
      method = huberfl_caret(class_weight = "balanced"), tuneLength = 2,
      trControl = caret::trainControl("cv", index = list(a = 1:100, b = 101:200), ...)
    )))
  }
  trained <- train()
  penalties <- with(trained$bestTune, lambda * c(l1_ratio, 1 - l1_ratio))
  best <- huberfl(two$x, two$y, penalties[1], penalties[2],
    family = "binary", class_weight = "balanced"
  )
  expect_identical(predict(trained, two$x), predict(best, type = "class"))
  expect_gt(max(trained$results$Accuracy), 0.75)
  calibrated <- train(classProbs = TRUE)
  expect_equal(calibrated$results$Accuracy, trained$results$Accuracy)
  chances <- predict(calibrated, two$x, type = "prob")
  expect_named(chances, c("well", "ill"))
  expect_equal(chances$well, 1 - chances$ill)
  expect_lt(mean(abs(chances$ill - two$chance)), 0.1)
})
