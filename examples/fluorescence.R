# Predicts the ash in sugar from fluorescence landscapes: on their grid, on a chain for each
# excitation, and by partial least squares. Needs the package pls.
#
#   Rscript examples/fluorescence.R [DIR]      writes DIR/fluorescence-r.png
#
# It reads fluorescence_sugar.csv.gz from the folder that HUBERFL_DATA names: the ash content, then
# 571 emission wavelengths for each of 7 excitations (Bro 1999; `Sugar` in the package JOPS).

library(huberfl)

file <- file.path(Sys.getenv("HUBERFL_DATA"), "fluorescence_sugar.csv.gz")
if (!file.exists(file)) {
  cat("Skipping the fluorescence example: HUBERFL_DATA names no folder with", basename(file), "\n")
  quit()
}
folder <- c(commandArgs(trailingOnly = TRUE), ".")[1L]
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

sugar <- as.matrix(read.csv(file))
held_out <- seq(3, nrow(sugar), by = 3)
x <- sugar[-held_out, -1]
ash <- sugar[-held_out, 1]
new <- sugar[held_out, -1]
foldid <- rep_len(1:5, nrow(x))

# Columns are named like ex230_em275.5. Emission varies fastest, so it is the grid's first axis.
excitation <- as.numeric(sub("ex(.*)_em.*", "\\1", colnames(x)))
emission <- as.numeric(sub(".*_em", "", colnames(x)))
axes <- list("Emission (nm)" = unique(emission), "Excitation (nm)" = unique(excitation))

on_grid <- huberfl_cv(x, ash, l1_ratio = 0.02, foldid = foldid, grid = lengths(axes), threads = -1)
on_chains <- huberfl_cv(x, ash, l1_ratio = 0.02, foldid = foldid, chains = excitation, threads = -1)
pls <- pls::plsr(ash ~ x, ncomp = 20, validation = "CV", segments = split(seq_along(ash), foldid))
components <- which.min(pls$validation$PRESS)

predictions <- list(
  Grid = predict(on_grid, new), Chains = predict(on_chains, new),
  PLS = c(predict(pls, new, ncomp = components))
)
measure <- function(metric) {
  vapply(predictions, huberfl_metric, 0, truth = sugar[held_out, 1], metric = metric)
}
cat("Error on every third sample, held out. PLS has", components, "components.\n")
print(round(cbind(RMSE = sqrt(measure("mse")), MAE = measure("mae")), 3))
cat("\n")
print(on_grid, max_rows = 8)

png(file.path(folder, "fluorescence-r.png"), width = 1600, height = 750, res = 150)
par(mfrow = c(1, 2), mar = c(4.5, 4.5, 4, 1))
plot(on_grid, "coefficients", positions = axes, main = "On the grid")
plot(on_chains, "coefficients",
  positions = emission, main = "A chain for each excitation", xlab = "Emission, rising in each"
)
invisible(dev.off())
