functions <- list(
  fit = huberfl.default, path = huberfl_path.default, cv = huberfl_cv.default,
  signal = huberfl_signal, simulate = huberfl_simulate, metric = huberfl_metric,
  stability = huberfl_stability.default
)

# R's generator gives the folds their seed.
hidden <- list(cv = "seed")

read_default <- function(text, like) {
  if (is.character(like)) text else as.vector(strsplit(text, " ")[[1]], mode(like))
}

for (task in names(functions)) {
  test_that(paste("the signature and defaults are those that Java declares:", task), {
    declared <- declared_options(task)
    signature <- formals(functions[[task]])
    signature <- signature[setdiff(names(signature), own_arguments)]
    expect_setequal(c(names(signature), hidden[[task]]), names(declared$kind))
    # NULL leaves the default to Java, and a required argument has none.
    stated <- Filter(function(default) !is.null(default) && !is.name(default), signature)
    for (name in names(stated)) {
      default <- eval(stated[[name]])
      expect_equal(default, read_default(declared$default[[name]], default), label = name)
    }
  })
}

test_that("each kind is converted, and checked under the option's name", {
  expect_identical(as_kind(2L, "number_or_auto", "a"), 2)
  expect_identical(as_kind("auto", "values_or_auto", "a"), "auto")
  expect_identical(as_kind(1:2, "values_or_auto", "a"), c(1, 2))
  expect_identical(as_kind(c("b", "a", "b"), "labels", "a"), c(1, 2, 1))
  expect_identical(as_kind(dim(volcano), "shape", "a"), c(87, 61))
  expect_identical(as_kind(data.frame(from = 1:2, to = 3:4), "pairs", "a"), c(1, 3, 2, 4))
  expect_input_error(as_kind(1:4, "pairs", "edges"), "`edges`.*two columns")
  expect_input_error(as_kind(1:2, "number_or_auto", "tau"), "`tau`.*single number")
})

test_that("Java's messages get the names of columns, and its warnings their kind", {
  data <- toy()
  text <- "<<column 2>> dwarfs <<column 11>>"
  expect_identical(name_columns(text, data$x), "column \"f2\" dwarfs column \"f11\"")
  expect_identical(name_columns(text, unname(data$x)), "column 2 dwarfs column 11")
  expect_warning(huberfl(data$x, data$y, 0.01, 0.01, 1, solver = "spadmm", max_iter = 2),
    "max_iter",
    class = "huberfl_convergence_warning"
  )
})
