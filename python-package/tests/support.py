"""Independent formulas, shared data and process helpers for the tests."""

import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import psutil
import pytest
from sklearn.model_selection import PredefinedSplit

from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_path

TESTS = Path(__file__).parent
ROOT = TESTS.parent.parent
PYTHON_NAMES = {
    "intercept": "fit_intercept",
    "weights": "sample_weight",
    "threads": "n_jobs",
    "score": "scoring",
    "nfolds": "cv",
}


def golden(name):
    return json.loads((ROOT / "golden" / f"{name}.json").read_text(encoding="utf-8"))


def python_options(options):
    """Rename a golden case's options to Python's arguments."""

    def decode(value):
        if isinstance(value, list):
            return [decode(it) for it in value]
        return float(value) if value in ("Infinity", "-Infinity") else value

    return {PYTHON_NAMES.get(key, key): decode(value) for key, value in options.items()}


def data_path(name):
    folder = os.environ.get("HUBERFL_DATA")
    if not folder:
        pytest.skip("HUBERFL_DATA does not name the folder of real data")
    return Path(folder, name)


def read_data(name):
    """Return the features and the response of a real data set."""
    table = pd.read_csv(data_path(name), dtype=object).astype(float)  # Python parses exactly
    return table.drop(columns="y"), table["y"]


def huber(residuals, tau):
    size = np.abs(residuals)
    inner = np.minimum(size, tau)
    return inner * (size - inner / 2)


def objective(X, y, coef, intercept, *, lambda1, lambda2, tau, **options):
    """The model's objective, written from its definition."""
    X, y = np.asarray(X, dtype=float), np.asarray(y, dtype=float)
    weights = np.asarray(options.get("sample_weight", np.ones(len(y))))
    loss = np.average(huber(y - intercept - X @ coef, tau), weights=weights)
    if options.get("standardize"):
        centred = X - np.average(X, axis=0, weights=weights)
        scale = np.sqrt(np.average(centred**2, axis=0, weights=weights))
        coef = coef * np.where(np.ptp(X[weights > 0], axis=0) == 0, 1, scale)
    jumps = np.abs(np.diff(coef)) * options.get("fusion_weights", 1)
    if "chains" in options:
        chains = np.asarray(options["chains"])
        jumps = jumps[chains[1:] == chains[:-1]]
    sizes = np.abs(coef) * options.get("penalty_factor", 1)
    return loss + lambda1 * sizes.sum() + lambda2 * jumps.sum()


def problem(n=40, p=12, seed=0):
    """A block of equal coefficients, light noise, and a gross error in row 3."""
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(n, p))
    y = 1 + 2 * X[:, p // 4 : p // 2 + 1].sum(axis=1) + 0.1 * rng.normal(size=n)
    y[3] += 25
    return X, y


def cyclic_folds(n, count=3):
    return PredefinedSplit(np.arange(n) % count)


def by_fit(X, y, sample_weight=None, **options):
    return HuberFusedLasso(**options).fit(X, y, sample_weight)


def by_path(X, y, sample_weight=None, **options):
    path = huberfl_path(X, y, sample_weight=sample_weight, n_lambda=6, **options)
    assert path.converged.all()
    return path.at(path.lambdas[3])


def by_cv(X, y, sample_weight=None, **options):
    options = {"cv": 3, "random_state": 0, "l1_ratio": 0.5, "n_lambda": 6} | options
    return HuberFusedLassoCV(**options).fit(X, y, sample_weight)


every_task = pytest.mark.parametrize("fit", [by_fit, by_path, by_cv], ids=["fit", "path", "cv"])


def assert_close(actual, expected, tolerance):
    """Compare relative to the largest expected entry, since some entries are exactly 0."""
    expected = np.asarray(expected, dtype=float)
    largest = np.abs(expected[np.isfinite(expected)]).max(initial=0)
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * largest)


def run_python(*arguments, env=None, python=sys.executable, cwd=None, timeout=120):
    """Run Python in a process of its own. A variable set to None in `env` is removed."""
    merged = os.environ | {"JAVA_TOOL_OPTIONS": None, "_JAVA_OPTIONS": None} | (env or {})
    with subprocess.Popen(
        [python, *map(str, arguments)],
        env={name: str(value) for name, value in merged.items() if value is not None},
        cwd=cwd,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    ) as process:
        try:
            output = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            for hung in [*psutil.Process(process.pid).children(recursive=True), process]:
                hung.kill()
            raise
    done = subprocess.CompletedProcess(process.args, process.returncode, *output)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def run_scenario(name, *arguments, **options):
    """Run a script of scenarios/, which must print one line of JSON and nothing else."""
    done = run_python(TESTS / "scenarios" / f"{name}.py", *arguments, **options)
    return SimpleNamespace(**json.loads(done.stdout), stderr=done.stderr)
