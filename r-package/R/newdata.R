# Lines new data up with the features that a model was fitted to.

# `features` are the model's names; `named` says whether they came from the data.
align_features <- function(newdata, features, named, name = "newdata") {
  is_one_sample <- is_numberlike(newdata) & is.null(dim(newdata)) & length(features) > 1L
  if (is_one_sample) {
    newdata <- t(decode_numbers(newdata))
  }
  if (named && is.data.frame(newdata) && all(features %in% names(newdata))) {
    # Columns that the model does not use, such as sample names, may be of any type.
    newdata <- select_columns(newdata, features, name)
  }
  newdata <- as_features(newdata, name)
  if (named && !is.null(column_names(newdata))) {
    return(select_columns(newdata, features, name))
  }
  if (named) {
    check_not_transposed(newdata, features, name)
  }
  check_width(newdata, length(features), name)
  newdata
}

check_width <- function(x, p, name) {
  if (ncol(x) != p) {
    abort(
      "`", name, "` has ", count_of(ncol(x), "column"), ", but the model has ",
      count_of(p, "feature"), ".", transposed_hint(nrow(x) == p)
    )
  }
}

select_columns <- function(x, features, name) {
  given <- column_names(x)
  if (identical(given, features)) {
    return(x)
  }
  absent <- setdiff(features, given)
  if (length(absent) > 0L) {
    check_not_transposed(x, features, name)
    abort(
      "`", name, "` lacks ", count_of(length(absent), "column"), " of the model: ",
      enumerate(backtick(absent)), "."
    )
  }
  repeated <- c(features[duplicated(features)], intersect(given[duplicated(given)], features))
  if (length(repeated) > 0L) {
    abort(
      "The columns of `", name, "` differ from the model's and cannot be matched by name, ",
      "because `", repeated[1L], "` is repeated. Give the same columns in the same order."
    )
  }
  if (is.data.frame(x)) {
    # A data.table would take the index for the name of a column.
    oldClass(x) <- "data.frame"
  }
  x[, match(features, given), drop = FALSE]
}

check_not_transposed <- function(x, features, name) {
  if (nrow(x) >= length(features) && all(features %in% row_names(x))) {
    abort("The rows of `", name, "` have the names of the features.", transposed_hint(TRUE))
  }
}

transposed_hint <- function(likely) {
  if (likely) " It looks transposed: samples go in rows and features in columns."
}

# Predictions of `object` for the coefficients in the columns of `beta`.
predict_rows <- function(object, newdata, beta, intercept) {
  if (is.null(object$blueprint)) {
    x <- align_features(newdata, rownames(beta), object$has_names)
    return(linear_predictor(x, beta, intercept))
  }
  model <- apply_blueprint(object$blueprint, newdata)
  linear_predictor(model$x, beta, intercept) + model$offset
}
