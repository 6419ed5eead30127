# Numbers that were read as text, and so as categories.

# Digits with any grouping and decimal marks, or an exponent or a percent sign.
number_pattern <- "^ *[-+]?([0-9][0-9.,' ]*|[.,][0-9]+)([eE][-+]?[0-9]+)? *%? *$"

# A variable with more levels than this, and than half its rows, is hardly a category.
most_categories <- 10L

# Why most of some text is numbers: a decimal "comma", a "stray" entry among them, or no visible
# reason, for "decimal" and "whole" numbers. NA if it is not numbers.
text_cause <- function(value) {
  if (!is.character(value) && !is.factor(value)) {
    return(NA_character_)
  }
  text <- as.character(utils::head(unique(c(value[!is.na(value)])), 10000L))
  is_number <- grepl(number_pattern, text, useBytes = TRUE)
  has <- function(pattern) any(grepl(pattern, text[is_number], useBytes = TRUE))
  if (!isTRUE(mean(is_number) > 0.5)) {
    NA_character_
  } else if (has(",[0-9]+([eE][-+]?[0-9]+)? *%? *$")) {
    "comma"
  } else if (has("[.,]")) {
    if (all(is_number)) "decimal" else "stray"
  } else {
    if (all(is_number) || length(text) <= most_categories) "whole" else "stray"
  }
}

# The likely reason why numbers arrived as text, or "".
text_hint <- function(value) {
  cause <- text_cause(value)
  if (is.na(cause)) {
    return("")
  }
  if (cause == "comma") {
    return(paste0(
      " It holds numbers with decimal commas, or commas between thousands: read the file with ",
      "read.csv2() or dec = \",\", or take the commas out."
    ))
  }
  text <- as.character(value[!is.na(value)])
  stray <- text[!grepl(number_pattern, text, useBytes = TRUE)]
  paste0(
    " It holds numbers that were read as text",
    if (length(stray) > 0L) paste0(", because of entries like \"", stray[1L], "\""),
    ": convert it with ", if (is.factor(value)) "as.numeric(as.character())." else "as.numeric()."
  )
}

# lm() would make a dummy of each sample name, and of each number written as text. What can hardly
# be a category is refused; what may be one draws a single warning. `variables` is a named list.
# An `early` look, at rows that may yet be left out, only refuses decimal commas.
check_text_variables <- function(variables, early = FALSE) {
  doubtful <- character()
  for (name in names(Filter(function(v) is.character(v) || is.factor(v), variables))) {
    values <- variables[[name]]
    cause <- text_cause(values)
    if (!early || cause %in% "comma") {
      refuse_text(values, name, cause)
    }
    if (cause %in% c("comma", "stray")) {
      doubtful <- c(doubtful, name)
    }
  }
  if (!early && length(doubtful) > 0L) {
    warn(
      "A dummy column is fitted for each value of ", enumerate(backtick(doubtful)), ". Check `",
      doubtful[1L], "`.", text_hint(variables[[doubtful[1L]]]), category_hint(doubtful[1L])
    )
  }
}

# Whether numbers in text can hardly be meant as a category.
is_misread <- function(values, cause) {
  if (cause %in% c(NA, "whole")) {
    return(FALSE)
  }
  is_crowded <- length(unique(values)) > max(most_categories, length(values) / 2)
  is_crowded || is.character(values) && any(grepl("[0-9][.,][0-9]", values, useBytes = TRUE))
}

refuse_text <- function(values, name, cause) {
  n_levels <- length(unique(values))
  if (is_misread(values, cause)) {
    kind <- if (is.factor(values)) paste("a factor with", n_levels, "levels") else "text"
    abort("Variable `", name, "` is ", kind, ".", text_hint(values), category_hint(name))
  }
  if (is.character(values) && length(values) > 2L && n_levels == length(values)) {
    abort(
      "Variable `", name, "` is text. It differs in every row, like sample names: drop it with `- ",
      name, "`.", text_hint(values), category_hint(name)
    )
  }
}

category_hint <- function(name) {
  paste0(" If it is a category, write factor(", name, ") in the formula.")
}
