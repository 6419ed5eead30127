image <- toy_image()
on_grid <- huberfl(image$x, image$y, 0.02, 0.05, 1, grid = c(4, 6))

test_that("a grid is column-major, and its regions are the true patches", {
  regions <- on_grid$regions
  found <- regions[abs(regions$value) > 0.5, ]
  expect_identical(found$features, list(which(image$beta == 2), which(image$beta == -1)))
  expect_identical(found$size, c(6L, 2L))
  expect_identical(sort(unlist(regions$features)), 1:24)
  expect_identical(tidy(on_grid, "regions"), regions)
  expect_identical(tidy(on_grid)$estimate[-1], regions$value[tidy(on_grid)$region[-1]])
  expect_identical(glance(on_grid)$n_regions, sum(regions$value != 0))
  expect_output(print(on_grid), "grid of 4 x 6.*1-2 +2-4")
})

for_each_task("a grid is its edges, by number or by name, and a chain is too", function(fit) {
  weights <- seq(0.5, 2, length.out = 38)
  expected <- fit(image$x, image$y, grid = c(4, 6), fusion_weights = weights, tau = 1)
  edges <- grid_edges(c(4, 6))
  named <- data.frame(from = factor(paste0("g", edges[, 2])), to = paste0("g", edges[, 1]))
  for (given in list(edges, named, as.matrix(named))) {
    actual <- fit(image$x, image$y, edges = given, fusion_weights = weights, tau = 1)
    expect_same_coef(actual, expected, 1e-5)
  }
  expect_same_coef(fit(image$x, image$y, edges = cbind(1:23, 2:24)), fit(image$x, image$y))
  expect_displays(expected)
  expect_displays(actual)
})

test_that("each fit of a path or a cross-validation has its own regions", {
  path <- tasks$path(image$x, image$y, grid = c(4, 6))
  for (step in c(1, 4)) {
    regions <- tidy(path, "regions", lambda = path$lambda[step])
    expect_identical(
      unname(path$beta[unlist(regions$features), step]), rep(regions$value, regions$size)
    )
    expect_identical(glance(path)$n_regions[step], sum(regions$value != 0))
  }
  cv <- tasks$cv(image$x, image$y, grid = c(4, 6))
  regions <- tidy(cv, "regions", rule = "1se")
  expect_identical(
    unname(coef(cv, rule = "1se")[-1][unlist(regions$features)]), rep(regions$value, regions$size)
  )
})

test_that("a chain's regions are its segments", {
  fit <- huberfl(image$x, image$y)
  expect_null(fit$regions)
  expect_identical(tidy(fit, "regions")$features, Map(seq, fit$segments$first, fit$segments$last))
  path <- tasks$path(image$x, image$y)
  expect_identical(tidy(path, "regions")$step, path$segments$step)
})

test_that("a loop costs nothing, a repeated edge counts twice, and no edges is the lasso", {
  fit <- function(...) huberfl(image$x, image$y, 0.02, 0.05, 1, ..., tol = 1e-10)
  edges <- cbind(c(1, 5, 9), c(7, 9, 20))
  expect_same_coef(fit(edges = rbind(edges, 3)), fit(edges = edges), 1e-6)
  twice <- fit(edges = edges, fusion_weights = c(2, 1, 1))
  expect_same_coef(fit(edges = rbind(edges, c(7, 1))), twice, 1e-6)
  lasso <- fit(edges = edges[0, ])
  expect_same_coef(lasso, fit(chains = 1:24), 1e-6)
  expect_identical(lasso$regions$size, rep(1L, 24))
})

test_that("a formula's own chains give way to a graph", {
  frame <- data.frame(y = image$y, image$x)
  fit <- huberfl(y ~ ., frame, lambda1 = 0.02, lambda2 = 0.05, tau = 1, grid = c(4, 6))
  expect_same_coef(fit, on_grid)
  joined <- expect_silent(huberfl(y ~ g5 + g1 + g6, frame, lambda2 = 5, edges = cbind("g5", "g6")))
  expect_identical(joined$regions$features, list(c(1L, 3L), 2L))
  expect_output(print(joined), "graph of 1 edge.*g5, g6")
})

test_that("factors and limits may have the grid's shape", {
  upper <- ifelse(image$beta == 2, 1.5, Inf)
  fit <- huberfl(image$x, image$y, grid = c(4, 6), upper = upper, penalty_factor = 1 + image$beta^2)
  expect_identical(unname(coef(fit)[-1][image$beta == 2]), rep(1.5, 6))
  expect_input_error(
    huberfl(image$x, image$y, grid = c(4, 6), upper = t(upper)), "`upper` is 6 x 4.*grid is 4 x 6"
  )
})

for_each_task("bad graphs are refused by name", function(fit) {
  refused <- function(pattern, ...) expect_input_error(fit(image$x, image$y, ...), pattern)
  refused("grid`? has 25 cells.*24", grid = c(5, 5))
  refused("grid", grid = c(-4, -6))
  refused("grid", grid = c(2.4, 10))
  refused("grid", grid = c(4, NA))
  refused("grid.*numeric", grid = "4 x 6")
  refused("edges.*25 in row 2.*from 1 to 24", edges = cbind(1:2, c(3, 25)))
  refused("edges.*below 1 in row 1", edges = cbind(0, 1))
  refused("edges", edges = cbind(1, NA))
  refused("edges", edges = cbind(1, 2.5))
  refused("edges.*two columns", edges = 1:4)
  refused("edges.*adjacency", edges = diag(24))
  refused("edges.*lack: `h1`", edges = cbind("g1", "h1"))
  refused("grid`? and edges", grid = c(4, 6), edges = cbind(1, 2))
  refused("chains`? and grid", grid = c(4, 6), chains = rep(1, 24))
  refused("fusion_weights.*38", grid = c(4, 6), fusion_weights = rep(1, 23))
  refused("fhadmm.*grid", grid = c(4, 6), solver = "fhadmm")
  expect_input_error(fit(unname(image$x), image$y, edges = cbind("x1", "x2")), "have none")
})

test_that("stability selection counts the edges of a grid, for classes too", {
  frame <- data.frame(sign = ifelse(image$y > 0, "plus", "minus"), image$x)
  stability <- huberfl_stability(sign ~ ., frame,
    lambda1 = 0.05, lambda2 = 0.05, n_subsamples = 10, seed = 1, grid = c(4, 6), lower = 0,
    family = "binary"
  )
  expect_equal(unname(as.matrix(tidy(stability, "boundaries")[1:2])), grid_edges(c(4, 6)))
  expect_identical(sum(tidy(stability)$negative), 0L)
  expect_gt(min(tidy(stability)$frequency[image$beta == 2]), 0.5)
  withr::local_pdf(NULL)
  expect_silent(plot(stability))
})

picture <- matrix(0, 12, 20, dimnames = list(letters[1:12], NULL))
picture[3:8, 5:15] <- 3
noisy <- picture + withr::with_seed(1, rnorm(240, sd = 0.1))
noisy[c(30, 200, 100)] <- c(40, -40, NA)

test_that("an image is denoised in its own shape, through wild and missing pixels", {
  fit <- huberfl_signal(noisy)
  expect_identical(attributes(fitted(fit)), attributes(picture))
  expect_lt(mean(abs(fitted(fit) - picture)), 0.08)
  expect_lt(max(abs(fitted(fit) - picture)[c(30, 200, 100)]), 0.3)
  expect_equal(residuals(fit), noisy - fitted(fit))
  expect_true(all(c(30, 200) %in% fit$outliers))
  expect_identical(c(fitted(fit)), fitted(huberfl_signal(c(noisy), grid = dim(noisy))))
  expect_identical(nobs(fit), 239L)
  table <- augment(fit)
  expect_identical(table$.fitted, fitted(fit)[cbind(table$row, table$column)])
  expect_identical(table$.fitted, tidy(fit)$value[table$.region])
  expect_displays(fit)
})

test_that("a volume is too, and weights may have its shape", {
  volume <- array(noisy, c(12, 5, 4))
  weights <- array(rep(1:3, 80), dim(volume))
  fit <- huberfl_signal(volume, 0, 0.2, 0.3, weights = weights)
  edges <- grid_edges(dim(volume))
  flat <- huberfl_signal(c(volume), 0, 0.2, 0.3, weights = c(weights), edges = edges)
  expect_identical(dim(fitted(fit)), dim(volume))
  expect_equal(fit$objective, flat$objective, tolerance = 1e-6)
  expect_displays(fit)
  expect_displays(flat)
})

test_that("an array is refused where it would be misread", {
  expect_input_error(huberfl_signal(noisy, grid = c(20, 12)), "`y` is 12 x 20.*grid is 20 x 12")
  expect_input_error(huberfl_signal(noisy, weights = t(picture)), "`weights` is 20 x 12")
  expect_input_error(huberfl_signal(noisy, chains = 1:12), "image.*`chains`")
  expect_input_error(huberfl(array(image$x, c(60, 4, 6)), image$y), "grid = dim")
  expect_input_error(huberfl_signal(ts(noisy)), "`y` must be a vector")
  expect_input_error(huberfl_signal(matrix("a", 2, 2)), "`y` must be numeric")
})

test_that("the picture has each value's colour in its cell, and white only for 0", {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  plot(on_grid, positions = list(Emission = 301:304, Excitation = letters[1:6]))
  drawn <- Filter(function(step) step[[2]][[1]]$name == "C_raster", grDevices::recordPlot()[[1]])
  cells <- as.matrix(drawn[[1]][[2]][[2]])
  expect_identical(c(cells == "white"), unname(coef(on_grid)[-1] == 0))
  redness <- matrix(c(c(1, 0, -1) %*% grDevices::col2rgb(cells)), 4)
  expect_identical(sign(redness), sign(matrix(coef(on_grid)[-1], 4)))
  expect_input_error(plot(on_grid, positions = 1:24), "`positions`.*list of 4")
  expect_silent(plot(huberfl(image$x, image$y, 100, grid = c(2, 2, 6))))
  for (which in c("data", "residuals")) {
    expect_silent(plot(huberfl_signal(noisy), which))
  }
})
