# dev/quick.R sets this variable.
skip_if_quick <- function() {
  testthat::skip_if(nzchar(Sys.getenv("HUBERFL_QUICK")), "not among the quick tests")
}

skip_unless_installed <- function() {
  skip_if_quick()
  testthat::skip_if_not_installed("callr")
  installed <- file.exists(file.path(find.package("huberfl"), "Meta", "package.rds"))
  testthat::skip_if_not(installed, "a new process needs the package to be installed")
}

# The JVM settings of whoever runs the tests must not decide their outcome.
process_env <- function(env = character()) {
  c(callr::rcmd_safe_env(), JAVA_TOOL_OPTIONS = NA, "_JAVA_OPTIONS" = NA, env)
}

# Calls `fun` in a new R process. Returns its `value` and all that the process printed.
in_new_process <- function(fun, ..., env = character(), libpath = .libPaths()) {
  skip_unless_installed()
  log <- withr::local_tempfile()
  value <- callr::r(fun, list(...),
    libpath = libpath, env = process_env(env), stdout = log, stderr = "2>&1", timeout = 120
  )
  list(value = value, output = readLines(log, warn = FALSE))
}

# The variables that make a new R look for Java in `home` alone.
java_at <- function(home) {
  testthat::skip_on_os(c("windows", "mac"))
  libraries <- file.path(home, "lib", "server")
  c(JAVA_HOME = home, R_JAVA_LD_LIBRARY_PATH = libraries, LD_LIBRARY_PATH = NA)
}
