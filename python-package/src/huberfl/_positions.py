"""Lay out a plot's horizontal axis from positions: numbers, dates or durations, chain by chain."""

import datetime
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from huberfl._containers import as_vector
from huberfl._labels import as_labels
from huberfl._optional import require
from huberfl._types import Floats, Indices

_SECONDS = {"days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}


class Layout(NamedTuple):
    """Where each point or feature lies, and what the axis' numbers mean."""

    x: Floats
    kind: Literal["indices", "numbers", "dates", "chains"]
    title: str = "Position"
    zone: datetime.tzinfo | None = None

    @property
    def edges(self) -> Floats:
        """The boundaries that lie half-way between the points, and one beyond each end."""
        x = self.x
        steps = np.diff(x) if len(x) > 1 else np.ones(1)
        padded = np.concatenate([x[:1] - steps[0], x, x[-1:] + steps[-1]])
        return np.asarray((padded[1:] + padded[:-1]) / 2, dtype=np.float64)


def lay_out(positions: Any, count: int, chain_starts: Indices) -> Layout:
    """Place `count` points. Chains whose positions start again are laid end to end."""
    if positions is None:
        return Layout(np.arange(count, dtype=np.float64), "indices")
    layout = _read(as_labels(positions, "positions"))
    if len(layout.x) != count:
        raise ValueError(f"positions has {len(layout.x)} values, but {count} are needed.")
    if not np.isfinite(layout.x).all():
        raise ValueError("positions must be finite.")
    chains = np.split(layout.x, chain_starts[1:])
    if not all(map(_is_nearly_ordered, chains)):
        raise ValueError(
            "positions must rise or fall throughout each chain. If they start again on each "
            "chromosome, give the chromosomes to the fit as chains."
        )
    if _is_ordered(np.concatenate([it[[0, -1]] for it in chains])):
        return layout
    steps = np.concatenate([np.diff(it, prepend=it[0]) * np.sign(it[-1] - it[0]) for it in chains])
    steps[chain_starts[1:]] = np.median(steps[steps > 0]) if steps.any() else 1
    return Layout(np.cumsum(steps), "chains")


def _is_ordered(x: Floats) -> bool:
    steps = np.diff(x)
    return bool((steps >= 0).all() or (steps <= 0).all())


def _is_nearly_ordered(x: Floats) -> bool:
    """Real maps of probes hold a few steps back. Together they may undo a tenth of the way."""
    return bool(np.abs(np.diff(x)).sum() <= 1.2 * abs(x[-1] - x[0]))


def _read(values: NDArray[Any]) -> Layout:
    first = values[0] if len(values) else None
    if hasattr(first, "to_timestamp"):  # pandas' periods
        return _read(np.array([it.to_timestamp() for it in values]))
    if isinstance(first, datetime.date | np.datetime64):
        days = require("matplotlib.dates", "plot", "huberfl.plot").date2num(values)
        return Layout(days, "dates", "Date", getattr(first, "tzinfo", None))
    if isinstance(first, datetime.timedelta | np.timedelta64):
        typed = values.astype("timedelta64[us]") if values.dtype == object else values
        seconds = typed / np.timedelta64(1, "s")
        span = np.ptp(seconds)
        unit = next((name for name, size in _SECONDS.items() if span >= 3 * size), "seconds")
        return Layout(seconds / _SECONDS[unit], "numbers", f"Time ({unit})")
    return Layout(as_vector(values, "positions"), "numbers")
