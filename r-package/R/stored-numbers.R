# Classes that are stored as numbers but mean other numbers, or mean them in a unit.

# Whether matrix code, which reads storage, would misread `value`. An integer64 keeps its integers
# in the bits of doubles, which read as numbers near 1e-315; other classes say so by as.double().
is_coded <- function(value) {
  if (!is.object(value) || !is_numberlike(value)) {
    return(FALSE)
  }
  if (inherits(value, "integer64")) {
    load_bit64()
    return(TRUE)
  }
  has_method <- function(class) !is.null(utils::getS3method("as.double", class, optional = TRUE))
  (isS4(value) || any(vapply(setdiff(oldClass(value), "AsIs"), has_method, NA))) &&
    !identical(as.double(value), as.double(`attributes<-`(value, NULL)))
}

# `value` as plain doubles of the same shape, if it is coded.
decode_numbers <- function(value) {
  if (!is_coded(value)) {
    return(value)
  }
  # bit64 warns that integers beyond 2^53 are rounded, as they are in any double.
  numbers <- suppressWarnings(as.double(value))
  shape <- attributes(value)
  attributes(numbers) <- shape[names(shape) %in% c("dim", "dimnames", "names")]
  numbers
}

# Data from readRDS() may arrive before the package whose methods read them.
load_bit64 <- function() {
  if (!requireNamespace("bit64", quietly = TRUE)) {
    abort("The data hold integer64 values, which need the package bit64. Install it.")
  }
}

# Labels must stay distinct, so integers beyond the 15 digits that R prints become text.
decode_labels <- function(value) {
  numbers <- decode_numbers(value)
  is_rounded <- inherits(value, "integer64") && any(abs(numbers) >= 1e15, na.rm = TRUE)
  if (is_rounded) stats::setNames(as.character(value), names(value)) else numbers
}

decode_columns <- function(frame) {
  at <- which(vapply(frame, is_coded, NA, USE.NAMES = FALSE))
  if (length(at) > 0L) {
    frame <- replace_columns(frame, at, lapply(.subset(frame, at), decode_numbers))
  }
  frame
}

# Goes round the methods of the frame's class, which are slow or refuse a matrix.
replace_columns <- function(frame, at, columns) {
  class <- oldClass(frame)
  frame <- unclass(frame)
  frame[at] <- columns
  oldClass(frame) <- class
  frame
}

# as.matrix(), cbind() and unlist() drop the class of an integer64 and keep its bits. A few rows
# point to the columns that are worth reading whole.
warn_if_undecoded <- function(x, name) {
  if (!is.double(x) || length(x) == 0L) {
    return(invisible())
  }
  if (!is.matrix(x)) {
    x <- matrix(x)
  }
  is_tiny <- function(values) abs(values) < .Machine$double.xmin
  rows <- x[ceiling(nrow(x) * c(0.01, 0.3, 0.7, 1)), , drop = FALSE]
  suspects <- is_tiny(rows) & rows != 0
  if (!any(suspects, na.rm = TRUE)) {
    return(invisible())
  }
  for (column in unique((which(suspects) - 1L) %/% 4L + 1L)) {
    if (all(is_tiny(x[, column]), na.rm = TRUE)) {
      return(warn(
        "`", name, "` holds only values below 1e-307",
        if (ncol(x) > 1L) paste(" in", column_label(column, colnames(x))),
        ". as.matrix(), cbind() and unlist() make such values of integer64 columns: ",
        "pass the data frame itself, or convert them with as.numeric() first."
      ))
    }
  }
}

# What a date, a time or a duration counts, or NULL for any other value.
time_unit <- function(value) {
  if (inherits(value, "Date")) {
    "Date"
  } else if (inherits(value, "POSIXt")) {
    "POSIXct"
  } else if (inherits(value, "difftime")) {
    attr(value, "units")
  }
}

time_class <- function(unit) {
  if (!is.null(unit)) ifelse(unit %in% c("Date", "POSIXct"), unit, "difftime")
}

time_hint <- function(value) {
  if (inherits(value, "difftime")) {
    " Choose the unit of a duration, as in as.numeric(value, units = \"days\")."
  } else if (!is.null(time_unit(value))) {
    " Convert it with as.numeric(), which counts days for a Date and seconds for a POSIXct."
  } else {
    ""
  }
}

# New values of a variable in the `unit` that it had at fitting. A date and a time are not converted
# into each other, since that depends on a time zone.
conform_time <- function(values, unit, name) {
  found <- time_unit(values)
  if (is.null(unit) || is.null(found) || found == unit) {
    return(values)
  }
  classes <- time_class(c(unit, found))
  if (classes[1L] != classes[2L]) {
    abort(
      "Variable `", name, "` of `newdata` is a ", classes[2L], ", but was a ", classes[1L],
      " at fitting, which counts in another unit. Convert it with as.", classes[1L], "()."
    )
  }
  seconds <- c(secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800)
  .difftime(unclass(values) * seconds[[found]] / seconds[[unit]], unit)
}
