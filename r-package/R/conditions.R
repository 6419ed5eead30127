# Errors and warnings, and the pieces that their messages are made of.

abort <- function(..., kind = "input") {
  classes <- c(paste0("huberfl_", kind, "_error"), "huberfl_error")
  stop(errorCondition(paste0(...), class = classes))
}

warn <- function(..., kind = "data") {
  classes <- c(paste0("huberfl_", kind, "_warning"), "huberfl_warning")
  warning(warningCondition(paste0(...), class = classes))
}

# "a, b, c and 4 more".
enumerate <- function(items, most = 5L) {
  shown <- paste(utils::head(items, most), collapse = ", ")
  if (length(items) > most) paste(shown, "and", length(items) - most, "more") else shown
}

backtick <- function(names) {
  paste0("`", names, "`")
}

# `column "age"`, or `column 3` where there is no name.
column_label <- function(column, names) {
  name <- c(names[column], NA)[1L]
  paste("column", if (is.na(name) || !nzchar(name)) column else dQuote(name, FALSE))
}

count_of <- function(n, noun) {
  sprintf("%d %s%s", n, noun, if (n == 1L) "" else "s")
}

# What a rejected value is, to follow "not".
describe <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.data.frame(value)) {
    paste("a data frame with", count_of(ncol(value), "column"))
  } else if (is.array(value) && is.null(time_unit(value))) {
    shape <- paste(dim(value), collapse = " x ")
    paste("a", shape, mode(value), if (is.matrix(value)) "matrix" else "array")
  } else if (is.object(value) || !is.atomic(value)) {
    paste("an object of class", c(setdiff(class(value), "AsIs"), "AsIs")[1L])
  } else if (length(value) == 1L) {
    deparse1(unname(value))
  } else {
    paste("a", mode(value), "vector of length", length(value))
  }
}
