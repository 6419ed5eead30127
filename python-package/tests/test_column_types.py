"""Dates, durations, categories and text never pass for numbers, whatever holds them."""

import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from huberfl import huberfl_path, huberfl_signal, metrics, plot
from support import by_cv, by_fit, problem

pytestmark = pytest.mark.filterwarnings("ignore:X has feature names")
X, y = problem(p=2)
DAYS = [dt.datetime(2024, 1, 1) + dt.timedelta(days=it) for it in range(40)]
TIMES = {
    "datetime": DAYS,
    "zoned": [it.replace(tzinfo=dt.timezone.utc) for it in DAYS],
    "date": [it.date() for it in DAYS],
    "time": [dt.time(1, it) for it in range(40)],
    "duration": [it - DAYS[0] for it in DAYS],
}
FRAMES = {
    "pandas": pd.DataFrame,
    "polars": pl.DataFrame,
    "arrow": pa.table,
    "arrow in pandas": lambda it: pa.table(it).to_pandas(types_mapper=pd.ArrowDtype),
}
COLUMNS = {
    "list": list,
    "pandas": pd.Series,
    "polars": pl.Series,
    "arrow": pa.array,
    "polars frame": lambda it: pl.DataFrame({"when": it}),
    "arrow table": lambda it: pa.table({"when": it}),
}
every_frame = pytest.mark.parametrize("frame", FRAMES.values(), ids=list(FRAMES))


def assert_refused_as_matrix(bad, message):
    model = by_fit(X, y)
    for action in (by_fit, by_cv, huberfl_path, model.score):
        with pytest.raises(ValueError, match=message):
            action(bad, y)


def assert_refused_as_vector(bad):
    model = by_fit(X, y)
    for name, action in [
        ("y", lambda: by_fit(X, bad)),
        ("y", lambda: huberfl_signal(bad)),
        ("y", lambda: model.score(X, bad)),
        ("y", lambda: plot.residuals(model, X, bad)),
        ("sample_weight", lambda: by_cv(X, y, bad)),
        ("truth", lambda: metrics.mae(bad, y)),
    ]:
        with pytest.raises(ValueError, match=f"{name} must hold numbers"):
            action()


@every_frame
@pytest.mark.parametrize("kind", TIMES)
def test_a_column_of_times_is_named(frame, kind):
    assert_refused_as_matrix(frame({"a": X[:, 0], "when": TIMES[kind]}), "column 'when'")


@pytest.mark.parametrize("column", COLUMNS.values(), ids=list(COLUMNS))
@pytest.mark.parametrize("kind", TIMES)
def test_a_vector_of_times_is_refused(column, kind):
    assert_refused_as_vector(column(TIMES[kind]))


@pytest.mark.parametrize("unit", ["datetime64[ns]", "timedelta64[ns]"])
def test_numpys_times_among_objects(unit):
    times = np.arange(40).astype(unit)
    assert_refused_as_matrix(list(zip(X[:, 0], times, strict=True)), "row 0, column 1")
    assert_refused_as_vector(np.fromiter(times, dtype=object))
    assert_refused_as_vector(times)


@pytest.mark.parametrize(
    "bad",
    [
        pd.DataFrame({"a": y, "kind": pd.period_range("2024", periods=40)}),
        pd.DataFrame({"a": y, "kind": pd.interval_range(0, 40)}),
        pl.DataFrame({"a": y, "kind": pl.Series(["1", "2"] * 20, dtype=pl.Categorical)}),
        pl.DataFrame({"a": y, "kind": pl.Series(["1", "2"] * 20, dtype=pl.Enum(["2", "1"]))}),
        pl.DataFrame({"a": y, "kind": [{"day": it} for it in DAYS]}),
        pa.table({"a": y, "kind": pa.array([1, 2] * 20).dictionary_encode()}),
        FRAMES["arrow in pandas"]({"a": y, "kind": pa.array([1, 2] * 20).dictionary_encode()}),
    ],
    ids=["period", "interval", "categorical", "enum", "struct", "dictionary", "pandas dictionary"],
)
def test_a_coded_column_is_named(bad):
    assert_refused_as_matrix(bad, "column 'kind' has dtype")


@every_frame
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,5", "'0,5' at row 7, column 'b'.*decimal comma"),
        ("1.234,5", "'1.234,5' at row 7, column 'b'.*decimal comma"),
        ("1,234", "'1,234' at row 7, column 'b'.*thousands"),
        ("<0.01", "'<0.01' at row 7, column 'b'"),
        ("0.5", "'1' at row 0, column 'b'.*stored as text"),
    ],
)
def test_text_is_traced_to_its_cause(frame, text, cause):
    assert_refused_as_matrix(frame({"a": y, "b": ["1"] * 7 + [text] + ["1"] * 32}), cause)


def test_decimal_commas_in_categories_and_in_the_response():
    texts = ["1", "0,5"] * 20
    assert_refused_as_matrix(
        pd.DataFrame({"a": y, "b": pd.Categorical(texts)}), "'b'.*decimal comma"
    )
    with pytest.raises(ValueError, match=r"y .*'0,5' at row 1.*decimal comma"):
        by_fit(X, pd.Categorical(texts))


@every_frame
@pytest.mark.parametrize("present", [1, 1.5, True])
def test_a_null_is_a_missing_value(frame, present):
    bad = frame({"a": y, "b": [present] * 7 + [None] + [present] * 32})
    with pytest.raises(ValueError, match=r"NaN.*row 7, column"):
        by_fit(bad, y)


def test_a_lazy_frame_is_told_to_collect():
    with pytest.raises(TypeError, match="collect"):
        by_fit(pl.LazyFrame({"a": y}), y)
