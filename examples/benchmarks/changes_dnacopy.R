# Segments series with DNAcopy, after its own smoothing and at its defaults. For each series it
# prints the seconds taken, the number of changes, and the changes, counted from 0.
#
#   Rscript changes_dnacopy.R FILE LENGTH      FILE holds series of that length, as raw doubles

arguments <- commandArgs(trailingOnly = TRUE)
points <- as.integer(arguments[2L])
series <- matrix(readBin(arguments[1L], "double", file.size(arguments[1L]) / 8), points)
invisible(loadNamespace("DNAcopy"))
set.seed(1L)
for (j in seq_len(ncol(series))) {
  seconds <- system.time({
    smoothed <- DNAcopy::smooth.CNA(DNAcopy::CNA(series[, j], rep(1L, points), seq_len(points)))
    ends <- DNAcopy::segment(smoothed, verbose = 0L)$output$loc.end
  })[["elapsed"]]
  cat(seconds, length(ends) - 1L, utils::head(ends, -1L), "\n")
}
