"""Pictures of results. They need matplotlib (the plot extra), and no Java.

Each function draws on `ax`, or on a new figure, and returns the axes.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import is_classifier
from sklearn.utils.validation import check_is_fitted

from huberfl._cohort import Cohort
from huberfl._containers import as_cells, as_vector
from huberfl._fitting import Search
from huberfl._images import draw_denoised, draw_signed, is_image
from huberfl._labels import run_starts
from huberfl._marks import compress, compressed_axis, label_points
from huberfl._model import LinearModel, Regressor
from huberfl._optional import require
from huberfl._path import FitPath
from huberfl._positions import Layout, lay_out
from huberfl._rows import CUTOFF, checksum, dropped, label_of
from huberfl._segmentation import Changes
from huberfl._series import position_numbers
from huberfl._signal import SignalFit
from huberfl._stability import STABLE, Stability
from huberfl._types import Floats, Indices, Labels, MatrixLike, Segments

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "changes",
    "coefficients",
    "cross_validation",
    "frequency",
    "outlier_map",
    "path",
    "residuals",
    "signal",
    "stability",
]

_FIT = "#0b5fa5"
_OUTLIER = "#d1495b"
_DATA = "#9aa3ab"
_BEYOND = "#5f6870"
_GUIDE = "#c8cdd2"


def coefficients(
    model: LinearModel,
    *,
    positions: ArrayLike | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the coefficients along the feature axis, or on a `grid` as an image.

    The axis shows `positions` (a number, date or duration per feature, such as its wavelength)
    if given; otherwise the chains, the feature names or the indices. Positions rise or fall, and
    may start again in each chain. An image takes a pair: those of its rows and of its columns.
    A volume is drawn slice by slice.
    """
    check_is_fitted(model)
    if is_image(model._shape):
        ax = _axes(ax)
        draw_signed(ax, model.coef_.reshape(model._shape), positions, "Coefficient")
        return ax
    starts, chains = _chains(model.segments_, model._segment_chains)
    layout = lay_out(positions, len(model.coef_), starts)
    edges = layout.edges
    ax = _axes(ax)
    ax.axhline(0, color=_GUIDE, linewidth=0.8, zorder=0)
    ax.stairs(model.coef_, edges, fill=True, color=_FIT, alpha=0.2, linewidth=0)
    ax.stairs(model.coef_, edges, baseline=None, color=_FIT, linewidth=1.5)
    ax.set_ylabel("Coefficient")
    ax.use_sticky_edges = False
    _position_axis(ax, layout, "Feature", starts, chains)
    if chains is None and positions is None:
        _name_features(ax, model._names())
    return ax


def residuals(
    model: Regressor,
    X: MatrixLike,
    y: ArrayLike,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Draw residuals against predictions, with the band of tau, and label the largest.

    On the training data, the model's flagged rows are marked.
    """
    if is_classifier(model):
        raise TypeError("residuals needs a regression. For a classifier use outlier_map.")
    predicted = model.predict(X)
    response = _vector_of(y, "y", len(predicted))
    residual = response - predicted
    residual[np.isinf(residual)] = np.nan  # such a row had weight 0, and cannot be drawn
    share = 0.5 if model.quantile is None else model.quantile
    low, high = -2 * (1 - share) * model.tau_, 2 * share * model.tau_
    outlying = (residual < low) | (residual > high)
    ax = _axes(ax)
    ax.axhline(0, color=_GUIDE, linewidth=0.8, zorder=0)
    if np.isfinite(model.tau_):
        ax.axhspan(low, high, color=_FIT, alpha=0.1, linewidth=0, label="Within tau")
    ax.scatter(predicted[~outlying], residual[~outlying], s=16, color=_FIT, linewidths=0)
    beyond: dict[str, Any] = {"s": 16, "color": _DATA, "linewidths": 0, "label": "Beyond tau"}
    ax.scatter(predicted[outlying], residual[outlying], **beyond)
    rows = model._rows if model._rows and model._rows["checksum"] == checksum(response) else None
    if rows is not None:
        at = model.flagged_
        ax.scatter(predicted[at], residual[at], s=30, color=_OUTLIER, marker="x", label="Flagged")
    # Labels beside residuals that are small on this scale would only crowd the rest.
    large = np.flatnonzero(outlying & (np.abs(residual) >= 0.25 * np.nanmax(np.abs(residual))))
    large = large[np.argsort(-np.abs(residual[large]))]
    label_points(ax, predicted[large], residual[large], (label_of(rows, it) for it in large))
    ax.set(xlabel="Prediction", ylabel="Residual")
    ax.legend(fontsize="small")
    return ax


def outlier_map(model: LinearModel, *, ax: Axes | None = None) -> Axes:
    """Draw each training row's z-score against its distance in X, and label the worst rows.

    Rows above or below the dashed lines are flagged, and rows to the right of theirs are far. The
    axes are logarithmic beyond those lines.
    """
    rows = model._known_rows()
    across, up = compress(rows["distance"], 1), compress(rows["z"], CUTOFF)
    flagged, gone = model.flagged_, dropped(rows)
    ax = _axes(ax)
    guide: dict[str, Any] = {"color": _DATA, "linewidth": 0.8, "linestyle": "--", "zorder": 0}
    ax.axvline(1, **guide)
    for height in (-1, 1):
        ax.axhline(height, **guide)
    ax.scatter(np.delete(across, flagged), np.delete(up, flagged), s=16, color=_FIT, linewidths=0)
    ax.scatter(across[flagged], up[flagged], s=26, color=_OUTLIER, marker="x", label="Flagged")
    if len(gone):
        ring: dict[str, Any] = {"facecolors": "none", "edgecolors": "black", "linewidths": 0.7}
        ax.scatter(across[gone], up[gone], s=90, label="Dropped", **ring)
    ax.set_xlim(0, 1.1 * np.nanmax(across, initial=1.1))
    ax.set_ylim(1.1 * np.nanmin(up, initial=-1.1), 1.1 * np.nanmax(up, initial=1.1))
    compressed_axis(ax.xaxis, 1, [0, 0.5])
    compressed_axis(ax.yaxis, CUTOFF, [0])
    excess = np.maximum(across, np.abs(up))
    worst = np.argsort(-excess)[: np.count_nonzero(excess > 1)]
    label_points(ax, across[worst], up[worst], (label_of(rows, it) for it in worst))
    kind = "Out-of-fold residual" if isinstance(model, Search) else "Residual"
    ax.set(xlabel="Distance in X, over its cutoff", ylabel=f"{kind} z-score")
    _legend_above(ax, markerscale=1)
    return ax


def stability(
    result: Stability, *, positions: ArrayLike | None = None, ax: Axes | None = None
) -> Axes:
    """Draw how often each coefficient was positive, upwards, and negative, downwards.

    Spikes show the same for the steps between consecutive features. The axis is that of
    `coefficients`. On a grid, an image shows the share of positive less that of negative.
    """
    count = len(result.subsamples)
    if is_image(result._shape):
        ax = _axes(ax)
        net = ((result.positive - result.negative) / count).reshape(result._shape)
        draw_signed(ax, net, positions, "Share positive less share negative", reach=1)
        return ax
    starts = np.zeros(1, dtype=np.intp) if result._chains is None else run_starts(result._chains)
    layout = lay_out(positions, len(result.positive), starts)
    edges = layout.edges
    ax = _axes(ax)
    for share, label in ((result.positive / count, "Feature"), (-result.negative / count, None)):
        ax.stairs(share, edges, fill=True, color=_FIT, alpha=0.2, linewidth=0)
        ax.stairs(share, edges, color=_FIT, linewidth=1.2, label=label)
    adjacent = np.tile(np.ptp(result.boundaries, axis=1) == 1, 2)
    at = np.tile(edges[result.boundaries.max(axis=1)], 2)
    steps = np.concatenate([result.boundary_positive, -result.boundary_negative]) / count
    shown = adjacent & (steps != 0)
    ax.vlines(at[shown], 0, steps[shown], color=_OUTLIER, linewidth=0.8)
    ax.plot(at[shown], steps[shown], ".", color=_OUTLIER, markersize=5, label="Boundary")
    for height in (-STABLE, STABLE):
        ax.axhline(height, color=_DATA, linewidth=0.8, linestyle="--", zorder=0)
    ax.set(ylim=(-1.08, 1.08), ylabel="Share of subsamples, by sign")
    ax.set_yticks([-1, -0.5, 0, 0.5, 1], ["1", "0.5", "0", "0.5", "1"])
    chains = None if result._chains is None else result._chains[starts]
    _position_axis(ax, layout, "Feature", starts, chains)
    if chains is None and positions is None:
        _name_features(ax, result._names)
    _legend_above(ax)
    return ax


def path(fits: FitPath, *, ax: Axes | None = None) -> Axes:
    """Draw each coefficient against lambda, coloured by its place along the feature axis."""
    order = np.argsort(fits.lambdas)
    lambdas, coef = fits.lambdas[order], fits.coef[order]
    distinct = np.count_nonzero(coef, axis=0) > 0
    distinct[1:] &= (coef[:, 1:] != coef[:, :-1]).any(axis=0)  # fused all along: one line will do
    features = np.flatnonzero(distinct)
    ax = _axes(ax)

    from matplotlib.collections import LineCollection

    curves = [np.column_stack([lambdas, coef[:, feature]]) for feature in features]
    lines = LineCollection(curves, array=features, cmap="viridis", linewidths=1)
    lines.set_clim(0, max(1, coef.shape[1] - 1))
    _lambda_axis(ax, lambdas)
    ax.plot(lambdas, np.zeros_like(lambdas), color=_GUIDE, linewidth=0.8, zorder=0)
    ax.add_collection(lines)
    ax.autoscale_view()
    ax.set_ylabel("Coefficient")
    ax.figure.colorbar(lines, ax=ax, label="Feature")
    return ax


def cross_validation(model: Search, *, ax: Axes | None = None) -> Axes:
    """Draw the error curve of the chosen l1_ratio, tau and ridge, and its band, over the others."""
    check_is_fitted(model)
    table = model.cv_results_
    lambdas, mean, error = table["lambda"], table["mean_error"], table["standard_error"]
    settings = np.column_stack([table["l1_ratio"], table["tau"], table["ridge"]])
    starts = np.flatnonzero((settings[1:] != settings[:-1]).any(axis=1)) + 1
    ax = _axes(ax)
    other = "Other l1_ratio, tau and ridge" if np.ptp(table["ridge"]) else "Other l1_ratio and tau"
    for rows in np.split(np.arange(len(mean)), starts):
        x, y, band = lambdas[rows], mean[rows], error[rows]
        if model.best_index_ in rows:
            label = f"l1_ratio {model.l1_ratio_:.3g}, tau {model.tau_:.3g}"
            label += f", ridge {model.ridge_:.3g}" if table["ridge"].any() else ""
            ax.fill_between(x, y - band, y + band, color=_FIT, alpha=0.18, linewidth=0)
            ax.plot(x, y, ".-", color=_FIT, markersize=4, zorder=3, label=label)
        else:
            ax.plot(x, y, color=_GUIDE, linewidth=0.8, zorder=0, label=other)
            other = "_nolegend_"
    for rule, style, label in (("min", "--", "Minimum"), ("1se", ":", "One standard error")):
        at = lambdas[model.rule_indices_[rule]]
        ax.axvline(at, color=_OUTLIER, linestyle=style, linewidth=1, label=label)
    _lambda_axis(ax, lambdas)
    ax.set_ylabel(f"Out-of-fold {_error_name(model)}")
    ax.legend(fontsize="small")
    return ax


def signal(
    fit: SignalFit, y: ArrayLike, *, positions: ArrayLike | None = None, ax: Axes | None = None
) -> Axes:
    """Draw the signal `y` with its fitted segments, its outliers and its flagged points.

    The axis shows `positions` (a number, date or duration per point) if given; otherwise the
    chains or the indices. Positions rise or fall, and may start again in each chain. On a grid,
    the data and the fit are two images.
    """
    if is_image(fit._shape):
        cells = as_cells(y, "y")
        if positions is not None or cells.shape not in (fit._shape, (fit.fitted.size,)):
            raise ValueError(f"An image needs y of shape {fit._shape}, and takes no positions.")
        data = as_vector(cells.ravel(), "y").reshape(fit._shape)
        ax = _axes(ax)
        draw_denoised(ax, data, fit.fitted.reshape(fit._shape))
        return ax
    count = len(fit.fitted)
    values = _vector_of(y, "y", count)
    starts, chains = _chains(fit.segments, fit._segment_chains)
    layout = lay_out(positions, count, starts)
    x, edges = layout.x, layout.edges
    ordinary = np.ones(count, dtype=bool)
    ordinary[fit.outliers] = False
    ax = _axes(ax)
    dots: dict[str, Any] = {"markersize": 3.5, "markeredgewidth": 0, "rasterized": count > 10_000}
    ax.plot(x[ordinary], values[ordinary], ".", color=_DATA, label="Signal", **dots)
    ax.plot(x[~ordinary], values[~ordinary], ".", color=_BEYOND, label="Outlier", **dots)
    if (at := fit.flagged) is not None:
        ax.plot(x[at], values[at], "x", color=_OUTLIER, markersize=4, label="Flagged")
    left, right = edges[fit.segments.first], edges[fit.segments.last + 1]
    ax.hlines(fit.segments.value, left, right, color=_FIT, linewidth=2, zorder=3, label="Segment")
    ax.set_ylabel("Signal")
    _position_axis(ax, layout, "Index", starts, chains)
    ax.legend(fontsize="small", markerscale=2, loc="upper left", ncols=4)
    return ax


def changes(fit: Changes, *, ax: Axes | None = None) -> Axes:
    """Draw a series with its segments, its outliers and a band for each change's interval."""
    ax = _axes(ax)
    layout = _along_series(ax, fit)
    x, edges, segments = layout.x, layout.edges, fit.segments
    size = 3.5 if len(x) > 500 else 6
    dots: dict[str, Any] = {"markersize": size, "markeredgewidth": 0, "rasterized": len(x) > 10_000}
    ordinary = np.delete(np.arange(len(x)), fit.outliers)
    ax.plot(x[ordinary], fit.y[ordinary], ".", color=_DATA, **dots)
    ax.plot(x[fit.outliers], fit.y[fit.outliers], ".", color=_OUTLIER, label="Outlier", **dots)
    left, right = edges[segments.first], edges[segments.last + 1]
    line: dict[str, Any] = {"linewidth": 2.2, "capstyle": "projecting", "zorder": 3}
    ax.hlines(segments.level, left, right, color=_FIT, label="Segment", **line)
    ax.broken_barh(
        [(x[lower - 1], x[upper] - x[lower - 1]) for lower, upper in fit.intervals],
        (0, 1),
        transform=ax.get_xaxis_transform(),
        color=_FIT,
        alpha=0.2,
        linewidth=1,
        zorder=0,
        label="Where a change lies",
    )
    ax.set_ylabel(str(fit.name) if fit.name not in (None, "") else "Value", parse_math=False)
    _legend_above(ax)
    return ax


def frequency(cohort: Cohort, *, threshold: float = 0.2, ax: Axes | None = None) -> Axes:
    """Draw the share of samples whose level is above `threshold`, and downwards below minus it."""
    shares = cohort.frequency(threshold)
    ax = _axes(ax)
    edges = _along_series(ax, next(iter(cohort.samples.values()))).edges
    gained, lost = np.nan_to_num(shares.gained), np.nan_to_num(shares.lost)
    ax.stairs(gained, edges, fill=True, color=_OUTLIER, label=f"Gain (above {threshold:g})")
    ax.stairs(-lost, edges, fill=True, color=_FIT, label=f"Loss (below {-threshold:g})")
    ax.axhline(0, color="black", linewidth=0.6)
    top = 1.05 * max(gained.max(), lost.max(), 0.05)
    ax.set(ylim=(-top, top), ylabel=f"Share of {len(cohort)} samples")
    ax.yaxis.set_major_formatter(lambda share, _: f"{abs(share):.0%}")
    _legend_above(ax)
    return ax


def _along_series(ax: Axes, fit: Changes) -> Layout:
    """Set up the axis. The fit took the rows as given, so positions out of order are sorted."""
    starts, chains = _chains(fit.segments, fit.segments.chain if fit._has_chains else None)
    positions = fit.positions
    if positions is not None and (numbers := position_numbers(positions)) is not None:
        steps = np.delete(np.diff(numbers), starts[1:] - 1)
        if (steps > 0).any() and (steps < 0).any():
            chain = np.searchsorted(starts, np.arange(len(numbers)), side="right")
            positions = positions[np.lexsort((numbers, chain))]
    layout = lay_out(positions, len(fit.y), starts)
    _position_axis(ax, layout, "Index", starts, chains)
    return layout


def _legend_above(ax: Axes, markerscale: float = 2) -> None:
    style: dict[str, Any] = {"fontsize": "small", "frameon": False, "borderaxespad": 0}
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, markerscale=markerscale, **style)


def _error_name(model: Search) -> str:
    if is_classifier(model):
        return "squared hinge loss" if model.scoring == "mse" else "hinge loss"
    if getattr(model, "quantile", None) is not None:
        return "pinball loss"
    return "squared error" if model.scoring == "mse" else "absolute error"


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    pyplot = require("matplotlib.pyplot", "plot", "huberfl.plot")
    new: Axes = pyplot.subplots(figsize=(8, 4), layout="constrained")[1]
    return new


def _vector_of(values: ArrayLike, name: str, count: int) -> Floats:
    vector = as_vector(values, name)
    if len(vector) != count:
        raise ValueError(f"{name} has {len(vector)} values, but {count} are needed.")
    return vector


def _chains(segments: Segments, labels: Labels | None) -> tuple[Indices, Labels | None]:
    """Return the first point and the label of each chain, given the label of each segment."""
    if labels is None:
        return np.zeros(1, dtype=np.intp), None
    opening = run_starts(labels)
    return segments.first[opening], labels[opening]


def _position_axis(
    ax: Axes, layout: Layout, unit: str, starts: Indices, chains: Labels | None
) -> None:
    edges = layout.edges
    ax.set_xlim(edges.min(), edges.max())
    ax.set_xlabel(unit if layout.kind == "indices" else layout.title)
    if layout.kind == "dates":
        dates = require("matplotlib.dates", "plot", "huberfl.plot")
        ax.xaxis_date(layout.zone)
        locator = ax.xaxis.get_major_locator()
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, layout.zone))
    if chains is not None:
        bounds = np.append(edges[starts], edges[-1])
        across = ax.get_xaxis_transform()
        ax.vlines(bounds[1:-1], 0, 1, transform=across, color=_GUIDE, linewidth=0.6, zorder=0)
        if layout.kind in ("indices", "chains"):
            _name_chains(ax, bounds, chains)


def _lambda_axis(ax: Axes, lambdas: Floats) -> None:
    positive = lambdas[lambdas > 0]
    if len(positive) == len(lambdas):
        ax.set_xscale("log")
    elif len(positive):
        ax.set_xscale("symlog", linthresh=positive.min())
    ax.set_xlabel("lambda")


def _name_chains(ax: Axes, bounds: Floats, chains: Labels) -> None:
    # Leave out a name where it would run into the one before.
    names = [str(chain) for chain in chains]
    letter = (bounds[-1] - bounds[0]) * 6.0 / (72 * ax.bbox.width / ax.figure.dpi)
    ticks, free = {}, -np.inf
    for name, centre in zip(names, (bounds[1:] + bounds[:-1]) / 2, strict=True):
        if centre - letter * len(name) / 2 >= free:
            ticks[centre] = name
            free = centre + letter * (len(name) + 0.5) / 2
    ax.set_xticks(list(ticks), list(ticks.values()), fontsize="small")
    ax.tick_params(axis="x", length=0)
    ax.set_xlabel("Chain")


def _name_features(ax: Axes, names: Labels | None) -> None:
    from matplotlib.ticker import MaxNLocator

    ax.xaxis.set_major_locator(MaxNLocator(nbins=9, steps=[1, 2, 5, 10], integer=True))
    if names is not None:
        ax.xaxis.set_major_formatter(
            lambda at, _: str(names[int(at)]) if 0 <= at < len(names) and at == int(at) else ""
        )
