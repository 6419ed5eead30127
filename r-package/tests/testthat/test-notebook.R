# Run in a new process: what a user does between two fits.
notebook <- function(data, flag) {
  other_work <- function() {
    set.seed(1)
    square <- matrix(stats::rnorm(300^2), 300)
    table <- data.table::data.table(key1 = sample(50, 2e5, TRUE), value = stats::runif(2e5))
    data.table::setDTthreads(2)
    data.table::setorderv(table, c("key1", "value"))
    file <- tempfile()
    data.table::fwrite(table, file)
    depth <- function(n) if (n == 0) 0 else 1 + depth(n - 1)
    endless <- function() 1 + endless()
    list(
      solved = solve(square, square[, 7]), singular = svd(square, 0, 0)$d,
      read = sum(data.table::fread(file)$value),
      lasso = as.numeric(stats::coef(glmnet::glmnet(data$x, data$y, lambda = 0.1))),
      deep = depth(300), endless = tryCatch(endless(), error = function(error) "stopped")
    )
  }
  # Endless recursion then runs into the end of the C stack, where Java could have put a guard.
  options(expressions = 500000)
  before <- other_work()
  first <- coef(huberfl::huberfl(data$x, data$y))
  after <- other_work()
  interrupted <- tryCatch(
    {
      file.create(flag)
      Sys.sleep(60)
    },
    interrupt = function(condition) TRUE
  )
  last <- coef(huberfl::huberfl(data$x, data$y))
  list(before = before, after = after, interrupted = interrupted, fits = list(first, last))
}

for (java in c("the default Java", "another Java")) {
  test_that(paste("LAPACK, data.table, glmnet, recursion and Ctrl-C work after a fit on", java), {
    skip_unless_installed()
    skip_if_not_installed("data.table")
    skip_if(!nzchar(system.file(package = "glmnet")), "glmnet is not installed")
    env <- if (java == "another Java") java_at(path_from("HUBERFL_OTHER_JAVA_HOME"))
    data <- toy()
    flag <- withr::local_tempfile()
    process <- callr::r_bg(notebook, list(data, flag), env = process_env(env))
    withr::defer(process$kill())
    while (!file.exists(flag) && process$is_alive()) {
      Sys.sleep(0.05)
    }
    process$interrupt()
    process$wait(30000)
    run <- process$get_result()
    expect_identical(run$after, run$before)
    expect_equal(run$after$solved, replace(numeric(300), 7, 1))
    expect_identical(run$after[c("deep", "endless")], list(deep = 300, endless = "stopped"))
    expect_true(run$interrupted)
    expect_equal(run$fits, rep(list(coef(huberfl(data$x, data$y))), 2), tolerance = 1e-10)
  })
}
