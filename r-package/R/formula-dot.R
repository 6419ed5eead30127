# The dot of a formula. Each run of neighbouring numeric columns that it stands for becomes one
# matrix term. The run is then fused like any matrix, and thousands of columns do not become
# thousands of terms, whose description in R grows with the square of their number.

# Returns the formula with its dot written out, and the columns of each run by its term's name.
expand_dot <- function(formula, data) {
  unchanged <- list(formula = formula, runs = list())
  if (!is.data.frame(data) || sum(all.names(formula[[3L]]) == ".") != 1L) {
    return(unchanged)
  }
  if (anyDuplicated(names(data))) {
    abort("`data` has more than one column named `", names(data)[anyDuplicated(names(data))], "`.")
  }
  columns <- setdiff(names(data), all.vars(formula[[2L]]))
  plain <- vapply(.subset(data, columns), function(v) is.numeric(v) && is.null(dim(v)), NA)
  plain <- unname(plain) & !columns %in% all.vars(formula[[3L]])
  groups <- unname(split(columns, cumsum(!(plain & c(FALSE, plain[-length(plain)])))))
  if (length(columns) == 0L) {
    return(unchanged)
  }
  is_run <- lengths(groups) > 1L
  labels <- vapply(groups, `[`, "", 1L)
  labels[is_run] <- sprintf(".huberfl_run%d.", seq_len(sum(is_run)))
  right <- replace_added_dot(formula[[3L]], call("(", sum_of(lapply(labels, as.name))))
  if (identical(right, formula[[3L]])) {
    return(unchanged)
  }
  # Now, because a spectrum that was read as text would first become thousands of terms.
  check_text_variables(.subset(data, setdiff(columns[!plain], all.vars(formula))), early = TRUE)
  formula[[3L]] <- right
  list(formula = formula, runs = stats::setNames(groups[is_run], labels[is_run]))
}

# Only a dot that is a term of the sum: in `.^2` each column must stay a term of its own.
replace_added_dot <- function(expression, terms) {
  if (identical(expression, quote(.))) {
    return(terms)
  }
  if (is.call(expression) && deparse1(expression[[1L]]) %in% c("+", "-", "(")) {
    expression[-1L] <- lapply(as.list(expression)[-1L], replace_added_dot, terms)
  }
  expression
}

pack_runs <- function(data, runs, name) {
  for (label in names(runs)) {
    columns <- from_data_frame(new_data_frame(.subset(data, runs[[label]])), name)
    block <- column_block(columns, seq_along(runs[[label]]))
    colnames(block) <- runs[[label]]
    data <- replace_columns(data, label, list(block))
  }
  data
}

without_run_labels <- function(names) {
  gsub("\\.huberfl_run[0-9]+\\.", "", names)
}
