#' Print and summarise a fit
#'
#' `print()` shows the parameters, the duality gap, the first non-zero segments and the first
#' outliers and flagged rows. `summary()` adds the spread of the residuals, and lists every non-zero
#' segment, outlier and flagged or dropped row. On a grid or graph, regions stand for segments.
#'
#' @inheritParams predict.huberfl
#' @param x,object A result of [huberfl()], [huberfl_cv()], [huberfl_path()] or [huberfl_signal()].
#' @param digits The number of significant digits.
#' @param max_rows The most rows of a table to show.
#' @param ... Ignored by `print()`; otherwise it must be empty.
#'
#' @return `print()` returns `x` invisibly. `summary()` returns a list of the `fit`, its
#'   `residual_quantiles`, and data frames of its `segments`, `outliers` and `flagged` or dropped
#'   rows. It has the `regions` on a grid or graph, and a classifier's `confusion` table of the
#'   training rows. For a path it returns the data frame of [glance()][tidy.huberfl].
#' @examples
#' fit <- huberfl(stack.loss ~ Air.Flow + Water.Temp + Acid.Conc., data = stackloss)
#' fit
#' summary(fit)
#' @export
summary.huberfl <- function(object, ..., rule = NULL) {
  check_no_dots(...)
  fit <- select_fit(object, rule)
  at <- row_positions(fit, fit$outliers)
  used <- if (is.null(fit$weights)) fit$residuals else fit$residuals[fit$weights > 0]
  quantiles <- stats::quantile(used, na.rm = TRUE, names = FALSE)
  names(quantiles) <- c("Min", "1Q", "Median", "3Q", "Max")
  outliers <- list(
    row = fit$outliers, name = names(fit$residuals)[at],
    fitted = unname(fit$fitted.values[at]), residual = unname(fit$residuals[at])
  )
  summary <- list(
    fit = fit, residual_quantiles = quantiles, segments = shown_segments(fit),
    outliers = new_data_frame(outliers), flagged = flagged_table(fit),
    regions = if (is_on_graph(fit)) shown_regions(fit),
    confusion = if (is_classifier(fit)) confusion_table(fit)
  )
  structure(summary, class = "summary.huberfl")
}

#' @export
summary.huberfl_signal <- summary.huberfl

#' @export
summary.huberfl_path <- function(object, ...) {
  glance(object, ...)
}

#' @export
print.summary.huberfl <- function(x, digits = 4L, ...) {
  fit <- current_model(x$fit)
  print_heading(fit, digits)
  if (is_classifier(fit)) {
    cat("\nTraining rows, which flatter the model:\n")
    print(x$confusion)
  } else {
    cat("\nResiduals:\n")
    print(x$residual_quantiles, digits = digits)
  }
  print_segments(fit, digits, Inf)
  if (is.null(fit$quantile)) {
    cat("\n", count_of(nrow(x$outliers), "outlier"), " (residual beyond tau)\n", sep = "")
    print_rows(x$outliers, digits, Inf)
  }
  if (!is.null(x$flagged)) {
    cat("\n")
    print_row_notes(fit)
    print_rows(x$flagged, digits, Inf)
  }
  invisible(x)
}

#' @rdname summary.huberfl
#' @export
print.huberfl <- function(x, digits = 4L, max_rows = 20L, ...) {
  fit <- current_model(x)
  print_heading(fit, digits)
  print_segments(fit, digits, max_rows)
  cat("\n")
  # A quantile's tau is so small that nearly every row lies beyond it.
  if (is.null(fit$quantile)) {
    cat(count_of(length(fit$outliers), "outlier"), listed_rows(fit$outliers),
      " (beyond tau, as clean rows can be)\n",
      sep = ""
    )
  }
  print_row_notes(fit)
  invisible(x)
}

#' @export
print.huberfl_signal <- print.huberfl

#' @rdname summary.huberfl
#' @export
print.huberfl_path <- function(x, digits = 4L, max_rows = 20L, ...) {
  path <- current_model(x)
  fits <- glance(path)
  print_title(path, paste(model_name(path), "path of", count_of(nrow(fits), "fit")))
  print_values(list(
    l1_ratio = path$l1_ratio[1L], tau = path$tau[1L], ridge = used_ridge(path),
    quantile = path$quantile
  ), digits)
  if (!all(path$converged)) {
    cat("NOT converged at steps ", enumerate(which(!path$converged), 10L), "\n", sep = "")
  }
  steps <- round(seq(1L, nrow(fits), length.out = min(max_rows, nrow(fits))))
  pieces <- if (is_on_graph(path)) "n_regions" else "n_segments"
  columns <- c("step", "lambda", "n_nonzero", pieces, "n_flagged", "objective", "dual_gap")
  cat("\n")
  print_rows(fits[steps, columns], digits, Inf)
  if (length(steps) < nrow(fits)) {
    cat("glance() shows all the steps\n")
  }
  invisible(x)
}

print_title <- function(fit, title) {
  size <- if (is_signal(fit)) {
    count_of(fit$n, "point")
  } else {
    paste0(count_of(fit$n, "sample"), ", ", count_of(fit[["p"]], "feature"))
  }
  cat(title, ": ", size, "\n", sep = "")
  cat("Call: ", paste(deparse(fit$call), collapse = "\n"), "\n", sep = "")
  if (!is.null(fit$na.action)) {
    cat("(", stats::naprint(fit$na.action), ")\n", sep = "")
  }
  if (is_on_graph(fit)) {
    cat("Fused on ", describe_graph(fit), "\n", sep = "")
  } else if (!is.null(fit$blueprint) && !is.null(fit$segments)) {
    cat("Fused within: ", describe_chains(fit$segments), "\n", sep = "")
  }
  if (is_classifier(fit)) {
    labels <- as.character(fit$classes)
    cat("A positive score means ", labels[2L], ", against ", labels[1L], "\n", sep = "")
  }
}

model_name <- function(fit) {
  if (is_signal(fit)) {
    return(if (is_on_graph(fit)) "Robust denoising" else "Robust segmentation")
  }
  paste0("Huber fused lasso", if (is_classifier(fit)) " classifier")
}

used_ridge <- function(fit) {
  if (isTRUE(fit[["ridge"]] > 0)) fit$ridge
}

describe_chains <- function(segments) {
  if (!is.null(segments$step)) {
    segments <- segments[segments$step == 1L, ]
  }
  chains <- chain_extents(segments)
  chains <- chains[chains$last > chains$first, ]
  if (nrow(chains) == 0L) {
    return("no term")
  }
  enumerate(sprintf("%s (%d columns)", chains$label, chains$last - chains$first + 1L))
}

print_heading <- function(fit, digits) {
  if (isTRUE(fit$relax)) {
    print_title(fit, paste0("Cross-validated ", model_name(fit), ", relaxed"))
    pieces <- if (is_on_graph(fit)) "Regions" else "Segments"
    cat("\n", pieces, " chosen from ", count_of(nrow(fit$cv_results), "candidate"), ":\n", sep = "")
    print_rows(fit$cv_results[fit$cv_index[[1L]], ], digits, Inf)
    cat("\nTheir values, refitted with no penalty:\n")
  } else if (inherits(fit, "huberfl_cv")) {
    print_title(fit, paste("Cross-validated", model_name(fit)))
    cat("\nBest of ", count_of(nrow(fit$cv_results), "candidate"), " by each rule:\n", sep = "")
    print_rows(cbind(rule = cv_rules, fit$cv_results[fit$cv_index, ]), digits, Inf)
    cat("\nFit by the rule \"", fit$rule, "\":\n", sep = "")
  } else {
    print_title(fit, model_name(fit))
  }
  print_values(c(unclass(fit)[c("lambda1", "lambda2", "tau")], list(
    ridge = used_ridge(fit), quantile = fit$quantile,
    intercept = if (isTRUE(fit$has_intercept)) fit$intercept
  )), digits)
  if (isTRUE(fit$untuned)) {
    cat("The lambdas are untuned, so this fit may be poor: huberfl_cv() tunes them\n")
  }
  cat(
    if (fit$converged) "Converged" else "NOT converged", " after ",
    count_of(fit$n_iter, "iteration"), ": objective ", format(fit$objective, digits = digits + 3L),
    ", duality gap ", format(fit$dual_gap, digits = 2L), "\n",
    sep = ""
  )
}

print_values <- function(values, digits) {
  values <- Filter(Negate(is.null), values)
  cat(paste(names(values), "=", vapply(values, format, "", digits = digits)), sep = "   ")
  cat("\n")
}

print_segments <- function(fit, digits, max_rows) {
  if (is_on_graph(fit)) {
    return(print_regions(fit, digits, max_rows))
  }
  segments <- shown_segments(fit)
  cat(
    "\n", count_of(nrow(segments), if (is_signal(fit)) "segment" else "non-zero segment"),
    if (isTRUE(fit$standardize)) " (standardised coefficients)", "\n",
    sep = ""
  )
  if (isFALSE(fit$has_names)) {
    segments[c("first_name", "last_name")] <- NULL
  }
  print_rows(segments, digits, max_rows)
}

print_rows <- function(table, digits, max_rows) {
  if (nrow(table) > 0L) {
    print(utils::head(table, min(max_rows, nrow(table))), digits = digits, row.names = FALSE)
  }
  if (nrow(table) > max_rows) {
    cat("and", nrow(table) - max_rows, "more\n")
  }
}
