# A blueprint is what a formula fit keeps in order to build the same columns from new data.

make_blueprint <- function(frame, data, runs, n_rows) {
  terms <- attr(frame, "terms")
  variables <- seq_len(length(attr(terms, "variables")) - 1L)[-1L]
  check_categories(.subset(frame, variables), as.list(attr(terms, "variables"))[variables + 1L])
  env <- environment(terms)
  predictors <- stats::delete.response(terms)
  expressions <- attr(predictors, "predvars")
  # A symbol with a value for each row is data. Any other, like the k of poly(x, k), is a constant.
  symbols <- all.vars(expressions)
  is_data <- vapply(symbols, function(symbol) {
    symbol %in% names(data) || NROW(get0(symbol, env)) == n_rows
  }, NA)
  functions <- setdiff(all.names(attr(terms, "predvars")), all.vars(attr(terms, "predvars")))
  functions <- functions[vapply(functions, function(name) is.function(get0(name, env)), NA)]
  environment(predictors) <- minimal_environment(c(symbols[!is_data], functions), env)

  matrices <- Filter(function(k) is.matrix(frame[[k]]), variables)
  blueprint <- list(
    terms = predictors, runs = runs,
    variables = c(setdiff(symbols[is_data], names(runs)), unlist(runs, use.names = FALSE)),
    levels = stats::.getXlevels(terms, frame), units = time_units(.subset(frame, variables)),
    inputs = describe_inputs(expressions, setdiff(symbols[is_data], names(runs)), data, env),
    matrices = lapply(.subset(frame, matrices), function(v) {
      list(features = feature_names(v), named = !is.null(colnames(v)))
    })
  )
  is_basis <- function(k) {
    inherits(eval(attr(terms, "variables")[[k + 1L]], data, env), c("poly", "basis"))
  }
  c(blueprint, column_layout(blueprint, frame, names(frame)[Filter(Negate(is_basis), matrices)]))
}

# `expressions` made the `variables`. One like factor(dose) says that a category is meant.
check_categories <- function(variables, expressions) {
  check_text_variables(variables[!vapply(expressions, is_call_to, NA, category_makers)])
  for (name in names(Filter(function(v) is.character(v) || is.factor(v), variables))) {
    if (length(unique(variables[[name]])) < 2L) {
      abort("Variable `", name, "` has only one level in the rows used. Leave it out.")
    }
  }
}

# The order and the chain of the model matrix's columns. Columns share a chain when they differ
# only in which column of an ordered matrix they come from. To find that out, a trial row is
# expanded with each such column's name replaced by one marker.
column_layout <- function(blueprint, frame, ordered) {
  marker <- "\001"
  trial <- frame[1L, , drop = FALSE]
  for (name in names(blueprint$levels)) {
    if (is.character(trial[[name]])) {
      trial[[name]] <- factor(trial[[name]], blueprint$levels[[name]])
    }
  }
  for (name in ordered) {
    colnames(trial[[name]]) <- rep(marker, ncol(trial[[name]]))
  }
  x <- stats::model.matrix(blueprint$terms, trial)
  term <- attr(x, "assign")
  chain <- colnames(x)
  # A product of two matrices has no single order.
  alone <- nchar(chain) - nchar(gsub(marker, "", chain, fixed = TRUE)) != 1L
  chain <- gsub(marker, "", chain, fixed = TRUE)
  key <- paste(term, ifelse(alone, seq_along(chain), chain))
  group <- match(key, key)
  for (label in names(blueprint$runs)) {
    run <- blueprint$runs[[label]]
    chain[chain == label] <- paste(run[1L], "to", run[length(run)])
  }
  chain <- make.unique(chain[unique(group)])[match(group, unique(group))]
  # In group:spectrum R lets the group vary fastest, which would scatter each chain.
  columns <- order(group)
  columns <- columns[term[columns] > 0L]
  list(contrasts = attr(x, "contrasts"), layout = list(columns = columns, chain = chain[columns]))
}

model_matrix <- function(blueprint, frame) {
  x <- stats::model.matrix(blueprint$terms, frame, contrasts.arg = blueprint$contrasts)
  x <- x[, blueprint$layout$columns, drop = FALSE]
  colnames(x) <- without_run_labels(colnames(x))
  offset <- stats::model.offset(frame)
  list(x = x, offset = if (is.null(offset)) 0 else as.double(offset))
}

apply_blueprint <- function(blueprint, newdata) {
  newdata <- as_formula_data(newdata, "newdata")
  # model.frame() would take what is missing from the workspace: often the training data.
  absent <- setdiff(blueprint$variables, names(newdata))
  if (length(absent) > 0L) {
    abort(
      "`newdata` lacks ", count_of(length(absent), "variable"), " of the formula: ",
      enumerate(backtick(absent)), "."
    )
  }
  if (is.environment(newdata)) {
    newdata <- mget(blueprint$variables, newdata)
  }
  terms <- blueprint$terms
  decoded <- decode_variables(attr(terms, "predvars"), newdata, environment(terms))
  environment(terms) <- decoded$env
  newdata <- pack_runs(conform_inputs(decoded$data, blueprint$inputs), blueprint$runs, "newdata")
  frame <- new_frame(terms, newdata)
  for (name in names(frame)) {
    frame[[name]] <- conform_variable(frame[[name]], name, blueprint)
  }
  model_matrix(blueprint, frame)
}

# A variable of new data in the form that it had at fitting.
conform_variable <- function(values, name, blueprint) {
  levels <- blueprint$levels[[name]]
  if (!is.null(levels)) {
    values <- spell_as_levels(as.character(values), levels)
    unseen <- setdiff(values[!is.na(values)], levels)
    if (length(unseen) > 0L) {
      abort(
        "Variable `", name, "` of `newdata` has levels that the model has not seen: ",
        enumerate(dQuote(unseen, FALSE)), "."
      )
    }
    return(factor(values, levels, exclude = NULL))
  }
  shape <- blueprint$matrices[[name]]
  if (!is.null(shape)) {
    values <- if (is.null(dim(values))) as.matrix(values) else values
    values <- align_features(values, shape$features, shape$named, paste0("newdata$", name))
    return(column_block(values, seq_along(shape$features)))
  }
  unit <- blueprint$units[[name]]
  class <- attr(blueprint$terms, "dataClasses")[[name]]
  conform_scalar(conform_time(values, unit, name), name, class, unit)
}

# R writes a double as "1e+05" and the same integer as "100000".
spell_as_levels <- function(text, levels) {
  in_full <- function(text) {
    is_short <- grepl("^-?[0-9](\\.[0-9]+)?e\\+[0-9]+$", text, useBytes = TRUE)
    replace(text, is_short, sprintf("%.0f", as.numeric(text[is_short])))
  }
  at <- match(in_full(text), in_full(levels))
  ifelse(text %in% levels | is.na(at), text, levels[at])
}

conform_scalar <- function(values, name, class, unit) {
  if (class == "numeric" && is.logical(values)) {
    return(as.double(values))
  }
  if (stats::.MFclass(values) != class) {
    abort(
      "Variable `", name, "` of `newdata` must be of the type that it had at fitting (",
      c(time_class(unit), class)[1L], "), not ", describe(values), ".", conversion_hint(values)
    )
  }
  values
}
