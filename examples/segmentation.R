# Finds gains and losses of DNA in the array CGH profile of the Coriell cell line GM05296. Needs
# the package DNAcopy (Debian: r-bioc-dnacopy), which ships the data.
#
#   Rscript examples/segmentation.R [DIR]      writes DIR/segmentation-r.png and DIR/GM05296.seg

library(huberfl)

folder <- c(commandArgs(trailingOnly = TRUE), ".")[1L]
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

data("coriell", package = "DNAcopy")
probes <- coriell[order(coriell$Chromosome, coriell$Position), ]
fit <- huberfl_changes(probes$Coriell.05296,
  chains = ifelse(probes$Chromosome == 23, "X", probes$Chromosome),
  positions = 1000 * probes$Position
)
print(glance(fit))

# In theory a third copy gives a log2 ratio of +0.58, and a single copy one of -1.
events <- subset(tidy(fit), abs(level) > 0.25)
cat("\nSegments beyond 0.25 in log2 ratio:\n")
writeLines(sprintf(
  "  chromosome %s, %.1f to %.1f Mb: %+.2f (standard error %.2f)",
  events$chain, events$start / 1e6, events$end / 1e6, events$level, events$std_error
))

write_seg(fit, file.path(folder, "GM05296.seg"), sample = "GM05296")
png(file.path(folder, "segmentation-r.png"), width = 1800, height = 700, res = 150)
par(mar = c(4.5, 4.5, 4, 1))
plot(fit, main = "GM05296", xlab = "Position in each chromosome", ylab = "log2 ratio")
invisible(dev.off())
