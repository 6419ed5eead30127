"""The changes of several samples that share their rows, as plain data."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from huberfl._options import as_number
from huberfl._saved import Saved
from huberfl._segmentation import Changes, as_frame, as_records, as_text, counted
from huberfl._tracks import Destination, write_bed, write_seg
from huberfl._types import Floats, Indices, Segments

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Cohort(Saved):
    """The result of `huberfl_changes` for a matrix. `cohort[name]` is one sample's `Changes`.

    Parameters
    ----------
    samples : mapping of names to Changes
        Results that were found one by one, for example on a cluster, with the same rows.

    Attributes
    ----------
    samples : dict of Changes
    segments : numpy.recarray
        One long table: each sample's segments, after the field `sample`.
    fitted : ndarray of shape (n_points, n_samples)
    changes, intervals, outliers : tuple of ndarray
    noise_scale, penalty : ndarray of shape (n_samples,)
    """

    __module__ = "huberfl"

    def __init__(self, samples: Mapping[Any, Changes]) -> None:
        fits = list(samples.values()) if isinstance(samples, Mapping) else []
        if not fits or not all(isinstance(fit, Changes) for fit in fits):
            raise TypeError("samples must map at least one name to a result of huberfl_changes.")
        for name, fit in samples.items():
            if not _same_rows(fit, fits[0]):
                raise ValueError(f"samples must share their rows and labels, but {name!r} differs.")
        self.samples: dict[Any, Changes] = dict(samples)

    def __getitem__(self, name: Any) -> Changes:
        return self.samples[name]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.samples)

    def __len__(self) -> int:
        return len(self.samples)

    @property
    def segments(self) -> Segments:
        """The segments of all samples."""
        return self._long(lambda fit: fit.segments)

    @property
    def fitted(self) -> Floats:
        """The level of each sample at each point."""
        return np.column_stack(self._each("fitted"))

    @property
    def changes(self) -> tuple[Indices, ...]:
        """Each sample's changes."""
        return self._each("changes")

    @property
    def intervals(self) -> tuple[Indices, ...]:
        """Each sample's intervals."""
        return self._each("intervals")

    @property
    def outliers(self) -> tuple[Indices, ...]:
        """Each sample's outliers."""
        return self._each("outliers")

    @property
    def noise_scale(self) -> Floats:
        """Each sample's noise scale."""
        return np.array(self._each("noise_scale"))

    @property
    def penalty(self) -> Floats:
        """Each sample's penalty."""
        return np.array(self._each("penalty"))

    def segments_frame(self) -> pd.DataFrame:
        """Return `segments` as a data frame. Needs pandas."""
        return as_frame(self.segments, "segments_frame")

    def changes_frame(self) -> pd.DataFrame:
        """Return a row for each change of each sample. Needs pandas."""
        return as_frame(self._long(Changes._change_records), "changes_frame")

    def frequency(self, threshold: float = 0.2) -> Segments:
        """Return, for each point, the shares of samples that have `gained` and `lost` it.

        A gain is a level above `threshold`, and a loss one below minus that, as suits log ratios.
        A sample with no level at a point does not count there.
        """
        if not as_number(threshold, "threshold") >= 0:
            raise ValueError(f"threshold must be at least 0, but is {threshold}.")
        levels = self._each("fitted")
        known = sum(~np.isnan(it) for it in levels)
        count = np.where(known, known, np.nan)
        gained = sum(it > threshold for it in levels) / count
        return as_records({"gained": gained, "lost": sum(it < -threshold for it in levels) / count})

    def plot(self, *, threshold: float = 0.2, ax: Axes | None = None) -> Axes:
        """Draw how often each place is gained or lost. See `huberfl.plot.frequency`."""
        from huberfl import plot

        return plot.frequency(self, threshold=threshold, ax=ax)

    def write_seg(self, file: Destination) -> None:
        """Write the segments as SEG: from 1, both ends included.

        Positions must be whole numbers that count from 1; without any, the rows are numbered. A
        character that could break a row or start a spreadsheet formula is percent-encoded.
        """
        write_seg([fit._track(str(name)) for name, fit in self.samples.items()], file)

    def write_bed(self, file: Destination) -> None:
        """Write the segments as BED4: from 0, the end excluded, and named `sample:level`."""
        write_bed([fit._track(str(name)) for name, fit in self.samples.items()], file)

    def _each(self, field: str) -> tuple[Any, ...]:
        return tuple(getattr(fit, field) for fit in self.samples.values())

    def _long(self, table_of: Callable[[Changes], Segments]) -> Segments:
        tables = [table_of(fit) for fit in self.samples.values()]
        names = np.fromiter(self.samples, dtype=object).repeat([len(it) for it in tables])
        columns = {key: np.concatenate([it[key] for it in tables]) for key in tables[0].dtype.names}
        return as_records({"sample": names} | columns)

    def __repr__(self) -> str:
        return (
            f"<Cohort of {counted(len(self), 'sample')} at {len(self._each('y')[0])} points: "
            f"{counted(sum(map(len, self.changes)), 'change')}>"
        )

    def __str__(self) -> str:
        table = {
            "sample": np.fromiter(self.samples, dtype=object),
            "changes": np.array([len(it) for it in self.changes]),
            "outliers": np.array([len(it) for it in self.outliers]),
            "noise_scale": np.array([f"{it:.4g}" for it in self.noise_scale]),
        }
        return f"{self!r}\n{as_text(as_records(table), list(table))}"


def _same_rows(one: Changes, other: Changes) -> bool:
    def layout(fit: Changes) -> list[Any]:
        opening = fit.segments[~np.isin(fit.segments.first, fit.changes)]
        return [
            len(fit.y),
            opening["first"],
            opening["chain"],
            fit.positions,
            fit.point_names is None,
        ]

    pairs = zip(layout(one), layout(other), strict=True)
    return all(mine is theirs or np.array_equal(mine, theirs) for mine, theirs in pairs)
