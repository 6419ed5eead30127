# Vectors are matched with rows and columns by position. Their names can show that to be a mistake.

value_names <- function(value) {
  if (length(dim(value)) != 2L) {
    names(value)
  } else if (ncol(value) == 1L) {
    row_names(value)
  } else {
    column_names(value)
  }
}

# `values` is a named list of arguments. `axes` holds the names that they may follow, each under
# its description.
warn_if_reordered <- function(values, axes) {
  axes <- axes[lengths(axes) > 1L]
  for (name in if (length(axes) > 0L) names(values)[lengths(values) > 0L]) {
    given <- value_names(values[[name]])
    alike <- axes[lengths(axes) == length(given)]
    if (length(alike) == 0L || any(vapply(alike, identical, NA, given))) {
      next
    }
    shuffled <- names(alike)[vapply(alike, setequal, NA, given)]
    if (length(shuffled) > 0L) {
      warn(
        "`", name, "` has the names of ", shuffled[1L], " in another order, and is used by ",
        "position. Reorder it, or unname() it if its order is right."
      )
    }
  }
}

# One limit holds for every feature, which is not what `lower = c(age = 0)` asks for.
check_limit_names <- function(settings, features) {
  for (name in c("lower", "upper")) {
    named <- names(settings[[name]])
    if (length(named) == 1L && named %in% features && length(features) > 1L) {
      abort(
        "`", name, "` names only `", named, "`, but one number limits every feature. ",
        "Give a value for each, with ", if (name == "lower") "-", "Inf for no limit."
      )
    }
  }
}
