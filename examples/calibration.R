# Calibrates the active ingredient of tablets against their spectra, on data with real outliers,
# beside partial least squares. Needs the package pls, and nir_tablets.csv.gz in the folder that
# HUBERFL_DATA names: the 2002 shoot-out of the International Diffuse Reflectance Conference.
#
#   Rscript examples/calibration.R [DIR]      writes DIR/calibration-r.png

library(huberfl)

file <- file.path(Sys.getenv("HUBERFL_DATA"), "nir_tablets.csv.gz")
if (!file.exists(file)) {
  cat("Skipping the calibration: HUBERFL_DATA names no folder with nir_tablets.csv.gz.\n")
  quit()
}
folder <- c(commandArgs(trailingOnly = TRUE), ".")[1L]
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

# The published split: 155 calibration tablets, 40 for validation, and 460 for testing.
tablets <- as.matrix(read.csv(file))
x <- tablets[1:155, -1L]
y <- tablets[1:155, 1L]
new <- tablets[196:655, -1L]
assay <- tablets[196:655, 1L]
foldid <- rep_len(1:5, length(y))

models <- list(
  tuned = huberfl_cv(x, y, foldid = foldid),
  screened = huberfl_cv(x, y, foldid = foldid, screen = TRUE),
  "screened and relaxed" = huberfl_cv(x, y, foldid = foldid, screen = TRUE, relax = TRUE)
)
assess <- function(predicted, lower = NA, upper = NA) {
  c(
    mae = mean(abs(assay - predicted)), rmse = sqrt(mean((assay - predicted)^2)),
    covered = mean(lower <= assay & assay <= upper)
  )
}
pls <- pls::plsr(y ~ x, ncomp = 10, validation = "CV", segments = split(seq_along(y), foldid))
components <- which.min(colMeans(abs(pls$validation$pred[, 1L, ] - y)))
intervals <- lapply(models, predict, new, interval = "prediction")
print(digits = 3L, rbind(
  PLS = assess(c(predict(pls, new, ncomp = components))),
  t(vapply(intervals, function(at) assess(at[, "fit"], at[, "lwr"], at[, "upr"]), numeric(3L)))
))

model <- models[["screened and relaxed"]]
cat("\n")
print(model)
print(summary(model)$flagged, digits = 3L, row.names = FALSE)
stability <- huberfl_stability(x, y, seed = 1, threads = -1)
cat("\n")
print(stability)

png(file.path(folder, "calibration-r.png"), width = 1100, height = 760, res = 110)
par(mfrow = c(2L, 2L), mar = c(4, 4, 2.5, 1))
plot(model, "coefficients", xlab = "Wavelength (nm)")
plot(model, "outliers")
plot(stability, xlab = "Wavelength (nm)")
ends <- intervals[["screened and relaxed"]]
plot(ends[, "fit"], assay, pch = 16L, cex = 0.5, xlab = "Prediction (mg)", ylab = "Assay (mg)")
matlines(ends[, "fit"], ends[, c("lwr", "upr")], col = "#0072B2", lty = 1L)
invisible(dev.off())
