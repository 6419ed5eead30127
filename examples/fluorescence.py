"""Predict the ash in sugar from fluorescence landscapes, on a grid, on chains and by PLS.

Usage: python fluorescence.py OUTPUT_FOLDER

It reads fluorescence_sugar.csv.gz from the folder that HUBERFL_DATA names: the ash content, then
571 emission wavelengths for each of 7 excitation wavelengths (Bro 1999; `Sugar` in the R package
JOPS). Every third sample is held out, and each method is tuned on the same five folds of the rest.
"""

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import pyplot
from sklearn.cross_decomposition import PLSRegression
from sklearn.model_selection import PredefinedSplit

from huberfl import HuberFusedLassoCV, metrics, plot

FILE = "fluorescence_sugar.csv.gz"
MOST_COMPONENTS = 20


def tuned_pls(X: pd.DataFrame, y: pd.Series, folds: PredefinedSplit) -> PLSRegression:
    """Choose the number of components by squared error. A fold's largest fit holds the others."""
    errors = np.zeros(MOST_COMPONENTS)
    for train, test in folds.split():
        pls = PLSRegression(MOST_COMPONENTS, scale=False).fit(X.iloc[train], y.iloc[train])
        parts = pls.transform(X.iloc[test]) * pls.y_loadings_
        centred = y.iloc[test].to_numpy() - y.iloc[train].mean()
        errors += ((centred[:, np.newaxis] - parts.cumsum(axis=1)) ** 2).sum(axis=0)
    return PLSRegression(int(errors.argmin()) + 1, scale=False)


def fit_all(X: pd.DataFrame, y: pd.Series, excitation: pd.Series) -> dict[str, Any]:
    folds = PredefinedSplit(np.arange(len(y)) % 5)
    shape = (excitation.nunique(), len(excitation) // excitation.nunique())
    models = {
        "Grid": HuberFusedLassoCV(grid=shape, l1_ratio=0.02, cv=folds),
        "Chains": HuberFusedLassoCV(chains=excitation, l1_ratio=0.02, cv=folds),
        "PLS": tuned_pls(X, y, folds),
    }
    return {name: model.fit(X, y) for name, model in models.items()}


def draw(models: dict[str, Any], wavelengths: pd.DataFrame) -> Any:
    positions = wavelengths["excitation"].unique(), wavelengths["emission"].unique()
    figure, (above, below) = pyplot.subplots(2, figsize=(9, 5.6), layout="constrained")
    plot.coefficients(models["Grid"], positions=positions, ax=above)
    above.set(title="On the grid", xlabel="Emission (nm)", ylabel="Excitation (nm)")
    plot.coefficients(models["Chains"], ax=below)
    below.set(title="A chain for each excitation", xlabel="Excitation (nm), by rising emission")
    return figure


def main(folder: Path) -> None:
    data = os.environ.get("HUBERFL_DATA")
    if not data or not Path(data, FILE).exists():
        print(f"Skipping the fluorescence example: HUBERFL_DATA names no folder with {FILE}.")
        return
    X = pd.read_csv(Path(data, FILE))
    y = X.pop("y")
    wavelengths = X.columns.str.extract(r"ex(?P<excitation>\d+)_em(?P<emission>.+)")
    wavelengths = wavelengths.astype({"excitation": int, "emission": float})
    held_out = np.arange(len(y)) % 3 == 2
    models = fit_all(X[~held_out], y[~held_out], wavelengths["excitation"])

    print(f"{'held-out error':<16}{'RMSE':>7}{'MAE':>7}")
    for name, model in models.items():
        pair = y[held_out], model.predict(X[held_out])
        size = (
            f"{model.n_components} components"
            if name == "PLS"
            else f"{np.count_nonzero(model.regions_.value)} non-zero regions"
        )
        print(f"{name:<16}{np.sqrt(metrics.mse(*pair)):7.3f}{metrics.mae(*pair):7.3f}  {size}")

    folder.mkdir(parents=True, exist_ok=True)
    draw(models, wavelengths).savefig(folder / "fluorescence.png", dpi=110)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
