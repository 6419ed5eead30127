# Keeps the training data from riding along in a model's call or its formula's environment.

call_without_data <- function(call, name) {
  call[[1L]] <- as.name(name)
  without_values(call)
}

# do.call() puts values, not names, in a call. Each gives way to a symbol such as `<matrix>`.
without_values <- function(expression) {
  if (is.name(expression)) {
    return(expression)
  }
  if (is.call(expression)) {
    parts <- as.vector(unclass(expression), "list")
    attributes(parts) <- list(names = names(parts))
    is_function <- identical(parts[[1L]], quote(`function`))
    return(as.call(if (is_function) parts[1:3] else lapply(parts, without_values)))
  }
  is_small <- is.atomic(expression) && length(expression) <= 1L
  if (is.null(expression) || is_small) {
    return(expression)
  }
  as.name(paste0("<", class(expression)[1L], ">"))
}

# Whether saving a reference to `env` saves only its name.
is_shared <- function(env) {
  isNamespace(env) || identical(env, baseenv()) || identical(env, emptyenv()) ||
    startsWith(environmentName(env), "package:")
}

# The environments from `env` up to the first that is the workspace or belongs to a package.
local_scopes <- function(env) {
  scopes <- list(env)
  while (!identical(env, globalenv()) && !is_shared(env)) {
    env <- parent.env(env)
    scopes <- c(scopes, env)
  }
  scopes
}

# A stand-in for `env` with only the user's own objects among `names`. A function among them is
# cut down in the same way, since its environment may hold the data.
minimal_environment <- function(names, env, seen = list()) {
  scopes <- local_scopes(env)
  kept <- new.env(parent = scopes[[length(scopes)]])
  scopes <- Filter(Negate(is_shared), scopes)
  for (name in setdiff(names, "...")) {
    scope <- Find(function(scope) exists(name, scope, inherits = FALSE), scopes)
    if (!is.null(scope)) {
      kept[[name]] <- detach_function(get(name, scope), seen)
    }
  }
  kept
}

# `seen` holds the functions under way, so that one that calls itself ends the descent.
detach_function <- function(value, seen) {
  if (typeof(value) != "closure" || is_shared(environment(value))) {
    return(value)
  }
  for (earlier in seen) {
    if (identical(earlier$original, value)) {
      return(earlier$detached)
    }
  }
  detached <- utils::removeSource(value)
  environment(detached) <- new.env()
  seen <- c(seen, list(list(original = value, detached = detached)))
  needed <- codetools::findGlobals(value)
  parent.env(environment(detached)) <- minimal_environment(needed, environment(value), seen)
  detached
}
