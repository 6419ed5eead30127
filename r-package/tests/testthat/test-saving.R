test_that("a model holds no training matrix, however it was made", {
  # The data take 1.6 MB, and a model's per-row results under 200 kB.
  models <- local({
    data <- toy(2000, 100)
    frame <- data.frame(y = data$y, spectrum = I(data$x), age = data$x[, 1])
    x <- data$x
    y <- data$y
    power <- 2
    raise <- function(v) {
      x <- if (is.list(v)) raise(v[[1]]) else v
      x^power
    }
    list(
      huberfl(x, y), do.call(huberfl, list(x, y, weights = rep(1, 2000))), huberfl(y ~ x),
      huberfl(y ~ spectrum + raise(age), frame), huberfl(y ~ ., data.frame(y, x)),
      do.call(huberfl, list(y ~ spectrum, frame)), do.call("huberfl_path", list(x, y, 1)),
      do.call(huberfl_cv, list(y ~ spectrum, frame, lambda = 1, l1_ratio = 1, tau = 1))
    )
  })
  for (model in models) {
    expect_lt(length(serialize(model, NULL)), 4e5)
  }
  frame <- data.frame(spectrum = I(toy(2000, 100)$x))
  frame$age <- frame$spectrum[, 1]
  expect_equal(predict(models[[4]], frame), fitted(models[[4]]))
})

test_that("saved models predict, print and plot in a process that never loads Java", {
  frame <- toy_frame()
  x <- unclass(frame$spectrum)
  shift <- 3
  bend <- function(v) log(v + shift)
  models <- list(
    huberfl(x, frame$y), huberfl_path(x, frame$y, n_lambda = 4), tasks$cv(x, frame$y),
    huberfl(y ~ spectrum + group + bend(dose) + poly(age, shift), frame)
  )
  inputs <- list(x, x, x, frame)
  file <- withr::local_tempfile()
  saveRDS(models, file)
  run <- in_new_process(function(file, inputs) {
    library(huberfl)
    models <- readRDS(file)
    grDevices::pdf(NULL)
    utils::capture.output(lapply(models, print), lapply(models, plot), lapply(models, tidy))
    list(predictions = Map(predict, models, inputs), loaded = loadedNamespaces())
  }, file, inputs)
  expect_equal(run$value$predictions, Map(predict, models, inputs))
  expect_false(any(c("rJava", "Matrix") %in% run$value$loaded))
})
