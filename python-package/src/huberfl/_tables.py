"""Read the tables of pandas, polars and pyarrow by their columns' declared types.

Left to NumPy, a date beside numbers can become a count of microseconds, and a category its code.
"""

import sys
from collections.abc import Callable
from numbers import Number
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from huberfl._labels import describe_column
from huberfl._numbers import REAL_KINDS, has_comma, text_advice
from huberfl._optional import is_a

_SAMPLE = 100  # the rows of a refused column that are searched for the cause


class Table(NamedTuple):
    """A table with no column of dates, durations or categories."""

    shape: tuple[int, int]
    labels: list[Any]
    # Some columns' cells: float64 where their types promise numbers, and objects otherwise.
    cells: Callable[[slice], NDArray[Any]]
    # Whether it is a pandas frame of sparse numbers, in which only zeros are left out.
    is_sparse: bool = False


def as_table(value: Any, name: str) -> Table | None:
    """Return `value` as a table, or None if it is some other container."""
    if is_a(value, "pandas", "DataFrame"):
        return _from_pandas(value, name)
    if is_a(value, "polars", "DataFrame"):
        return _from_polars(value, name)
    if is_a(value, "pyarrow", "Table", "RecordBatch"):
        return _from_arrow(value, name)
    if is_a(value, "polars", "LazyFrame"):
        raise TypeError(f"{name} is a LazyFrame. Call its collect() first.")
    return None


def plain_column(value: Any, name: str) -> Any:
    """Return a polars or pyarrow column in a form that NumPy reads rightly; others as they are."""
    if is_a(value, "polars", "Series"):
        if value.dtype.is_temporal() or is_a(value.dtype, "polars", "Struct"):
            raise ValueError(f"{name} must hold numbers, but has dtype {value.dtype}.")
        return value.cast(float) if value.dtype.is_numeric() else value
    if is_a(getattr(value, "type", None), "pyarrow", "DictionaryType"):
        return value.cast(value.type.value_type)
    return value


def _from_pandas(frame: Any, name: str) -> Table:
    labels, dtypes = frame.columns.tolist(), frame.dtypes.tolist()
    real = [dtype.kind in REAL_KINDS for dtype in dtypes]
    for at, dtype in enumerate(dtypes):
        if not real[at] and (dtype.kind in "mM" or _is_coded(dtype)):
            raise _refusal(name, labels, at, dtype, frame.iloc[:_SAMPLE, at].tolist())

    def cells(part: slice) -> NDArray[Any]:
        # Slicing costs pandas work per column, so it is done only where needed.
        block = frame if len(real[part]) == len(real) else frame.iloc[:, part]
        if not all(real[part]):
            return np.asarray(block.to_numpy(dtype=object))
        try:
            return np.asarray(block.to_numpy(dtype=np.float64))
        except (TypeError, ValueError):  # pandas.NA
            return np.asarray(block.to_numpy(dtype=object))

    return Table(frame.shape, labels, cells, bool(dtypes) and all(map(_omits_zeros, dtypes)))


def _omits_zeros(dtype: Any) -> bool:
    return (
        is_a(dtype, "pandas", "SparseDtype")
        and dtype.kind != "O"
        and isinstance(dtype.fill_value, Number | np.bool_)
        and bool(dtype.fill_value == 0)
    )


def _is_coded(dtype: Any) -> bool:
    arrow_type = getattr(dtype, "pyarrow_dtype", None)
    return is_a(dtype, "pandas", "CategoricalDtype", "PeriodDtype", "IntervalDtype") or is_a(
        arrow_type, "pyarrow", "DictionaryType"
    )


def _from_polars(frame: Any, name: str) -> Table:
    labels, dtypes = frame.columns, frame.dtypes
    real = [it.is_numeric() or is_a(it, "polars", "Boolean", "Null") for it in dtypes]
    for at, dtype in enumerate(dtypes):
        if not (real[at] or is_a(dtype, "polars", "String", "Object")):
            raise _refusal(name, labels, at, dtype, frame.to_series(at)[:_SAMPLE].to_list())

    def cells(part: slice) -> NDArray[Any]:
        if all(real[part]):
            return np.asarray(frame[:, part].cast(sys.modules["polars"].Float64).to_numpy())
        return _objects([column.to_list() for column in frame[:, part].iter_columns()])

    return Table(frame.shape, labels, cells)


def _from_arrow(table: Any, name: str) -> Table:
    labels, columns, types = table.column_names, table.columns, sys.modules["pyarrow"].types
    tests = (types.is_floating, types.is_integer, types.is_decimal, types.is_boolean, types.is_null)
    real = [any(test(it.type) for test in tests) for it in columns]
    for at, column in enumerate(columns):
        if types.is_temporal(column.type) or types.is_dictionary(column.type):
            raise _refusal(name, labels, at, column.type, column[:_SAMPLE].to_pylist())

    def cells(part: slice) -> NDArray[Any]:
        if all(real[part]):
            return np.array([np.asarray(it.cast("float64", safe=False)) for it in columns[part]]).T
        return _objects([column.to_pylist() for column in columns[part]])

    return Table((table.num_rows, len(columns)), labels, cells)


def _objects(columns: list[list[Any]]) -> NDArray[Any]:
    return np.array([np.fromiter(column, dtype=object) for column in columns]).T


def _refusal(name: str, labels: list[Any], at: int, dtype: Any, sample: list[Any]) -> ValueError:
    commas = (it for it in sample if isinstance(it, str) and has_comma(it))
    advice = next(
        (f"It holds {text!r}. {text_advice(text)}" for text in commas),
        "Encode it as numbers, or leave it out.",
    )
    column = describe_column(labels, at)
    return ValueError(f"{name} must hold numbers, but {column} has dtype {dtype}. {advice}")
