test_that("a cohort called on PSOCK workers equals the one called here", {
  skip_if_quick()
  levels <- outer(rep(c(0, 1, 0), each = 60), c(a = 1, b = -1, c = 0, d = 2))
  y <- levels + withr::with_seed(1, rt(720, 3) / 6)
  chains <- rep(c("chr1", "chr2"), c(150, 30))
  cluster <- parallel::makePSOCKcluster(2, master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cluster))
  joined <- huberfl_cohort(parallel::parLapply(cluster, as.data.frame(y), huberfl_changes, chains))
  whole <- huberfl_changes(y, chains)
  expect_identical(whole$changes$d, c(61L, 121L))
  for (table_of in c(tidy, glance, augment, fitted, huberfl_frequency)) {
    expect_identical(table_of(joined), table_of(whole))
  }
  expect_identical(tidy(joined, "changes"), tidy(whole, "changes"))
})
