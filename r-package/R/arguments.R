# Type checks and conversions of everything but the matrix. Java checks the values.

is_numberlike <- function(value) {
  is.numeric(value) || is.logical(value)
}

as_number <- function(value, name) {
  if (!is.numeric(value) || length(value) != 1L) {
    abort("`", name, "` must be a single number, not ", describe(value), ".")
  }
  as.double(decode_numbers(value))
}

as_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort("`", name, "` must be TRUE or FALSE, not ", describe(value), ".")
  }
  isTRUE(value)
}

as_text <- function(value, name) {
  if (!is.character(value) || length(value) != 1L || is.na(value)) {
    abort("`", name, "` must be a single string, not ", describe(value), ".")
  }
  as.character(value)
}

# The first choice when `value` is all of them, as with match.arg(). A program that copies a default
# still works once later choices are added.
as_choice <- function(value, choices, name) {
  if (length(value) > 0L && identical(value, choices[seq_along(value)])) {
    return(choices[1L])
  }
  if (!as_text(value, name) %in% choices) {
    wanted <- enumerate(dQuote(choices, FALSE))
    abort("`", name, "` must be one of ", wanted, ", not ", describe(value), ".")
  }
  value
}

# A one-column data frame or matrix, or a one-row matrix, stands for its values.
as_vector <- function(value, name) {
  if (is.data.frame(value) && length(value) == 1L) {
    value <- value[[1L]]
  }
  if (isS4(value) && inherits(value, "Matrix")) {
    value <- as.matrix(value)
  }
  if (!is.atomic(value) || sum(dim(value) > 1L) > 1L) {
    abort("`", name, "` must be a vector, not ", describe(value), ".")
  }
  value
}

as_numbers <- function(value, name) {
  value <- as_vector(value, name)
  if (!is_numberlike(value)) {
    abort("`", name, "` must be numeric, not ", describe(value), ".", conversion_hint(value))
  }
  as.double(decode_numbers(value))
}

# How to make numbers of what is not, or "".
conversion_hint <- function(value) {
  paste0(text_hint(value), time_hint(value))
}

as_labels <- function(value, name) {
  if (inherits(value, "POSIXlt")) {
    value <- as.POSIXct(value)
  }
  decode_labels(as_vector(value, name))
}

# Labels cross as codes, so that their type and encoding never matter.
as_codes <- function(value, name) {
  value <- as.vector(unclass(as_labels(value, name)))
  if (anyNA(value)) {
    abort("`", name, "` has a missing value at position ", which(is.na(value))[1L], ".")
  }
  as.double(match(value, unique(value)))
}

# The rows of a two-column matrix or data frame, end to end.
as_pairs <- function(value, name) {
  if (length(dim(value)) != 2L || ncol(value) != 2L) {
    abort("`", name, "` must be a matrix with two columns, not ", describe(value), ".")
  }
  as.double(t(as.matrix(as_features(value, name))))
}

# Methods take `...` because their generics do; a misspelt argument must not vanish there.
check_no_dots <- function(...) {
  if (...length() == 0L) {
    return(invisible())
  }
  name <- c(...names(), "")[1L]
  if (is.na(name) || !nzchar(name)) {
    abort_unnamed()
  }
  known <- setdiff(names(formals(sys.function(sys.parent()))), "...")
  elsewhere <- c(
    alpha = "l1_ratio", newx = "newdata", new_data = "newdata", s = "lambda",
    lower.limits = "lower", upper.limits = "upper"
  )
  near <- c(intersect(elsewhere[name], known), known[utils::adist(name, known) <= 1L])
  hint <- if (name %in% c("data", "subset", "na.action")) {
    " It belongs to the formula method, whose first argument is the formula."
  } else if (length(near) > 0L) {
    paste0(" Did you mean `", near[1L], "`?")
  }
  abort("Unknown argument `", name, "`.", hint)
}

abort_unnamed <- function() {
  abort("Too many unnamed arguments: give each option by its name.")
}

# R's generator seeds Java's, so that set.seed() governs both.
draw_seed <- function() {
  sample.int(.Machine$integer.max, 1L)
}
