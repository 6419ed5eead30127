#' huberfl: robust regression for ordered features
#'
#' Linear regression with the Huber loss and a fused lasso penalty. Start with [huberfl_cv()],
#' which chooses the parameters, or [huberfl()] for a single fit. [huberfl_path()] fits a sequence
#' of penalties, [huberfl_signal()] denoises a signal, and [huberfl_changes()] calls its changes.
#'
#' @section Java:
#' The numerical work runs in Java, version 17 or later, which starts at the first fit. Loading
#' the package, and everything done with a fitted model, needs no Java.
#'
#' Java holds one copy of `x`, and may use 75% of the memory that is free at the first fit, within
#' the limits of a container, a cluster job or `ulimit`. To set another limit, call
#' `options(java.parameters = "-Xmx8g")` before the first fit. An option that Java cannot start
#' with is an error. If another package has already started Java, its options stand.
#'
#' To start sooner, Java keeps up to three archives of its classes, of about 10 MB each, in
#' `tools::R_user_dir("huberfl", "cache")`. The first session that fits makes one as it ends. They
#' may be deleted at any time. The environment variable `HUBERFL_CACHE` names another folder, or
#' if empty turns this off.
#'
#' Ctrl-C stops a fit. Java does not survive a fork, so once it has started, a fit inside
#' `parallel::mclapply()` is an error. Run many fits on `parallel::makePSOCKcluster()` instead.
#'
#' @section Saved models:
#' A fitted model is an ordinary list, with no training matrix and no Java reference, so
#' [saveRDS()] and [readRDS()] work. It records its format in `format_version`, and a version of
#' the package that is too old for that format says so.
#'
#' @section Conditions:
#' Errors have the class `huberfl_error` and one of `huberfl_input_error`,
#' `huberfl_memory_error`, `huberfl_java_error`, `huberfl_format_error` and
#' `huberfl_internal_error`. Warnings have the class `huberfl_warning` and one of
#' `huberfl_convergence_warning`, as for a fit that reached `max_iter`, and `huberfl_data_warning`.
#'
#' @references Shi and Xiao (2025). An Efficient Dual ADMM for Huber Regression with Fused Lasso
#'   Penalty. \doi{10.48550/arXiv.2501.05676}
#' @importFrom stats coef fitted nobs predict residuals
#' @aliases huberfl-package NULL
#' @keywords internal
"_PACKAGE"

# What the package remembers within one R process.
the <- new.env(parent = emptyenv())
