skip_if_not_installed("bit64")

data <- toy(p = 4)
x <- round(1e10 * data$x)
y <- round(100 * data$y)
weights <- rep(1:4, 10)
plain <- data.frame(x, y, weights, fold = rep_len(-1:1, 40))

long <- function(value) {
  if (is.data.frame(value)) {
    value[] <- lapply(value, long)
    return(value)
  }
  structure(bit64::as.integer64(c(value)), dim = dim(value), dimnames = dimnames(value))
}

for_each_task("integer64 data and options give the fit of the same doubles", function(task) {
  options <- list(
    weights = weights, chains = c(-1, -1, -2, -2), penalty_factor = 1:4, tau = 50,
    foldid = plain$fold
  )
  expected <- do.call(task, c(list(x, y), options))
  nested <- data.frame(f1 = long(x[, 1]))
  nested$rest <- long(x[, -1])
  for (features in list(long(x), long(plain[1:4]), nested)) {
    fit <- do.call(task, c(list(features), lapply(c(list(y), options), long)))
    expect_identical(unname(coef(fit)), unname(coef(expected)))
    expect_identical(fit$segments$chain, expected$segments$chain)
    expect_equal(predict(fit, features), predict(expected, x))
  }
  expect_equal(predict(expected, long(x[1, ])), predict(expected, x[1, ]))
})

test_that("integer64 variables of a formula are doubles in every expression", {
  formulas <- list(
    y ~ f1 + f2, y ~ . - fold - weights, I(y * 0.5) ~ I(f1 * 1e-10) + poly(f2, 2) + f3:f4,
    y ~ cbind(f1, f2, 0.5 * f3) + offset(weights) + factor(fold)
  )
  for (formula in formulas) {
    fit <- function(data) {
      huberfl_cv(formula, data,
        weights = weights, foldid = fold, subset = f1 < 2e10, n_lambda = 3, l1_ratio = 0.5,
        tau = 50, standardize = TRUE
      )
    }
    expected <- fit(plain)
    expect_identical(coef(fit(long(plain))), coef(expected))
    expect_identical(predict(expected, long(plain)), predict(expected, plain))
    expect_identical(predict(expected, long(plain)[3, ]), predict(expected, plain[3, ]))
    errors <- function(data) augment(expected, newdata = data)$.resid
    expect_identical(errors(long(plain)), errors(plain))
  }
  outside <- long(x)
  frame <- long(plain)
  expect_same_coef(huberfl(y ~ outside), huberfl(x, y))
  expect_same_coef(huberfl(y ~ frame$f1), huberfl(x[, 1], y))
  expect_same_coef(huberfl(y ~ f1, list2env(frame)), huberfl(x[, 1], y))
})

test_that("a category is the same whether its numbers are doubles or integers", {
  fit <- huberfl(y ~ factor(site), transform(plain, site = 100000L * weights))
  expect_equal(predict(fit, transform(plain, site = long(1e5 * weights))), fitted(fit))
})

test_that("a table from fread() is used as it is, and not changed", {
  skip_if_not_installed("data.table")
  file <- withr::local_tempfile()
  data.table::fwrite(long(plain[1:5]), file)
  table <- data.table::fread(file, nThread = 1)
  before <- data.table::copy(table)
  expect_s3_class(table$f1, "integer64")
  expected <- huberfl(x, y)
  expect_same_coef(huberfl(y ~ ., table), expected)
  expect_equal(predict(expected, table), predict(expected, x))
  expect_equal(unname(predict(huberfl(y ~ ., table), table[2, ])), fitted(expected)[2])
  expect_identical(table, before)
})

test_that("signals, metrics and labels too large for a double take integer64", {
  ids <- bit64::as.integer64(rep(c("9007199254740993", "9007199254740992"), each = 20))
  fit <- huberfl_signal(long(y), lambda2 = 1e9, tau = Inf, chains = ids)
  expect_equal(fit$segments$value, colMeans(matrix(y, 20)), tolerance = 1e-6)
  expect_identical(fit$segments$chain, c("9007199254740993", "9007199254740992"))
  expect_equal(huberfl_metric(long(c(3e9, 4e9)), long(c(3e9, 3e9)), "rlne"), 0.2)
  expect_input_error(huberfl(replace(long(x), 7, NA), y), "missing.*row 7")
})

test_that("integer64 data from a file are read before bit64 is loaded", {
  run <- in_new_process(function(frame) {
    unname(coef(huberfl::huberfl(y ~ f1 + f2, frame, weights = weights)))
  }, long(plain))
  expect_identical(run$value, unname(coef(huberfl(y ~ f1 + f2, plain, weights = weights))))
})

test_that("the bits that as.matrix() leaves of an integer64 are recognised", {
  stripped <- cbind(x[, 1:3], f4 = unclass(long(abs(x[, 4]))))
  expect_warning(predict(huberfl(x, y), stripped), "`newdata`.*column \"f4\".*integer64")
})

test_that("any class whose numbers differ from its storage is asked for them", {
  .S3method("as.double", "hundredths", function(x, ...) as.vector(unclass(x)) / 100)
  frame <- plain
  frame$f1 <- structure(100 * plain$f1, class = "hundredths")
  for (formula in c(y ~ f1 + f2, y ~ cbind(f1, f2), y ~ I(f1) + f2)) {
    expect_same_coef(huberfl(formula, frame), huberfl(formula, plain))
  }
  # A function that knows the class still gets it.
  expect_same_coef(huberfl(y ~ unclass(f1), frame), huberfl(y ~ I(100 * f1), plain))
})
