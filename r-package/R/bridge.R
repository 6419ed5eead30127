# Runs a task of the Java core.

# Runs a task, and returns what `collect(read)` makes of its results, where `read(keys)` gives one
# key's numbers, or a named list of several keys'. NULL settings take Java's defaults.
# Messages call columns as `named` does.
run_task <- function(task, settings, collect, x = NULL, progress = FALSE, named = x) {
  if (!is.null(progress)) {
    progress <- as_flag(progress, "progress")
  }
  bridge <- open_bridge(task)
  # Closing also cancels, so an interrupt stops the work.
  on.exit(rJava::.jcall(bridge, "V", "close"))
  result <- withCallingHandlers(
    {
      send_settings(bridge, settings, task)
      if (!is.null(x)) {
        send_features(bridge, x)
      }
      await(bridge, progress)
      has_news <- rJava::.jcall(bridge, "Z", "hasNews")
      if (has_news) {
        check_outcome(bridge, named)
      }
      collect(function(keys) read_results(bridge, keys))
    },
    error = explain_full_heap
  )
  texts <- if (has_news) rJava::.jcall(bridge, "[S", "warnings")
  kinds <- if (length(texts) > 0L) rJava::.jcall(bridge, "[S", "warningKinds")
  for (k in seq_along(texts)) {
    warn(name_columns(texts[k], named), kind = kinds[k])
  }
  result
}

open_bridge <- function(task) {
  ensure_jvm()
  rJava::.jnew("org/huberfl/internal/host/Call", task, "r")
}

# Java knows no names, and writes <<column 3>> where one belongs.
name_columns <- function(text, x) {
  found <- gregexpr("<<column [0-9]+>>", text)
  columns <- as.integer(gsub("[^0-9]", "", regmatches(text, found)[[1L]]))
  regmatches(text, found) <- list(vapply(columns, column_label, "", column_names(x)))
  text
}

# rJava passes a vector of length 1 as a scalar. Any other becomes a temporary array, which,
# unlike one from .jarray(), is released at once and not at R's next collection.
java_array <- function(values) {
  if (length(values) == 1L) rJava::.jarray(as.vector(values)) else values
}

send_features <- function(bridge, x) {
  if (is_sparse(x)) {
    rJava::.jcall(
      bridge, "V", "sparse", nrow(x), ncol(x), java_array(x@p), java_array(x@i), java_array(x@x)
    )
  } else if (rJava::.jcall(bridge, "Z", "dense", nrow(x), ncol(x))) {
    for_each_block(x, function(block, columns) {
      rJava::.jcall(bridge, "V", "putColumns", columns[1L] - 1L, java_array(block))
    })
  }
}

# Java returns as soon as the work ends, so a short fit does not pay for the polling interval.
await <- function(bridge, progress) {
  bar <- NULL
  on.exit(if (!is.null(bar)) close(bar))
  polls <- 0L
  repeat {
    done <- rJava::.jcall(bridge, "Z", "waitFor", 100L)
    polls <- polls + 1L
    if (is.null(bar) && wants_bar(progress, polls)) {
      bar <- utils::txtProgressBar(style = 3L, file = stderr())
    }
    if (!is.null(bar)) {
      utils::setTxtProgressBar(bar, rJava::.jcall(bridge, "D", "progress"))
    }
    if (done) {
      break
    }
    # R looks for an interrupt here.
    Sys.sleep(0)
  }
}

# Unless asked for, a bar appears only in interactive use, after a second.
wants_bar <- function(progress, polls) {
  if (is.null(progress)) polls > 10L && interactive() else progress
}

check_outcome <- function(bridge, x = NULL) {
  failure <- rJava::.jcall(bridge, "S", "failure")
  if (nzchar(failure)) {
    kind <- if (failure %in% c("input", "memory")) failure else "internal"
    abort(name_columns(rJava::.jcall(bridge, "S", "message"), x), kind = kind)
  }
}

# One key is read alone, since it may be large. Several come in one call, which is quicker: their
# lengths, and then their values end to end.
read_results <- function(bridge, keys) {
  alone <- length(keys) == 1L
  packed <- rJava::.jcall(bridge, "[D", if (alone) "numbers" else "packed", keys)
  if (length(packed) == 0L) {
    check_outcome(bridge)
  }
  if (alone) {
    return(packed)
  }
  values <- vector("list", length(keys))
  end <- length(keys)
  for (k in seq_along(keys)) {
    size <- packed[k]
    values[[k]] <- if (size > 0) packed[(end + 1):(end + size)] else numeric()
    end <- end + size
  }
  names(values) <- keys
  values
}

# rJava makes the arrays that carry arguments, so the heap can run out before the core sees them.
explain_full_heap <- function(error) {
  if (inherits(error, "OutOfMemoryError")) {
    abort(
      "Java has too little memory for this problem. Restart R and call ",
      "options(java.parameters = \"-Xmx<N>g\"), for N gigabytes, before the first fit and before ",
      "loading any other package that uses Java.",
      kind = "memory"
    )
  }
}
