# CRAN allows two cores. Java obeys this variable, here and in every process that a test starts.
withr::local_envvar("_R_CHECK_LIMIT_CORES_" = "TRUE", .local_envir = teardown_env())

# Nor may tests write to the user's cache.
withr::local_envvar(HUBERFL_CACHE = "", .local_envir = teardown_env())
