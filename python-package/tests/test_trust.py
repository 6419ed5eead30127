"""Flagged rows, diagnostics, intervals, relaxing, screening and stability, as Python gives them."""

import pickle

import matplotlib
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib import pyplot
from scipy.sparse import csr_array
from scipy.stats import median_abs_deviation
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_predict

from huberfl import (
    HuberFusedLasso,
    HuberFusedLassoCV,
    Stability,
    huberfl_path,
    huberfl_signal,
    huberfl_stability,
    plot,
)
from support import TESTS, assert_close, by_cv, by_fit, cyclic_folds, problem

matplotlib.use("Agg")
X, y = problem(60)
TRUTH = np.repeat([0, 2, 0], [3, 4, 5])
FOLDS = cyclic_folds(60, 4)
NAMES = pd.Index([f"s{row}" for row in range(60)], name="sample")


def tuned(X=X, y=y, **options):
    return by_cv(X, y, cv=FOLDS, n_lambda=25, **options)


@pytest.fixture(scope="module")
def model():
    return tuned()


@pytest.fixture(scope="module")
def screened():
    spoiled = pd.DataFrame(X, index=NAMES)
    spoiled.loc["s30"] *= 20
    return tuned(spoiled, screen=True)


@pytest.fixture(scope="module")
def stability():
    return huberfl_stability(X, y, n_subsamples=12, random_state=4)


@pytest.fixture
def ax():
    figure, axes = pyplot.subplots()
    yield axes
    figure.canvas.draw()
    pyplot.close(figure)


def labelled(ax, label):
    return next(it for it in ax.get_children() if it.get_label() == label)


def test_every_kind_of_fit_flags_the_moved_row_alone(model):
    single = by_fit(X, y, lambda1=1e-3, lambda2=1e-3)
    assert len(single.outliers_) > 5
    path = huberfl_path(X, y, lambdas=[1e-3])
    for flagged in (single.flagged_, model.flagged_, path.flagged[0], path.at(1e-3).flagged_):
        assert flagged.tolist() == [3]
    signal = np.sin(2 * np.arange(50)) + 30 * (np.arange(50) == 9)
    assert huberfl_signal(signal).flagged.tolist() == [9]
    assert "1 flagged row: 3" in str(model)
    assert not hasattr(HuberFusedLasso(), "flagged_")


def test_only_a_fit_with_an_unset_lambda_says_that_it_is_untuned(model):
    assert "untuned" in str(by_fit(X, y, lambda1=1))
    assert "HuberFusedLassoCV" in str(by_fit(X, y))
    for other in (by_fit(X, y, lambda1=1, lambda2=1), model, HuberFusedLasso()):
        assert "untuned" not in str(other)


@pytest.mark.parametrize("rule", ["min", "1se"])
def test_diagnostics_and_intervals_are_those_of_refitting_each_fold(rule):
    model = tuned(rule=rule)
    single = HuberFusedLasso(model.lambda1_, model.lambda2_, tau=model.tau_, tol=1e-10)
    residuals = y - cross_val_predict(single, X, y, cv=FOLDS)
    table = model.diagnostics_frame()
    np.testing.assert_allclose(table["residual"], residuals, atol=1e-5)
    scores = (residuals - np.median(residuals)) / median_abs_deviation(residuals, scale="normal")
    np.testing.assert_allclose(table["z_score"], scores, rtol=1e-3, atol=1e-3)
    half_width = np.sort(np.abs(residuals))[int(np.ceil(0.8 * 61)) - 1]
    interval = pickle.loads(pickle.dumps(model)).predict_interval(csr_array(X[:2]), level=0.8)
    assert_close(interval - model.predict(X[:2])[:, None], [[-half_width, half_width]] * 2, 1e-4)


def test_an_interval_that_cannot_be_given_says_why(model):
    assert np.isfinite(model.predict_interval(X, 60 / 61)).all()
    with pytest.raises(ValueError, match=r"at least 99 held-out rows.*up to 0\.983"):
        model.predict_interval(X, 0.99)
    with pytest.raises(ValueError, match="level must be above 0 and below 1, but is 90"):
        model.predict_interval(X, 90)
    with pytest.raises(NotFittedError):
        HuberFusedLassoCV().predict_interval(X)


def test_an_older_model_prints_and_says_what_it_lacks(ax):
    old = pickle.loads((TESTS / "fixtures" / "format-1-full.pickle").read_bytes())
    assert "non-zero segment" in str(old["cv"])
    assert old["cv"].dropped_.tolist() == []
    for model in (old["fit"], old["cv"], old["path"].at(0.1)):
        with pytest.raises(AttributeError, match="earlier huberfl, without flagged_"):
            _ = model.flagged_
        with pytest.raises(ValueError, match="earlier huberfl, without diagnostics"):
            plot.outlier_map(model, ax=ax)
    with pytest.raises(ValueError, match="earlier huberfl"):
        old["cv"].predict_interval(X)


def test_relax_finds_the_block_and_its_unpenalised_value():
    relaxed = tuned(relax=True)
    assert relaxed.segments_.last.tolist() == [2, 6, 11]
    told = by_fit(X[:, 3:7].sum(axis=1, keepdims=True), y, lambda1=0, lambda2=0, tau=relaxed.tau_)
    assert_close(relaxed.segments_.value, [0, told.coef_[0], 0], 1e-5)
    assert relaxed.objective_ == pytest.approx(told.objective_, rel=1e-6)
    assert "no penalty" in str(relaxed)


def test_screen_names_what_it_drops(screened):
    assert screened.dropped_.tolist() == [3, 30]
    assert "dropped 2 of 60 rows: 1 far in X, 1 with a large residual" in str(screened)
    assert "2 flagged rows: s3, s30" in str(screened)
    table = screened.diagnostics_frame()
    pd.testing.assert_index_equal(table.index, NAMES)
    assert table.query("dropped")["reason"].to_dict() == {
        "s3": "dropped: large residual",
        "s30": "dropped: far in X and badly predicted",
    }
    assert table.query("distance > 1").index.tolist() == ["s30"]


def test_each_rule_has_its_own_intervals_whatever_screening_leaves_out_of_them():
    for seed in range(6):
        X, y = problem(60, seed=seed)
        y[:6] += np.linspace(0.6, 3, 6) ** 2
        for rule in ("min", "1se"):
            model = tuned(X, y, screen=True, rule=rule)
            smallest = model.diagnostics_frame()["residual"].abs().min()
            assert np.ptp(model.predict_interval(X[:1], 0.001)) == pytest.approx(2 * smallest)
            assert np.ptp(model.predict_interval(X[:1], 0.9)) > 10 * smallest


@pytest.mark.parametrize(
    "index",
    [
        pd.date_range("2020-01-01", periods=60, tz="Asia/Tokyo"),
        pd.MultiIndex.from_product([range(30), ["a", "b"]], names=["tablet", "side"]),
    ],
)
def test_the_index_of_y_labels_the_rows_and_weight_0_leaves_no_numbers(index):
    response = pd.Series(y, index=index).mask(np.arange(60) == 59)
    table = by_fit(X, response, np.arange(60) < 59).diagnostics_frame()
    assert (table.index.tolist(), table.index.names) == (index.tolist(), index.names)
    assert table.iloc[59, :3].isna().all()
    assert table.iloc[59, 3:].tolist() == [False, False, "weight 0"]


def test_the_outlier_map_marks_and_labels_the_worst_rows(screened, ax):
    plot.outlier_map(screened, ax=ax)
    assert {it.get_text() for it in ax.texts} == {"s3", "s30"}
    (wrong_y, _), (wrong_x, _) = labelled(ax, "Dropped").get_offsets()
    assert wrong_y < 1 < wrong_x


def test_residuals_mark_flagged_rows_on_the_training_data_alone(model, ax):
    plot.residuals(model, X[::-1], y[::-1], ax=ax)
    assert "Flagged" not in ax.get_legend_handles_labels()[1]
    plot.residuals(model, X, y, ax=ax)
    assert labelled(ax, "Flagged").get_offsets()[:, 1].tolist() == [(y - model.predict(X))[3]]


def test_stability_selects_the_block_and_its_ends(stability, ax):
    np.testing.assert_array_equal(stability.sign * (stability.frequency > 0.9), np.sign(TRUTH))
    stable = stability.boundaries_frame().query("frequency > 0.9")
    assert stable[["first", "second", "sign"]].to_numpy().tolist() == [[2, 3, 1], [6, 7, -1]]
    assert "4 of 12 features and 2 of 11 boundaries" in repr(stability)
    plot.stability(stability, ax=ax)
    np.testing.assert_array_equal(
        labelled(ax, "Feature").get_data().values, stability.positive / 12
    )
    assert {(2.5, 1), (6.5, -1)} <= set(map(tuple, labelled(ax, "Boundary").get_xydata()))


def test_stability_in_parts_is_the_whole_and_keeps_labels(stability):
    frame = pl.DataFrame(X, schema=list("abcdefghijkl"))
    parts = [
        huberfl_stability(frame, y, n_subsamples=count, skip=skip, random_state=4, n_jobs=2)
        for skip, count in ((5, 7), (0, 5))
    ]
    joined = Stability.combine(pickle.loads(pickle.dumps(parts)))
    table = joined.features_frame()
    assert table.pop("name").tolist() == frame.columns
    pd.testing.assert_frame_equal(table, stability.features_frame())
    assert joined.boundaries_frame().loc[2, ["first_name", "second_name"]].tolist() == ["c", "d"]
    with pytest.raises(ValueError, match="share subsamples"):
        Stability.combine([stability, parts[0]])
    with pytest.raises(ValueError, match="different seeds"):
        Stability.combine([parts[0], huberfl_stability(X, y, n_subsamples=1, random_state=5)])
