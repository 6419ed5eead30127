"""Compare held-out errors on real spectra, clean and spoiled, with PLS, ridge, glmnet and RPCR.

HUBERFL_DATA names the folder of the data. docs/trust.md describes the method. Each finished split
is kept in --results, so a run that is stopped can go on, or be tabulated with fewer --splits.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from sklearn.cross_decomposition import PLSRegression
from sklearn.model_selection import PredefinedSplit
from tables import publish

from huberfl import HuberFusedLassoCV

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs" / "trust.md"
SETS = {
    "octane": "nir_octane.csv",
    "gasoline": "nir_gasoline.csv",
    "cookie": "nir_cookie.csv",
    "corn": "nir_corn.csv.gz",
    "tecator": "nir_tecator.csv",
    "glass": "epxma_glass.csv",
    "tablets": "nir_tablets.csv.gz",
    "sugar": "fluorescence_sugar.csv.gz",
}
CONDITIONS = ("Clean", "Wrong y", "Baseline", "Gain")
OWN = {"huberfl": {}, "screen": {"screen": True}, "relax": {"relax": True}}
METHODS = (*OWN, "PLS", "Ridge", "glmnet", "RPCR")
MOST_TRAINING_ROWS = 150
FOLDS = 5


def spoil(X: np.ndarray, y: np.ndarray, condition: str, rng: np.random.Generator) -> Any:
    """Return copies in which the first tenth of the rows, which are in random order, is wrong."""
    X, y, count = X.copy(), y.copy(), round(len(y) / 10)
    if condition == "Wrong y":
        y[:count] += y.std() * rng.uniform(2, 4, count) * rng.choice([-1, 1], count)
    elif condition == "Baseline":
        powers = np.linspace(-1, 1, X.shape[1]) ** np.arange(3)[:, None]
        X[:count] += X[:count].std(axis=1, keepdims=True) / 2 * rng.normal(size=(count, 3)) @ powers
    elif condition == "Gain":
        X[:count] *= 5
    return X, y


def pls(X: np.ndarray, y: np.ndarray, new: np.ndarray, most: int) -> np.ndarray:
    """Predict with 1 to `most` components, a column for each."""
    model = PLSRegression(most, scale=False).fit(X, y)
    return y.mean() + np.cumsum(model.transform(new) * model.y_loadings_, axis=1)


def ridge(X: np.ndarray, y: np.ndarray, new: np.ndarray, _: int) -> np.ndarray:
    """Predict at 45 penalties, from the largest eigenvalue down to 1e-11 of it."""
    centred = X - X.mean(axis=0)
    values, vectors = np.linalg.eigh(centred @ centred.T)
    shrunk = (vectors.T @ (y - y.mean()))[:, None] / (
        values[:, None] + values[-1] * np.logspace(0, -11, 45)
    )
    return y.mean() + (new - X.mean(axis=0)) @ centred.T @ vectors @ shrunk


def tuned(method: Any, X: np.ndarray, y: np.ndarray, new: np.ndarray) -> np.ndarray:
    fold, most = np.arange(len(y)) % FOLDS, min(20, len(y) // 2)
    errors = sum(
        np.abs(method(X[fold != k], y[fold != k], X[fold == k], most) - y[fold == k, None]).sum(0)
        for k in range(FOLDS)
    )
    return method(X, y, new, most)[:, np.argmin(errors)]


def run_split(table: np.ndarray, seed: int) -> Iterator[dict[str, Any]]:
    rng = np.random.default_rng(seed)
    rows = rng.permutation(table)
    n = min(MOST_TRAINING_ROWS, len(rows) * 3 // 4)
    new, truth = rows[n:, 1:], rows[n:, 0]
    problems = [spoil(rows[:n, 1:], rows[:n, 0], it, rng) for it in CONDITIONS]
    with tempfile.TemporaryDirectory() as folder:
        np.concatenate([np.column_stack([y, X]) for X, y in problems] + [rows[n:]]).tofile(
            file := Path(folder, "rows")
        )
        sizes = (n, table.shape[1], len(problems), FOLDS)
        command = ["Rscript", HERE / "spectra_peers.R", file, *map(str, sizes)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as peers:
            for condition, (X, y) in zip(CONDITIONS, problems, strict=True):
                for result in own_results(X, y, new, truth, relaxes=condition == "Clean"):
                    yield {"condition": condition, **result}
            lines = peers.communicate()[0].splitlines()
    if peers.returncode:
        sys.exit("The peers in R failed. They need the packages glmnet and rrcov.")
    for problem, method, error in map(str.split, lines):
        yield {"condition": CONDITIONS[int(problem) - 1], "method": method, "mae": float(error)}


def own_results(
    X: np.ndarray, y: np.ndarray, new: np.ndarray, truth: np.ndarray, *, relaxes: bool
) -> Iterator[dict[str, Any]]:
    folds = PredefinedSplit(np.arange(len(y)) % FOLDS)
    for name, options in OWN.items():
        if relaxes or name != "relax":
            model = HuberFusedLassoCV(cv=folds, n_jobs=1, **options).fit(X, y)
            lower, upper = model.predict_interval(new).T
            yield {
                "method": name,
                "mae": np.abs(model.predict(new) - truth).mean(),
                "covered": np.mean((lower <= truth) & (truth <= upper)),
                "segments": len(model.segments_),
            }
    for name, method in (("PLS", pls), ("Ridge", ridge)):
        yield {"method": name, "mae": np.abs(tuned(method, X, y, new) - truth).mean()}


def gather(data: Path, names: list[str], splits: int, folder: Path) -> pd.DataFrame:
    folder.mkdir(parents=True, exist_ok=True)
    parts = []
    for seed in range(splits):
        for name in names:
            file = folder / f"{name}-{seed}.csv"
            if not file.exists():
                table = pd.read_csv(data / SETS[name]).to_numpy(dtype=float)
                pd.DataFrame(run_split(table, seed)).to_csv(file, index=False)
                print(f"split {seed + 1} of {name}", file=sys.stderr)
            parts.append(pd.read_csv(file).assign(data=name, seed=seed))
    results = pd.concat(parts, ignore_index=True)
    plain = results.query("method == 'huberfl' and condition == 'Clean'")
    results = results.merge(plain[["data", "seed", "mae"]], on=["data", "seed"], suffixes=("", "0"))
    return results.assign(log_ratio=np.log(results["mae"] / results["mae0"]))


def ratios(results: pd.DataFrame, by: str, title: str) -> Iterator[list[str]]:
    """Yield geometric means of the error over the plain fit's on clean rows, the best in bold."""
    yield [f"{title} ({results['seed'].nunique()} splits)", *METHODS]
    for name, part in results.groupby(by, sort=False):
        means = np.exp(part.groupby("method")["log_ratio"].mean()).round(2).reindex(METHODS)
        marks = np.where(means == means.min(), "**", "")
        cells = ("" if np.isnan(it) else f"{it:.2f}" for it in means)
        yield [str(name), *(mark + cell + mark for mark, cell in zip(marks, cells, strict=True))]


def coverage(results: pd.DataFrame) -> Iterator[list[str]]:
    yield ["Training rows", *OWN]
    for name, part in results.groupby("condition", sort=False):
        shares = part.groupby("method")["covered"].mean().reindex(OWN)
        yield [str(name), *("" if np.isnan(it) else f"{it:.1%}" for it in shares)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splits", type=int, default=20)
    parser.add_argument("--results", type=Path, help="a folder that keeps the finished splits")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="one split of the two smallest sets")
    size.add_argument("--refresh", action="store_true", help="rewrite the tables in the docs")
    options = parser.parse_args()
    if not (data := os.environ.get("HUBERFL_DATA")):
        print("Skipping the spectra: HUBERFL_DATA does not name the folder of real data.")
        return
    warnings.simplefilter("ignore", UserWarning)
    names, splits = (list(SETS)[:2], 1) if options.quick else (list(SETS), options.splits)
    with tempfile.TemporaryDirectory() as scratch:
        results = gather(Path(data), names, splits, options.results or Path(scratch))
    page = PAGE if options.refresh else None
    publish("conditions", ratios(results, "condition", "Training rows"), page)
    publish("clean", ratios(results.query("condition == 'Clean'"), "data", "Clean"), page)
    publish("spoiled", ratios(results.query("condition != 'Clean'"), "data", "Spoiled"), page)
    publish("coverage", coverage(results), page)


if __name__ == "__main__":
    main()
