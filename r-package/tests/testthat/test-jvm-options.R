gigabyte <- 2^30

# A folder with these files, for the /proc and /sys of an imagined machine with 16 GB free.
machine <- function(..., env = parent.frame()) {
  files <- utils::modifyList(list(
    "proc/meminfo" = c("MemTotal:  67108864 kB", "MemFree: 1024 kB", "MemAvailable:  16777216 kB"),
    "proc/self/status" = c("VmSize:\t 1048576 kB", "VmData:\t 524288 kB", "Cpus_allowed_list:\t0-1")
  ), list(...))
  root <- withr::local_tempdir(.local_envir = env)
  for (name in names(files)) {
    dir.create(dirname(file.path(root, name)), recursive = TRUE, showWarnings = FALSE)
    writeLines(files[[name]], file.path(root, name))
  }
  root
}

bytes <- function(gigabytes) sprintf("%.0f", gigabytes * gigabyte)

test_that("the heap is three quarters of the memory that is free, not of all there is", {
  expect_identical(plan_memory(character(), machine())$heap, 12 * gigabyte)
  expect_identical(plan_memory("-Xmx2g", machine())$heap, 2 * gigabyte)
  expect_identical(plan_memory("-Xms20g", machine())$heap, 20 * gigabyte)
  full <- machine("proc/meminfo" = "MemAvailable: 10 kB")
  expect_identical(plan_memory(character(), full)$heap, least_heap)
})

test_that("the tightest control group counts, less what it holds beside cached files", {
  v2 <- machine(
    "proc/self/cgroup" = "0::/job/step",
    "sys/fs/cgroup/job/memory.max" = bytes(8), "sys/fs/cgroup/job/memory.current" = bytes(7),
    "sys/fs/cgroup/job/memory.stat" = paste(c("anon", "active_file", "inactive_file"), bytes(3:1)),
    "sys/fs/cgroup/job/step/memory.max" = "max", "sys/fs/cgroup/job/step/memory.current" = bytes(6)
  )
  expect_identical(available_memory(v2), 4 * gigabyte)
  # In a container the group's own folder is mounted at the top.
  v1 <- machine(
    "proc/self/cgroup" = c("5:cpu,cpuacct:/other", "4:memory:/docker/abc", "0::/"),
    "sys/fs/cgroup/memory/memory.limit_in_bytes" = bytes(3),
    "sys/fs/cgroup/memory/memory.usage_in_bytes" = bytes(1)
  )
  expect_identical(available_memory(v1), 2 * gigabyte)
  data_limit <- machine("proc/self/limits" = paste("Max data size  ", bytes(2), " unlimited bytes"))
  expect_identical(available_memory(data_limit), 1.5 * gigabyte)
})

test_that("without /proc, as on macOS and Windows, the free memory comes from ps", {
  skip_if_not_installed("ps")
  free <- available_memory(withr::local_tempdir())
  expect_gt(free, 0)
  expect_lte(free, ps::ps_system_memory()$total)
})

test_that("a limit on address space bounds the heap and the threads", {
  withr::local_envvar(MALLOC_ARENA_MAX = NA)
  limited <- machine(
    "proc/self/limits" = paste("Max address space  ", bytes(5), " unlimited  bytes"),
    "proc/self/status" = c("VmSize:\t 1048576 kB", "Cpus_allowed_list:\t0-31,40")
  )
  # Of 4 GB, Java takes 0.5 and the arenas of 18 threads 1.125. The heap gets half of the rest.
  plan <- list(heap = 2.375 / 2 * gigabyte, cramped = TRUE, cores = 4)
  expect_identical(plan_memory(character(), limited), plan)
  expect_error(plan_memory("-Xmx3g", limited), "needs 5.62 GB", class = "huberfl_memory_error")
  withr::local_envvar(MALLOC_ARENA_MAX = "2")
  expect_identical(plan_memory("-Xmx3g", limited)$heap, 3 * gigabyte)
})

test_that("each flag gives way to the user's choice of its kind", {
  root <- machine()
  flags <- function(...) jvm_flags(c(...), plan_memory(split_options(c(...)), root))
  dropped <- function(...) setdiff(flags(), flags(...))
  expect_identical(dropped("-Dkey=value", ""), character())
  expect_identical(dropped("-Xmx8g"), "-Xmx12288m")
  expect_identical(dropped("-Xmx64m"), c("-Xmx12288m", "-Xmn64m", "-Xms192m"))
  expect_identical(dropped("-XX:MaxRAMPercentage=1"), c("-Xmx12288m", "-Xmn64m", "-Xms192m"))
  expect_identical(dropped("-Xss2m  -Xms16m"), c("-Xmn64m", "-Xms192m"))
  expect_identical(dropped("-XX:MaxHeapFreeRatio=5"), "-XX:MinHeapFreeRatio=10")
  expect_true(all(c("-XX:+UseSerialGC", "-Xmn64m") %in% dropped("-XX:+UseZGC")))
  expect_identical(dropped("-XX:+UsePerfData"), "-XX:-UsePerfData")
  expect_identical(dropped("-XX:ActiveProcessorCount=1"), "-XX:ActiveProcessorCount=2")
})

test_that("only the server VM gets flags for its compiler", {
  home <- withr::local_tempdir()
  dir.create(file.path(home, "lib", "zero"), recursive = TRUE)
  expect_null(compiler_flags(character(), home))
  expect_null(compiler_flags(character(), NULL))
  dir.create(file.path(home, "lib", "server"))
  expect_true("-XX:FreqInlineSize=100" %in% compiler_flags(character(), home))
  expect_null(compiler_flags("-Xss2m -XX:FreqInlineSize=300", home))
})

test_that("huge pages are asked for where Linux waits for that, unless the user has chosen", {
  with_modes <- function(modes, given = "-Xmx8g") {
    page_flags(given, machine("sys/kernel/mm/transparent_hugepage/enabled" = modes))
  }
  expect_identical(with_modes("always [madvise] never"), "-XX:+UseTransparentHugePages")
  expect_null(with_modes("always madvise [never]"))
  expect_null(page_flags(character(), machine()))
  for (option in c("-XX:-UseTransparentHugePages", "-XX:+UseLargePages", "-XX:+UseZGC")) {
    expect_null(with_modes("always [madvise] never", option))
  }
})

test_that("-Xmx512m is taken for rJava's own only where rJava sets it", {
  expect_identical(chosen_parameters("-Xmx512m", package_version("1.0-11")), character())
  expect_identical(chosen_parameters("-Xmx512m", package_version("1.0-13")), "-Xmx512m")
  expect_identical(chosen_parameters("-Xmx512m", NULL), "-Xmx512m")
  expect_identical(chosen_parameters(NA, package_version("1.0-14")), character())
})

test_that("the tests hold Java to two cores", {
  huberfl_metric(1, 1, "mae")
  expect_lte(rJava::J("java.lang.Runtime")$getRuntime()$availableProcessors(), 2)
})

test_that("Java is found in a Windows layout, and under a path with spaces", {
  home <- file.path(withr::local_tempdir(), "Program Files", "jdk")
  dir.create(file.path(home, "bin"), recursive = TRUE)
  expect_null(java_program(home))
  file.create(file.path(home, "bin", "java.exe"))
  expect_identical(java_program(home), file.path(home, "bin", "java.exe"))
  withr::local_envvar(LD_LIBRARY_PATH = NA, JAVA_HOME = home)
  expect_identical(find_java_home("Windows"), home)
  expect_identical(find_java_home("Darwin"), home)
  withr::local_envvar(JAVA_HOME = NA)
  expect_null(find_java_home("Windows"))
})
