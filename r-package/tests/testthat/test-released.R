# The fixtures were written once by version 0.1.0, and are never to be regenerated.
fixture <- readRDS(test_path("fixtures", "format-1.rds"))
saved <- readRDS(test_path("fixtures", "released-models.rds"))
program <- new.env()
sys.source(test_path("fixtures", "released-program.R"), program)

new_data <- function(name) {
  switch(sub("_.*", "", name),
    formula = program$frame,
    dot = data.frame(program$x),
    program$x
  )
}

test_that("a program written against the release gives the models that it gave (a snapshot)", {
  for (name in names(saved)) {
    model <- program$models[[name]]
    expect_true(all(class(saved[[name]]) %in% class(model)))
    expect_identical(setdiff(names(saved[[name]]), names(model)), character())
    expect_equal(coef(model), coef(saved[[name]]), tolerance = 1e-4)
    expect_identical(model$outliers, saved[[name]]$outliers)
  }
  expect_identical(dim(program$simulated$x), c(5L, 50L))
  expect_equal(program$error, 0.2)
})

test_that("the release's arguments keep their places", {
  leading <- function(fun) names(formals(fun))[seq_len(match("...", names(formals(fun))))]
  expect_identical(leading(huberfl.default), c("x", "y", "lambda1", "lambda2", "tau", "..."))
  expect_identical(leading(huberfl_path.default), c("x", "y", "lambda", "l1_ratio", "tau", "..."))
  expect_identical(leading(huberfl_cv.default), c("x", "y", "lambda", "l1_ratio", "tau", "..."))
  expect_identical(leading(huberfl_signal), c("y", "lambda1", "lambda2", "tau", "..."))
})

# This fails when a model gains a field that `added_fields` has no default for.
test_that("a saved model is given every field of today's", {
  for (name in names(saved)) {
    old <- current_model(saved[[name]])
    new <- program$models[[name]]
    expect_setequal(names(old), names(new))
    expect_length(setdiff(names(new[["blueprint"]]), names(old[["blueprint"]])), 0)
    expect_length(setdiff(names(new[["fits"]]$min), names(old[["fits"]]$min)), 0)
  }
})

test_that("defaults fill only what is missing, in the model and in its parts", {
  added <- list(
    huberfl = list(ridge = 0, edges = NULL, tau = -1, last = function(model) model$n),
    huberfl_cv = list(relax = FALSE), huberfl_path = list(other = 1), fits = list(ridge = 0)
  )
  cv <- current_model(saved$cv, added)
  filled <- list(ridge = 0, edges = NULL, last = 30L, relax = FALSE)
  expect_mapequal(unclass(cv)[setdiff(names(cv), names(saved$cv))], filled)
  expect_identical(c(cv$tau, cv$fits$`1se`$ridge), c(1, 0))
  expect_s3_class(cv, class(saved$cv), exact = TRUE)
})

test_that("saved models print, tidy, plot, predict and refit", {
  withr::local_pdf(NULL)
  for (name in names(saved)) {
    old <- saved[[name]]
    new <- program$models[[name]]
    expect_output(print(old), "lambda")
    expect_output(print(summary(old)), "objective")
    expect_silent(plot(old))
    expect_equal(tidy(old), tidy(new), tolerance = 1e-4)
    expect_named(glance(old), names(glance(new)))
    expect_identical(coef(eval(bquote(update(.(old))), program)), coef(new))
    if (name != "signal") {
      expect_equal(predict(old, new_data(name)), predict(new, new_data(name)), tolerance = 1e-4)
    }
  }
  expect_equal(predict(saved$formula, program$frame[9, ]), fitted(saved$formula)["9"])
})

test_that("models saved in format 1 still work", {
  expected <- lm(mpg ~ wt + hp + factor(cyl), mtcars)
  expect_equal(predict(fixture$formula, mtcars), fitted(expected), tolerance = 1e-6)
  expected <- fitted(lm(mpg ~ wt + hp, mtcars))
  expect_equal(predict(fixture$matrix, mtcars), expected, tolerance = 1e-6)
  expect_equal(predict(fixture$path, mtcars, lambda = 0), expected, tolerance = 1e-6)
  expect_equal(predict(fixture$cv, mtcars, rule = "1se"), expected, tolerance = 1e-6)
  expect_equal(fitted(fixture$signal), c(0.5, 0.5, 9.5, 9.5), tolerance = 1e-6)
  for (model in fixture) {
    expect_output(print(summary(model)), "objective")
  }
})

test_that("every method refuses a newer format", {
  for (model in fixture) {
    model$format_version <- 99L
    for (method in c(print, summary, coef, plot, tidy, glance, nobs)) {
      expect_error(method(model), "format 99.*Update", class = "huberfl_format_error")
    }
    if (!inherits(model, "huberfl_signal")) {
      expect_error(predict(model, mtcars), "format 99", class = "huberfl_format_error")
    }
  }
})
