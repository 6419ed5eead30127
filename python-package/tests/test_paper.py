"""Both tables of the paper, matched as docs/paper.md defines."""

import json
import os
import runpy
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from huberfl import HuberFusedLasso, metrics, simulate
from support import ROOT, assert_close, data_path, objective

SEEDS = (1, 2, 3)
RELERR = {"solver": "spadmm", "stop_rule": "relerr"}


def table(name):
    return pd.read_csv(ROOT / "golden" / f"paper_{name}.csv", comment="#")


OPTIMA = table("optima").set_index("name")["objective"]
TABLE1 = list(table("table1").query("solver == 'spadmm'").itertuples())
TABLE2 = list(table("table2").query("solver == 'spadmm' and tol < 5e-5").itertuples())


def label(row):
    return f"{row.noise}/{row.n}"


def model(weight, tau):
    return {"lambda1": weight, "lambda2": weight, "tau": tau}


def assert_optimal(fit, X, y, name, **options):
    assert fit.converged_
    reached = objective(X, y, fit.coef_, fit.intercept_, **options)
    assert reached == pytest.approx(OPTIMA[name], rel=1e-6, abs=0)


@cache
def as_written(row, seed):
    X, y, coef = simulate(row.n, row.p, row.noise, seed)
    options = model(0.01, 0.5) | {"fit_intercept": False}
    if seed == 1:
        best = HuberFusedLasso(**options).fit(X, y)
        assert_optimal(best, X, y, f"written/{label(row)}", **options)
    fit = HuberFusedLasso(**options, **RELERR, tol=1e-3, sigma=2, max_iter=5000).fit(X, y)
    return fit, metrics.rlne(coef, fit.coef_)


@cache
def scaled(row):
    X, y, _ = simulate(row.n, row.p, row.noise, seed=1, scaled=True)
    options = model(0.01 / row.n, 0.1) | {"fit_intercept": False}
    fit = HuberFusedLasso(**options).fit(X, y)
    assert_optimal(fit, X, y, f"scaled/{label(row)}", **options)
    return fit, np.linalg.norm(y - fit.predict(X)) / row.n


@pytest.mark.slow
@pytest.mark.parametrize("row", TABLE1, ids=label)
def test_table_1_as_written(row):
    fits, errors = zip(*(as_written(row, seed) for seed in SEEDS), strict=True)
    assert all(fit.converged_ for fit in fits)
    assert np.median([fit.n_iter_ for fit in fits]) <= row.iterations
    assert np.median(errors) <= row.rlne


@pytest.mark.slow
@pytest.mark.parametrize("row", TABLE1, ids=label)
def test_table_1_scaled(row):
    assert scaled(row)[1] <= row.mse


@pytest.mark.parametrize("row", TABLE1, ids=label)
def test_table_1_agrees_with_java(row):
    name = os.environ.get("HUBERFL_JAVA_RESULTS")
    if not name:
        pytest.skip("HUBERFL_JAVA_RESULTS does not name the results of the Java tests")
    java = json.loads(Path(f"{name}.paper").read_text(encoding="utf-8"))
    assert_close(as_written(row, 1)[0].coef_, java[f"written/{label(row)}"], 5e-11)
    assert_close(scaled(row)[0].coef_, java[f"scaled/{label(row)}"], 5e-11)


@pytest.mark.parametrize("row", TABLE2, ids=lambda row: row.data)
def test_table_2(row):
    genes = runpy.run_path(str(ROOT / "examples" / "paper" / "genes.py"))
    X, y = genes["read"](data_path(row.file))
    X = X[:, genes["screen"](X, y, row.p)]
    options = model(0.01, 0.5) | {"standardize": True}
    best = HuberFusedLasso(**options).fit(X, y)
    assert_optimal(best, X, y, row.data, **options)
    for fit in (best, HuberFusedLasso(**options, **RELERR, tol=1e-5).fit(X, y)):
        fitted = fit.predict(X)
        assert metrics.mae(y, fitted) <= row.mae
        assert metrics.mse(y, fitted) <= row.mse
        assert metrics.accuracy(y, fitted) >= row.accuracy
        assert metrics.recall(y, fitted) >= row.recall
