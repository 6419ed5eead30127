data <- toy()
expected <- coef(huberfl(data$x, data$y))

# Run in a new process: the coefficients or the error's message, and what Java was started with.
try_fit <- function(data, before = NULL) {
  library(huberfl)
  eval(before)
  loaded_early <- isNamespaceLoaded("rJava")
  result <- tryCatch(coef(huberfl(data$x, data$y)), huberfl_error = conditionMessage)
  heap <- if (is.numeric(result)) rJava::J("java.lang.Runtime")$getRuntime()$maxMemory()
  list(result = result, heap = heap, loaded_early = loaded_early, loaded = loadedNamespaces())
}

test_that("Java starts at the first fit, in silence, with a heap sized from the memory", {
  run <- in_new_process(try_fit, data)
  expect_identical(run$value$result, expected)
  expect_identical(run$output, character())
  expect_false(run$value$loaded_early)
  expect_false("Matrix" %in% run$value$loaded)
  expect_gt(run$value$heap, min(2^30, available_memory() / 2, na.rm = TRUE))

  after_rjava <- in_new_process(try_fit, data, quote(loadNamespace("rJava")))
  expect_gt(after_rjava$value$heap, run$value$heap / 2)
})

test_that("another Java version gives the same fit, in silence", {
  run <- in_new_process(try_fit, data, env = java_at(path_from("HUBERFL_OTHER_JAVA_HOME")))
  expect_equal(run$value$result, expected, tolerance = 1e-10)
  expect_identical(run$output, character())
})

test_that("the user's heap and collector are kept", {
  chosen <- quote(options(java.parameters = c("-Xmx48m", "-XX:+UseParallelGC")))
  run <- in_new_process(try_fit, data, chosen)
  expect_identical(run$value$result, expected)
  expect_identical(run$output, character())
  expect_lte(run$value$heap, 48 * 2^20)

  chosen <- quote(Sys.setenv(JAVA_TOOL_OPTIONS = "-Xmx40m -XX:+UseG1GC"))
  run <- in_new_process(try_fit, data, chosen)
  expect_identical(run$value$result, expected)
  expect_lte(run$value$heap, 40 * 2^20)
})

test_that("a mistaken option is an error, and the same session fits once it is corrected", {
  run <- in_new_process(function(data) {
    fit <- function() tryCatch(coef(huberfl::huberfl(data$x, data$y)), error = identity)
    mistakes <- list("-Xmx8gb", "-XX:+UseConcMarkSweepGC", "-Xmx8", "-server", "-Xmx1g -Xss2m", 8)
    errors <- lapply(mistakes, function(mistake) {
      options(java.parameters = mistake)
      fit()
    })
    options(java.parameters = NULL)
    for (name in c("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")) {
      do.call(Sys.setenv, stats::setNames(list("-Xmx8gb"), name))
      errors[[name]] <- fit()
      Sys.unsetenv(name)
    }
    options(java.parameters = c("-Dgreeting=\"good day\"", "-Xms300m"))
    list(errors = errors, after = fit(), left = Sys.getenv("JAVA_TOOL_OPTIONS", NA))
  }, data)
  causes <- c(
    "java.parameters.*Invalid maximum heap size", "Unrecognized.*UseConcMarkSweepGC", "Too small",
    "Unrecognized option: -server", "a string of its own", "must be text",
    "variable JAVA_TOOL_OPTIONS=-Xmx8gb", "variable _JAVA_OPTIONS=-Xmx8gb"
  )
  for (k in seq_along(causes)) {
    expect_error(stop(run$value$errors[[k]]), causes[k], class = "huberfl_java_error")
  }
  expect_identical(run$value$after, expected)
  expect_identical(run$value$left, NA_character_)
  expect_identical(run$output, character())
})

test_that("under ulimit -v a fit works, or says what it needs", {
  skip_unless_installed()
  skip_if_not(file.exists("/proc/self/limits"), "the limit is read from /proc")
  outcome <- function(kilobytes, option = "") {
    code <- paste0(
      "options(java.parameters = '", option, "'); cat(tryCatch(",
      "class(huberfl::huberfl(diag(5), 1:5)), huberfl_memory_error = conditionMessage))"
    )
    rscript <- shQuote(file.path(R.home("bin"), "Rscript"))
    command <- paste("ulimit -v", kilobytes, "&& exec", rscript, "-e", shQuote(code))
    # A threaded BLAS would take address space by the number of cores.
    withr::local_envvar(process_env(c(OPENBLAS_NUM_THREADS = "1", MALLOC_ARENA_MAX = NA)))
    system(paste(command, "2>&1"), intern = TRUE, timeout = 60)
  }
  expect_match(outcome("1200000"), "limited to 1.14 GB of address space \\(ulimit -v\\)")
  expect_identical(outcome("2500000"), "huberfl")
  expect_match(outcome("4000000", "-Xmx3g"), "heap of 3.00 GB.*smaller heap")
})

test_that("without Java the package loads, and a fit says what to install", {
  run <- in_new_process(try_fit, data, env = java_at(tempfile()))
  skip_if(is.numeric(run$value$result), "this rJava has the path of its Java built in")
  expect_match(run$value$result, "needs Java 17 or later, but found none.*JAVA_HOME")
})

test_that("an old Java is named, and never started", {
  home <- file.path(normalizePath(withr::local_tempdir()), "old java")
  dir.create(file.path(home, "lib", "server"), recursive = TRUE)
  file.create(file.path(home, "lib", "server", "libjvm.so"))
  writeLines("JAVA_VERSION=\"11.0.2\"", file.path(home, "release"))
  run <- in_new_process(try_fit, data, env = java_at(home))
  expect_match(run$value$result, paste("but found Java 11.0.2 at", home), fixed = TRUE)
  expect_false("rJava" %in% run$value$loaded)
})

test_that("a Java with no release file is asked for its version", {
  skip_on_os("windows")
  home <- withr::local_tempdir()
  expect_identical(installed_java_version(home), NA_character_)
  java <- file.path(home, "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"1.8.0_292\"' >&2"), java)
  Sys.chmod(java, "755")
  expect_error(check_java_version(installed_java_version(home), home), "found Java 1.8.0_292")
  for (version in c("17", "17.0.15", "25-ea", NA)) {
    expect_silent(check_java_version(version, home))
  }
})

test_that("a JVM that another package started is joined, and its EJML is never used", {
  # The other EJML has each class that ours has, but broken, so that any use of one would fail.
  jar <- system.file("java", "huberfl.jar", package = "huberfl")
  ours <- grep("ejml/.*\\.class$", utils::unzip(jar, list = TRUE)$Name, value = TRUE)
  other <- withr::local_tempdir()
  for (class in file.path(other, "org", sub(".*/(ejml/)", "\\1", ours))) {
    dir.create(dirname(class), recursive = TRUE, showWarnings = FALSE)
    writeLines("another version", class)
  }
  expect_true(file.exists(file.path(other, "org", "ejml", "data", "DMatrixRMaj.class")))
  run <- in_new_process(function(data, other) {
    rJava::.jinit(other)
    lapply(c("auto", "fhadmm"), function(s) coef(huberfl::huberfl(data$x, data$y, solver = s)))
  }, data, other)
  expect_identical(run$value, list(expected, coef(huberfl(data$x, data$y, solver = "fhadmm"))))
  expect_identical(run$output, character())
})

test_that("the package works from a path with spaces and accents", {
  skip_unless_installed()
  name <- if (l10n_info()[["UTF-8"]]) "my R biblioth\u00e8que" else "my R library"
  folder <- file.path(withr::local_tempdir(), name)
  dir.create(folder)
  file.copy(find.package("huberfl"), folder, recursive = TRUE)
  run <- in_new_process(function(data) {
    list(coef(huberfl::huberfl(data$x, data$y)), basename(dirname(find.package("huberfl"))))
  }, data, libpath = c(folder, .libPaths()))
  expect_identical(run$value, list(expected, name))
})

test_that("in the C locale an accented library works, unless rJava is in it too", {
  skip_unless_installed()
  skip_on_os(c("windows", "mac"))
  skip_if_not(l10n_info()[["UTF-8"]], "the folder's name needs a UTF-8 locale")
  folder <- file.path(withr::local_tempdir(), "biblioth\u00e8que")
  dir.create(folder)
  outcome <- function(package) {
    file.copy(find.package(package), folder, recursive = TRUE)
    withr::local_envvar(process_env(c(
      LC_ALL = "C", R_LIBS = paste(c(folder, .libPaths()), collapse = ":")
    )))
    code <- "cat(tryCatch(class(huberfl::huberfl(diag(5), 1:5)), huberfl_error = conditionMessage))"
    system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote(code)), stdout = TRUE)
  }
  expect_identical(outcome("huberfl"), "huberfl")
  expect_match(outcome("rJava"), "rJava, because the path is not ASCII.*UTF-8 locale")
})

test_that("decimal commas, in the locale and in OutDec, change nothing but the printing", {
  skip_if(!nzchar(Sys.which("localedef")), "localedef is needed to make a German locale")
  locales <- withr::local_tempdir()
  arguments <- c("-i de_DE -f ISO-8859-1", shQuote(file.path(locales, "de_DE")))
  status <- system2("localedef", arguments, stdout = FALSE, stderr = FALSE)
  skip_if(status != 0, "the source of the German locale is not installed")
  run <- in_new_process(function(data) {
    library(huberfl)
    suppressWarnings(Sys.setlocale("LC_NUMERIC", "de_DE"))
    options(OutDec = ",")
    fit <- huberfl(data$x, data$y)
    path <- huberfl_path(y ~ x, data, lambda = c(0.5, 0.25), tau = 1.5)
    grDevices::png(tempfile())
    plot(fit)
    list(
      coef = coef(fit), step = coef(path, lambda = 0.25), text = utils::capture.output(path),
      error = tryCatch(huberfl(data$x, data$y, lambda1 = -0.5), error = conditionMessage),
      mark = Sys.localeconv()[["decimal_point"]],
      language = rJava::.jcall("java/lang/System", "S", "getProperty", "user.language")
    )
  }, data, env = c(LOCPATH = locales, LC_ALL = "de_DE"))$value
  expect_identical(c(run$mark, run$language), c(",", "de"))
  expect_identical(run$coef, expected)
  path <- huberfl_path(y ~ x, data, lambda = c(0.5, 0.25), tau = 1.5)
  expect_identical(run$step, coef(path)[, 2])
  expect_match(run$text, "tau = 1,5", all = FALSE)
  expect_match(run$error, "lambda1.*-0\\.5")
})
