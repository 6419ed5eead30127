"""Robust piecewise-constant fitting of a signal."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from huberfl._call import run
from huberfl._containers import as_cells, as_response
from huberfl._labels import as_labels
from huberfl._regions import of_segments, read_regions, region_keys, regions_frame, shape_of
from huberfl._results import FIT_KEYS, read_fit, segments_frame
from huberfl._saved import Saved
from huberfl._tables import as_table
from huberfl._types import Floats, Indices, Labels, Regions, Segments, Tau

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class SignalFit(Saved):
    """The result of `huberfl_signal`.

    Attributes
    ----------
    fitted : ndarray of the shape of y
        The level at each point, missing ones included. It is NaN in a chain with no data.
    segments : numpy.recarray
        The runs of one level, with the fields `first`, `last` (inclusive) and `value`.
    regions : numpy.recarray
        The connected sets of one level, with the fields `features` and `value`. In an image, all
        points are numbered as ``y.ravel()`` orders them.
    outliers : ndarray of int
        The points further than `tau` from their level.
    flagged : ndarray of int
        The points over 3.5 robust standard deviations from it; None in a fit saved without them.
    lambda1, lambda2, tau, objective, dual_gap, n_iter, converged
        As in a fitted `HuberFusedLasso`.
    """

    __module__ = "huberfl"

    fitted: Floats
    segments: Segments
    outliers: Indices
    lambda1: float
    lambda2: float
    tau: float
    objective: float
    dual_gap: float
    n_iter: int
    converged: bool
    _segment_chains: Labels | None
    flagged: Indices | None = None
    _regions: "Regions | None" = None
    _shape: tuple[int, ...] | None = None

    @property
    def regions(self) -> Regions:
        """The connected sets of one level. On chains they are the segments."""
        return of_segments(self.segments) if self._regions is None else self._regions

    def regions_frame(self) -> "pd.DataFrame":
        """Return `regions` as a data frame, as `HuberFusedLasso.regions_frame` does."""
        return regions_frame(self.regions, None, self._shape)

    def segments_frame(self) -> "pd.DataFrame":
        """Return `segments` as a data frame, with each one's `length` and `chain`. Needs pandas."""
        return segments_frame(self.segments, None, self._segment_chains)

    def __repr__(self) -> str:
        count = 0 if self.flagged is None else len(self.flagged)
        flagged = f"{count} flagged, " if count else ""
        parts = (
            f"{len(self.segments)} segments"
            if self._regions is None
            else f"{len(self._regions)} regions"
        )
        return (
            f"<SignalFit of {self.fitted.size} points: {parts}, "
            f"{len(self.outliers)} outliers, {flagged}lambda2 {self.lambda2:.4g}, "
            f"tau {self.tau:.4g}>"
        )


def huberfl_signal(
    y: ArrayLike,
    *,
    sample_weight: ArrayLike | None = None,
    lambda1: float = 0.0,
    lambda2: float | None = None,
    tau: Tau = "auto",
    chains: ArrayLike | None = None,
    penalty_factor: ArrayLike | None = None,
    fusion_weights: ArrayLike | None = None,
    tol: float = 1e-6,
    progress: bool | None = None,
    grid: ArrayLike | None = None,
    edges: ArrayLike | None = None,
) -> SignalFit:
    """Fit a piecewise-constant signal or image that single wild points do not disturb.

    This is the Huber fused lasso with the identity for X, no intercept and a summed loss, so the
    lambdas do not depend on the signal's length. On chains, time and memory are near linear in it.

    Parameters
    ----------
    y : array-like of shape (n_points,), or of an image or a volume
        NaN marks a missing point, which gets weight 0. An array of several axes is its own `grid`.
        Each axis is fused alike, so fit the channels of a colour image one by one.
    sample_weight : array-like of shape (n_points,) or that of y, default=None
    lambda1 : float, default=0
        Draws levels to 0.
    lambda2 : float, default=None
        The cost of a jump of size 1. None follows the noise level.
    tau : float or "auto", default="auto"
        The distance beyond which a point counts as outlying. "auto" follows the noise level.
    chains : array-like of shape (n_points,), default=None
        A label per point, such as its chromosome. A jump between chains costs nothing.
    penalty_factor, fusion_weights, tol, progress, grid, edges
        As in `HuberFusedLasso`, with a point for a feature.

    Returns
    -------
    SignalFit

    Examples
    --------
    >>> from huberfl import huberfl_signal
    >>> fit = huberfl_signal([0, 90, 0, 0, 0, 5, 5, 5, 5, 5], lambda2=1, tau=1)
    >>> fit.segments.first.tolist(), fit.outliers.tolist()
    ([0, 5], [1])
    """
    arguments = dict(locals())
    shape = _flatten_image(arguments)
    arguments["y"] = as_response(arguments["y"], "huberfl_signal")
    results = run("signal", arguments, (*FIT_KEYS, *region_keys(arguments)))
    fit, regions = read_fit(results, 0), read_regions(results)
    del fit["intercept"], fit["ridge"]
    labels = None if chains is None else as_labels(chains, "chains")[fit["segments"].first]
    return SignalFit(
        fitted=fit.pop("coef").reshape(shape or -1),
        **fit,
        _segment_chains=labels,
        _regions=None if regions is None else regions[0],
        _shape=shape or shape_of(arguments["grid"]),
    )


def _flatten_image(arguments: dict[str, Any]) -> tuple[int, ...] | None:
    """If y is an image, flatten it and its like in `arguments`, and return its shape."""
    y, grid = arguments["y"], shape_of(arguments["grid"])
    cells = as_cells(y, "y")
    shape = cells.shape
    if len(shape) < 2 or shape[1:] == (1,):
        return None
    if grid is None and as_table(y, "y") is not None:  # more likely samples side by side
        raise ValueError(
            f"y should be a 1d array, but is a table of shape {shape}. Fit its columns one by one, "
            "or pass y.to_numpy() if it is an image."
        )
    if arguments["chains"] is not None:
        raise ValueError(f"chains needs a 1d y, but y has shape {shape}.")
    if grid not in (None, shape):
        raise ValueError(f"grid is {grid}, but y has shape {shape}.")
    if grid is None and arguments["edges"] is None:
        arguments["grid"] = shape
    arguments["y"] = cells.ravel()
    for name in ("sample_weight", "penalty_factor"):
        if arguments[name] is not None and np.ndim(values := as_cells(arguments[name], name)) > 1:
            if values.shape != shape:
                raise ValueError(f"{name} has shape {values.shape}, but y has shape {shape}.")
            arguments[name] = values.ravel()
    return shape
