# Models that another version of the package saved.

# Raise this when a saved model changes in a way that older versions would misread.
format_version <- 1L

# Each field that models have gained since the first release, with the value that stands for it in
# an older one. An entry is named after a class, or after a part of the model: its `blueprint`, or
# each of a cross-validation's `fits`. A function is called with the model or part, for a value that
# follows from other fields.
added_fields <- list(
  huberfl = list(
    flagged = NULL, diagnostics = NULL, ridge = 0, regions = NULL, grid = NULL, n_edges = NULL,
    classes = NULL, quantile = NULL,
    untuned = function(model) !all(c("lambda1", "lambda2") %in% names(model$call))
  ),
  huberfl_cv = list(
    dropped = integer(), intervals = NULL, relax = FALSE, screen = FALSE, untuned = FALSE,
    log_odds_slopes = NULL
  ),
  huberfl_path = list(
    flagged = NULL, ridge = 0, regions = NULL, grid = NULL, n_edges = NULL, classes = NULL,
    quantile = NULL
  ),
  huberfl_signal = list(flagged = NULL, regions = NULL, grid = NULL, n_edges = NULL),
  huberfl_changes = list(),
  huberfl_cohort = list(),
  huberfl_stability = list(),
  fits = list(
    flagged = NULL, diagnostics = NULL, dropped = integer(), intervals = NULL, ridge = 0,
    regions = NULL, log_odds_slopes = NULL
  ),
  blueprint = list(units = list(), inputs = list(units = list(), columns = list()))
)

# Every method begins here, and may then rely on each field of today's models.
current_model <- function(object, added = added_fields) {
  check_format(object)
  for (class in intersect(class(object), names(added))) {
    object <- fill_fields(object, added[[class]])
  }
  if (!is.null(object[["fits"]])) {
    object$fits <- lapply(object$fits, fill_fields, added$fits)
  }
  if (!is.null(object[["blueprint"]])) {
    object$blueprint <- fill_fields(object$blueprint, added$blueprint)
  }
  object
}

fill_fields <- function(part, defaults) {
  for (name in setdiff(names(defaults), names(part))) {
    default <- defaults[[name]]
    part[name] <- list(if (is.function(default)) default(part) else default)
  }
  part
}

check_format <- function(object) {
  found <- object[["format_version"]]
  if (!isTRUE(found <= format_version)) {
    abort(
      "This model is saved in format ", c(found, "unknown")[1L], ", but huberfl ",
      getNamespaceVersion("huberfl"), " reads formats up to ", format_version,
      ". Update the huberfl package.",
      kind = "format"
    )
  }
}
