# Two classes: from labels to the core's -1 and +1, and from scores back to labels.

is_binary <- function(family) {
  if (is.function(family) || inherits(family, "family")) {
    abort("`family` must be \"regression\" or \"binary\", not a family of glm().")
  }
  !is.null(family) && as_choice(family, c("regression", "binary"), "family") == "binary"
}

is_classifier <- function(fit) {
  !is.null(fit[["classes"]])
}

# The numbers `y` that Java fits, and the two `classes` that they stand for, if any.
as_response <- function(y, family, weights, name = "y") {
  if (is_binary(family)) {
    return(code_classes(y, weights, name))
  }
  y <- as_vector(y, name)
  if ((is.factor(y) || is.character(y)) && length(unique(y[!is.na(y)])) == 2L) {
    abort(
      "`", name, "` must be numeric, not ", describe(y), ".", conversion_hint(y),
      " To classify, give `family = \"binary\"`."
    )
  }
  list(y = as_numbers(y, name))
}

# A row of weight 0 may hold any label, or none, and is then coded NA. `rows` numbers the labels.
code_classes <- function(y, weights, name, rows = seq_along(y)) {
  y <- unname(as_labels(y, name))
  dim(y) <- NULL
  oldClass(y) <- setdiff(oldClass(y), "AsIs")
  if (is.complex(y) || is.raw(y) || is.null(y)) {
    abort("`", name, "` must be a factor, text, logical or numbers, not ", describe(y), ".")
  }
  weights <- if (!is.null(weights)) as_numbers(weights, "weights")
  # Java reports weights of the wrong length or value.
  counts <- if (length(weights) == length(y) && any(weights > 0, na.rm = TRUE)) {
    !weights %in% 0
  } else {
    rep(TRUE, length(y))
  }
  absent <- which(counts & (is.na(as.vector(y)) | is.infinite(y)))
  if (length(absent) > 0L) {
    abort("`", name, "` needs a class, but is ", y[absent[1L]], " in row ", rows[absent[1L]], ".")
  }
  classes <- unique(y[counts])
  # Text is ordered by code point, so that no locale changes the sign of the coefficients.
  classes <- classes[order(if (is.character(y)) enc2utf8(classes) else classes, method = "radix")]
  check_two_classes(classes, name, all(counts))
  list(y = class_signs(y, classes), classes = classes)
}

class_signs <- function(labels, classes) {
  c(-1, 1)[match(labels, classes)]
}

check_two_classes <- function(classes, name, in_all_rows) {
  if (length(classes) == 2L) {
    return(invisible())
  }
  abort(
    "`", name, "` has ", length(classes), if (length(classes) == 1L) " class" else " classes",
    " (", enumerate(as.character(classes)), ")", if (!in_all_rows) " in rows of positive weight",
    ", but `family = \"binary\"` takes two.",
    if (length(classes) > 2L) {
      " For more, fit each class against the others (one-versus-rest), and take the highest score."
    }
  )
}

# Two numbers in the order of `classes`, or Java's word for weights that balance them.
as_class_weight <- function(value, classes) {
  if (identical(value, "balanced") || identical(value, "auto")) {
    return("auto")
  }
  if (is.null(value) || is.null(classes)) value else weights_by_class(value, as.character(classes))
}

weights_by_class <- function(value, labels) {
  if (!is.numeric(value) || length(value) != 2L) {
    abort(
      "`class_weight` must be \"balanced\" or two numbers, for ", labels[1L], " and ", labels[2L],
      ", not ", describe(value), "."
    )
  }
  if (is.null(names(value))) {
    return(value)
  }
  if (!setequal(names(value), labels)) {
    abort(
      "`class_weight` has the names ", enumerate(dQuote(names(value), FALSE)),
      ", but the classes are ", enumerate(dQuote(labels, FALSE)), "."
    )
  }
  as_numbers(value, "class_weight")[match(labels, names(value))]
}

# glm() and glmnet say "link" and "response", and caret says "prob".
as_prediction_type <- function(type, fit) {
  if (is.null(type)) {
    return("score")
  }
  response <- if (is_classifier(fit)) "probability" else "score"
  aliases <- c(link = "score", response = response, prob = "probability")
  if (as_text(type, "type") %in% names(aliases)) {
    type <- aliases[[type]]
  }
  type <- as_choice(type, c("score", "class", "probability"), "type")
  if (type != "score" && !is_classifier(fit)) {
    abort("`type = \"", type, "\"` needs a model fitted with `family = \"binary\"`.")
  }
  if (type == "probability" && is.null(fit[["log_odds_slopes"]])) {
    abort(
      "Probabilities are calibrated on held-out scores, so they need the result of huberfl_cv(). ",
      "This model gives `type = \"score\"` and `type = \"class\"`."
    )
  }
  type
}

from_scores <- function(fit, scores, type) {
  switch(type,
    score = scores,
    class = class_of(fit, scores),
    probability = stats::plogis(scores * fit$log_odds_slopes[1L + (scores > 0)])
  )
}

# A matrix cannot hold a factor, and holds its text.
class_of <- function(fit, scores) {
  labels <- fit$classes[1L + c(scores > 0)]
  if (is.matrix(scores)) {
    return(array(if (is.object(labels)) as.character(labels) else labels, dim(scores),
      dimnames = dimnames(scores)
    ))
  }
  stats::setNames(labels, names(scores))
}

# The columns that augment() adds for a classifier.
class_columns <- function(fit, scores) {
  if (!is_classifier(fit)) {
    return(list())
  }
  scores <- unname(scores)
  c(
    list(.class = class_of(fit, scores)),
    if (!is.null(fit[["log_odds_slopes"]])) {
      list(.probability = from_scores(fit, scores, "probability"))
    }
  )
}

# 1 or 2 for each training row, and NA for one of weight 0. A residual is the sign less the score.
observed_classes <- function(fit) {
  observed <- 1L + unname(fit$fitted.values + fit$residuals > 0)
  replace(observed, fit$weights == 0, NA)
}

confusion_table <- function(fit) {
  labelled <- function(k) factor(k, 1:2, make.unique(as.character(fit$classes)))
  table(
    observed = labelled(observed_classes(fit)), predicted = labelled(1L + (fit$fitted.values > 0))
  )
}
