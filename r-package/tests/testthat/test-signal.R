levels <- rep(c(0, 2, -1), each = 60)
y <- withr::with_seed(1, levels + rnorm(180, sd = 0.1))

test_that("two plateaus shrink towards each other by lambda2 over their length", {
  fit <- huberfl_signal(rep(c(0, 10), c(4, 5)), lambda2 = 2, tau = Inf, tol = 1e-9)
  expect_equal(fit$segments, data.frame(first = c(1L, 5L), last = c(4L, 9L), value = c(0.5, 9.6)))
  expect_equal(fit$objective, (4 * 0.5^2 + 5 * 0.4^2) / 2 + 2 * 9.1)
})

test_that("the defaults find the levels, and a wild point is an outlier and not a segment", {
  fit <- huberfl_signal(replace(y, 30, 50))
  expect_lt(stats::quantile(abs(fitted(fit) - levels), 0.95), 0.1)
  expect_lt(abs(fitted(fit)[30]), 0.1)
  expect_true(30 %in% fit$outliers)
})

test_that("a missing value equals a weight of 0", {
  gaps <- c(1, 70, 71)
  fit <- huberfl_signal(replace(y, gaps, NA))
  expect_equal(fitted(fit), fitted(huberfl_signal(y, weights = replace(rep(1, 180), gaps, 0))))
  expect_identical(which(is.na(residuals(fit))), as.integer(gaps))
  expect_identical(nobs(fit), 177L)
  expect_true(fit$converged)
})

test_that("the defaults find the known changes of the Coriell cell lines", {
  known <- list(gm05296 = c("10 gain", "11 loss", "23 gain"), gm13330 = c("1 gain", "4 loss"))
  for (line in names(known)) {
    probes <- utils::read.csv(path_from("HUBERFL_DATA", paste0("cgh_coriell_", line, ".csv")))
    fit <- expect_silent(huberfl_signal(probes$y, chains = probes$chromosome))
    changes <- fit$segments[abs(fit$segments$value) > 0.25, ]
    expect_setequal(paste(changes$chain, ifelse(changes$value > 0, "gain", "loss")), known[[line]])
    withr::with_pdf(NULL, expect_silent(plot(fit, positions = probes$position_kb)))
  }
})

test_that("chains are segmented separately, and names are kept", {
  named <- stats::setNames(y, paste0("probe", 1:180))
  fit <- huberfl_signal(named, lambda2 = 1e4, tau = Inf, chains = rep(c("a", "b", "c"), each = 60))
  expect_equal(fit$segments$value, colMeans(matrix(y, 60)), tolerance = 1e-6)
  expect_identical(fit$segments$chain, c("a", "b", "c"))
  expect_identical(fit$segments$last_name, c("probe60", "probe120", "probe180"))
  expect_named(fitted(fit), names(named))
})

test_that("integers, time series, one point and a constant are signals too", {
  expect_identical(fitted(huberfl_signal(ts(1:9))), fitted(huberfl_signal(as.double(1:9))))
  expect_equal(fitted(huberfl_signal(3)), 3)
  expect_equal(fitted(expect_silent(huberfl_signal(rep(2, 5)))), rep(2, 5))
})

test_that("a bad signal is refused", {
  expect_input_error(huberfl_signal(c(1, Inf, 2)), "\\by\\b.* 2")
  expect_input_error(huberfl_signal(numeric()), "\\by\\b")
  expect_input_error(huberfl_signal(c(NA, NA)), "\\by\\b")
  expect_input_error(huberfl_signal(data.frame(y, y)), "`y` must be a vector")
  expect_input_error(huberfl_signal(y, chains = 1:3), "chains")
})
