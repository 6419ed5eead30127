version <- as.character(utils::packageVersion("huberfl"))

test_that("the package has the version of the project's pom.xml", {
  pom <- readLines(path_from("HUBERFL_GOLDEN", "..", "pom.xml"))
  declared <- grep("<version>", pom, value = TRUE)[1]
  expect_identical(gsub("\\s|</?version>", "", declared), version)
})

test_that("citation() names this version and the paper", {
  entries <- utils::citation("huberfl")
  expect_identical(entries[[1]]$note, paste("R package version", version))
  expect_identical(entries[[2]]$author$family, list("Shi", "Xiao"))
})

test_that("the jar has the version of the package", {
  jar <- system.file("java", "huberfl.jar", package = "huberfl")
  properties <- unz(jar, "META-INF/maven/org.huberfl/huberfl/pom.properties")
  withr::defer(close(properties))
  expect_true(paste0("version=", version) %in% readLines(properties))
})
