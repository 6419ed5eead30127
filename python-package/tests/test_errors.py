"""Bad input gets an error that names the argument and the cause."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from support import by_fit, every_task, problem

X, y = problem()
FRAME = pd.DataFrame(X).add_prefix("band ")
LAYOUTS = [np.asarray, np.asfortranarray, np.float32, pd.DataFrame, sparse.csr_array]


def with_entry(values, index, value):
    values = values.astype(float if isinstance(value, float) else object)
    values[index] = value
    return values


@every_task
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("value", "word"), [(np.nan, "NaN"), (-np.inf, "infinity")])
def test_non_finite_entry_is_located_from_zero(fit, layout, value, word):
    bad = layout(with_entry(X, (7, 2), value))
    with pytest.raises(ValueError, match=rf"X .*{word}.*row 7, column 2"):
        fit(bad, y)
    with pytest.raises(ValueError, match=rf"X .*{word}.*row 7, column 2"):
        fit(X, y).predict(bad)


@every_task
@pytest.mark.parametrize(
    "bad",
    [
        with_entry(X, (7, 2), None),
        with_entry(X, (7, 2), pd.NA),
        pd.DataFrame(with_entry(X, (7, 2), np.nan), dtype="Float64"),
        np.ma.masked_equal(with_entry(X, (7, 2), -999.0), -999),
    ],
    ids=["None", "NA", "nullable", "masked"],
)
def test_missing_entry_is_located(fit, bad):
    with pytest.raises(ValueError, match=r"X .*NaN.*row 7, column 2"):
        fit(bad, y)


BAD_DATA = {
    "nan in y": (X, with_entry(y, 5, np.nan), r"y .*NaN.*\b5\b"),
    "short y": (X, y[1:], r"y .*39.*40|40.*y .*39"),
    "transposed": (X.T, y, "transpos"),
    "no y": (X, None, "requires y"),
    "two responses": (X, X[:, :2], r"y should be a 1d array.*\(40, 2\)"),
    "text y": (X, ["low", "high"] * 20, "y must hold numbers.*'low' at row 0"),
    "no rows": (X[:0], y[:0], r"X is empty.*0 sample"),
    "no columns": (X[:, :0], y, r"X is empty.*0 feature"),
    "vector X": (y, y, "X should be a 2d array"),
    "ragged": ([[1, 2], [3]], [1, 2], "X is not a rectangular"),
    "complex": (X + 1j, y, "Complex data not supported: X"),
    "complex column": (FRAME.assign(z=1j), y, "Complex data not supported: X"),
    "complex sparse": (sparse.csr_array(X + 1j), y, "Complex data not supported: X"),
    "text in a list": (with_entry(X, (4, 1), "n/a").tolist(), y, "'n/a' at row 4, column 1"),
    "sample names": (FRAME.assign(sample="GSM1"), y, "'GSM1' at row 0, column 'sample'.*names"),
    "categories": (FRAME.assign(batch=pd.Categorical([1, 2] * 20)), y, "'batch' has dtype categ"),
    "dates": (FRAME.assign(day=pd.Timestamp(0)), y, "'day' has dtype datetime"),
    "decimal commas": (
        pd.read_csv(io.StringIO("a;b\n1;0,5\n2;1,5"), sep=";"),
        [1, 2],
        "'b'.*comma",
    ),
}


@every_task
@pytest.mark.parametrize("kind", BAD_DATA)
def test_bad_data(fit, kind):
    features, response, message = BAD_DATA[kind]
    with pytest.raises(ValueError, match=message) as caught:
        fit(features, response)
    assert "java" not in str(caught.value).lower()


@every_task
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("sample_weight", with_entry(np.ones(40), 2, -1.0)),
        ("sample_weight", np.zeros(40)),
        ("sample_weight", np.ones(39)),
        ("sample_weight", 2),
        ("tau", 0),
        ("tau", np.nan),
        ("tau", "automatic"),
        ("penalty_factor", np.ones(11)),
        ("penalty_factor", -np.ones(12)),
        ("fusion_weights", np.ones(12)),
        ("chains", ["a"] * 11),
        ("chains", ["a"] * 11 + [None]),
        ("chains", [1.0] * 11 + [np.nan]),
        ("chains", "chr1"),
        ("solver", "newton"),
        ("stop_rule", "never"),
        ("tol", -1),
        ("max_iter", 1.5),
        ("n_jobs", 0),
    ],
)
def test_bad_value(fit, name, value):
    with pytest.raises(ValueError, match=name):
        fit(X, y, **{name: value})


@pytest.mark.parametrize("name", ["lambda1", "lambda2"])
@pytest.mark.parametrize("value", [-1, np.nan, np.inf, 10**400])
def test_bad_lambda(name, value):
    with pytest.raises(ValueError, match=name):
        by_fit(X, y, **{name: value})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("lambda1", "0.1"),
        ("lambda2", [0.1, 0.2]),
        ("tau", True),
        ("fit_intercept", "no"),
        ("warm_start", "no"),
        ("progress", "no"),
        ("solver", 1),
    ],
)
def test_wrong_type(name, value):
    with pytest.raises(TypeError, match=name):
        by_fit(X, y, **{name: value})


@every_task
def test_partly_named_columns(fit):
    with pytest.raises(TypeError, match="only some are strings"):
        fit(FRAME.rename(columns={"band 0": 0}), y)


WAVELENGTHS = pd.DataFrame(X, columns=np.arange(900, 924, 2))
MISMATCHES = {
    "reordered": (FRAME, FRAME.iloc[:, ::-1], "same order"),
    "missing": (FRAME, FRAME.drop(columns="band 4"), "now missing:\n- band 4"),
    "too few": (X, X[:, 1:], "X has 11 features, but .* is expecting 12"),
    "transposed": (X, X.T, "transposed"),
    "text": (FRAME, FRAME.assign(**{"band 1": "a"}), "'a' at row 0, column 'band 1'"),
    "numbers reordered": (WAVELENGTHS, WAVELENGTHS.iloc[:, ::-1], "same order.*922.*900"),
    "numbers shifted": (WAVELENGTHS, WAVELENGTHS.rename(columns=lambda it: it + 2), "902.*900"),
}


@every_task
@pytest.mark.parametrize("kind", MISMATCHES)
def test_columns_that_differ_at_predict(fit, kind):
    trained, given, message = MISMATCHES[kind]
    with pytest.raises(ValueError, match=message):
        fit(trained, y).predict(given)


RELABELLED = {
    "text": str,
    "text of floats": lambda it: str(float(it)),
    "with a unit": "{} nm".format,
    "as R names them": "X{}".format,
    "floats": float,
    "bytes": lambda it: str(it).encode(),
}
DAYS = pd.DataFrame(X, columns=pd.date_range("2024-01-01", periods=12))
FRACTIONS = pd.DataFrame(X, columns=np.arange(9001, 9013) / 10)
SAME_COLUMNS = {
    **{kind: (WAVELENGTHS, WAVELENGTHS.rename(columns=it)) for kind, it in RELABELLED.items()},
    "dates as text": (DAYS, DAYS.set_axis(DAYS.columns.astype(str), axis=1)),
    "dates as dates": (DAYS, DAYS.set_axis(DAYS.columns.date, axis=1)),
    "float32": (
        FRACTIONS.rename(columns=str),
        FRACTIONS.set_axis(FRACTIONS.columns.astype("float32"), axis=1),
    ),
    "positions": (pd.DataFrame(X), pd.DataFrame(X).rename(columns=str)),
}


@pytest.mark.filterwarnings("ignore:X (has|does not have valid) feature names")
@pytest.mark.parametrize("kind", SAME_COLUMNS)
def test_labels_that_changed_type_are_still_checked(kind):
    for trained, given in (SAME_COLUMNS[kind], SAME_COLUMNS[kind][::-1]):
        model = by_fit(trained, y)
        np.testing.assert_array_equal(model.predict(given), model.predict(trained))
        with pytest.raises(ValueError, match="same order"):
            model.predict(given.iloc[:, ::-1])


@pytest.mark.parametrize("dtype", ["float64", "Int64"])
def test_a_missing_column_label_matches_itself(dtype):
    def frame():
        return pd.DataFrame(X, columns=pd.Index([None, *range(900, 911)], dtype=dtype))

    model = by_fit(frame(), y)
    np.testing.assert_allclose(model.predict(frame()), model.predict(X))
    with pytest.raises(ValueError, match="same order"):
        model.predict(frame().iloc[:, ::-1])


def test_other_wavelengths_are_refused_though_their_labels_are_text():
    with pytest.raises(ValueError, match=r"column 0 is '1900', but was 900"):
        by_fit(WAVELENGTHS, y).predict(WAVELENGTHS.rename(columns=lambda it: str(it + 1000)))


def test_unlabelled_columns_are_taken_in_order():
    model = by_fit(WAVELENGTHS, y)
    np.testing.assert_array_equal(model.predict(pd.DataFrame(X)), model.predict(WAVELENGTHS))
    with pytest.warns(UserWarning, match="does not have valid feature names"):
        np.testing.assert_allclose(by_fit(FRAME, y).predict(X), model.predict(X))
