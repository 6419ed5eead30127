# The feature matrix in its three forms (matrix, data frame, dgCMatrix), never copied whole.

# Values in one block of columns: 2 MB of doubles.
block_size <- 2^18

# Returns a numeric or logical matrix, a data frame of such columns, or a dgCMatrix.
as_features <- function(x, name = "x") {
  if (isS4(x) && inherits(x, "Matrix")) {
    return(from_matrix_package(x))
  }
  if (is.data.frame(x)) {
    return(from_data_frame(x, name))
  }
  if (!is_numberlike(x) || length(dim(x)) > 2L) {
    abort(
      "`", name, "` must be a numeric matrix, a data frame or a sparse matrix, not ",
      describe(x), ".", conversion_hint(x),
      if (length(dim(x)) > 2L) {
        " If its first dimension is the samples, give matrix(x, nrow(x)), with `grid = dim(x)[-1]`."
      }
    )
  }
  x <- decode_numbers(x)
  warn_if_undecoded(x, name)
  if (is.matrix(x)) x else matrix(as.double(x), dimnames = list(names(x), NULL))
}

from_matrix_package <- function(x) {
  loadNamespace("Matrix")
  if (!inherits(x, "sparseMatrix")) {
    return(as.matrix(x))
  }
  methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix")
}

from_data_frame <- function(x, name) {
  usable <- vapply(x, is_numberlike, NA, USE.NAMES = FALSE)
  if (!all(usable)) {
    first <- which(!usable)[1L]
    hint <- conversion_hint(x[[first]])
    if (!nzchar(hint)) {
      hint <- " Drop a column of sample names; for a factor, use the formula method."
    }
    abort(
      "Column ", first, " (`", names(x)[first], "`) of `", name, "` must be numeric, not ",
      describe(x[[first]]), ".", hint
    )
  }
  x <- decode_columns(x)
  has_matrix <- any(lengths(x, use.names = FALSE) != nrow(x))
  if (has_matrix) as.matrix.data.frame(x) else x
}

is_sparse <- function(x) {
  isS4(x) && inherits(x, "dgCMatrix")
}

row_names <- function(x) {
  if (!is.data.frame(x) || .row_names_info(x) > 0L) rownames(x)
}

column_names <- function(x) {
  if (is.data.frame(x)) names(x) else dimnames(x)[[2L]]
}

# The names that coefficients carry: x1, x2, ... where the columns have none.
feature_names <- function(x) {
  given <- column_names(x)
  if (!is.null(given)) {
    return(given)
  }
  # Making strings takes a good part of a small fit's time, so the last set is kept.
  if (length(the$feature_names) != ncol(x)) {
    the$feature_names <- sprintf("x%d", seq_len(ncol(x)))
  }
  the$feature_names
}

# Some columns of a dense `x` as a matrix of doubles.
column_block <- function(x, columns) {
  if (is.data.frame(x)) {
    block <- as.double(unlist(lapply(.subset(x, columns), as.double), use.names = FALSE))
  } else {
    block <- x[, columns, drop = FALSE]
    if (!is.double(block)) {
      block <- as.double(block)
    }
  }
  dim(block) <- c(nrow(x), length(columns))
  block
}

# Calls `visit(block, columns)` on a dense `x`, a few columns at a time.
for_each_block <- function(x, visit) {
  if (length(x) <= block_size && is.double(x)) {
    return(visit(x, seq_len(ncol(x))))
  }
  width <- max(1, block_size %/% max(1, nrow(x)))
  garbage <- 0
  for (first in seq.int(1, by = width, length.out = ceiling(ncol(x) / width))) {
    columns <- first:min(first + width - 1, ncol(x))
    visit(column_block(x, columns), columns)
    # R collects in proportion to what is live, so beside a large `x` used blocks would pile up.
    garbage <- garbage + width * nrow(x)
    if (garbage >= 16 * block_size) {
      gc(full = FALSE)
      garbage <- 0
    }
  }
}

# x %*% beta + intercept as a plain matrix, with a column for each column of `beta`.
linear_predictor <- function(x, beta, intercept) {
  if (is_sparse(x)) {
    product <- as.matrix(x %*% beta)
  } else if (is.double(x)) {
    product <- x %*% beta
  } else {
    product <- 0
    for_each_block(x, function(block, columns) {
      product <<- product + block %*% beta[columns, , drop = FALSE]
    })
  }
  dimnames(product) <- list(row_names(x), NULL)
  product + rep(intercept, each = nrow(x))
}

# Lengths cannot reveal a square matrix that is the wrong way round, but names can.
check_orientation <- function(x, y) {
  samples <- names(y)
  if (length(samples) > 1L && identical(samples, column_names(x)) &&
    nrow(x) == ncol(x) && !identical(samples, row_names(x))) {
    abort(
      "`x` looks transposed: its columns have the names of `y`. ",
      "Samples go in rows and features in columns, so pass t(x)."
    )
  }
}

# Unlike x[, 1], this keeps the name of a single row.
first_column <- function(x) {
  values <- c(x)
  names(values) <- rownames(x)
  values
}
