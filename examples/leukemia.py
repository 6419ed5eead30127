"""Tell two kinds of leukemia apart by gene expression, on the split of Golub et al. (1999).

Usage: python leukemia.py OUTPUT_FOLDER

It reads leukemia_golub.csv.gz from the folder that HUBERFL_DATA names: the class (0 for ALL, 1 for
AML), then 7129 intensities (`Golub_Merge` in Bioconductor's golubEsets). Patients 1 to 38 train and
the other 34 are held out. The genes have no order, so nothing is fused. leukemia.R fits glmnet's
logistic lasso on the same folds.
"""

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import pyplot
from sklearn.metrics import log_loss

from huberfl import HuberFusedLassoClassifierCV

FILE = "leukemia_golub.csv.gz"
TRAINING = 38
RIDGES = {"Lasso": 0.0, "Lasso and ridge": "auto"}


def draw(models: dict[str, Any], X: pd.DataFrame, y: pd.Series) -> Any:
    figure, axes = pyplot.subplots(1, 2, figsize=(9, 3.4), sharey=True, layout="constrained")
    for ax, (name, model) in zip(axes, models.items(), strict=True):
        chance = model.predict_proba(X)[:, 1]
        rank = chance.argsort().argsort() + 1
        ax.axhline(0.5, color="0.8", linewidth=0.8, zorder=0)
        for kind, color, marker in [("ALL", "#0b5fa5", "o"), ("AML", "#d1495b", "^")]:
            ax.scatter(rank[y == kind], chance[y == kind], 22, color, marker=marker, label=kind)
        ax.set(title=name, xlabel="Held-out patients, by score")
    axes[0].set(ylabel="Probability of AML", ylim=(-0.03, 1.03))
    axes[0].legend(title="Diagnosis", frameon=False)
    return figure


def main(folder: Path) -> None:
    data = os.environ.get("HUBERFL_DATA")
    if not data or not Path(data, FILE).exists():
        print(f"Skipping the leukemia example: HUBERFL_DATA names no folder with {FILE}.")
        return
    table = pd.read_csv(Path(data, FILE))
    y = table.pop("y").map({0: "ALL", 1: "AML"})
    X = pd.DataFrame(np.log10(table.to_numpy().clip(100, 16000)), columns=table.columns)
    X_test, y_test = X[TRAINING:], y[TRAINING:]
    folds = np.arange(TRAINING) % 5  # the patients are sorted by class, so these are stratified

    models = {}
    print(f"{'34 held out':<18}{'errors':>7}{'log loss':>10}{'genes':>7}")
    for name, ridge in RIDGES.items():
        model = HuberFusedLassoClassifierCV(l1_ratio=1, ridge=ridge, standardize=True, cv=folds)
        models[name] = model.fit(X[:TRAINING], y[:TRAINING])
        errors = np.count_nonzero(model.predict(X_test) != y_test)
        loss = log_loss(y_test, model.predict_proba(X_test))
        print(f"{name:<18}{errors:7}{loss:10.3f}{np.count_nonzero(model.coef_):7}")

    folder.mkdir(parents=True, exist_ok=True)
    draw(models, X_test, y_test).savefig(folder / "leukemia.png", dpi=110)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
