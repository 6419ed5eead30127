skip_if_quick()

# Both tables of the paper, matched as docs/paper.md defines.

golden_folder <- path_from("HUBERFL_GOLDEN")

paper_table <- function(name) {
  utils::read.csv(file.path(golden_folder, paste0("paper_", name, ".csv")), comment.char = "#")
}

as_rows <- function(table) split(table, seq_len(nrow(table)))

table1 <- as_rows(subset(paper_table("table1"), solver == "spadmm"))
table2 <- as_rows(subset(paper_table("table2"), solver == "spadmm" & tol < 5e-5))
optima <- with(paper_table("optima"), stats::setNames(objective, name))
first_draws <- new.env()

paper_fit <- function(data, lambda, tau, ...) {
  huberfl(data$x, data$y, lambda1 = lambda, lambda2 = lambda, tau = tau, ...)
}

# The objective is recomputed from the coefficients, and an independent solver gave the optimum.
expect_paper_optimum <- function(fit, data, name, standardize = FALSE) {
  beta <- utils::tail(coef(fit), ncol(data$x))
  intercept <- if (length(coef(fit)) > length(beta)) coef(fit)[[1]] else 0
  options <- c(fit[c("lambda1", "lambda2", "tau")], standardize = standardize)
  reached <- objective_of(data$x, data$y, intercept, beta, options) # nolint: object_usage_linter.
  testthat::expect_true(fit$converged)
  testthat::expect_lte(abs(reached / optima[[name]] - 1), 1e-6)
}

# The columns with the largest two-sample t statistics, in their clustering's order.
screen_genes <- function(x, y, count) {
  # The pooled t statistic rises with a gene's correlation with the labels.
  unit <- scale(x) / sqrt(nrow(x) - 1)
  kept <- sort(order(-abs(y %*% unit))[seq_len(count)])
  correlations <- crossprod(unit[, kept])
  # Column by column, since as.dist() makes several copies of the whole matrix.
  below <- lapply(seq_len(count - 1), function(j) 1 - correlations[(j + 1):count, j])
  distances <- structure(unlist(below), Size = count, class = "dist")
  kept[stats::hclust(distances, method = "average")$order]
}

for (row in table1) {
  label <- paste(row$noise, row$n, sep = "/")

  test_that(paste("Table 1 is matched as written:", label), {
    name <- paste0("written/", label)
    draws <- vapply(1:3, function(seed) {
      data <- huberfl_simulate(row$n, row$p, row$noise, seed)
      fit <- paper_fit(data, 0.01, 0.5,
        intercept = FALSE, solver = "spadmm", stop_rule = "relerr", tol = 1e-3, sigma = 2,
        max_iter = 5000
      )
      expect_true(fit$converged)
      if (seed == 1) {
        expect_paper_optimum(paper_fit(data, 0.01, 0.5, intercept = FALSE), data, name)
        first_draws[[name]] <- coef(fit)
      }
      c(fit$n_iter, huberfl_metric(data$coef, coef(fit), "rlne"))
    }, numeric(2))
    expect_lte(median(draws[1, ]), row$iterations)
    expect_lte(median(draws[2, ]), row$rlne)
  })

  test_that(paste("Table 1 is matched in the scaled reading:", label), {
    name <- paste0("scaled/", label)
    data <- huberfl_simulate(row$n, row$p, row$noise, seed = 1, scaled = TRUE)
    fit <- paper_fit(data, 0.01 / row$n, 0.1, intercept = FALSE)
    expect_paper_optimum(fit, data, name)
    first_draws[[name]] <- coef(fit)
    expect_lte(sqrt(sum(residuals(fit)^2)) / row$n, row$mse)
  })
}

test_that("the fits of Table 1 are Java's", {
  skip_if_not_installed("jsonlite")
  file <- paste0(path_from("HUBERFL_JAVA_RESULTS"), ".paper")
  java <- jsonlite::read_json(file, simplifyVector = TRUE)
  expect_setequal(names(first_draws), names(java))
  for (name in names(java)) {
    expect_lte(max(abs(first_draws[[name]] - java[[name]])), 5e-11 * max(abs(java[[name]])))
  }
})

for (row in table2) {
  test_that(paste("Table 2 is matched:", row$data), {
    lines <- readLines(path_from("HUBERFL_DATA", row$file))[-1]
    table <- matrix(scan(text = lines, sep = ",", quiet = TRUE), length(lines), byrow = TRUE)
    y <- 2 * table[, 1] - 1
    data <- list(x = table[, 1 + screen_genes(table[, -1], y, row$p)], y = y)
    best <- paper_fit(data, 0.01, 0.5, standardize = TRUE)
    expect_paper_optimum(best, data, row$data, standardize = TRUE)
    stopped <- paper_fit(data, 0.01, 0.5,
      standardize = TRUE, solver = "spadmm", stop_rule = "relerr", tol = 1e-5
    )
    for (fit in list(best, stopped)) {
      expect_lte(huberfl_metric(y, fitted(fit), "mae"), row$mae)
      expect_lte(huberfl_metric(y, fitted(fit), "mse"), row$mse)
      expect_gte(huberfl_metric(y, fitted(fit), "accuracy"), row$accuracy)
      expect_gte(huberfl_metric(y, fitted(fit), "recall"), row$recall)
    }
  })
}
