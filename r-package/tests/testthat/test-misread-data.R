frame <- toy_frame()
frame$day <- as.Date("2024-01-01") + 1:40
frame$wait <- as.difftime(frame$dose, units = "hours")
x <- unclass(frame$spectrum)
y <- frame$y
least_squares <- function(formula) huberfl(formula, frame, lambda1 = 0, lambda2 = 0, tau = Inf)

test_that("a duration is predicted in the unit that it was fitted in", {
  minutes <- frame
  units(minutes$wait) <- "mins"
  for (formula in c(y ~ wait, y ~ as.numeric(wait), y ~ cbind(wait, age))) {
    expect_equal(predict(least_squares(formula), minutes), fitted(lm(formula, frame)),
      tolerance = 1e-6
    )
  }
  # The difference of two times takes its unit from its size.
  frame$start <- as.POSIXct("2024-01-01", tz = "UTC")
  frame$end <- frame$start + c(30, 3600 * 2:40)
  fit <- huberfl(y ~ I(end - start), frame, lambda1 = 0)
  expect_equal(predict(fit, frame[30:40, ]), fitted(fit)[30:40])
})

test_that("a time is not taken for a date", {
  times <- transform(frame, day = as.POSIXct(day))
  for (formula in c(y ~ day, y ~ as.numeric(day))) {
    expect_input_error(predict(least_squares(formula), times), "`day`.*POSIXct.*Date.*as.Date")
  }
  text <- data.frame(day = "2024-01-02")
  expect_input_error(predict(least_squares(y ~ day), text), "at fitting \\(Date\\)")
  fit <- least_squares(y ~ as.Date(day))
  expect_equal(predict(fit, times), fitted(fit))
  durations <- transform(frame, dose = wait)
  expect_input_error(predict(least_squares(y ~ dose), durations), "`dose`.*unit")
})

for_each_task("dates and durations are refused as numbers, with the remedy", function(task) {
  expect_input_error(task(data.frame(x, wait = frame$wait), y), "`wait`.*difftime.*units = ")
  expect_input_error(task(structure(x, class = "Date"), y), "`x`.*Date.*as.numeric")
  expect_input_error(task(x, frame$day), "`y`.*Date.*as.numeric")
  expect_input_error(task(x, y, weights = frame$wait), "`weights`.*difftime")
})

test_that("dates and times serve as labels, however close", {
  instants <- as.POSIXct("2024-01-01", tz = "UTC") + rep_len(1:3, 40) / 10
  expect_same_coef(tasks$cv(x, y, foldid = instants), tasks$cv(x, y))
  expect_same_coef(tasks$cv(x, y, foldid = as.POSIXlt(instants)), tasks$cv(x, y))
  days <- frame$day[rep(1:2, each = 20)]
  expect_identical(huberfl_signal(y, lambda2 = 1e6, chains = days)$segments$chain, frame$day[1:2])
})

test_that("folds in the wrong argument or form are pointed to the right one", {
  expect_input_error(huberfl_cv(x, y, nfolds = rep(1:4, 10)), "`nfolds`.*`foldid`")
  folds <- split(1:40, 1:4)
  expect_input_error(huberfl_cv(x, y, foldid = folds), "`foldid`.*not a list")
  expect_input_error(huberfl_cv(y ~ age, frame, foldid = folds), "`foldid`.*not a list")
})

test_that("numbers that were read as a factor are named, with the cause", {
  commas <- data.frame(y, lapply(as.data.frame(x), function(v) factor(chartr(".", ",", v))))
  for (fit in c(huberfl, huberfl_path, huberfl_cv)) {
    expect_input_error(fit(y ~ ., commas), "`f1` is a factor with 40 levels.*decimal commas")
    expect_input_error(fit(y ~ f2, commas), "`f2`.*decimal commas")
  }
  frame$stray <- factor(replace(round(frame$age, 3), 4, "n.d."))
  expect_input_error(huberfl(y ~ stray, frame), "`stray`.*\"n.d.\".*as.character")
  frame$count <- replace(c(1:39, 1), 4, "-")
  expect_input_error(huberfl(y ~ count, frame), "`count`.*entries like \"-\"")
  frame$grouped <- factor(paste0("1.", 201:240, ",5"))
  expect_input_error(huberfl(y ~ grouped, frame), "`grouped`.*commas")
})

test_that("a few numbers as levels may be a category", {
  frame$comma <- factor(rep(c("0,5", "1,5"), 20))
  frame$point <- factor(rep(c(0.5, 1, 2, 4), 10))
  frame$subject <- factor(rep(1:20, 2))
  expect_warning(fit <- huberfl(y ~ comma + age, frame), "`comma`.*decimal commas.*factor\\(comma")
  expect_same_coef(expect_silent(huberfl(y ~ factor(comma) + age, frame)), fit)
  expect_silent(huberfl(y ~ point + subject + cut(age, 3), frame))
})

test_that("an expression that slices a matrix predicts one row", {
  for (formula in c(y ~ spectrum[, 2:5], y ~ age + rowMeans(spectrum[, 1:3]) + group)) {
    fit <- huberfl(formula, frame)
    expect_equal(expect_silent(predict(fit, frame[7, ])), fitted(fit)[7])
    expect_equal(augment(fit, newdata = frame[7, ])$.resid, unname(residuals(fit)[7]))
  }
  path <- huberfl_path(y ~ spectrum[, 2:5], frame, n_lambda = 3)
  expect_equal(predict(path, frame[7, ]), predict(path, frame)[7, , drop = FALSE])
})

test_that("a matrix is lined up by name before an expression hides its names", {
  reversed <- frame
  reversed$spectrum <- frame$spectrum[, 6:1]
  for (formula in c(y ~ spectrum[, 1], y ~ spectrum[, 1:2], y ~ unname(spectrum))) {
    fit <- huberfl(formula, frame)
    expect_equal(predict(fit, reversed), fitted(fit))
  }
})

for_each_task("names in another order draw a warning", function(task) {
  rownames(x) <- names(y) <- paste0("s", 1:40)
  factors <- stats::setNames(1:6, colnames(x))
  expect_silent(task(x, y, penalty_factor = factors, weights = abs(y)))
  expect_warning(task(x, rev(y)), "`y` has the names of the rows of `x` in another order")
  expect_warning(task(x, y, weights = rev(abs(y))), "`weights`.*rows")
  expect_warning(task(x, y, penalty_factor = rev(factors)), "`penalty_factor`.*columns")
})

test_that("so they do for signals and metrics", {
  names(y) <- paste0("s", 1:40)
  expect_warning(huberfl_signal(y, weights = rev(abs(y))), "`weights` has the names of `y`")
  expect_warning(huberfl_metric(y, rev(y), "mae"), "`estimate` has the names of `truth`")
})
