# Tells two kinds of leukemia apart by gene expression, on the split of Golub et al. (1999), beside
# the logistic lasso. The genes have no order, so nothing is fused. Needs the package glmnet.
#
#   Rscript examples/leukemia.R [DIR]      writes DIR/leukemia-r.png
#
# It reads leukemia_golub.csv.gz from the folder that HUBERFL_DATA names: the class (0 for ALL, 1
# for AML), then 7129 intensities (`Golub_Merge` in Bioconductor's golubEsets).

library(huberfl)

file <- file.path(Sys.getenv("HUBERFL_DATA"), "leukemia_golub.csv.gz")
if (!file.exists(file)) {
  cat("Skipping the leukemia example: HUBERFL_DATA names no folder with", basename(file), "\n")
  quit()
}
folder <- c(commandArgs(trailingOnly = TRUE), ".")[1L]
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

golub <- as.matrix(read.csv(file, check.names = FALSE))
kind <- factor(golub[, 1], 0:1, c("ALL", "AML"))
x <- log10(pmin(pmax(golub[, -1], 100), 16000))
train <- 1:38
# The patients are sorted by class, so these folds are stratified.
foldid <- rep_len(1:5, length(train))

classifiers <- lapply(list("Lasso" = 0, "Lasso and ridge" = "auto"), function(ridge) {
  huberfl_cv(x[train, ], kind[train],
    family = "binary", l1_ratio = 1, ridge = ridge, standardize = TRUE, foldid = foldid
  )
})
logistic <- glmnet::cv.glmnet(x[train, ], kind[train], family = "binomial", foldid = foldid)

chances <- cbind(
  sapply(classifiers, predict, x[-train, ], type = "probability"),
  "glmnet" = c(predict(logistic, x[-train, ], s = "lambda.min", type = "response"))
)
is_aml <- kind[-train] == "AML"
cat("On the 34 held-out patients:\n")
print(data.frame(
  errors = colSums((chances > 0.5) != is_aml),
  log_loss = round(-colMeans(log(abs(chances - !is_aml))), 3),
  genes = c(
    sapply(classifiers, function(fit) glance(fit)$n_nonzero),
    sum(coef(logistic, s = "lambda.min")[-1] != 0)
  )
))

png(file.path(folder, "leukemia-r.png"), width = 1600, height = 700, res = 150)
par(mfrow = c(1, 2), mar = c(4.5, 4.5, 4, 1))
plot(classifiers$Lasso, main = "Cross-validation")
colours <- c("#0072B2", "#D55E00")
plot(chances[, "glmnet"], chances[, "Lasso"],
  pch = 16 + is_aml, col = colours[1 + is_aml], xlim = 0:1, ylim = 0:1, xlab = "glmnet",
  ylab = "huberfl", main = "Probability of AML, held-out patients"
)
abline(h = 0.5, v = 0.5, col = "grey78")
legend("bottomright", levels(kind), pch = 16:17, col = colours, title = "Diagnosis", bty = "n")
invisible(dev.off())
