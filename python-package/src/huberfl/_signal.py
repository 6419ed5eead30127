"""Robust piecewise-constant fitting of a signal."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from huberfl._call import run
from huberfl._containers import as_response
from huberfl._labels import as_labels
from huberfl._results import FIT_KEYS, pick, segments_frame, unpack
from huberfl._saved import Saved
from huberfl._types import Floats, Indices, Labels, Segments, Tau

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class SignalFit(Saved):
    """The result of `huberfl_signal`.

    Attributes
    ----------
    fitted : ndarray of shape (n_points,)
        The level at each point, missing ones included. It is NaN in a chain with no data.
    segments : numpy.recarray
        The runs of one level, with the fields `first`, `last` (inclusive) and `value`.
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

    def segments_frame(self) -> "pd.DataFrame":
        """Return `segments` as a data frame, with each one's `length` and `chain`. Needs pandas."""
        return segments_frame(self.segments, None, self._segment_chains)

    def __repr__(self) -> str:
        flagged = "" if self.flagged is None else f"{len(self.flagged)} flagged, "
        return (
            f"<SignalFit of {len(self.fitted)} points: {len(self.segments)} segments, "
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
) -> SignalFit:
    """Fit a piecewise-constant signal that single wild points do not disturb.

    This is the Huber fused lasso with the identity for X, no intercept and a summed loss, so the
    lambdas do not depend on the signal's length. Time and memory are near linear in that length.

    Parameters
    ----------
    y : array-like of shape (n_points,)
        NaN marks a missing point, which gets weight 0.
    sample_weight : array-like of shape (n_points,), default=None
    lambda1 : float, default=0
        Draws levels to 0.
    lambda2 : float, default=None
        The cost of a jump of size 1. None follows the noise level.
    tau : float or "auto", default="auto"
        The distance beyond which a point counts as outlying. "auto" follows the noise level.
    chains : array-like of shape (n_points,), default=None
        A label per point, such as its chromosome. A jump between chains costs nothing.
    penalty_factor, fusion_weights, tol, progress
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
    arguments["y"] = as_response(y, "huberfl_signal")
    fit = pick(unpack(run("signal", arguments, FIT_KEYS)), 0)
    del fit["intercept"]
    labels = None if chains is None else as_labels(chains, "chains")[fit["segments"].first]
    return SignalFit(fitted=fit.pop("coef"), **fit, _segment_chains=labels)
