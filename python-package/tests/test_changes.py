"""huberfl_changes: what it reports, the labels that come through, and its files."""

import datetime
import doctest
import inspect
import io
import pickle
import subprocess
import sys
from urllib.parse import unquote

import matplotlib
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib import dates, pyplot
from numpy.testing import assert_allclose, assert_array_equal

from huberfl import Changes, Cohort, huberfl_changes
from huberfl._call import declared
from support import data_path

matplotlib.use("Agg")

STEPS = np.repeat([0.0, 8, 0], [20, 10, 30]) + np.random.default_rng(1).normal(0, 0.5, 60)
DAYS = pd.date_range("2024-01-01", periods=60)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.fixture
def cohort():
    table = pd.DataFrame({"up": STEPS / 8, "down": -STEPS / 8, "flat": np.zeros(60)})
    return huberfl_changes(
        table, chains=["1"] * 40 + ["X"] * 20, positions=[*range(1, 41), *range(1, 21)]
    )


def written(write, *arguments):
    write(text := io.StringIO(), *arguments)
    return [line.split("\t") for line in text.getvalue().splitlines()]


def test_the_signature_and_the_docstring_follow_the_core():
    parameters = inspect.signature(huberfl_changes).parameters
    options = declared("changes")
    assert set(parameters) - {"progress"} == set(options) - {"n_samples"}
    for name in set(parameters) - {"y", "progress"}:
        assert str(parameters[name].default) == (options[name].default or "None")
    example = doctest.DocTestParser().get_doctest(huberfl_changes.__doc__, {}, "", None, 0)
    assert tuple(doctest.DocTestRunner(verbose=False).run(example)) == (0, 3)


def test_a_result_worked_by_hand():
    y = np.array([None, 1, 2, 90, 3, None, 21, 19, 20, 20, 5, 7], dtype=float)
    fit = huberfl_changes(y, chains=list("aaaaaaaaaabb"), noise_scale=1, penalty=10)
    y[:] = 0  # the result has its own copy
    assert (fit.changes.tolist(), fit.intervals.tolist()) == ([6], [[5, 6]])
    assert (fit.outliers.tolist(), fit.objective, fit.y[3]) == ([3], 25, 90)
    assert_array_equal(fit.fitted, [2] * 6 + [20] * 4 + [6] * 2)
    assert fit.segments_frame().to_dict("list") == {
        "chain": ["a", "a", "b"],
        "first": [0, 6, 10],
        "last": [5, 9, 11],
        "start": [1, 6, 10],
        "end": [4, 9, 11],
        "points": [4, 4, 2],
        "level": [2, 20, 6],
        "std_error": pytest.approx([3**-0.5, 0.5, 2**-0.5]),
    }
    assert fit.changes_frame().to_numpy().tolist() == [["a", 6, 5, 6, 6, 5, 6, 2, 20]]
    assert str(fit).splitlines()[3].split() == ["a", "6", "9", "4", "20", "0.5"]


def test_options_reach_the_core():
    assert huberfl_changes(STEPS).penalty == pytest.approx(2 * np.log(60))
    assert len(huberfl_changes(STEPS, penalty=1e4).changes) == 0
    assert len(huberfl_changes(STEPS, n_changes=5).changes) == 5
    assert huberfl_changes(STEPS, min_length=12).segments.points.min() >= 12
    assert len(huberfl_changes(STEPS, weights=STEPS < 4).changes) == 0
    narrow, wide = (huberfl_changes(STEPS, noise_scale=4, level=it).intervals for it in (0.5, 0.99))
    assert np.diff(narrow).sum() < np.diff(wide).sum()


@pytest.mark.parametrize(
    "index",
    [
        DAYS,
        DAYS.tz_localize("Asia/Tokyo"),
        DAYS.to_period("D"),
        DAYS - DAYS[0],
        pd.Index(DAYS.date),
        pd.RangeIndex(1900, 1960),
        pd.Index(np.arange(60) ** 2 / 2),
    ],
    ids=lambda index: str(index.dtype),
)
def test_an_ordered_index_gives_the_positions(index):
    fit = huberfl_changes(pd.Series(STEPS, index))
    assert_array_equal(fit.changes, [20, 30])
    assert fit.segments_frame()["start"].tolist() == index[[0, 20, 30]].tolist()
    assert fit.changes_frame()["position"].tolist() == index[[20, 30]].tolist()
    assert len(str(fit).splitlines()) == 5
    assert len(fit.plot().collections[0].get_segments()) == 3


def test_another_index_names_the_rows():
    probes = pd.Series(STEPS, [f"p{i}" for i in range(60)])
    fit = huberfl_changes(probes, positions=10 * np.arange(60))
    assert fit.segments.last_name.tolist() == ["p19", "p29", "p59"]
    assert fit.changes_frame()[["name", "position"]].to_numpy().tolist() == [
        ["p20", 200],
        ["p30", 300],
    ]
    nested = huberfl_changes(pd.Series(STEPS, pd.MultiIndex.from_product([["a"], range(60)])))
    assert nested.changes_frame()["name"].tolist() == [("a", 20), ("a", 30)]
    shuffled = huberfl_changes(pd.Series(STEPS, np.arange(60)[::-1]))
    assert shuffled.segments.first_name.tolist() == [59, 39, 29]
    with pytest.warns(UserWarning, match="weights has the index of y in another order"):
        huberfl_changes(probes, weights=pd.Series(1, probes.index[::-1]))


def test_polars_labels_come_through():
    table = pl.DataFrame({"a": STEPS, "b": [None, *STEPS[1:]], "day": DAYS.date.tolist()})
    chains = pl.Series(["x"] * 60, dtype=pl.Categorical)
    cohort = huberfl_changes(table.drop("day"), positions=table["day"], chains=chains)
    assert cohort.segments_frame().iloc[3, :5].tolist() == [
        "b",
        "x",
        0,
        19,
        datetime.date(2024, 1, 2),
    ]
    assert written(huberfl_changes(table["b"]).write_seg)[1][:4] == ["b", "1", "2", "20"]


def test_a_cohort_is_its_columns(cohort):
    assert list(cohort) == ["up", "down", "flat"]
    assert cohort.segments["sample"].tolist() == ["up"] * 4 + ["down"] * 4 + ["flat"] * 2
    assert [it.tolist() for it in cohort.changes] == [[20, 30], [20, 30], []]
    assert cohort.changes_frame()["sample"].tolist() == ["up", "up", "down", "down"]
    assert_allclose(cohort.fitted[25], np.array([1, -1, 0]) * STEPS[20:30].mean() / 8)
    assert_array_equal(cohort.frequency().gained, np.repeat([0, 1 / 3, 0], [20, 10, 30]))
    assert not cohort.frequency(2).lost.any()
    assert str(cohort).splitlines()[2].split()[:2] == ["up", "2"]
    matrix = np.column_stack([STEPS, STEPS[::-1]])
    gathered = Cohort({j: huberfl_changes(matrix[:, j]) for j in range(2)})
    assert gathered.segments.tolist() == huberfl_changes(matrix, n_jobs=2).segments.tolist()
    with pytest.raises(ValueError, match="share their rows and labels, but 'up' differs"):
        Cohort({0: gathered[0], "up": cohort["up"]})


def test_warnings_and_errors_name_the_sample():
    with pytest.warns(UserWarning, match="In column 'failed': A chain has no observed value"):
        cohort = huberfl_changes(pd.DataFrame({"good": STEPS, "failed": np.nan}))
    assert cohort.frequency().gained[25] == 1
    assert len(written(cohort.write_bed)) == 3
    with pytest.raises(ValueError, match="infinity at row 1 of column 'b'"):
        huberfl_changes(pd.DataFrame({"a": [1, 2], "b": [0, -np.inf]}))
    with pytest.warns(UserWarning, match="trend"):
        assert len(huberfl_changes(np.arange(500.0)).changes) < 5


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (None, {}, "y should be a series"),
        ([], {}, "y is empty"),
        ([[1, 2, 3]], {}, "transpose it"),
        (np.empty((3, 0)), {}, "y has no samples"),
        (pd.DataFrame(np.ones((3, 2)), columns=["a", "a"]), {}, "2 columns called 'a'"),
        (pd.DataFrame({"clone": ["A", "B"], "y": [1, 2]}), {}, "text 'A' at row 0, column 'clone'"),
        ([1, 2], {"weights": [1]}, "^weights has length 1, but needs 2"),
        ([1, 2], {"chains": [1]}, "chains has length 1"),
        ([1, 2], {"positions": [1, None]}, "positions has a missing"),
        ([1, 2], {"positions": ["a", "b"]}, "positions must hold numbers"),
        ([1, 2], {"n_changes": 2}, "n_changes must be at most 1"),
        ([1, 2], {"n_changes": 1, "penalty": 1}, "penalty and n_changes exclude"),
        ([1, 2], {"min_length": 1.5}, "min_length must be a whole number"),
    ],
)
def test_bad_input(y, options, message):
    with pytest.raises(ValueError, match=message):
        huberfl_changes(y, **options)


def test_each_format_has_its_own_coordinates(tmp_path):
    fit = huberfl_changes(
        [0, 0, -1.5, -1.5, np.nan, 2],
        chains=[2.0] * 5 + [23.0],
        positions=[0, 20, 35, 3e9, 4e9, 1e5],
        noise_scale=0.1,
    )
    fit.write_seg(tmp_path / "a.seg", "T1")
    assert (tmp_path / "a.seg").read_bytes() == (
        b"ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean\n"
        b"T1\t2\t1\t20\t2\t0.0\nT1\t2\t35\t3000000000\t2\t-1.5\nT1\t23\t100000\t100000\t1\t2.0\n"
    )
    assert written(fit.write_bed, "T1") == [
        ["2", "0", "20", "T1:0.0000"],
        ["2", "34", "3000000000", "T1:-1.5000"],
        ["23", "99999", "100000", "T1:2.0000"],
    ]
    for positions in (DAYS, np.arange(60) / 2, np.arange(60) - 9):
        with pytest.raises(ValueError, match="positions must be whole numbers from 1"):
            huberfl_changes(STEPS, positions=positions).write_bed(tmp_path / "a.seg")
    with pytest.raises(FileNotFoundError, match=r"b\.seg"):
        fit.write_seg(tmp_path / "absent" / "b.seg")
    assert [it.read_text()[:2] for it in tmp_path.iterdir()] == ["ID"]


def test_a_cohorts_bed_is_sorted(cohort):
    rows = [(chain, int(start), int(end)) for chain, start, end, _ in written(cohort.write_bed)]
    assert (rows, len(rows)) == (sorted(rows), 10)


@pytest.mark.parametrize(
    "name", ["=1+1", "+a", "-a", "@a", " =a", "a\tb\r\n\u2028", '"é" 5%', "a,=b"]
)
def test_a_name_neither_breaks_a_row_nor_starts_a_formula(name):
    fit = huberfl_changes([1, 1], chains=[name, name])
    (_, seg), (bed,) = written(fit.write_seg, name), written(fit.write_bed, name)
    assert (len(seg), len(bed)) == (6, 4)
    for field in (seg[0], seg[1], bed[0], bed[3].removesuffix(":1.0000")):
        assert unquote(field) == name
        assert not any(part[0] in '=+-@" ' for part in field.split(","))
    assert all(it.isascii() and " " not in it for it in bed)


def test_plots_show_the_result(cohort):
    ax = huberfl_changes(pd.Series(STEPS, DAYS)).plot()
    (left, level), (right, _) = ax.collections[0].get_segments()[1]
    assert_allclose([left, right], dates.date2num(DAYS[[20, 30]]) - 0.5, rtol=1e-12)
    assert level == pytest.approx(STEPS[20:30].mean())
    ax = cohort.plot()
    assert [it.get_data().values[25] for it in ax.patches] == [1 / 3, -1 / 3]
    assert [it.get_text() for it in ax.get_xticklabels()] == ["1", "X"]
    with pytest.warns(UserWarning, match="positions falls within a chain at row 2"):
        fit = huberfl_changes([1, 1, 1, 1], positions=[1, 3, 2, 4])
    assert fit.plot().get_xlim() == (0.5, 4.5)


@pytest.mark.slow
def test_results_pickle_and_need_no_java(cohort):
    assert isinstance(pickle.loads(pickle.dumps(cohort["up"])), Changes)
    script = (
        "import pickle, sys, jpype; pickle.load(sys.stdin.buffer).write_seg(sys.stdout); "
        "assert not jpype.isJVMStarted()"
    )
    text = subprocess.check_output([sys.executable, "-c", script], input=pickle.dumps(cohort))
    assert [it.split("\t") for it in text.decode().splitlines()] == written(cohort.write_seg)


@pytest.mark.filterwarnings("ignore:In column")
def test_the_bladder_tumours():
    table = pd.read_csv(data_path("cgh_bladder_43.csv.gz"))
    cohort = huberfl_changes(table)
    assert (
        cohort.segments_frame().groupby("sample")["points"].sum().eq(2215).tolist() == [True] * 43
    )
    smoothed = table.rolling(15, center=True, min_periods=1).median()
    assert np.corrcoef(cohort.frequency().lost, (smoothed < -0.2).mean(axis=1))[0, 1] > 0.95
