"""The plots hold the model's numbers, and render."""

import sys

import matplotlib
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from matplotlib import pyplot

from huberfl import huberfl_path, huberfl_signal, plot
from support import by_cv, by_fit, problem

matplotlib.use("Agg")
X, y = problem()


@pytest.fixture(autouse=True)
def render_and_close():
    yield
    for number in pyplot.get_fignums():
        pyplot.figure(number).canvas.draw()
    pyplot.close("all")


def labelled(ax, label):
    return next(it for it in ax.get_children() if it.get_label() == label)


def tick_texts(ax):
    return [it.get_text() for it in ax.get_xticklabels() if it.get_text()]


def test_coefficients_over_feature_names():
    model = by_fit(pd.DataFrame(X).add_suffix(" nm"), y)
    ax = plot.coefficients(model)
    np.testing.assert_array_equal(ax.patches[-1].get_data().values, model.coef_)
    assert tick_texts(ax)[:2] == ["0 nm", "2 nm"]


def test_coefficients_over_positions_on_given_axes():
    given = pyplot.subplots()[1]
    assert plot.coefficients(by_fit(X, y), positions=np.arange(900, 924, 2), ax=given) is given
    np.testing.assert_array_equal(given.patches[-1].get_data().edges, np.arange(899, 924, 2))


def test_coefficients_mark_chain_boundaries():
    ax = plot.coefficients(by_fit(X, y, chains=np.repeat(["chr1", "chr2"], [5, 7])))
    assert tick_texts(ax) == ["chr1", "chr2"]
    assert [line[0, 0] for line in ax.collections[0].get_segments()] == [4.5]


@pytest.mark.parametrize("tau", [0.5, np.inf])
def test_residuals_mark_the_outliers(tau):
    model = by_fit(X, y, tau=tau)
    ax = plot.residuals(model, X, y)
    marked = labelled(ax, "Beyond tau").get_offsets()[:, 1]
    np.testing.assert_array_equal(marked, (y - model.predict(X))[model.outliers_])
    assert [it.get_text() for it in ax.texts] == (["3"] if tau == 0.5 else [])


@pytest.mark.slow
@pytest.mark.parametrize("lambdas", [[0.01, 0.1, 1], [0, 0.1, 1], [100]], ids=str)
def test_path_draws_every_distinct_coefficient(lambdas):
    path = huberfl_path(X, y, lambdas=lambdas)
    drawn = {tuple(it.vertices[:, 1]) for it in plot.path(path).collections[0].get_paths()}
    assert drawn == {tuple(column) for column in path.coef.T if column.any()}


def test_cross_validation_shows_the_chosen_curve_and_band():
    model = by_cv(X, y, l1_ratio=[0.1, 0.9], tau=0.5)
    ax = plot.cross_validation(model)
    table = pd.DataFrame(model.cv_results_).query("l1_ratio == @model.l1_ratio_")
    curve = labelled(ax, f"l1_ratio {model.l1_ratio_}, tau 0.5")
    np.testing.assert_array_equal(curve.get_xydata(), table[["lambda", "mean_error"]])
    top = ax.collections[0].get_paths()[0].vertices[:, 1].max()
    assert top == (table["mean_error"] + table["standard_error"]).max()
    assert labelled(ax, "Minimum").get_xdata()[0] == model.lambda_


def test_signal_shows_segments_and_outliers():
    values = [0, 0, 90, 0, 0, np.nan, 5, 5, 5, 5]
    fit = huberfl_signal(values, lambda2=1, tau=1, chains=list("aaaaaXXXXX"))
    ax = plot.signal(fit, values)
    assert labelled(ax, "Outlier").get_xydata().tolist() == [[2, 90]]
    expected = [[[-0.5, 0.25], [4.5, 0.25]], [[4.5, 5], [9.5, 5]]]
    np.testing.assert_allclose(labelled(ax, "Segment").get_segments(), expected, atol=1e-3)
    assert tick_texts(ax) == ["a", "X"]


STEP = [0.0] * 3 + [5.0] * 3
DAYS = pd.date_range("1970-01-11", periods=6)
DATES = {
    "index": DAYS,
    "series": pd.Series(DAYS),
    "numpy": DAYS.to_numpy().astype("datetime64[D]"),
    "nanoseconds": DAYS.to_numpy().astype("datetime64[ns]"),
    "dates": list(DAYS.date),
    "zoned": DAYS.tz_localize("UTC").tz_convert("Asia/Tokyo"),
    "periods": DAYS.to_period(),
    "polars": pl.Series(DAYS),
    "arrow": pa.array(DAYS.date),
}


@pytest.mark.slow
@pytest.mark.parametrize("positions", DATES.values(), ids=list(DATES))
def test_dates_as_positions(positions):
    ax = plot.signal(huberfl_signal(STEP, lambda2=1, tau=1), STEP, positions=positions)
    assert labelled(ax, "Signal").get_xdata().tolist() == list(range(10, 16))  # days since 1970
    ax.figure.canvas.draw()
    assert "1970-Jan" in ax.xaxis.get_offset_text().get_text()


@pytest.mark.parametrize("wrap", [pd.Series, pd.Index, pl.Series])
def test_durations_as_positions(wrap):
    ax = plot.coefficients(by_fit(X, y), positions=wrap(pd.to_timedelta(range(12), unit="h")))
    assert (ax.get_xlim(), ax.get_xlabel()) == ((-0.5, 11.5), "Time (hours)")


def test_positions_that_start_again_are_laid_end_to_end():
    chains, positions = ["chr1"] * 3 + ["chr2"] * 3, [100, 110, 140, 5, 15, 25]
    fit = huberfl_signal(STEP, lambda2=1, tau=1, chains=chains)
    on_signal = plot.signal(fit, STEP, positions=positions)
    assert labelled(on_signal, "Signal").get_xdata().tolist() == [0, 10, 40, 50, 60, 70]
    on_model = plot.coefficients(by_fit(X[:, :6], y, chains=chains), positions=positions)
    assert on_model.patches[-1].get_data().edges.tolist() == [-5, 5, 25, 45, 55, 65, 75]
    assert tick_texts(on_signal) == tick_texts(on_model) == ["chr1", "chr2"]
    with pytest.raises(ValueError, match="throughout each chain"):
        plot.signal(fit, STEP, positions=[100, 90, 140, 5, 15, 25])


@pytest.mark.parametrize(
    "positions", [[*range(11), np.inf], [*range(11), None], range(11), [0, 4, 1, *range(3, 12)]]
)
def test_bad_positions_are_refused(positions):
    with pytest.raises(ValueError, match="positions"):
        plot.coefficients(by_fit(X, y), positions=positions)


def test_missing_optional_packages_name_their_extra(monkeypatch):
    model = by_fit(X, y)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "matplotlib.pyplot", None)
        patch.setitem(sys.modules, "pandas", None)
        with pytest.raises(ImportError, match=r"huberfl\[plot\]"):
            plot.coefficients(model)
        with pytest.raises(ImportError, match=r"huberfl\[pandas\]"):
            model.segments_frame()
