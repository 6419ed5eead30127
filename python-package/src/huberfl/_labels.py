"""Labels of any type: those of chains, folds and groups, and the names of columns."""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from huberfl._numbers import is_missing
from huberfl._optional import is_a
from huberfl._types import Indices, Labels


def label_cells(value: Any) -> tuple[Labels, NDArray[np.bool_]]:
    """Return labels as an array of any shape, and which of them are missing."""
    if is_a(value, "pyarrow", "Array", "ChunkedArray") or is_a(value, "polars", "Series"):
        value = value.to_pylist() if hasattr(value, "to_pylist") else value.to_list()
    plain = isinstance(value, np.ndarray) or is_a(value, "pandas", "Series")
    labels = np.asarray(value, dtype=None if plain else object)
    missing = is_missing(labels)
    return labels, missing | value.mask if np.ma.is_masked(value) else missing


def as_labels(value: Any, name: str) -> Labels:
    """Return a vector of labels, none of them missing. One column counts as a vector."""
    labels, missing = label_cells(value)
    if labels.ndim == 0 or labels.shape[1:] not in ((), (1,)):
        raise ValueError(f"{name} should be a 1d array of labels, but has shape {labels.shape}.")
    if missing.any():
        raise ValueError(f"{name} has a missing label at index {missing.argmax()}.")
    return labels.ravel()


def as_codes(value: Any, name: str) -> Indices:
    """Number the distinct labels in their order of appearance, which needs no sorting."""
    labels = as_labels(value, name)
    codes: dict[Any, int] = {}
    try:
        starts = run_starts(labels)
        runs = [codes.setdefault(it, len(codes)) for it in labels[starts].tolist()]
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must hold labels, such as numbers or text: {error}") from None
    return np.repeat(np.array(runs, dtype=np.intp), np.diff(starts, append=len(labels)))


def run_starts(labels: Labels) -> Indices:
    """Return where each run of equal labels begins."""
    opens = np.ones(len(labels), dtype=bool)
    opens[1:] = labels[1:] != labels[:-1]
    return np.flatnonzero(opens)


def are_positions(labels: Labels | Sequence[Any]) -> bool:
    """Tell whether `labels` are 0, 1, 2, ..., as in a frame that was given none."""
    return all(isinstance(it, Real) and it == at for at, it in enumerate(labels))


def describe_column(labels: Labels | Sequence[Any] | None, at: int) -> str:
    """Name a column for a message, such that a numeric label is not taken for a position."""
    if labels is not None and isinstance(labels[at], str):
        return f"column {str(labels[at])!r}"
    if labels is None or str(labels[at]) == str(at):
        return f"column {at}"
    return f"column {at} (labelled {labels[at]})"
