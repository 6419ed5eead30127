# A formula's variables as the user gives them, before any of its expressions is evaluated.

# Functions that make categories of any class, and those that also take any kind of time.
category_makers <- c("factor", "as.factor", "ordered", "as.ordered", "interaction", "C")
time_readers <- c(
  category_makers, "as.character", "format", "as.Date", "as.POSIXct", "as.POSIXlt", "months",
  "quarters", "weekdays", "difftime"
)

# Functions that see only how a value is stored. The list is that of a formula's variables.
storage_readers <- c("list", "cbind", "poly", "ns", "bs", "scale", "offset")

is_call_to <- function(expression, functions) {
  is.call(expression) && sub(".*::", "", deparse1(expression[[1L]])) %in% functions
}

# The variables of `expression`, less those that appear only as arguments of `functions`.
variables_outside <- function(expression, functions) {
  variables <- all.vars(expression)
  if (!any(functions %in% all.names(expression))) {
    return(variables)
  }
  # A loop, since a sum of thousands of terms is too deep to recurse on.
  pending <- list(expression)
  found <- character()
  while (length(pending) > 0L) {
    parts <- unlist(lapply(pending, function(call) {
      arguments <- as.list(call)[-1L]
      if (is_call_to(call, functions)) Filter(is.call, arguments) else arguments
    }), use.names = FALSE)
    found <- c(found, as.character(Filter(is.name, parts)))
    pending <- Filter(is.call, parts)
  }
  intersect(variables, found)
}

# The values of `symbols`, from `data` or else from `env`.
lookup_variables <- function(symbols, data, env) {
  symbols <- symbols[!startsWith(symbols, "..")]
  if (is.environment(data)) {
    return(mget(symbols, data, inherits = TRUE, ifnotfound = list(NULL)))
  }
  inside <- symbols %in% names(data)
  outside <- mget(symbols[!inside], env, inherits = TRUE, ifnotfound = list(NULL))
  c(.subset(data, symbols[inside]), outside)
}

# Returns `data` and `env` with the coded variables of `formula` as doubles, so that its
# arithmetic is that of doubles too.
decode_variables <- function(formula, data, env) {
  coded <- Filter(is_coded, lookup_variables(all.vars(formula), data, env))
  if (length(coded) == 0L) {
    return(list(data = data, env = env))
  }
  # Other functions may need the class, and then the model frame is decoded instead.
  is_bits <- vapply(coded, inherits, NA, "integer64")
  coded <- coded[is_bits | !names(coded) %in% variables_outside(formula, storage_readers)]
  is_label <- !names(coded) %in% variables_outside(formula, category_makers)
  decoded <- c(lapply(coded[is_label], decode_labels), lapply(coded[!is_label], decode_numbers))
  if (is.environment(data)) {
    return(list(data = list2env(decoded, parent = data), env = env))
  }
  inside <- names(decoded) %in% names(data)
  if (any(inside)) {
    data <- replace_columns(data, names(decoded)[inside], decoded[inside])
  }
  list(data = data, env = list2env(decoded[!inside], parent = env))
}

# What an expression may hide about each variable: its unit of time, and the order of its columns.
describe_inputs <- function(expressions, symbols, data, env) {
  values <- lookup_variables(symbols, data, env)
  timed <- names(values) %in% variables_outside(expressions, time_readers)
  # A matrix that is only a term of its own is lined up later, as any term is.
  inner <- unlist(lapply(Filter(is.call, as.list(expressions)[-1L]), all.vars))
  list(
    units = time_units(values[timed]),
    columns = Filter(length, lapply(values[names(values) %in% inner], colnames))
  )
}

time_units <- function(variables) {
  Filter(length, lapply(variables, time_unit))
}

conform_inputs <- function(newdata, inputs) {
  for (name in names(inputs$units)) {
    values <- conform_time(newdata[[name]], inputs$units[[name]], name)
    newdata <- replace_columns(newdata, name, list(values))
  }
  for (name in names(inputs$columns)) {
    columns <- inputs$columns[[name]]
    if (all(columns %in% colnames(newdata[[name]]))) {
      values <- select_columns(newdata[[name]], columns, paste0("newdata$", name))
      newdata <- replace_columns(newdata, name, list(values))
    }
  }
  newdata
}

# The model frame of new data. A single row is given twice, since an expression like x[, 5:30]
# would otherwise drop to a vector and be taken for 26 rows.
new_frame <- function(terms, newdata) {
  used <- .subset(newdata, intersect(all.vars(attr(terms, "predvars")), names(newdata)))
  is_single <- all(vapply(used, NROW, 0) == 1L) && any(lengths(lapply(used, dim)) == 2L)
  twice <- function(v) if (length(dim(v)) == 2L) v[c(1L, 1L), , drop = FALSE] else v[c(1L, 1L)]
  frame <- reword_errors(
    stats::model.frame(terms, if (is_single) lapply(used, twice) else newdata,
      na.action = stats::na.pass
    ), "newdata"
  )
  if (is_single) {
    frame <- frame[1L, , drop = FALSE]
    row.names(frame) <- if (is.data.frame(newdata)) row.names(newdata)
  }
  decode_columns(frame)
}
