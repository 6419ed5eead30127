"""Calibrate the active ingredient of tablets against their spectra, on data with real outliers.

Usage: python calibration.py OUTPUT_FOLDER

HUBERFL_DATA names the folder of nir_tablets.csv.gz, from the 2002 shoot-out of the International
Diffuse Reflectance Conference: the assay in mg, then a column per wavelength. Its 155 calibration
tablets train, and its 460 test tablets are held out.
"""

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import pyplot
from sklearn.cross_decomposition import PLSRegression
from sklearn.model_selection import GridSearchCV, PredefinedSplit

from huberfl import HuberFusedLassoCV, metrics, plot

WAVELENGTHS = np.arange(600, 1900, 2)
FOLDS = PredefinedSplit(np.arange(155) % 5)


def draw(model: HuberFusedLassoCV, X: pd.DataFrame, test: pd.DataFrame) -> Any:
    pyplot.rcParams.update(
        {
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.titlelocation": "left",
            "axes.titleweight": "bold",
            "axes.titlesize": 11,
            "legend.frameon": False,
        }
    )
    layout = [["spectra", "map"], ["coefficients", "held out"]]
    figure, axes = pyplot.subplot_mosaic(
        layout, figsize=(10, 5.6), width_ratios=[3, 2], layout="constrained"
    )

    ax = axes["spectra"]
    ax.plot(WAVELENGTHS, X.T, color="0.35", linewidth=0.4, alpha=0.3)
    for first, last, value in model.segments_:
        if value != 0:
            band = WAVELENGTHS[first] - 1, WAVELENGTHS[last] + 1
            strength = abs(value) / np.abs(model.coef_).max()
            ax.axvspan(*band, color="#0b5fa5", alpha=0.04 + 0.25 * strength, linewidth=0, zorder=0)
    ax.set(title="155 tablet spectra, and the bands that the model uses", ylabel="Absorbance")

    ax = plot.coefficients(model, positions=WAVELENGTHS, ax=axes["coefficients"])
    ax.set(title="One coefficient per band", xlabel="Wavelength (nm)")
    axes["spectra"].set_xlim(ax.get_xlim())

    plot.outlier_map(model, ax=axes["map"]).set(title="Outlier map")

    ax = axes["held out"]
    predicted = model.predict(test.drop(columns="y"))
    order = np.argsort(predicted)
    lower, upper = model.predict_interval(test.drop(columns="y"))[order].T
    band_style: dict[str, Any] = {"color": "#0b5fa5", "alpha": 0.2, "linewidth": 0}
    ax.fill_between(predicted[order], lower, upper, label="90% interval", **band_style)
    ax.scatter(predicted, test["y"], 6, "#0b5fa5", linewidths=0)
    ax.set(title="460 test tablets", xlabel="Prediction (mg)", ylabel="Assay (mg)")
    ax.legend(fontsize="small")
    figure.align_ylabels()
    return figure


def main(folder: Path) -> None:
    file = Path(os.environ.get("HUBERFL_DATA", ""), "nir_tablets.csv.gz")
    if not file.exists():
        print(f"Skipping the calibration: HUBERFL_DATA names no folder with {file.name}.")
        return
    tablets = pd.read_csv(file).rename(index=lambda row: row + 1)  # numbered as published
    train, test = tablets.loc[:155], tablets.loc[196:]
    X, y = train.drop(columns="y"), train["y"]

    components = {"n_components": range(1, 11)}
    models = {
        "PLS": GridSearchCV(
            PLSRegression(scale=False), components, cv=FOLDS, scoring="neg_mean_absolute_error"
        ),
        "Tuned": HuberFusedLassoCV(cv=FOLDS),
        "Screened": HuberFusedLassoCV(cv=FOLDS, screen=True),
        "Screened and relaxed": HuberFusedLassoCV(cv=FOLDS, screen=True, relax=True),
    }
    print(f"{'On the test tablets':<22}{'MAE':>6}{'RMSE':>7}{'segments':>10}{'covered':>9}")
    for name, model in models.items():
        pair = test["y"], model.fit(X, y).predict(test.drop(columns="y"))
        line = f"{name:<22}{metrics.mae(*pair):6.2f}{np.sqrt(metrics.mse(*pair)):7.2f}"
        if name != "PLS":
            covered = test["y"].between(*model.predict_interval(test.drop(columns="y")).T).mean()
            line += f"{np.count_nonzero(model.segments_.value):10}{covered:9.1%}"
        print(line)

    model = models["Screened and relaxed"]
    print(f"\n{model}\n")
    print(model.segments_frame().query("value != 0").to_string(index=False), end="\n\n")
    print(model.diagnostics_frame().query("flagged or dropped").round(2).to_string())

    folder.mkdir(parents=True, exist_ok=True)
    draw(model, X, test).savefig(folder / "calibration.png", dpi=110)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
