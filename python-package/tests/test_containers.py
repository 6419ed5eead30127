"""Every container and layout gives the fit of the same numbers in a float64 array."""

import copy
import tracemalloc
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse
from sklearn.exceptions import DataConversionWarning

from huberfl import _containers
from support import assert_close, by_fit, every_task, problem

X, y = problem()
X = np.round(2 * X)  # whole numbers, which every type holds exactly


def read_only(values):
    values = values.copy()
    values.flags.writeable = False
    return values


def unaligned(values):
    return np.frombuffer(b"\0" + values.tobytes(), offset=1).reshape(values.shape)


def mixed_frame(values):
    types = ["Int64", "Float32", "int8", "float64", object, "Float64"]
    return pd.DataFrame(values).astype({j: types[j % 6] for j in range(values.shape[1])})


def unsorted_with_duplicates(values):
    n, p = values.shape
    rows = np.tile(np.arange(n)[::-1], 2 * p)
    halves = np.tile(values[::-1].T / 2, 2).ravel()
    return sparse.csc_array((halves, rows, 2 * n * np.arange(p + 1)), shape=(n, p))


DENSE = {
    "int64": lambda it: it.astype(np.int64),
    "int8": lambda it: it.astype(np.int8, order="F"),
    "float16": lambda it: it.astype(np.float16),
    "float32": lambda it: it.astype(np.float32),
    "longdouble": lambda it: it.astype(np.longdouble),
    "swapped bytes": lambda it: it.astype(it.dtype.newbyteorder()),
    "object": lambda it: it.astype(object),
    "read-only": read_only,
    "unaligned": unaligned,
    "fortran": np.asfortranarray,
    "strided": lambda it: np.repeat(it, 2, axis=1)[:, ::2],
    "reversed": lambda it: it[::-1, ::-1].copy()[::-1, ::-1],
    "unmasked": np.ma.masked_array,
    "list": np.ndarray.tolist,
    "frame": pd.DataFrame,
    "nullable frame": mixed_frame,
    "object frame": lambda it: pd.DataFrame(it).astype(object),
    "arrow frame": lambda it: pd.DataFrame(it).astype("double[pyarrow]"),
    "sparse frame with NaN for fill": lambda it: pd.DataFrame(it).astype(pd.SparseDtype(float)),
}
SPARSE = {
    "csc": sparse.csc_array,
    "csr matrix": sparse.csr_matrix,
    "coo int": lambda it: sparse.coo_array(it.astype(int)),
    "lil": sparse.lil_array,
    "duplicates": unsorted_with_duplicates,
    "frame": lambda it: pd.DataFrame(it).astype(pd.SparseDtype(float, 0)),
}


@every_task
@pytest.mark.parametrize("kind", DENSE)
def test_dense_container(fit, kind):
    given = DENSE[kind](X)
    before = copy.deepcopy(given)
    model, expected = fit(given, y), fit(X, y)
    np.testing.assert_array_equal(model.coef_, expected.coef_)
    assert_close(model.predict(given), X @ model.coef_ + model.intercept_, 1e-14)
    pd.testing.assert_frame_equal(pd.DataFrame(given), pd.DataFrame(before))


@every_task
@pytest.mark.parametrize("kind", SPARSE)
def test_sparse_container(fit, kind):
    given = SPARSE[kind](X)
    model, expected = (fit(it, y, standardize=True, tol=1e-11) for it in (given, X))
    assert_close(model.coef_, expected.coef_, 1e-6)
    assert_close(model.predict(given), X @ model.coef_ + model.intercept_, 1e-14)


def polars_frame(values):
    types = [pl.Int8, pl.Float32, pl.Int128, pl.Float64, pl.Decimal(10, 2), pl.Int64]
    return pl.DataFrame(
        [pl.Series(f"x{j}", it).cast(types[j % 6]) for j, it in enumerate(values.T)]
    )


def arrow_table(values):
    types = [pa.int8(), pa.float32(), pa.decimal128(10, 2), pa.int64()]
    return pa.table({f"x{j}": pa.array(it).cast(types[j % 4]) for j, it in enumerate(values.T)})


TABLES = {
    "polars": polars_frame,
    "arrow": arrow_table,
    "arrow batch": lambda it: arrow_table(it).to_batches()[0],
    "arrow in pandas": lambda it: arrow_table(it).to_pandas(types_mapper=pd.ArrowDtype),
    "NA for fill": lambda it: pd.DataFrame(it).add_prefix("x").astype(pd.SparseDtype(float, pd.NA)),
}


@pytest.mark.parametrize("most_bytes", [700, 2**24])
@pytest.mark.parametrize("kind", TABLES)
def test_table(kind, most_bytes, monkeypatch):
    monkeypatch.setattr(_containers, "COPY_BYTES", most_bytes)
    given = TABLES[kind](X)
    model = by_fit(given, y)
    np.testing.assert_array_equal(model.coef_, by_fit(X, y).coef_)
    assert list(model.feature_names_in_) == [f"x{j}" for j in range(12)]
    assert_close(model.predict(given), X @ model.coef_ + model.intercept_, 1e-14)


def test_a_wide_frame_of_objects_is_read_in_one_piece(monkeypatch):
    calls, convert = [], _containers.as_real
    monkeypatch.setattr(_containers, "as_real", lambda *it: calls.append(1) or convert(*it))
    frame = pd.DataFrame(np.ones((3, 500))).astype(object)
    assert _containers.as_matrix(frame).times(np.ones(500)).tolist() == [500] * 3
    assert len(calls) == 1


VECTORS = {
    "tuple": tuple,
    "read-only": read_only,
    "strided": lambda it: np.repeat(it, 2)[::2],
    "nullable": lambda it: pd.Series(it, dtype="Float64"),
    "sparse": lambda it: pd.Series(it).astype(pd.SparseDtype(float, pd.NA)),
    "categories by their values": pd.Categorical,
    "decimals": lambda it: [Decimal(value) for value in it],
    "polars": pl.Series,
    "arrow": lambda it: pa.chunked_array([it[:5], it[5:]]),
    "arrow dictionary": lambda it: pa.array(it).dictionary_encode(),
}


def test_a_sparse_matrix_is_not_tidied_in_place():
    given = unsorted_with_duplicates(X)
    before = copy.deepcopy(given)
    by_fit(given, y).predict(given)
    np.testing.assert_equal((given.data, given.indices), (before.data, before.indices))


@every_task
@pytest.mark.parametrize("wrap", [np.asarray, lambda it: pd.DataFrame(it, dtype="boolean")])
def test_booleans(fit, wrap):
    np.testing.assert_array_equal(fit(wrap(X > 0), y).coef_, fit((X > 0) * 1.0, y).coef_)


@every_task
def test_memory_mapped_file(fit, tmp_path):
    np.save(tmp_path / "X.npy", X)
    mapped = np.load(tmp_path / "X.npy", mmap_mode="r")
    np.testing.assert_array_equal(fit(mapped, y).coef_, fit(X, y).coef_)


@every_task
@pytest.mark.parametrize("wrap", VECTORS.values(), ids=list(VECTORS))
def test_vector_container(fit, wrap):
    def run(wrap):
        factors = {"penalty_factor": wrap(1 + X[0] ** 2), "fusion_weights": wrap(X[1, 1:] ** 2)}
        return fit(X, wrap(y), wrap(np.abs(X[:, 0])), chains=wrap(np.arange(12.0) // 5), **factors)

    np.testing.assert_array_equal(run(wrap).coef_, run(np.asarray).coef_)


@every_task
@pytest.mark.parametrize(
    "column",
    [y[:, None], pd.DataFrame({"y": y}), pl.DataFrame({"y": y}), pa.table({"y": y})],
    ids=["array", "pandas", "polars", "arrow"],
)
def test_one_column_response(fit, column):
    with pytest.warns(DataConversionWarning, match="column-vector"):
        model = fit(X, column)
    np.testing.assert_array_equal(model.coef_, fit(X, y).coef_)


def test_chain_labels_may_be_of_mixed_types():
    expected = by_fit(X, y, fusion_weights=np.arange(1, 12) % 4 != 0)
    model = by_fit(X, y, chains=[1] * 2 + [1.0] * 2 + ["X"] * 4 + [2.5] * 4)
    np.testing.assert_array_equal(model.coef_, expected.coef_)


@pytest.mark.parametrize("wide", [False, True])
@pytest.mark.parametrize("kind", ["read-only", "fortran", "float32", "int8", "nullable frame"])
def test_many_blocks_equal_one(kind, wide, monkeypatch):
    values = X[:10] if wide else X
    expected = by_fit(values, y[: len(values)])
    monkeypatch.setattr(_containers, "VIEW_BYTES", 700)
    monkeypatch.setattr(_containers, "COPY_BYTES", 700)
    given = DENSE[kind](values)
    model = by_fit(given, y[: len(values)])
    np.testing.assert_array_equal(model.coef_, expected.coef_)
    assert_close(model.predict(given), values @ model.coef_ + model.intercept_, 1e-14)


@pytest.mark.parametrize("kind", ["read-only", "fortran", "float32", "strided", "frame"])
def test_python_never_copies_the_whole_matrix(kind, monkeypatch):
    monkeypatch.setattr(_containers, "COPY_BYTES", 2**17)
    values, response = problem(1000, 500)
    given = DENSE[kind](values)
    by_fit(X, y)
    tracemalloc.start()
    try:
        by_fit(given, response, lambda1=100, lambda2=0, tau=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < values.nbytes / 5
