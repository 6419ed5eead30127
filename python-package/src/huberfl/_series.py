"""Read a series or a cohort, with the labels of its samples and of its rows."""

import datetime
import warnings
from collections import Counter
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from huberfl._containers import as_cells, as_vector
from huberfl._labels import as_labels, describe_column
from huberfl._numbers import REAL_KINDS, as_real
from huberfl._optional import is_a
from huberfl._tables import as_table
from huberfl._types import Floats, Indices, Labels


class Samples(NamedTuple):
    """A private copy of the values, with a row for each sample."""

    values: Floats
    names: Labels
    is_cohort: bool


class Rows(NamedTuple):
    """Where each row lies and what it is called, where the user said so."""

    positions: Labels | None
    names: Labels | None

    def position_of(self, rows: Indices) -> Labels:
        """Return the positions of some rows, which are the rows themselves if there are none."""
        return rows if self.positions is None else self.positions[rows]

    def names_of(self, **columns: Indices) -> dict[str, Labels]:
        """Return a column of names for each column of rows, if rows have names."""
        names = self.names
        return {} if names is None else {key: names[rows] for key, rows in columns.items()}


def read_samples(y: Any) -> Samples:
    """Return a vector as one sample, and each column of a matrix or a table as one."""
    table = as_table(y, "y")
    cells = as_cells(y, "y") if table is None else table.cells(slice(None))
    if cells.ndim not in (1, 2):
        found = f"has shape {cells.shape}" if cells.ndim else f"is a {type(y).__name__}"
        raise ValueError(
            f"y should be a series, or a matrix with a column per sample, but {found}."
        )
    if cells.ndim == 1:
        labels = [getattr(y, "name", None)]
    else:
        labels = list(range(cells.shape[1])) if table is None else table.labels
        if len(cells) == 1 < len(labels):
            raise ValueError("y has one row, but a cohort has a column per sample: transpose it.")
    for label, count in Counter(labels).items():
        if count > 1:
            raise ValueError(f"y has {count} columns called {label!r}: give each its own name.")
    numbers = as_real(cells, "y", partial(describe_column, labels))
    values = np.array(numbers.T, dtype=np.float64, order="C", ndmin=2)
    return Samples(values, np.fromiter(labels, dtype=object), cells.ndim == 2)


def read_rows(y: Any, positions: Any, others: dict[str, Any]) -> Rows:
    """Take the rows' labels from `positions` and from a pandas index."""
    given = None if positions is None else _as_positions(positions)
    if not is_a(y, "pandas", "Series", "DataFrame"):
        return Rows(given, None)
    index = y.index
    for name, value in (others | {"positions": positions}).items():
        if is_a(value, "pandas", "Series") and _is_shuffle(value.index, index):
            warnings.warn(
                f"{name} has the index of y in another order, and is used by position. Reorder "
                "it, or pass its values if its order is right.",
                stacklevel=3,
            )
    if index.nlevels > 1:
        return Rows(given, index.to_numpy(copy=True))
    numeric = index.dtype.kind in "iuf"
    if numeric and np.array_equal(index, np.arange(len(index))):
        return Rows(given, None)
    timed = index.dtype.kind in "mM" or index.inferred_type in ("period", "date", "datetime")
    if (
        given is None
        and not index.hasnans
        and (timed or (numeric and index.is_monotonic_increasing))
    ):
        return Rows(_as_positions(index), None)
    return Rows(given, index.to_numpy(copy=True))


def position_numbers(positions: Labels | None) -> Floats | None:
    """Return numbers that are ordered as the positions are."""
    if positions is None:
        return None
    if positions.dtype.kind in "mM":
        return positions.astype(np.int64).astype(np.float64)
    if len(positions) and is_a(positions[0], "pandas", "Timestamp"):  # which are slow to sort
        return np.array([getattr(it, "value", np.nan) for it in positions], dtype=np.float64)
    if _are_times(positions):
        try:
            return np.unique(positions, return_inverse=True)[1].astype(np.float64)
        except TypeError as error:
            raise TypeError(f"positions must be all of one kind: {error}") from None
    return as_vector(positions, "positions")


def _as_positions(value: Any) -> Labels:
    """Return a copy, as numbers unless they are times."""
    plain = is_a(value, "pandas", "Index") or (
        is_a(value, "polars", "Series") and value.dtype.is_numeric()
    )
    labels = as_labels(value.to_numpy() if plain else value, "positions")
    if labels.dtype.kind in "mM" + REAL_KINDS or _are_times(labels):
        return labels.copy()
    numbers = as_vector(labels, "positions")
    whole = all(isinstance(it, int | np.integer) and abs(int(it)) < 2**63 for it in labels.tolist())
    return labels.astype(np.int64) if whole else numbers


def _are_times(labels: Labels) -> bool:
    kinds = (datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)
    return len(labels) > 0 and (isinstance(labels[0], kinds) or is_a(labels[0], "pandas", "Period"))


def _is_shuffle(one: Any, other: Any) -> bool:
    return len(one) == len(other) and not one.equals(other) and set(one) == set(other)
