"""The documentation's snippets and the examples run."""

import doctest
import re
import runpy

import matplotlib
import pandas as pd
import pytest
from matplotlib import pyplot

import huberfl
from support import ROOT, by_fit, data_path, read_data

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def tidy_matplotlib():
    with matplotlib.rc_context():
        yield
    pyplot.close("all")


@pytest.fixture
def gasoline(tmp_path):
    """The file that examples/export_data.R writes."""
    X, y = read_data("nir_gasoline.csv")
    X.columns = X.columns.str.removeprefix("nm") + " nm"
    pd.concat([y.rename("octane"), X], axis=1).to_csv(tmp_path / "gasoline.csv", index=False)
    return tmp_path / "gasoline.csv"


def run_example(name, *arguments):
    runpy.run_path(ROOT / "examples" / f"{name}.py")["main"](*arguments)


@pytest.mark.parametrize(
    "name",
    [
        "HuberFusedLasso",
        "HuberFusedLassoCV",
        "HuberFusedLassoClassifier",
        "HuberFusedLassoClassifierCV",
        "huberfl_path",
        "huberfl_signal",
        "huberfl_stability",
    ],
)
def test_docstring_example(name):
    example = doctest.DocTestParser().get_doctest(getattr(huberfl, name).__doc__, {}, name, None, 0)
    result = doctest.DocTestRunner(verbose=False).run(example)
    assert (result.failed, result.attempted > 0) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["docs/python.md", "python-package/README.md"])
def test_page(page):
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )
    names = {}
    exec("\n".join(blocks), names)
    assert names["model"].converged_


def test_quickstart(gasoline, capsys):
    run_example("quickstart", gasoline)
    settings, *segments, outliers, objective, timing = capsys.readouterr().out.splitlines()
    model = by_fit(*read_data("nir_gasoline.csv"))
    assert settings.startswith(f"tau {model.tau_:.6g}, lambda1 ")
    assert segments == [
        f"  {900 + 2 * first} nm to {900 + 2 * last} nm: {value:.4f}"
        for first, last, value in model.segments_
        if value != 0
    ]
    assert outliers == "outlying samples (from 1): " + " ".join(map(str, model.outliers_ + 1))
    assert objective.startswith(f"objective {model.objective_:.8g}, duality gap ")
    assert re.fullmatch(r"time: first fit \d+ ms, next fit \d+\.\d ms", timing)


@pytest.mark.slow
def test_calibration_drops_the_worst_tablets(tmp_path, capsys):
    data_path("nir_tablets.csv.gz")
    run_example("calibration", tmp_path)
    dropped = re.findall(r"^(\d+) .* dropped: ", capsys.readouterr().out, re.MULTILINE)
    assert {"19", "122", "126", "127"} <= set(dropped)  # a snapshot
    assert len(dropped) < 10
    assert pyplot.imread(tmp_path / "calibration.png").std() > 0


def test_segmentation_finds_the_known_changes(tmp_path, capsys):
    labels, ratios = read_data("cgh_coriell_gm05296.csv")
    probes = labels.astype(int).set_axis(["Chromosome", "Position"], axis=1)
    probes.assign(**{"Coriell.05296": ratios}).to_csv(tmp_path / "coriell.csv")
    run_example("segmentation", tmp_path / "coriell.csv", tmp_path)
    changes = set(re.findall(r"(gain|loss) on chromosome (\w+)", capsys.readouterr().out))
    assert changes == {("gain", "10"), ("loss", "11"), ("gain", "X")}
    assert pyplot.imread(tmp_path / "segmentation.png").std() > 0


@pytest.mark.parametrize("name", ["fluorescence", "leukemia"])
def test_an_example_says_why_it_is_skipped(name, tmp_path, capsys, monkeypatch):
    monkeypatch.delenv("HUBERFL_DATA", raising=False)
    run_example(name, tmp_path)
    assert f"Skipping the {name} example: HUBERFL_DATA names no folder" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "file", "columns", "most"),
    [
        # Predicting the training mean has an RMSE near 3.7, and the commoner class 14 errors.
        ("fluorescence", "fluorescence_sugar.csv.gz", r"^y$|_em\d\d0$", 2),
        ("leukemia", "leukemia_golub.csv.gz", r"^y$|^M2", 7),
    ],
)
def test_an_example_on_fewer_columns(name, file, columns, most, tmp_path, capsys, monkeypatch):
    pd.read_csv(data_path(file)).filter(regex=columns).to_csv(tmp_path / file, index=False)
    monkeypatch.setenv("HUBERFL_DATA", str(tmp_path))
    run_example(name, tmp_path)
    rows = capsys.readouterr().out.splitlines()[1:]
    assert max(float(re.search(r"[\d.]+", row)[0]) for row in rows) < most
    assert pyplot.imread(tmp_path / f"{name}.png").std() > 0
