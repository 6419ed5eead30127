"""Axes and labels for plots of rows, among which a few may be wild."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from huberfl._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_MOST_LABELS = 10
_SIZE = 8  # points


def compress(values: Floats, cutoff: float) -> Floats:
    """Map values linearly up to the cutoff, which becomes 1, and logarithmically beyond it."""
    size = np.minimum(np.abs(values) / cutoff, np.finfo(float).max)
    return np.asarray(np.sign(values) * (np.minimum(size, 1) + np.log10(np.maximum(size, 1))))


def compressed_axis(axis: Axis, cutoff: float, inner: list[float]) -> None:
    """Give an axis of compressed values ticks in the original ones."""
    low, high = axis.get_view_interval()
    decades = min(int(max(-low, high)), 300)
    powers = [10.0**it for it in range(1, decades + 1, 1 + decades // 5)]
    outer = [it for it in ([2, 5, 10, 20, 50, 100] if decades < 3 else powers) if it > 1.5 * cutoff]
    sizes = np.array([*inner, cutoff, *outer])
    ticks = np.unique([*sizes, *(0 - sizes)])
    at = compress(ticks, cutoff)
    shown = (at >= low) & (at <= high)
    axis.set_ticks(at[shown], [f"{it:g}" for it in ticks[shown]])


def label_points(ax: Axes, x: Floats, y: Floats, labels: Iterable[str]) -> None:
    """Label points, the first ones first, on a side where the label covers no other."""
    ax.autoscale_view()
    places = ax.transData.transform(np.column_stack([x, y])) * 72 / ax.figure.dpi
    placed: list[tuple[float, float, float]] = []
    for point, (across, up), label in zip(zip(x, y, strict=True), places, labels, strict=True):
        for side, align in ((1, "left"), (-1, "right")):
            left, right = sorted(across + side * np.array([6, 6 + 0.7 * _SIZE * len(label)]))
            if not any(left < b and a < right and abs(up - h) < _SIZE for a, b, h in placed):
                placed.append((left, right, up))
                style: dict[str, Any] = {"va": "center", "size": _SIZE, "parse_math": False}
                ax.annotate(
                    label, point, (6 * side, 0), textcoords="offset points", ha=align, **style
                )
                break
        if len(placed) == _MOST_LABELS:
            break
