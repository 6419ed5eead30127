data <- toy(60)
folds <- rep_len(1:4, 60)
tune <- function(x = data$x, y = data$y, ...) {
  huberfl_cv(x, y, l1_ratio = 0.2, n_lambda = 25, foldid = folds, ...)
}
cv <- tune()

test_that("every kind of fit flags the moved rows, and only those", {
  fit <- huberfl(data$x, data$y, 0.001, 0.001)
  expect_identical(fit$flagged, c(3L, 17L))
  expect_gt(length(fit$outliers), 5)
  expect_identical(cv$flagged, c(3L, 17L))
  path <- huberfl_path(data$x, data$y, lambda = c(0.01, 0.001))
  expect_identical(path$flagged, rep(list(c(3L, 17L)), 2))
  expect_identical(huberfl_signal(replace(sin(1:50 * 2), 9, 30))$flagged, 9L)
  expect_output(print(cv), "2 flagged rows: 3, 17")
  expect_identical(summary(cv)$flagged$reason, rep("large residual", 2))
  expect_identical(c(glance(cv)$n_flagged, glance(cv)$n_dropped), c(2L, 0L))
})

test_that("only a fit with an unset lambda says that it is untuned", {
  expect_output(print(huberfl(data$x, data$y, lambda1 = 1)), "untuned.*huberfl_cv")
  expect_no_match(capture_output(print(huberfl(data$x, data$y, 1, 1))), "untuned")
  expect_no_match(capture_output(print(cv)), "untuned")
})

test_that("the diagnostics and the intervals are those of refitting each fold", {
  residuals <- numeric(60)
  for (fold in 1:4) {
    out <- folds == fold
    fit <- huberfl(data$x[!out, ], data$y[!out], cv$lambda1, cv$lambda2, cv$tau, tol = 1e-10)
    residuals[out] <- data$y[out] - predict(fit, data$x[out, ])
  }
  rows <- augment(cv)
  expect_equal(rows$.cv_resid, residuals, tolerance = 1e-5)
  expect_equal(rows$.z_score, (residuals - median(residuals)) / mad(residuals), tolerance = 1e-4)
  interval <- predict(cv, data$x[1:2, ], interval = "prediction", level = 0.8)
  expect_identical(interval[, "fit"], predict(cv, data$x[1:2, ]))
  half_width <- sort(abs(residuals))[ceiling(0.8 * 61)]
  expected <- cbind(lwr = c(-1, -1), upr = 1) * half_width
  expect_equal(interval[, -1] - interval[, "fit"], expected, tolerance = 1e-4)
  expect_identical(dim(predict(cv, interval = "prediction", rule = "1se")), c(60L, 3L))
})

test_that("an interval that cannot be given says why", {
  interval <- function(model, ...) predict(model, data$x, interval = "prediction", ...)
  expect_input_error(interval(cv, level = 0.99), "at least 99 held-out rows.*up to 0.983")
  expect_input_error(interval(cv, level = 90), "`level` must be above 0 and below 1")
  expect_input_error(interval(huberfl(data$x, data$y)), "huberfl_cv")
  expect_input_error(predict(cv, data$x, interval = "confidence"), "`interval` must be one of")
  old <- readRDS(test_path("fixtures", "format-1.rds"))
  expect_input_error(predict(old$cv, mtcars, interval = "prediction"), "earlier huberfl")
  expect_input_error(plot(old$cv, "outliers"), "earlier huberfl")
  expect_named(augment(old$cv), c(".fitted", ".resid", ".outlier"))
})

test_that("relax finds the blocks, and gives them their unpenalised values", {
  relaxed <- tune(relax = TRUE)
  expect_identical(relaxed$segments$last, c(3L, 6L, 9L, 12L))
  sums <- cbind(rowSums(data$x[, 1:3]), rowSums(data$x[, 7:9]))
  told <- huberfl(sums, data$y, 0, 0, relaxed$tau)
  expect_equal(relaxed$segments$value, c(rbind(coef(told)[-1], 0)), tolerance = 1e-5)
  expect_equal(relaxed$objective, told$objective, tolerance = 1e-6)
  expect_output(print(relaxed), "refitted with no penalty")
})

test_that("screen names what it drops, by the rows of a formula's data", {
  frame <- data.frame(y = data$y, spectrum = I(data$x), row.names = paste0("s", 1:60))
  frame$spectrum[30, ] <- 20 * frame$spectrum[30, ]
  frame$y[1] <- NA
  screened <- huberfl_cv(y ~ spectrum, frame,
    l1_ratio = 0.2, n_lambda = 25, foldid = folds, screen = TRUE
  )
  expect_identical(screened$dropped, c(3L, 17L, 30L))
  expect_output(print(screened), "dropped 3 of 59 rows: 1 far in X, 2 with a large residual")
  rows <- augment(screened, frame)
  expect_identical(row.names(rows)[which(rows$.dropped)], c("s3", "s17", "s30"))
  expect_match(rows$.reason[30], "far in X")
  expect_identical(which(rows$.distance > 1), 30L)

  file <- withr::local_tempfile()
  withr::with_pdf(file, plot(screened, "outliers"), compress = FALSE, useKerning = FALSE)
  expect_match(readLines(file, warn = FALSE), "(s30)", all = FALSE, fixed = TRUE, useBytes = TRUE)
})

stability <- huberfl_stability(data$x, data$y, n_subsamples = 12, seed = 4)

test_that("stability selects the true blocks and boundaries, with their signs", {
  features <- tidy(stability)
  expect_identical(features$term, colnames(data$x))
  expect_equal(features$sign * (features$frequency > 0.9), sign(data$beta))
  boundaries <- tidy(stability, "boundaries")
  expect_equal(boundaries$sign * (boundaries$frequency > 0.9), sign(diff(data$beta)))
  expect_identical(unlist(glance(stability)[3:4], use.names = FALSE), c(6L, 3L))
  expect_identical(augment(stability, data.frame(gene = 1:12))$.frequency, features$frequency)
  expect_output(print(stability), "6 of the features, 3 of the boundaries.*f7 +f9 +-1")
  withr::local_pdf(NULL)
  expect_silent(plot(stability))
})

test_that("stability takes a formula and its groups, and follows set.seed()", {
  frame <- data.frame(y = data$y, spectrum = I(data$x), batch = rep(1:20, 3))
  draw <- function(code) withr::with_seed(1, code)$features[c("positive", "negative")]
  expect_identical(
    draw(huberfl_stability(y ~ spectrum, frame, groups = batch, lambda1 = 0.1, lambda2 = 0)),
    draw(huberfl_stability(data$x, data$y, 0.1, 0, groups = frame$batch))
  )
  expect_input_error(huberfl_stability(data$x, data$y, groups = folds), "at least 10 groups")
  expect_input_error(c(stability, stability), "share subsamples")
})

test_that("parts of a stability selection on PSOCK workers add up to the whole", {
  skip_if_quick()
  cluster <- parallel::makePSOCKcluster(2, master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cluster))
  part <- function(skip, x, y, ...) huberfl::huberfl_stability(x, y, skip = skip, ...)
  environment(part) <- globalenv()
  run <- function(apply, skips, count) {
    apply(skips, part,
      x = data$x, y = data$y, lambda1 = 0.05, lambda2 = 0.05, n_subsamples = count, seed = 4
    )
  }
  parts <- run(function(skips, f, ...) {
    parallel::clusterMap(cluster, f, skips, MoreArgs = list(...))
  }, c(5, 0), 5)
  kept <- c("features", "boundaries", "subsamples")
  expect_identical(do.call(c, parts)[kept], run(lapply, 0, 10)[[1]][kept])
})
