# Writes the data of the examples as CSV files, for their Python and Java versions.
#
#   Rscript examples/export_data.R DIR [gasoline]     all of them, or only that one

folder <- commandArgs(trailingOnly = TRUE)[1L]
only <- commandArgs(trailingOnly = TRUE)[-1L]
if (is.na(folder) || !all(only == "gasoline")) {
  stop("usage: Rscript export_data.R DIR [gasoline]", call. = FALSE)
}
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

write_table <- function(table, name) {
  # 17 digits give every reader the very same doubles. A missing value is written as NA.
  doubles <- vapply(table, is.double, NA)
  table[doubles] <- lapply(table[doubles], sprintf, fmt = "%.17g")
  write.csv(table, file.path(folder, name), quote = FALSE, row.names = FALSE)
}

gasoline <- pls::gasoline
write_table(
  data.frame(octane = gasoline$octane, unclass(gasoline$NIR), check.names = FALSE),
  "gasoline.csv"
)
if (length(only) > 0L) {
  quit()
}

if (nzchar(system.file(package = "DNAcopy"))) {
  data("coriell", package = "DNAcopy")
  write_table(coriell, "coriell.csv")
} else {
  message("Skipping coriell.csv: it needs the DNAcopy package (Debian: r-bioc-dnacopy).")
}
