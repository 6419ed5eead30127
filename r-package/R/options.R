# Sends a task's arguments by the kinds that Java declares for them. To add an option, put it in the
# signatures that take it and document it: nothing else in R lists the options.

# The `kind` and `default` of each argument of a task, by name. Java is asked once.
declared_options <- function(task) {
  if (is.null(the$options[[task]])) {
    bridge <- open_bridge(task)
    lines <- rJava::.jcall(bridge, "[S", "options")
    rJava::.jcall(bridge, "V", "close")
    field <- function(k) sub("^([^\t]*)\t([^\t]*)\t(.*)$", paste0("\\", k), lines)
    by_name <- function(k) stats::setNames(field(k), field(1L))
    the$options[[task]] <- list(kind = by_name(2L), default = by_name(3L))
  }
  the$options[[task]]
}

# The arguments that R deals with itself.
own_arguments <- c("x", "...", "progress")

# The calling function's arguments, as the settings of its task.
given_settings <- function(except = NULL) {
  names <- names(formals(sys.function(sys.parent())))
  mget(names[!names %in% c(own_arguments, except)], parent.frame())
}

send_settings <- function(bridge, settings, task) {
  kinds <- declared_options(task)$kind
  numbers <- NULL
  for (name in names(settings)[!vapply(settings, is.null, NA)]) {
    value <- as_kind(settings[[name]], kinds[[name]], name)
    if (is.character(value)) {
      rJava::.jcall(bridge, "V", "setText", name, value)
    } else if (length(value) == 1L) {
      numbers[name] <- value
    } else {
      rJava::.jcall(bridge, "V", "setNumbers", name, value)
    }
  }
  # Single numbers cross together. rJava passes a vector of length 1 as a scalar.
  if (length(numbers) > 0L) {
    setter <- if (length(numbers) == 1L) "setNumber" else "setEachNumber"
    rJava::.jcall(bridge, "V", setter, names(numbers), numbers)
  }
}

# One string, or doubles.
as_kind <- function(value, kind, name) {
  if (is.character(value) && endsWith(kind, "_or_auto")) {
    kind <- "text"
  }
  switch(kind,
    number_or_auto = ,
    number = as_number(value, name),
    flag = as.double(as_flag(value, name)),
    text = as_text(value, name),
    labels = as_codes(value, name),
    pairs = as_pairs(value, name),
    numbers = ,
    values = ,
    values_or_auto = ,
    shape = as_numbers(value, name),
    abort("`", name, "` is of the unknown kind ", kind, ". Reinstall huberfl.", kind = "internal")
  )
}
