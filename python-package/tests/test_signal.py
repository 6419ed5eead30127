"""Segmenting a signal."""

import numpy as np
import pandas as pd
import pytest

from huberfl import huberfl_signal
from support import assert_close, by_fit, huber, read_data


def steps(length=300):
    levels = np.repeat([0.0, 2.0, -1.0], length // 3)
    return levels, levels + 0.2 * np.random.default_rng(0).normal(size=length)


def test_two_levels_shrink_by_the_closed_form():
    fit = huberfl_signal([0] * 4 + [10] * 2, lambda2=1, tau=np.inf, tol=1e-12)
    assert_close(fit.fitted, [1 / 4] * 4 + [10 - 1 / 2] * 2, 1e-9)
    assert [(first, last) for first, last, _ in fit.segments] == [(0, 3), (4, 5)]
    assert repr(fit) == "<SignalFit of 6 points: 2 segments, 0 outliers, lambda2 1, tau inf>"


def test_it_is_the_regression_on_the_identity_with_a_summed_loss():
    y, rng = steps(30)[1], np.random.default_rng(1)
    weights, factors, fusion = (rng.uniform(0.5, 2, size) for size in (30, 30, 29))
    shared = {"tau": 0.3, "penalty_factor": factors, "fusion_weights": fusion}
    fit = huberfl_signal(y, sample_weight=weights, lambda1=0.05, lambda2=0.4, **shared)
    total = weights.sum()
    scaled = {"lambda1": 0.05 / total, "lambda2": 0.4 / total, "fit_intercept": False, "tol": 1e-10}
    optimum = total * by_fit(np.eye(30), y, weights, **scaled, **shared).objective_
    penalty = 0.05 * factors @ np.abs(fit.fitted) + 0.4 * fusion @ np.abs(np.diff(fit.fitted))
    assert weights @ huber(y - fit.fitted, 0.3) + penalty == pytest.approx(optimum, rel=1e-6)
    assert fit.objective == pytest.approx(optimum, rel=1e-6)


def test_defaults_find_the_steps_and_ignore_wild_points():
    levels, y = steps()
    y[[50, 150, 250]] += [1e3, -40, 9.97e36]
    fit = huberfl_signal(y)
    assert fit.converged
    assert {50, 150, 250} <= set(fit.outliers)
    assert np.abs(fit.fitted - levels)[np.r_[:95, 105:195, 205:300]].max() < 0.2


@pytest.mark.parametrize(
    "hide",
    [
        lambda y, gone: np.where(gone, np.nan, y),
        lambda y, gone: pd.Series(y, dtype="Float64").mask(gone),
        lambda y, gone: [None if hidden else it for it, hidden in zip(y, gone, strict=True)],
        np.ma.masked_array,
    ],
    ids=["nan", "nullable", "none", "masked"],
)
def test_missing_points_equal_weight_zero(hide):
    y, gone = steps()[1], np.arange(300) % 7 == 0
    expected = huberfl_signal(y, sample_weight=~gone)
    np.testing.assert_array_equal(huberfl_signal(hide(y, gone)).fitted, expected.fitted)


def test_chains_are_fitted_apart_and_named():
    y, chains = steps()[1], pd.Categorical(np.repeat(["1", "X"], 150))
    fixed = {"lambda2": 2, "tau": 0.3, "tol": 1e-12}
    fit = huberfl_signal(y, chains=chains, **fixed)
    apart = [huberfl_signal(part, **fixed).fitted for part in (y[:150], y[150:])]
    assert_close(fit.fitted, np.concatenate(apart), 1e-6)
    frame = fit.segments_frame()
    assert frame.groupby("chain")["length"].sum().to_dict() == {"1": 150, "X": 150}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("cgh_coriell_gm05296.csv", {10: 1, 11: -1, 23: 1}),
        ("cgh_coriell_gm13330.csv", {1: 1, 4: -1}),
    ],
)
def test_defaults_find_the_known_copy_number_changes(name, changes):
    labels, y = read_data(name)
    frame = huberfl_signal(y, chains=labels["chromosome"]).segments_frame()
    changed = frame[frame["value"].abs() > 0.25]
    assert dict(zip(changed["chain"], np.sign(changed["value"]), strict=True)) == changes


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        ([], {}, "y"),
        ([1, np.inf], {}, r"y.*\b1\b"),
        ([np.nan, np.nan], {}, "y"),
        (pd.DataFrame(np.ones((3, 2))), {}, "y should be a 1d array"),
        ([1, 2], {"chains": ["a"]}, "chains"),
        ([1, 2], {"lambda2": -1}, "lambda2"),
    ],
)
def test_bad_input_is_named(y, options, message):
    with pytest.raises(ValueError, match=message):
        huberfl_signal(y, **options)
