data <- toy_classes()
classify <- function(y, ...) huberfl(data$x, y, 0.01, 0.01, ..., family = "binary")
reference <- classify(ifelse(data$ill, 1, -1))

test_that("any two labels give the same fit, and come back in their own type", {
  labels <- list(
    c(FALSE, TRUE), 0:1, c(2.5, 7), c("Zebra", "apple"), c("z", "\u00e9"),
    factor(c("well", "ill"), c("well", "unused", "ill")), ordered(c("b", "a"), c("b", "a"))
  )
  for (two in labels) {
    fit <- classify(two[1 + data$ill])
    expect_identical(coef(fit), coef(reference))
    expect_identical(fit$classes, two)
    expect_identical(predict(fit, data$x, type = "class"), two[1 + (fitted(reference) > 0)])
  }
  expect_gt(mean(predict(reference, type = "class") == ifelse(data$ill, 1, -1)), 0.75)
  expect_identical(coef(classify(data.frame(data$y))), coef(reference))
  expect_identical(classify(as.matrix(data$ill))$classes, c(FALSE, TRUE))
})

test_that("a formula takes labels, subsets and missing values", {
  flowers <- iris
  flowers$Sepal.Width[60] <- NA
  flowers$Species[70] <- NA
  fit <- huberfl(Species ~ ., flowers,
    family = "binary", subset = seq_len(150) > 50, na.action = na.exclude
  )
  used <- setdiff(51:150, c(60, 70))
  expect_same_coef(fit, huberfl(iris[used, 1:4], iris$Species[used], family = "binary"))
  expect_gt(mean(predict(fit, iris[used, ], type = "class") == iris$Species[used]), 0.9)
  expect_identical(unname(which(is.na(predict(fit, type = "class")))), c(10L, 20L))
  expect_identical(which(!is.na(augment(fit, flowers)$.class)), used)
  expect_equal(augment(fit, newdata = iris[used, ])$.resid, unname(fit$residuals))
  text <- huberfl(as.character(Species) ~ ., iris[used, ], family = "binary")
  expect_identical(text$classes, c("versicolor", "virginica"))
  expect_same_coef(text, fit)
  expect_input_error(huberfl(Species ~ ., iris, family = "binary"), "`Species` has 3 classes")
  expect_input_error(
    huberfl(Species ~ ., flowers[-60, ], family = "binary", subset = -(1:50), na.action = na.pass),
    "`Species`.*row 69"
  )
  expect_input_error(huberfl(am ~ wt + offset(hp), mtcars, family = "binary"), "offset")
})

test_that("class weights are weights on rows", {
  by_row <- classify(data$y, weights = ifelse(data$ill, 3, 1))
  expect_same_coef(classify(data$y, class_weight = c(1, 3)), by_row, 1e-6)
  expect_same_coef(classify(data$y, class_weight = c(ill = 3, well = 1)), by_row, 1e-6)
  balanced <- classify(data$y, weights = 1 / c(table(data$y))[data$y])
  expect_same_coef(classify(data$y, class_weight = "balanced"), balanced, 1e-6)
})

test_that("a row of weight 0 may hold any label", {
  labels <- replace(as.character(data$y), 1:2, c(NA, "unsure"))
  fit <- classify(labels, weights = rep(0:1, c(2, 78)))
  dropped <- huberfl(data$x[-(1:2), ], labels[-(1:2)], 0.01, 0.01, family = "binary")
  expect_same_coef(fit, dropped, 1e-6)
  expect_identical(summary(fit)$confusion, summary(dropped)$confusion)
  expect_displays(fit)
})

test_that("probabilities are near the true ones, and agree with the class", {
  known <- toy_classes(1000)
  new <- toy_classes(2000, seed = 2)
  cv <- tasks$cv(known$x, known$y, family = "binary")
  for (rule in c("min", "1se")) {
    chance <- predict(cv, new$x, type = "probability", rule = rule)
    expect_lt(mean(abs(chance - new$chance)), 0.05)
    expect_identical(chance > 0.5, predict(cv, new$x, type = "class", rule = rule) == "ill")
    expect_identical(augment(cv, newdata = new$x, rule = rule)$.probability, chance)
  }
  expect_identical(predict(cv, type = "response"), predict(cv, known$x, type = "probability"))
  expect_identical(predict(cv, new$x, type = "link"), predict(cv, new$x))
  gap <- replace(new$x[1:2, ], 1, NA)
  expect_identical(is.na(predict(cv, gap, type = "class")), c(TRUE, FALSE))
  expect_identical(is.na(predict(cv, gap, type = "probability")), c(TRUE, FALSE))
})

test_that("random folds keep a rare class in every fit", {
  rare <- seq_len(80) %in% order(-data$chance)[1:2]
  for (seed in 1:5) {
    cv <- withr::with_seed(seed, huberfl_cv(data$x, rare, 0.01, 0.5, family = "binary", nfolds = 2))
    expect_true(is.finite(cv$cv_results$mean))
  }
})

test_that("a path gives classes at each penalty", {
  path <- tasks$path(data$x, data$y, family = "binary")
  expected <- ifelse(predict(path, data$x) > 0, "ill", "well")
  expect_identical(predict(path, data$x, type = "class"), expected)
  last <- factor(expected[, 6], c("well", "ill"))
  expect_identical(predict(path, data$x, lambda = path$lambda[6], type = "class"), last)
  expect_identical(augment(path, data$x, lambda = path$lambda[6])$.class, last)
})

test_that("a summary counts the training rows by class", {
  fit <- classify(data$y)
  expected <- table(observed = data$y, predicted = predict(fit, type = "class"))
  expect_identical(summary(fit)$confusion, expected)
  expect_output(print(fit), "classifier.*positive score means ill, against well")
})

for_each_task("a classifier displays, and bad labels are refused by name", function(fit) {
  expect_displays(fit(data$x, data$y, family = "binary"))
  refused <- function(pattern, y = data$y, ...) {
    expect_input_error(fit(data$x, y, ..., family = "binary"), pattern)
  }
  refused("y`? has 3 classes \\(a, b, c\\).*one-versus-rest", rep_len(letters[1:3], 80))
  refused("y`? has 80 classes.*one-versus-rest", data$chance)
  refused("y`? has 1 class", rep("a", 80))
  refused("1 class \\(ill\\) in rows of positive weight", weights = data$ill)
  refused("y.*NA in row 7", replace(data$y, 7, NA))
  refused("y.*NA in row 7", addNA(replace(data$y, 7, NA)))
  refused("y.*vector", as.list(data$y))
  refused("y.*79", data$y[-1])
  refused("weights", weights = 1:3)
  refused("quantile", quantile = 0.5)
  refused("class_weight.*\"sick\".*\"well\", \"ill\"", class_weight = c(well = 1, sick = 2))
  refused("class_weight.*two numbers", class_weight = 1:3)
  refused("class_weight.*balanced", class_weight = "equal")
  refused("class_weight.*positive", class_weight = c(0, 1))
  expect_input_error(fit(data$x, data$chance, class_weight = "balanced"), "class_weight`? needs")
  expect_input_error(fit(data$x, data$y, family = "binomial"), "`family`.*\"binary\"")
  expect_input_error(fit(data$x, data$y, family = binomial()), "`family`.*\"binary\"")
  expect_input_error(fit(data$x, data$y), "family = \"binary\"")
})

test_that("a prediction that a model cannot give is refused", {
  expect_input_error(predict(reference, data$x, type = "probability"), "huberfl_cv")
  expect_input_error(predict(reference, data$x, type = "label"), "`type`.*\"class\"")
  expect_input_error(predict(huberfl(data$x, data$chance), type = "class"), "binary")
  cv <- tasks$cv(data$x, data$y, family = "binary")
  expect_input_error(predict(cv, data$x, interval = "prediction"), "two classes")
})
