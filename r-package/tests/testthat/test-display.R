data <- toy()
fit <- huberfl(data$x, data$y, lambda1 = 0.1, lambda2 = 0.3, tau = 4)
path <- huberfl_path(data$x, data$y, tau = 1, n_lambda = 30)
cv <- huberfl_cv(data$x, data$y, tau = 1, n_lambda = 8, foldid = rep(1:4, 10))
signal <- huberfl_signal(c(0, 0, NA, 0, 9, 0, 0, 4, 4, 4), 0, 0.5, 0.5, chains = rep(1:2, c(7, 3)))

test_that("print() shows the parameters, the non-zero segments and the outliers", {
  text <- capture_output(expect_invisible(print(fit)))
  expect_match(text, "40 samples, 12 features")
  expect_match(text, "lambda1 = 0.1   lambda2 = 0.3   tau = 4", fixed = TRUE)
  expect_match(text, paste(sum(fit$segments$value != 0), "non-zero segments"))
  expect_match(text, "2 outliers: 3, 17")
  expect_output(print(fit, max_rows = 1), "and [0-9]+ more")
  expect_output(print(huberfl(data$x, data$y, 99, 99, Inf)), "0 non-zero segments\n\n0 outliers")
  expect_output(print(path), "path of 30 fits")
  expect_output(print(cv), paste("Best of", nrow(cv$cv_results), "candidates"))
  expect_output(print(signal), "10 points.*2 segments.*1 outlier: 5")
})

test_that("summary() lists the outliers with their residuals", {
  summary <- summary(fit)
  expect_identical(summary$outliers$residual, residuals(fit)[c(3, 17)])
  expect_equal(summary$residual_quantiles, quantile(residuals(fit)), ignore_attr = TRUE)
  expect_output(print(summary), "Residuals:.*2 outliers")
  expect_output(print(summary(cv, rule = "1se")), "Fit by the rule \"1se\"")
  expect_identical(summary(signal)$outliers$row, 5L)
  expect_identical(summary(path), glance(path))
})

test_that("tidy() lists coefficients, segments and candidates", {
  expect_identical(tidy(fit), data.frame(term = names(coef(fit)), estimate = unname(coef(fit))))
  expect_identical(tidy(fit, "segments"), fit$segments)
  expect_identical(tidy(cv, "cv"), cv$cv_results)
  expect_identical(tidy(cv, rule = "1se")$estimate, unname(coef(cv, rule = "1se")))
  expect_identical(tidy(path)$estimate, c(coef(path)))
  expect_identical(tidy(path, lambda = path$lambda[9])$step, rep(9L, 13))
  expect_identical(tidy(signal)$last, c(7L, 10L))
  expect_input_error(tidy(fit, "cv"), "huberfl_cv")
})

test_that("glance() has a row for each fit", {
  row <- glance(fit)
  expect_identical(dim(row), c(1L, 13L))
  expect_identical(row$n_nonzero, sum(coef(fit)[-1] != 0))
  expect_identical(c(row$n_outliers, row$nobs), c(2L, 40L))
  expect_identical(row$dual_gap, fit$dual_gap)
  expect_identical(glance(cv)$cv_mean, min(cv$cv_results$mean))
  expect_equal(glance(path)$n_nonzero, colSums(path$beta != 0))
  expect_identical(glance(signal)$nobs, 9L)
})

test_that("augment() gives a row for each row of the data", {
  expect_identical(which(augment(fit)$.outlier), c(3L, 17L))
  added <- c(".fitted", ".resid", ".outlier", ".z_score", ".distance", ".flagged", ".dropped")
  expect_named(augment(fit, data$x), c(colnames(data$x), added, ".reason"))
  expect_equal(augment(fit, newdata = data$x[2, ])$.fitted, fitted(fit)[2])
  expect_input_error(augment(fit, data$x[1:5, ]), "`newdata`")
  expect_identical(augment(signal)$.resid, residuals(signal))
  at <- path$lambda[9]
  expect_identical(augment(path, data$x, lambda = at)$.fitted, predict(path, data$x, lambda = at))

  frame <- toy_frame()
  frame$age[2] <- NA
  model <- huberfl(y ~ spectrum + age, frame, subset = -1, tau = 1)
  augmented <- augment(model, frame)
  expect_identical(which(is.na(augmented$.fitted)), 1:2)
  expect_identical(which(augmented$.outlier), c(3L, 17L))
  expect_equal(augment(model, newdata = frame)$.resid[-1], augmented$.resid[-1])
  expect_false(".resid" %in% names(augment(model, newdata = frame[-1])))
})

# The limits of the axes that `code` draws, without R's 4% margins.
drawn_limits <- function(code) {
  withr::local_pdf(NULL)
  withr::local_par(xaxs = "i", yaxs = "i")
  expect_silent(code)
  graphics::par("usr")
}

test_that("each plot spans its data", {
  expect_equal(drawn_limits(plot(fit)), c(0.5, 12.5, range(coef(fit)[-1])))
  expect_equal(drawn_limits(plot(fit, "residuals")), c(range(fitted(fit)), range(residuals(fit))))
  expect_equal(drawn_limits(plot(path)), c(log10(range(path$lambda)), range(path$beta)))
  expect_equal(drawn_limits(plot(cv))[1:2], log10(range(cv$cv_results$lambda)))
  limits <- drawn_limits(plot(cv, "residuals", rule = "1se"))
  expect_equal(limits[3:4], range(residuals(cv, rule = "1se")))
  expect_equal(drawn_limits(plot(signal)), c(0.5, 10.5, 0, 9))
})

test_that("the feature axis comes from positions or from names like wavelengths", {
  colnames(data$x) <- paste(seq(900, 922, 2), "nm")
  expect_equal(drawn_limits(plot(huberfl(data$x, data$y)))[1:2], c(899, 923))
  expect_equal(drawn_limits(plot(fit, positions = 12:1 * 10))[1:2], c(5, 125))
  expect_null(axis_from_names(c("TP53", "BRCA1", "CDK4")))
  expect_null(axis_from_names(c("g7", "g2", "g9")))
  expect_input_error(plot(fit, positions = 1:3), "12 finite numbers")
})

test_that("positions may start again with each chain, which are laid end to end", {
  # Steps of 10, so the first chain spans 60 and the second, after one more step, 20.
  positions <- c(1:7, 3:1) * 10
  expect_equal(drawn_limits(plot(signal, positions = positions))[1:2], c(-5, 95))
  uneven <- replace(positions, 4, 29)
  expect_equal(drawn_limits(plot(signal, positions = uneven))[1:2], c(-5, 95))
  chained <- huberfl(data$x, data$y, chains = rep(1:2, each = 6))
  expect_equal(drawn_limits(plot(chained, positions = rep(1:6, 2)))[1:2], c(-0.5, 11.5))
  expect_input_error(plot(signal, positions = rep(1:5, 2)), "only where the fit's `chains` change")
  expect_input_error(plot(signal, positions = replace(positions, 2, NA)), "10 finite")
})

test_that("positions may be dates, times or durations", {
  days <- as.Date("2024-01-01") + 0:9
  expect_equal(drawn_limits(plot(signal, positions = days))[1:2], c(19722.5, 19732.5))
  for (times in list(as.POSIXct(days), as.POSIXlt(days))) {
    expect_equal(drawn_limits(plot(signal, positions = times))[1:2], 86400 * c(19722.5, 19732.5))
  }
  expect_equal(drawn_limits(plot(signal, positions = days - days[1]))[1:2], c(-0.5, 9.5))
  expect_equal(drawn_limits(plot(signal, positions = days[c(1:7, 1:3)]))[1:2], c(-0.5, 9.5))

  file <- withr::local_tempfile()
  withr::with_pdf(file, plot(signal, positions = days), compress = FALSE, useKerning = FALSE)
  expect_match(readLines(file, warn = FALSE), format(days[1], "%b"), all = FALSE, useBytes = TRUE)
})

test_that("plots take the user's arguments, and cope with degenerate fits", {
  expect_equal(drawn_limits(plot(fit, ylim = c(-7, 7), xlab = quote(nu)))[3:4], c(-7, 7))
  degenerate <- list(
    huberfl(data$x[, 1], data$y), huberfl(data$x, data$y, 99, 99, Inf), huberfl_signal(1),
    huberfl_path(data$x, data$y, lambda = 99), huberfl_path(data$x, data$y, lambda = c(0, 1)),
    huberfl_cv(data$x, data$y, 0, 0.5, Inf), huberfl(y ~ group + spectrum, toy_frame())
  )
  for (model in degenerate) {
    expect_true(all(is.finite(drawn_limits(plot(model)))))
  }
})
