"""The changes of one series, as plain data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from huberfl._optional import require
from huberfl._saved import Saved
from huberfl._series import Rows
from huberfl._tracks import Destination, Track, write_bed, write_seg
from huberfl._types import Floats, Indices, Labels, Segments

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_MOST_PRINTED = 30


@dataclass(frozen=True, eq=False, repr=False)
class Changes(Saved):
    """The result of `huberfl_changes` for one series. It needs no Java.

    Attributes
    ----------
    changes : ndarray of int
        The first index of each new segment. The start of a chain is not a change.
    intervals : ndarray of shape (n_changes, 2)
        The least and the greatest index of an interval for each change's location.
    segments : numpy.recarray
        The fields are `chain` (1 if there are no chains); the indices `first` and `last`
        (inclusive); the positions `start` and `end` of its observed points; their number `points`;
        their mean `level`, without outliers; and its `std_error`. Named rows add `first_name` and
        `last_name`.
    fitted : ndarray of shape (n_points,)
        The level at each point, missing ones included.
    outliers : ndarray of int
        The points 3 noise scales or more from their level.
    noise_scale, penalty, objective : float
        Those used and reached. The penalty is NaN if `n_changes` was given.
    y, positions, point_names, name
        The data and their labels, which are None where there were none.
    """

    __module__ = "huberfl"

    changes: Indices
    intervals: Indices
    segments: Segments
    fitted: Floats
    outliers: Indices
    noise_scale: float
    penalty: float
    objective: float
    y: Floats
    positions: Labels | None
    point_names: Labels | None
    name: Any
    _has_chains: bool

    def segments_frame(self) -> pd.DataFrame:
        """Return `segments` as a data frame. Needs pandas."""
        return as_frame(self.segments, "segments_frame")

    def changes_frame(self) -> pd.DataFrame:
        """Return a row for each change: where it is, its interval, and the levels beside it."""
        return as_frame(self._change_records(), "changes_frame")

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the series with its segments. See `huberfl.plot.changes`."""
        from huberfl import plot

        return plot.changes(self, ax=ax)

    def write_seg(self, file: Destination, sample: str | None = None) -> None:
        """Write the segments as SEG, by default under the series' name. See `Cohort.write_seg`."""
        write_seg([self._track(sample)], file)

    def write_bed(self, file: Destination, sample: str | None = None) -> None:
        """Write the segments as BED, by default under the series' name. See `Cohort.write_bed`."""
        write_bed([self._track(sample)], file)

    def _track(self, sample: Any) -> Track:
        if sample is None:
            sample = "sample" if self.name in (None, "") else self.name
        return Track(str(sample), self.segments, self.positions is not None)

    def _change_records(self) -> Segments:
        rows = Rows(self.positions, self.point_names)
        after = np.searchsorted(self.segments.first, self.changes)
        lower, upper = self.intervals.T
        return as_records(
            {
                "chain": self.segments.chain[after],
                "change": self.changes,
                "lower": lower,
                "upper": upper,
                "position": rows.position_of(self.changes),
                "lower_position": rows.position_of(lower),
                "upper_position": rows.position_of(upper),
                "before": self.segments.level[after - 1],
                "after": self.segments.level[after],
            }
            | rows.names_of(name=self.changes)
        )

    def __repr__(self) -> str:
        return (
            f"<Changes in {counted(len(self.y), 'point')}: {counted(len(self.changes), 'change')}, "
            f"{counted(len(self.segments), 'segment')}, {counted(len(self.outliers), 'outlier')}, "
            f"noise_scale {self.noise_scale:.4g}, penalty {self.penalty:.4g}>"
        )

    def __str__(self) -> str:
        columns = ["chain"] * self._has_chains + ["start", "end", "points", "level", "std_error"]
        return f"{self!r}\n{as_text(self.segments, columns)}"


def counted(count: int, noun: str) -> str:
    """Return "1 change" or "2 changes"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def as_records(columns: dict[str, Labels]) -> Segments:
    """Join columns of any types."""
    fields = [(name, column.dtype) for name, column in columns.items()]
    return np.rec.fromarrays(list(columns.values()), dtype=fields)


def as_frame(records: Segments, purpose: str) -> pd.DataFrame:
    """Return records as a data frame, in which labels have their own types again."""
    frame: pd.DataFrame = require("pandas", "pandas", purpose).DataFrame(records).infer_objects()
    return frame


def as_text(records: Segments, columns: list[str]) -> str:
    """Lay out the first records as a table."""
    cells = [[name, *_cells(records[name][:_MOST_PRINTED], name)] for name in columns]
    padded = [[cell.rjust(max(map(len, column))) for cell in column] for column in cells]
    lines = ["  ".join(row) for row in zip(*padded, strict=True)]
    if len(records) > _MOST_PRINTED:
        lines.append(f"and {len(records) - _MOST_PRINTED} more")
    return "\n".join(lines)


def _cells(values: Labels, name: str) -> list[str]:
    if values.dtype.kind == "M":
        return [str(it) for it in np.datetime_as_string(values, unit="auto")]
    if values.dtype.kind == "f":
        digits = {"level": 5, "std_error": 2}.get(name, 12)
        return [f"{it:.{digits}g}" for it in values]
    return [str(it) for it in values]
