data <- toy()
x <- round(3 * data$x)
y <- round(data$y)

for_each_task("every dense container gives the same fit and predictions", function(task) {
  skip_if_not_installed("tibble")
  expected <- task(x, y)
  whole <- x
  storage.mode(whole) <- "integer"
  mixed <- data.frame(whole[, 1:6], x[, 7:12])
  for (features in list(whole, I(x), ts(x), mixed, tibble::as_tibble(mixed))) {
    fit <- task(features, y)
    expect_identical(coef(fit), coef(expected))
    expect_equal(predict(fit, features), predict(expected, x))
  }
  expect_same_coef(task(data.frame(x[, 1:2], spectrum = I(x[, 3:12])), y), expected)
  for (response in list(as.integer(y), matrix(y), t(y), data.frame(y), tibble::tibble(y), ts(y))) {
    expect_identical(coef(task(x, response)), coef(expected))
  }
  expect_identical(coef(task(x > 0, y > 0)), coef(task(1 * (x > 0), 1 * (y > 0))))
})

for_each_task("a sparse matrix gives the dense result", function(task) {
  skip_if_not_installed("Matrix")
  dense <- x * (abs(x) > 2)
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  for (standardize in c(FALSE, TRUE)) {
    fit <- task(sparse, y, standardize = standardize, tol = 1e-9)
    expect_equal(coef(fit), coef(task(dense, y, standardize = standardize, tol = 1e-9)),
      tolerance = 1e-6
    )
  }
  expect_equal(predict(fit, sparse[, 12:1]), predict(fit, dense))
  sparse[7, 4] <- NA
  expect_input_error(task(sparse, y), "row 7.*column 4")
})

test_that("the Matrix package's other classes work too", {
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(x > 2, sparse = TRUE)
  others <- list(
    sparse, methods::as(sparse, "nMatrix"), methods::as(sparse, "TsparseMatrix"),
    methods::as(sparse, "RsparseMatrix"), Matrix::Matrix(x, sparse = FALSE), Matrix::Diagonal(40),
    Matrix::crossprod(Matrix::t(sparse)), Matrix::sparseMatrix(3, 2, x = 1, dims = c(40, 2)),
    Matrix::Matrix(0, 40, 2, sparse = TRUE)
  )
  for (features in others) {
    fit <- huberfl(features, y, 0.01, 0.01, 1, tol = 1e-9)
    dense <- huberfl(as.matrix(features), y, 0.01, 0.01, 1, tol = 1e-9)
    expect_equal(fit$objective, dense$objective)
    expect_equal(fitted(fit), predict(fit, as.matrix(features)))
  }
})

test_that("a sparse matrix too large to be made dense is fitted", {
  skip_if_quick()
  skip_if_not_installed("Matrix")
  # As a dense matrix it would take 720 GB.
  n <- 300000
  sparse <- Matrix::sparseMatrix(1:100, rep(1:2, 50), x = 1, dims = c(n, n))
  response <- replace(numeric(n), 1:100, 5)
  fit <- huberfl(sparse, response, 1 / n, 0, Inf, intercept = FALSE, tol = 1e-9)
  expect_equal(unname(coef(fit)[1:3]), c(5 - 1 / 50, 5 - 1 / 50, 0), tolerance = 1e-6)
  expect_identical(nrow(augment(fit, newdata = sparse)), as.integer(n))
})

test_that("a matrix of several blocks arrives whole", {
  skip_if_quick()
  # The first has a short last block; the second's columns are each longer than a block.
  for (shape in list(c(30000, 20), c(block_size + 1, 2))) {
    whole <- withr::with_seed(1, matrix(sample.int(9, prod(shape), TRUE), shape[1]))
    beta <- as.double(seq_len(shape[2]))
    response <- drop(whole %*% beta) + sin(seq_len(shape[1]))
    expected <- stats::lm.fit(whole, response)
    for (features in list(whole, whole + 0, as.data.frame(whole))) {
      fit <- huberfl(features, response, 0, 0, Inf, intercept = FALSE, tol = 1e-9)
      expect_equal(unname(coef(fit)), unname(expected$coefficients), tolerance = 1e-6)
      expect_equal(fitted(fit), expected$fitted.values, tolerance = 1e-6)
    }
  }
})

for_each_task("new data's columns are matched by name", function(task) {
  fit <- task(x, y)
  expected <- predict(fit, x)
  expect_equal(predict(fit, x[, 12:1]), expected)
  expect_equal(predict(fit, unname(x)), expected)
  expect_equal(predict(fit, data.frame(id = paste0("s", 1:40), x[, 12:1], y)), expected)
  expect_equal(c(predict(fit, rev(x[1, ]))), c(predict(fit, x[1, , drop = FALSE])))
  expect_input_error(predict(fit, x[, -c(2, 5)]), "lacks 2 columns.*`f2`, `f5`")
  expect_input_error(predict(fit, unname(x[, -1])), "11 columns.*12 features")
  expect_input_error(predict(fit, transform(x, f2 = as.character(f2 / 7))), "`f2`.*as text")
  gap <- as.matrix(predict(fit, replace(x, cbind(2, 12), NA)))
  expect_true(all(is.na(gap[2, ])))
  expect_equal(gap[-2, ], as.matrix(expected)[-2, ])
})

test_that("repeated names are usable in their own order only", {
  colnames(x)[2] <- "f1"
  fit <- huberfl(x, y)
  expect_equal(predict(fit, x), fitted(fit))
  expect_input_error(predict(fit, x[, 12:1]), "`f1` is repeated")
})

for_each_task("names in any script survive", function(task) {
  colnames(x) <- paste0(c("\u00b5m ", "\u6ce2\u957f", "\U0001f9ec"), 1:12)
  fit <- task(x, y, chains = rep(c("\u00e9", "\u00e8"), each = 6))
  expect_identical(rownames(as.matrix(coef(fit)))[-1], colnames(x))
  expect_identical(fit$segments$first_name, colnames(x)[fit$segments$first])
  expect_true(6 %in% fit$segments$last)
  expect_equal(predict(fit, x[, 12:1]), predict(fit, x))
})
