steps <- rep(c(0, 8, 0), c(20, 10, 30)) + sin((1:60)^2) / 2

small_cohort <- function() {
  huberfl_changes(data.frame(up = steps / 8, down = -steps / 8, flat = 0),
    chains = factor(rep(c("1", "X"), c(40, 20))), positions = c(1:40, 1:20)
  )
}

written <- function(write, ...) {
  file <- tempfile()
  on.exit(unlink(file))
  write(..., file = file)
  strsplit(readLines(file, encoding = "UTF-8"), "\t")
}

test_that("the arguments of huberfl_changes() are the core's", {
  expect_setequal(
    c(setdiff(names(formals(huberfl_changes)), c("...", "progress")), "n_samples"),
    names(huberfl:::declared_options("changes")$kind)
  )
  expect_equal(huberfl_changes(steps)$penalty, 2 * log(60))
  expect_length(huberfl_changes(steps, penalty = 1e4)$changes, 0)
  expect_length(huberfl_changes(steps, n_changes = 5)$changes, 5)
  expect_gte(min(huberfl_changes(steps, min_length = 12)$segments$points), 12)
  expect_length(huberfl_changes(steps, weights = steps < 4)$changes, 0)
})

test_that("a result agrees with one worked by hand", {
  y <- c(NA, 1, 2, 90, 3, NA, 21, 19, 20, 20, 5, 7)
  fit <- huberfl_changes(y, rep(c("a", "b"), c(10, 2)), noise_scale = 1, penalty = 10)
  expect_identical(fit$changes, 7L)
  expect_identical(fit$intervals, cbind(lower = 6L, upper = 7L))
  expect_identical(fit$outliers, 4L)
  expect_equal(fitted(fit), rep(c(2, 20, 6), c(6, 4, 2)))
  expect_equal(residuals(fit), c(NA, -1, 0, 88, 1, NA, 1, -1, 0, 0, -1, 1))
  expect_equal(tidy(fit), data.frame(
    chain = c("a", "a", "b"), first = c(1, 7, 11), last = c(6, 10, 12), start = c(2, 7, 11),
    end = c(5, 10, 12), points = c(4, 4, 2), level = c(2, 20, 6), std_error = 1 / sqrt(c(3, 4, 2))
  ))
  expect_equal(unname(unlist(tidy(fit, "changes")[-1])), c(7, 6, 7, 7, 6, 7, 2, 20))
  expect_equal(unname(unlist(glance(fit))), c(1, 3, 1, 1, 10, 25, 10))
  added <- augment(fit, data.frame(id = 1:12))
  expect_named(added, c("id", ".fitted", ".resid", ".segment", ".outlier"))
  expect_identical(added$.segment, rep(1:3, c(6, 4, 2)))
  expect_identical(which(added$.outlier), 4L)
  expect_output(print(fit), "1 change in 12 points, with 1 outlier.*a +7 +10 +4 +20 +0.5")
})

test_that("the Nile falls after 1898, and times and names come through", {
  fit <- huberfl_changes(Nile)
  expect_equal(tidy(fit, "changes")$position, 1899)
  expect_equal(fit$segments$level, c(mean(Nile[1:28]), mean(Nile[29:100])))
  expect_equal(fitted(fit) + residuals(fit), Nile)
  expect_equal(augment(fit)[1:3], data.frame(chain = 1, position = 1871:1970, y = c(Nile)))
  monthly <- ts(cbind(a = steps, b = -steps), start = 2000, frequency = 12)
  cohort <- huberfl_changes(monthly)
  expect_equal(tsp(residuals(cohort)), tsp(monthly))
  expect_equal(c(residuals(cohort)) + c(fitted(cohort)), c(monthly))
  expect_output(print(cohort$samples$a), "2001.667")
  for (at in list(as.Date("2024-01-01") + (1:60)^2, .POSIXct(3600 * 1:60, "Asia/Tokyo"))) {
    expect_equal(tidy(huberfl_changes(cbind(steps, 1), positions = at))$start, at[c(1, 21, 31, 1)])
  }
  named <- huberfl_changes(setNames(steps, paste0("p", 1:60)))
  expect_identical(tidy(named, "changes")$name, c("p21", "p31"))
})

test_that("a cohort is its columns, and can be gathered from them", {
  cohort <- small_cohort()
  expect_identical(cohort$changes, list(up = c(21L, 31L), down = c(21L, 31L), flat = integer()))
  expect_identical(tidy(cohort)$sample, rep(c("up", "down", "flat"), c(4, 4, 2)))
  expect_identical(levels(tidy(cohort, "changes")$chain), c("1", "X"))
  expect_identical(glance(cohort)$n_changes, c(2L, 2L, 0L))
  expect_equal(augment(cohort)$.fitted, c(fitted(cohort)))
  shares <- rep(c(0, 1 / 3, 0), c(20, 10, 30))
  expect_equal(huberfl_frequency(cohort), data.frame(
    chain = factor(rep(c("1", "X"), c(40, 20))), position = c(1:40, 1:20),
    gained = shares, lost = shares
  ))
  expect_output(print(cohort), "4 changes in 3 samples of 60 points")
  gathered <- huberfl_cohort(lapply(list(steps, rev(steps)), huberfl_changes))
  at_once <- huberfl_changes(matrix(c(steps, rev(steps)), 60), threads = 2)
  expect_identical(gathered$segments, at_once$segments)
  expect_error(huberfl_cohort(c(gathered$samples, cohort$samples)), "\"up\" differs")
})

test_that("warnings and errors are in R's terms", {
  expect_warning(huberfl_changes(cbind(a = steps, b = NA)), "In column \"b\": A chain has no")
  expect_warning(huberfl_changes(1:500), "trend", class = "huberfl_data_warning")
  refused <- function(message, ...) {
    expect_error(huberfl_changes(...), message, class = "huberfl_input_error")
  }
  refused("infinity at row 2 of column \"b\"", cbind(a = 1:2, b = c(0, Inf)))
  refused("is empty", numeric())
  refused("must be numeric", letters)
  refused("transpose it", t(1:3))
  refused("several samples called \"a\"", cbind(a = 1:2, a = 1:2))
  refused("weights has length 1", 1:2, weights = 1)
  refused("positions contains a missing value .* at row 2", 1:2, positions = c(1, NA))
  refused("n_changes must be at most 1", 1:2, n_changes = 2)
  refused("Did you mean `n_changes`", 1:2, nchanges = 1)
})

test_that("SEG counts from 1 and includes its end, and BED does neither", {
  fit <- huberfl_changes(c(0, 0, -1.5, -1.5, NA, 2), rep(c(2, 1e5), c(5, 1)),
    positions = c(0, 20, 35, 3e9, 4e9, 1e5), noise_scale = 0.1
  )
  expect_identical(written(write_seg, fit, sample = "T1"), list(
    c("ID", "chrom", "loc.start", "loc.end", "num.mark", "seg.mean"),
    c("T1", "2", "1", "20", "2", "0"), c("T1", "2", "35", "3000000000", "2", "-1.5"),
    c("T1", "100000", "100000", "100000", "1", "2")
  ))
  expect_identical(written(write_bed, fit, sample = "T1"), list(
    c("2", "0", "20", "T1:0.0000"), c("2", "34", "3000000000", "T1:-1.5000"),
    c("100000", "99999", "100000", "T1:2.0000")
  ))
  bed <- do.call(rbind, written(write_bed, small_cohort()))
  expect_identical(order(bed[, 1], as.numeric(bed[, 2])), 1:10)
  dated <- huberfl_changes(steps, positions = as.Date("2024-01-01") + 0:59)
  expect_error(write_bed(dated, tempfile()), "whole numbers from 1 .* 2024-01-01")
})

test_that("a name neither breaks a row nor starts a formula", {
  fit <- huberfl_changes(c(1, 1))
  name <- "=a\tb\r\n\"\u00e9\" 5%,+1-2"
  expect_identical(
    written(write_seg, fit, sample = name)[[2]][1], "%3Da%09b%0D%0A%22\u00e9%22 5%25,%2B1-2"
  )
  expect_identical(
    written(write_bed, fit, sample = name),
    list(c("1", "0", "2", "%3Da%09b%0D%0A%22%C3%A9%22%205%25,%2B1-2:1.0000"))
  )
})

test_that("results plot along their positions, and are plain data", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(huberfl_changes(Nile), xaxs = "i")
  expect_equal(graphics::par("usr")[1:2], c(1870.5, 1970.5))
  cohort <- small_cohort()
  plot(cohort, yaxs = "i")
  expect_equal(graphics::par("usr")[3:4], c(-1, 1) / 3)
  expect_warning(fit <- huberfl_changes(rep(1, 4), positions = c(1, 3, 2, 4)), "falls .* row 3")
  plot(fit, xaxs = "i")
  expect_equal(graphics::par("usr")[1:2], c(0.5, 4.5))
  # The hook is called for each environment or pointer to Java.
  saved <- serialize(cohort, NULL, refhook = function(reference) stop("not plain data"))
  expect_identical(unserialize(saved), cohort)
})
