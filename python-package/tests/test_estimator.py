"""What a single fit reports."""

import gc
import weakref

import numpy as np
import pandas as pd
import pytest
from sklearn.exceptions import ConvergenceWarning, NotFittedError
from sklearn.linear_model import Lasso

from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_path, huberfl_signal
from support import assert_close, by_fit, every_task, problem, read_data

FIXED = {"lambda1": 0.05, "lambda2": 0.1, "tau": 0.5}


def test_without_fusion_and_robustness_it_is_the_lasso():
    X, y = problem()
    model = by_fit(X, y, lambda1=0.3, lambda2=0, tau=np.inf, tol=1e-12)
    lasso = Lasso(alpha=0.3, tol=1e-14, max_iter=100_000).fit(X, y)
    assert_close(model.coef_, lasso.coef_, 1e-6)
    assert model.intercept_ == pytest.approx(lasso.intercept_, rel=1e-6)
    assert (model.tau_, len(model.outliers_)) == (np.inf, 0)


def test_segments_tile_the_coefficients():
    model = by_fit(*problem(), **FIXED)
    first, last, value = model.segments_.first, model.segments_.last, model.segments_.value
    np.testing.assert_array_equal(first, np.append(0, last[:-1] + 1))
    np.testing.assert_array_equal(np.repeat(value, last - first + 1), model.coef_)
    assert (np.diff(value) != 0).all()
    assert len(value) < 12


def test_outliers_are_the_weighted_rows_beyond_tau():
    X, y = problem()
    y[[10, 20]] -= 30
    model = by_fit(X, y, np.arange(40) != 10, **FIXED)
    beyond = set(np.flatnonzero(np.abs(y - model.predict(X)) > 0.5))
    assert beyond >= {3, 10, 20}
    assert model.outliers_.tolist() == sorted(beyond - {10})


@every_task
def test_results_are_plain_python_and_numpy(fit):
    model = fit(*problem())
    for name in ("intercept_", "tau_", "lambda1_", "lambda2_", "objective_", "dual_gap_"):
        assert type(getattr(model, name)) is float
    assert (type(model.n_iter_), type(model.converged_)) == (int, bool)
    assert type(model.coef_) is np.ndarray
    assert model.coef_.flags.owndata
    assert model.coef_.flags.writeable


@every_task
def test_segments_frame_names_features_and_chains(fit):
    X, y = problem()
    names = np.array([f"λ {900 + 2 * j} nm" for j in range(12)])
    chains = np.repeat(["chr1", "染色体"], [5, 7])
    model = fit(pd.DataFrame(X, columns=names.tolist()), y, chains=chains)
    frame = model.segments_frame()
    assert list(frame) == ["chain", "first", "last", "first_name", "last_name", "length", "value"]
    assert list(model.feature_names_in_) == list(names)
    assert list(frame["first_name"]) == list(names[model.segments_.first])
    assert list(frame["last_name"]) == list(names[model.segments_.last])
    np.testing.assert_array_equal(np.repeat(frame["chain"], frame["length"]), chains)
    np.testing.assert_array_equal(np.repeat(frame["value"], frame["length"]), model.coef_)


def test_refitting_on_an_array_forgets_the_names():
    X, y = problem()
    model = HuberFusedLasso().fit(pd.DataFrame(X).add_prefix("x"), y).fit(X, y)
    assert not hasattr(model, "feature_names_in_")
    assert list(model.segments_frame()) == ["first", "last", "length", "value"]


def test_warm_start_saves_iterations_and_keeps_the_optimum():
    X, y = problem(40, 100)
    model = HuberFusedLasso(**FIXED, warm_start=True).fit(X, y)
    cold_iterations, cold_objective = model.n_iter_, model.objective_
    model.fit(X, y)
    assert model.n_iter_ < cold_iterations
    assert model.objective_ == pytest.approx(cold_objective, rel=1e-6)
    np.testing.assert_array_equal(model.fit(X[:, :9], y).coef_, by_fit(X[:, :9], y, **FIXED).coef_)


def test_iteration_limit_warns_with_the_gap_at_the_callers_line():
    model = HuberFusedLasso(**FIXED, solver="spadmm", max_iter=2)
    with pytest.warns(ConvergenceWarning, match="gap") as caught:
        model.fit(*problem())
    assert caught[0].filename == __file__
    assert (model.converged_, model.n_iter_) == (False, 2)
    assert model.dual_gap_ > 1e-6 * model.objective_


def test_admm_settings_reach_the_solver():
    X, y = problem()
    settings = [{}, {"sigma": 5}, {"sigma": 5, "rho": 1}, {"stop_rule": "relerr", "tol": 1e-2}]
    fits = [by_fit(X, y, **FIXED, solver="spadmm", **it) for it in settings]
    assert len({(it.n_iter_, it.objective_) for it in fits}) == len(settings)


def test_a_failed_fit_leaves_the_model_as_it_was():
    X, y = problem()
    model = HuberFusedLasso()
    with pytest.raises(ValueError, match="y"):
        model.fit(X, y[1:])
    with pytest.raises(NotFittedError):
        model.predict(X)
    before = model.fit(X, y).predict(X)
    with pytest.raises(ValueError, match="y"):
        model.fit(X[:, :3], y[1:])
    np.testing.assert_array_equal(model.predict(X), before)


@pytest.mark.slow
@every_task
def test_nothing_keeps_the_training_matrix_alive(fit):
    X, y = problem()
    watched = weakref.ref(X)
    model = fit(X, y)
    del X
    gc.collect()
    assert watched() is None
    assert model.converged_


def test_defaults_shown_in_signatures_are_the_cores():
    X, y = problem(20, 6)
    shared = dict.fromkeys(["tau", "fit_intercept", "standardize", "solver", "tol", "stop_rule"])
    unset = shared | dict.fromkeys(["l1_ratio", "n_lambda", "lambda_min_ratio"])
    np.testing.assert_array_equal(huberfl_path(X, y).coef, huberfl_path(X, y, **unset).coef)
    np.testing.assert_array_equal(by_fit(X, y).coef_, by_fit(X, y, **shared).coef_)
    shown = HuberFusedLassoCV(random_state=0).fit(X, y)
    unset = HuberFusedLassoCV(random_state=0, cv=None, scoring=None, rule=None, **shared).fit(X, y)
    np.testing.assert_array_equal(shown.coef_, unset.coef_)
    unset = huberfl_signal(y, lambda1=None, tau=None, tol=None)
    np.testing.assert_array_equal(huberfl_signal(y).fitted, unset.fitted)


@pytest.mark.parametrize("standardize", [False, True])
def test_defaults_certify_real_spectra(standardize):
    model = by_fit(*read_data("nir_corn.csv.gz"), standardize=standardize)
    assert model.converged_
    assert model.dual_gap_ <= 1e-6 * model.objective_
