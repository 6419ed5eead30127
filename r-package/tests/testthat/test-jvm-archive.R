data <- toy()
expected <- coef(huberfl(data$x, data$y))

# Fits in a new process, which must be right and silent. Returns whether Java used our archive.
uses_archive <- function(cache, env = character(), libpath = .libPaths()) {
  run <- in_new_process(function(data) {
    fit <- huberfl::huberfl(data$x, data$y)
    manager <- rJava::.jcall("java/lang/management/ManagementFactory",
      returnSig = "Ljava/lang/management/RuntimeMXBean;", method = "getRuntimeMXBean"
    )
    flags <- rJava::.jstrVal(rJava::.jcall(manager, "Ljava/util/List;", "getInputArguments"))
    info <- rJava::J("java.lang.System")$getProperty("java.vm.info")
    list(coef = coef(fit), used = grepl("SharedArchiveFile", flags) && grepl("sharing", info))
  }, data, env = c(HUBERFL_CACHE = cache, env), libpath = libpath)
  testthat::expect_equal(run$value$coef, expected, tolerance = 1e-10)
  testthat::expect_identical(run$output, character())
  run$value$used
}

skip_without_sharing <- function() {
  skip_unless_installed()
  own <- file.path(find_java_home(), "lib", "server", "classes.jsa")
  testthat::skip_if_not(isTRUE(file.exists(own)), "this Java shares no classes")
}

test_that("the first session makes an archive, the next uses it, and a damaged one is dropped", {
  skip_without_sharing()
  cache <- file.path(withr::local_tempdir(), "cache")
  expect_false(uses_archive(cache))
  archive <- list.files(cache, full.names = TRUE)
  expect_length(archive, 1)
  expect_true(uses_archive(cache))

  bytes <- readBin(archive, "raw", file.size(archive))
  half <- seq_len(length(bytes) %/% 2)
  damage <- function(bytes) {
    unlink(list.files(cache, full.names = TRUE), force = TRUE)
    writeBin(bytes, archive)
    expect_false(uses_archive(cache))
  }
  damage(replace(bytes, -half, as.raw(1)))
  expect_length(list.files(cache), 0)
  damage(bytes[half])
  expect_gt(file.size(list.files(cache, full.names = TRUE)), length(half))
})

test_that("another Java makes and uses an archive too", {
  env <- java_at(path_from("HUBERFL_OTHER_JAVA_HOME"))
  skip_if_not(file.exists(file.path(env[["R_JAVA_LD_LIBRARY_PATH"]], "classes.jsa")))
  cache <- file.path(withr::local_tempdir(), "cache")
  expect_identical(c(uses_archive(cache, env), uses_archive(cache, env)), c(FALSE, TRUE))
})

test_that("a cache that cannot be written changes nothing", {
  skip_without_sharing()
  expect_false(uses_archive(file.path(withr::local_tempfile(lines = "a file"), "cache")))
})

test_that("a changed jar gets another archive, and only the newest few are kept", {
  folder <- withr::local_tempdir()
  jar <- withr::local_tempfile(lines = "one")
  names <- vapply(1:5, function(age) {
    Sys.setFileTime(jar, Sys.time() - 100 * age)
    archive <- file.path(folder, archive_name(archive_key(jar, NULL), jar))
    file.copy(jar, archive, copy.date = TRUE)
    basename(archive)
  }, "")
  file.create(file.path(folder, c("r-draft1.jsa", "r-draft2.jsa", "notes.txt")))
  Sys.setFileTime(file.path(folder, c("r-draft2.jsa", "notes.txt")), Sys.time() - 1e6)
  prune_archives(folder)
  expect_setequal(list.files(folder), c(names[1:3], "r-draft1.jsa", "notes.txt"))
})

test_that("nothing is written in R CMD check, when the user says so, or where others can", {
  withr::local_envvar(HUBERFL_CACHE = NA, "_R_CHECK_PACKAGE_NAME_" = NA)
  withr::local_envvar(R_USER_CACHE_DIR = withr::local_tempdir())
  expect_identical(archive_folder(), tools::R_user_dir("huberfl", "cache"))
  withr::with_envvar(c("_R_CHECK_PACKAGE_NAME_" = "huberfl"), expect_null(archive_folder()))
  withr::with_envvar(c(HUBERFL_CACHE = ""), expect_null(archive_folder()))
  skip_on_os("windows")
  shared <- withr::local_tempdir()
  Sys.chmod(shared, "777", use_umask = FALSE)
  withr::with_envvar(c(HUBERFL_CACHE = shared), expect_null(archive_folder()))
})
