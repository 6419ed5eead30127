"""Draw values that lie on a grid."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from huberfl._containers import as_vector
from huberfl._positions import Layout
from huberfl._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_SQUARE = 3  # cells are square unless one side is over this many times the other
_MOST_TICKS = 12


def is_image(shape: tuple[int, ...] | None) -> TypeGuard[tuple[int, ...]]:
    """Tell whether a grid has two axes or more."""
    return shape is not None and len(shape) > 1


def draw_signed(ax: Axes, values: Floats, positions: Any, label: str, reach: float = 0) -> None:
    """Draw an image in which 0 is white and each sign has a colour, or a volume slice by slice."""
    reach = reach or np.abs(values).max() or 1
    _draw(ax, {"": values}, positions, label, {"cmap": "RdBu_r", "vmin": -reach, "vmax": reach})


def draw_denoised(ax: Axes, data: Floats, fitted: Floats) -> None:
    """Draw the data beside the fit, on a scale that wild points do not stretch."""
    levels = np.append(np.nanquantile(data[np.isfinite(data)], [0.25, 0.75]), fitted)
    style = {"cmap": "viridis", "vmin": np.nanmin(levels), "vmax": np.nanmax(levels)}
    _draw(ax, {"Data": data, "Fit": fitted}, None, "Signal", style)


def _draw(
    ax: Axes, arrays: dict[str, Floats], positions: Any, label: str, style: dict[str, Any]
) -> None:
    panels = {
        f"{name} {list(place) or ''}".strip(): values[place]
        for name, values in arrays.items()
        for place in np.ndindex(values.shape[:-2])
    }
    first = next(iter(panels.values()))
    height, width = first.shape
    square = positions is None and max(height, width) <= _MOST_SQUARE * min(height, width)
    if len(panels) > 1:
        if positions is not None:
            raise ValueError("positions is for a grid of two axes, but this one has more.")
        image = _draw_panels(ax, panels, square, style)
    elif positions is None:
        image = ax.imshow(first, aspect=1 if square else "auto", interpolation="nearest", **style)
        ax.locator_params(integer=True, min_n_ticks=1)
        ax.set(xlabel="Column", ylabel="Row")
    else:
        rows, columns = _axes_positions(positions, height, width)
        down, across = np.argsort(rows), np.argsort(columns)
        edges = (Layout(it, "numbers").edges for it in (columns[across], rows[down]))
        image = ax.pcolormesh(*edges, first[np.ix_(down, across)], rasterized=True, **style)
        if height <= _MOST_TICKS:
            ax.set_yticks(rows)
    ax.figure.colorbar(image, ax=ax, label=label)


def _axes_positions(positions: Any, height: int, width: int) -> tuple[Floats, Floats]:
    wanted = f"positions must be a pair: {height} numbers for the rows, {width} for the columns."
    try:
        rows, columns = (as_vector(it, "positions") for it in positions)
    except (TypeError, ValueError):
        raise ValueError(wanted) from None
    if (len(rows), len(columns)) != (height, width):
        raise ValueError(wanted)
    if any(not np.isfinite(it).all() or len(set(it)) < len(it) for it in (rows, columns)):
        raise ValueError("positions must be finite, and distinct along each axis.")
    return rows, columns


def _draw_panels(ax: Axes, panels: dict[str, Floats], square: bool, style: dict[str, Any]) -> Any:
    """Tile the panels into one image, with a gap and a title above each."""
    count, (height, width) = len(panels), next(iter(panels.values())).shape
    across = min(count, int(np.ceil(np.sqrt(2 * count))))
    down = -(-count // across)
    step_down, step_across = height + max(1, height // 4), width + max(1, width // 12)
    sheet = np.full((down * step_down, across * step_across), np.nan)
    for k, (title, values) in enumerate(panels.items()):
        top, left = (k // across + 1) * step_down - height, k % across * step_across
        sheet[top : top + height, left : left + width] = values
        ax.text(left - 0.5, top - 0.5, title, size="small", va="bottom")
        corners = np.array([[0, width, width, 0, 0], [0, 0, height, height, 0]]) - 0.5
        ax.plot(left + corners[0], top + corners[1], color="0.6", linewidth=0.6, clip_on=False)
    ax.set_axis_off()
    return ax.imshow(sheet, aspect=1 if square else "auto", interpolation="nearest", **style)
