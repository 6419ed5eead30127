"""Where the user's data come in: any container becomes a `Matrix` or a vector of float64."""

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, issparse
from sklearn.exceptions import DataConversionWarning

from huberfl._labels import describe_column
from huberfl._matrix import Block, Matrix
from huberfl._numbers import as_array, as_real
from huberfl._optional import is_a
from huberfl._tables import Table, as_table, plain_column
from huberfl._types import Floats, Labels

# A view costs no memory, but Ctrl-C waits for it and a direct buffer holds under 2 GiB.
VIEW_BYTES = 2**27
COPY_BYTES = 2**24


def as_matrix(X: Any) -> Matrix:
    """Return X for reading. Nothing is copied whole but an array of objects or a sparse format."""
    if type(X) is np.ndarray:
        return _from_array(X, None)
    table = as_table(X, "X")
    labels = _column_labels(getattr(X, "columns", None) if table is None else table.labels)
    if table is not None and table.is_sparse:
        X = X.sparse.to_coo()
    if is_a(X, "scipy.sparse", "sparray", "spmatrix"):
        return Matrix(_checked(X.shape), labels, sparse=_canonical_csc(X))
    if table is not None:
        return Matrix(_checked(table.shape), labels, partial(_table_blocks, table))
    return _from_array(as_array(plain_column(X, "X"), "X"), labels)


def as_vector(value: Any, name: str) -> Floats:
    """Return `value` as a contiguous float64 vector. One column counts as a vector."""
    array = as_cells(value, name)
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1:
        found = f"has shape {array.shape}" if array.ndim else f"is {value!r}"
        raise ValueError(f"{name} should be a 1d array, but {found}.")
    return np.ascontiguousarray(as_real(array, name), dtype=np.float64)


def as_response(y: Any, caller: str, stacklevel: int = 2) -> Floats:
    """Return the response as a vector, with scikit-learn's error and warning."""
    cells = None if y is None else as_cells(y, "y")
    check_response(cells, caller, stacklevel + 1)
    return as_vector(cells, "y")


def check_response(cells: NDArray[Any] | None, caller: str, stacklevel: int) -> None:
    """Refuse a y of None, and warn of a column, in scikit-learn's words."""
    if cells is None:
        raise ValueError(f"{caller} requires y to be passed, but the target y is None.")
    if cells.shape[1:] == (1,):
        warnings.warn(
            "A column-vector y was passed when a 1d array was expected. Please change the shape "
            "of y to (n_samples,), for example using ravel().",
            DataConversionWarning,
            stacklevel=stacklevel + 1,
        )


def as_cells(value: Any, name: str) -> NDArray[Any]:
    """Return a dense container as an array of any shape, whose cells are yet to be checked."""
    if type(value) is np.ndarray:
        return value
    if is_a(value, "pandas", "Series") and isinstance(value.dtype, np.dtype):
        return np.asarray(value.values)  # NumPy's own way in would search the index for attributes
    if issparse(value):
        raise TypeError(f"{name} must be dense, but is a sparse matrix.")
    if is_a(value, "pandas", "DataFrame") or (table := as_table(value, name)) is None:
        return as_array(plain_column(value, name), name)  # pandas hides no date from NumPy
    return table.cells(slice(None))


def _from_array(array: NDArray[Any], labels: Labels | None) -> Matrix:
    shape = _checked(array.shape)
    array = as_real(array, "X", partial(describe_column, labels))
    return Matrix(shape, labels, partial(_array_blocks, array))


def _array_blocks(array: NDArray[Any]) -> Iterator[Block]:
    """Yield views wherever the layout allows."""
    viewable = array.dtype == np.float64 and array.flags.forc
    if viewable:
        of_rows = array.flags.c_contiguous
    else:  # the core keeps columns, so only a tall row-major matrix is better read by rows
        of_rows = len(array) > array.shape[1] and abs(array.strides[0]) > abs(array.strides[1])
    lines = array if of_rows else array.T
    for part in _slices(len(lines), lines.shape[1], VIEW_BYTES if viewable else COPY_BYTES):
        yield Block(of_rows, part.start, np.ascontiguousarray(lines[part], dtype=np.float64))


def _table_blocks(table: Table) -> Iterator[Block]:
    def block(part: slice) -> Block:
        values = as_real(
            table.cells(part), "X", lambda at: describe_column(table.labels, part.start + at)
        )
        return Block(False, part.start, np.ascontiguousarray(values.T))

    rows, columns = table.shape
    return map(block, _slices(columns, rows, COPY_BYTES))


def _slices(count: int, length: int, most_bytes: int) -> Iterator[slice]:
    step = max(1, most_bytes // (8 * length))
    return (slice(first, first + step) for first in range(0, count, step))


def _checked(shape: tuple[int, ...]) -> tuple[int, int]:
    if len(shape) > 2:
        raise ValueError(
            f"X should be a 2d array with a row for each sample, but has shape {shape}. For a "
            f"stack of images, pass X.reshape(len(X), -1) and fit with grid={shape[1:]}."
        )
    if len(shape) != 2:
        raise ValueError(
            f"X should be a 2d array with a row for each sample, but has shape {shape}. Reshape "
            "your data with X.reshape(-1, 1) for one feature or X.reshape(1, -1) for one sample."
        )
    if 0 in shape:
        unit = "feature" if shape[0] else "sample"
        raise ValueError(
            f"X is empty: it has 0 {unit}(s) (shape={shape}) while a minimum of 1 is required."
        )
    return shape[0], shape[1]


def _column_labels(names: Any) -> Labels | None:
    if names is None:
        return None
    if len({type(name) is str for name in names}) > 1:
        raise TypeError(
            "X has column names of which only some are strings. Convert them all, for example "
            "with X.columns = X.columns.astype(str)."
        )
    return np.fromiter(names, dtype=object, count=len(names))


def _canonical_csc(X: Any) -> "csc_array[np.float64]":
    """Return X by columns, sorted and without duplicates, sharing its memory where it can."""
    as_real(np.empty(0, dtype=X.dtype), "X")
    matrix = csc_array(X)
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    return csc_array(matrix, dtype=np.float64)
