# The formula interface: from a formula to a matrix, at fitting and at prediction.

# A named formula selects the formula method wherever it stands, as in lm(data = d, formula = f).
dispatch_on <- function(x, ...) {
  at <- match("formula", ...names())
  if (is.na(at)) x else stats::as.formula(...elt(at))
}

# Fits with `method`, the default method of the generic that `call` called. `per_row` holds the
# unevaluated arguments that are looked up in `data` and follow its rows.
fit_formula <- function(method, call, formula, data, per_row, na_action, intercept, chains,
                        options) {
  if (sum(nzchar(names(options))) < length(options)) {
    abort_unnamed()
  }
  if (length(formula) != 3L) {
    abort("`formula` must be a formula with a response, as in y ~ x.")
  }
  data <- as_formula_data(data)
  dot <- expand_dot(formula, data)
  terms <- formula_terms(dot$formula, data, intercept)
  decoded <- decode_variables(attr(terms, "variables"), data, environment(formula))
  per_row <- reword_errors(lapply(per_row, eval_per_row, data, environment(formula)), "data")
  environment(terms) <- decoded$env
  data <- pack_runs(decoded$data, dot$runs, "data")
  observed <- reword_errors(eval(formula[[2L]], data, decoded$env), "data")
  n_rows <- NROW(observed)
  frame <- training_frame(terms, data, per_row, na_action, n_rows)
  blueprint <- make_blueprint(frame, data, dot$runs, n_rows)
  model <- model_matrix(blueprint, frame)
  rows <- frame[["(row)"]]
  weights <- frame[["(weights)"]]
  check_weight_rows(weights, rows)
  check_finite_rows(model$x, rows, weights)
  y <- formula_response(frame, observed, model$offset, options[["family"]])

  if (is.null(chains) && !has_graph(options)) {
    chains <- blueprint$layout$chain
    warn_if_unfused(chains, options[["lambda2"]])
  }
  options$weights <- weights
  options$foldid <- frame[["(foldid)"]]
  options$groups <- frame[["(groups)"]]
  options$intercept <- attr(terms, "intercept") == 1L
  options$chains <- chains
  fit <- do.call(method, c(alist(x = model$x, y = y), options))

  fit <- restore_rows(fit, rows, model$offset)
  environment(formula) <- environment(blueprint$terms)
  fit$call <- call_without_data(call, class(fit)[1L])
  fit[c("formula", "blueprint", "rows", "n_data")] <- list(formula, blueprint, rows, n_rows)
  fit$na.action <- attr(frame, "na.action")
  fit
}

# The response less the offset, or a classifier's labels. `observed` has every row of the data.
formula_response <- function(frame, observed, offset, family) {
  name <- names(frame)[1L]
  rows <- frame[["(row)"]]
  weights <- frame[["(weights)"]]
  if (!is_binary(family)) {
    y <- as_response(frame[[1L]], family, weights, name)$y - offset
    check_finite_rows(matrix(y, dimnames = list(NULL, name)), rows, weights)
    return(y)
  }
  if (!is.null(attr(attr(frame, "terms"), "offset"))) {
    abort("`formula` has an offset, which `family = \"binary\"` does not take.")
  }
  # The frame has lost a factor's unused levels, without which predictions cannot be compared to it.
  labels <- as_labels(observed, name)[rows]
  code_classes(labels, weights, name, rows)
  unname(labels)
}

# A bare variable may hold labels, which decoding could merge.
eval_per_row <- function(expression, data, env) {
  given <- decode_variables(if (is.call(expression)) expression, data, env)
  eval(expression, given$data, given$env)
}

as_formula_data <- function(data, name = "data") {
  if (is.matrix(data)) {
    return(as.data.frame(decode_numbers(data)))
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    abort("`", name, "` must be a data frame, not ", describe(data), ".")
  }
  if (is.data.frame(data)) {
    # The methods of a data.table do not expect the matrix columns that are added to it.
    oldClass(data) <- "data.frame"
  }
  data
}

formula_terms <- function(formula, data, intercept) {
  terms <- stats::terms(formula, data = if ("." %in% all.vars(formula)) data)
  labels <- attr(terms, "term.labels")
  if (length(labels) == 0L) {
    abort("`formula` has no predictors.")
  }
  if (any(attr(terms, "factors")[1L, ] > 0L)) {
    abort("The response `", deparse1(formula[[2L]]), "` is also among the predictors of `formula`.")
  }
  has_intercept <- attr(terms, "intercept") == 1L
  if (!is.null(intercept)) {
    if (as_flag(intercept, "intercept") && !has_intercept) {
      abort("`intercept` is TRUE, but `formula` removes the intercept.")
    }
    has_intercept <- intercept
  }
  # Written out afresh, so that a variable removed with `-` is needed neither now nor to predict.
  offsets <- as.list(attr(terms, "variables"))[attr(terms, "offset") + 1L]
  formula[[3L]] <- sum_of(c(lapply(labels, str2lang), offsets, if (!has_intercept) 0))
  stats::terms(formula)
}

sum_of <- function(terms) {
  Reduce(function(left, right) call("+", left, right), terms)
}

training_frame <- function(terms, data, per_row, na_action, n_rows) {
  per_row$subset <- decode_numbers(per_row$subset)
  check_folds(NULL, per_row$foldid)
  for (name in setdiff(names(per_row), "subset")) {
    if (!is.null(per_row[[name]]) && NROW(per_row[[name]]) != n_rows) {
      abort(
        "`", name, "` has ", count_of(NROW(per_row[[name]]), "value"), ", but the data have ",
        count_of(n_rows, "row"), "."
      )
    }
    convert <- if (name == "weights") as_numbers else as_labels
    per_row[[name]] <- if (!is.null(per_row[[name]])) convert(per_row[[name]], name)
  }
  arguments <- c(
    list(terms, data = data, drop.unused.levels = TRUE, row = seq_len(n_rows)),
    per_row, if (!is.null(na_action)) list(na.action = na_action)
  )
  frame <- decode_columns(reword_errors(do.call(stats::model.frame, arguments), "data"))
  if (nrow(frame) == 0L) {
    abort("No rows are left after `subset` and `na.action`.")
  }
  for (name in names(Filter(function(v) is.matrix(v) && !is.double(v), frame))) {
    # model.matrix() would take a logical matrix for a factor.
    frame[[name]] <- as_features(frame[[name]], name) + 0
  }
  frame
}

# R's own errors from model.frame() would print the call, and with it all the data.
reword_errors <- function(code, name) {
  tryCatch(code, error = function(error) {
    abort("Cannot use `", name, "`: ", conditionMessage(error), ".")
  })
}

# In this check and the next, Java would count only the rows that `subset` and `na.action` left.
check_finite_rows <- function(x, rows, weights) {
  if (is.finite(sum(x))) {
    return(invisible())
  }
  row <- which(rowSums(!is.finite(x)) > 0 & (if (is.null(weights)) TRUE else weights > 0))[1L]
  if (is.na(row)) {
    return(invisible())
  }
  column <- which(!is.finite(x[row, ]))[1L]
  abort(
    "`", colnames(x)[column], "` must be finite, but is ", x[row, column], " in row ", rows[row],
    " of the data."
  )
}

check_weight_rows <- function(weights, rows) {
  bad <- if (!is.null(weights)) which(!is.finite(weights) | weights < 0)
  if (length(bad) > 0L) {
    abort(
      "`weights` must be finite and not negative, but is ", weights[bad[1L]], " in row ",
      rows[bad[1L]], " of the data."
    )
  }
}

warn_if_unfused <- function(chains, lambda2) {
  if (length(chains) > 1L && !anyDuplicated(chains) && isTRUE(lambda2 > 0)) {
    warn(
      "`lambda2` has no effect, because separate terms of a formula are not fused. ",
      "Join ordered variables with cbind(), or give `chains`."
    )
  }
}

# Numbers the rows that a fit names by the rows of the user's data, and puts the offset back.
restore_rows <- function(fit, rows, offset) {
  renumber <- function(named) if (is.list(named)) lapply(named, renumber) else rows[named]
  for (name in intersect(c("outliers", "flagged", "dropped"), names(fit))) {
    fit[[name]] <- renumber(fit[[name]])
  }
  if (!is.null(fit[["fitted.values"]])) {
    fit$fitted.values <- fit$fitted.values + offset
  }
  if (!is.null(fit[["fits"]])) {
    fit$fits <- lapply(fit$fits, restore_rows, rows, offset)
  }
  fit
}
