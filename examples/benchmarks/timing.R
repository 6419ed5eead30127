# Each call's median time. They take turns, so a drift in speed affects all alike.
seconds <- function(..., budget = 0.5) {
  least <- as.integer(Sys.getenv("LEAST_RUNS", "3"))
  times <- numeric()
  while (length(times) < least * ...length() || (sum(times) < budget && least > 1L)) {
    for (call in list(...)) {
      start <- Sys.time()
      call()
      times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
    }
  }
  apply(matrix(times, ...length()), 1, median)
}
