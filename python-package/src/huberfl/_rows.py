"""What a fit says of each training row, kept as plain arrays."""

import zlib
from typing import TYPE_CHECKING, Any

import numpy as np

from huberfl._optional import is_a, require
from huberfl._types import Floats, Indices

if TYPE_CHECKING:
    import pandas as pd

# A dictionary, so that no pickle names a private class.
Rows = dict[str, Any]

ROW_KEYS = ("row_residual", "row_z", "row_distance", "row_status")

# The robust z-score beyond which the core flags a row.
CUTOFF = 3.5

# By the core's status.
_REASONS = (
    "",
    "",
    "large residual",
    "dropped: large residual",
    "dropped: far in X and badly predicted",
    "weight 0",
)
_FLAGGED, _DROPPED_RESIDUAL, _DROPPED_FAR = 2, 3, 4
_MOST_LISTED = 10


def read_rows(results: dict[str, Floats], index: int, response: Floats, *sources: Any) -> Rows:
    """Return the rows of fit number `index`, labelled by the first of `sources` with an index."""
    part = slice(index * len(response), (index + 1) * len(response))
    labels = _first_index(sources)
    return {
        "residual": results["row_residual"][part].copy(),
        "z": results["row_z"][part].copy(),
        "distance": results["row_distance"][part].copy(),
        "status": results["row_status"][part].astype(np.int8),
        "labels": None if labels is None else labels.to_numpy(copy=True),
        "label_names": None if labels is None else list(labels.names),
        "checksum": checksum(response),
    }


def _first_index(sources: tuple[Any, ...]) -> Any:
    for source in sources:
        if type(source) is not np.ndarray and is_a(source, "pandas", "DataFrame", "Series"):
            return source.index
    return None


def checksum(response: Floats) -> int:
    """Return a number by which the training responses can be told from others."""
    return zlib.crc32(response.data)


def dropped(rows: Rows) -> Indices:
    """Return the rows that screening dropped."""
    return np.flatnonzero(np.isin(rows["status"], (_DROPPED_RESIDUAL, _DROPPED_FAR)))


def label_of(rows: Rows | None, row: int | np.intp) -> str:
    """Return what a row is called: its label, or else its position."""
    return str(row if rows is None or rows["labels"] is None else rows["labels"][row])


def rows_frame(rows: Rows, flagged: Indices) -> "pd.DataFrame":
    """Tabulate the rows."""
    pandas = require("pandas", "pandas", "diagnostics_frame")
    positions = np.arange(len(rows["status"]))
    reasons = np.array(_REASONS, dtype=object)[rows["status"]]
    reasons[(rows["status"] == _FLAGGED) & (rows["distance"] > 1)] += ", and far in X"
    index = None
    if (labels := rows["labels"]) is not None:
        names = rows["label_names"]
        index = (
            pandas.MultiIndex.from_tuples(labels, names=names)
            if len(names) > 1
            else pandas.Index(labels, name=names[0], tupleize_cols=False)
        )
    columns = {
        "residual": rows["residual"],
        "z_score": rows["z"],
        "distance": rows["distance"],
        "flagged": np.isin(positions, flagged),
        "dropped": np.isin(positions, dropped(rows)),
        "reason": reasons,
    }
    frame: pd.DataFrame = pandas.DataFrame(columns, index=index)
    return frame


def describe_flagged(rows: Rows | None, flagged: Indices) -> str:
    """Count the flagged rows, and name the first."""
    names = ", ".join(label_of(rows, row) for row in flagged[:_MOST_LISTED])
    more = f" and {len(flagged) - _MOST_LISTED} more" if len(flagged) > _MOST_LISTED else ""
    return f"{count_of(len(flagged), 'flagged row')}{': ' if names else ''}{names}{more}"


def describe_dropped(rows: Rows) -> str:
    """Say how many rows screening dropped, and why."""
    far, off = (np.count_nonzero(rows["status"] == it) for it in (_DROPPED_FAR, _DROPPED_RESIDUAL))
    text = f"Screening dropped {far + off} of {len(rows['status'])} rows"
    return f"{text}: {far} far in X, {off} with a large residual" if far + off else text


def count_of(count: int | np.intp, noun: str) -> str:
    """Return a number with its noun."""
    return f"{count} {noun}{'' if count == 1 else 's'}"
