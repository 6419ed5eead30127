data <- toy()
x <- data$x
y <- data$y
weights <- replace(rep(1, 40), c(5, 9), 0)

for_each_task("a column that dwarfs the others is named", function(task) {
  huge <- cbind(x, measured = 86400 * 1:40)
  expect_warning(task(huge, y), "column \"measured\".*standardize", class = "huberfl_data_warning")
  expect_silent(task(huge, y, standardize = TRUE))
})

test_that("so is a time in a formula", {
  frame <- data.frame(y, x, measured = as.POSIXct("2024-01-01", tz = "UTC") + 86400 * 1:40)
  expect_warning(huberfl(y ~ ., frame), "column \"measured\"")
})

for_each_task("coefficients that overflow are an error", function(task) {
  expect_input_error(suppressWarnings(task(x * 5e-315, y)), "\\bx\\b|column")
})

for_each_task("a row of weight 0 may hold anything", function(task) {
  spoiled <- task(replace(x, cbind(9, 2), NaN), replace(y, 5, -Inf), weights = weights)
  expect_same_coef(spoiled, task(x, y, weights = weights), tolerance = 1e-8)
})

test_that("so it may in a formula and a signal, and every method copes", {
  withr::local_pdf(NULL)
  frame <- data.frame(y = replace(y, 5, -Inf), x = I(replace(x, cbind(9, 2), Inf)))
  fit <- huberfl(y ~ x, frame, weights = weights)
  expect_same_coef(fit, huberfl(x[-c(5, 9), ], y[-c(5, 9)]), tolerance = 1e-6)
  expect_true(all(is.finite(summary(fit)$residual_quantiles)))
  expect_silent(plot(fit, "residuals"))
  expect_input_error(huberfl(y ~ x, frame, weights = replace(weights, 5, 1)), "`y`.*-Inf in row 5")

  signal <- huberfl_signal(frame$y, weights = weights)
  expect_identical(fitted(signal), fitted(huberfl_signal(y, weights = weights)))
  expect_silent(plot(signal))
  expect_identical(glance(signal)$nobs, 38L)
})

test_that("a chain with no data has no level, and every method copes", {
  withr::local_pdf(NULL)
  chains <- rep(c("chr1", "chrY"), c(40, 5))
  expect_warning(fit <- huberfl_signal(c(y, rep(NA, 5)), lambda2 = 1e4, chains = chains), "chain")
  expect_identical(which(is.na(fitted(fit))), 41:45)
  expect_identical(is.na(tidy(fit)$value), c(FALSE, TRUE))
  expect_identical(glance(fit)$n_nonzero, 40L)
  expect_output(print(summary(fit)), "NaN")
  expect_silent(plot(fit))
})

test_that("chains whose labels are interleaved draw a warning", {
  expect_warning(huberfl_signal(y, chains = rep(c("a", "b"), 20)), "chain")
  expect_warning(huberfl(x, y, chains = rep(1:2, 6)), "chain")
})
