"""Stability selection: how often each feature and boundary is selected in fits to half the rows."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from huberfl._call import run
from huberfl._containers import as_matrix
from huberfl._labels import are_positions, as_labels
from huberfl._optional import require
from huberfl._options import as_seed
from huberfl._regions import shape_of
from huberfl._saved import Saved
from huberfl._target import take_target
from huberfl._types import (
    ClassWeight,
    Family,
    Floats,
    Indices,
    Labels,
    MatrixLike,
    Seed,
    Solver,
    StopRule,
    Tau,
)

if TYPE_CHECKING:
    import pandas as pd

_COUNTS = ("positive", "negative", "boundary_positive", "boundary_negative")
_KEYS = (*_COUNTS, "boundary_first", "boundary_second", "n_subsamples")
STABLE = 0.9


@dataclass(frozen=True, eq=False, repr=False)
class Stability(Saved):
    """The result of `huberfl_stability`.

    A boundary is a pair of neighbours. It is selected when their coefficients differ, and its sign
    is that of the second minus the first.

    Attributes
    ----------
    frequency, boundary_frequency : ndarray
        The share of the fits that selected each feature, and each boundary.
    sign, boundary_sign : ndarray of int
        The commoner sign in those fits, or 0 if neither is.
    positive, negative, boundary_positive, boundary_negative : ndarray of int
        The number of fits that gave each sign.
    boundaries : ndarray of shape (n_boundaries, 2)
        The features of each boundary, in the order of `fusion_weights`.
    subsamples : ndarray of int
        Which of the seed's subsamples were fitted.
    seed : int
    """

    __module__ = "huberfl"

    positive: Indices
    negative: Indices
    boundary_positive: Indices
    boundary_negative: Indices
    boundaries: Indices
    subsamples: Indices
    seed: int
    _names: Labels | None
    _chains: Labels | None
    _shape: tuple[int, ...] | None = None

    @property
    def frequency(self) -> Floats:
        """The share of the fits in which each coefficient was not 0."""
        return (self.positive + self.negative) / len(self.subsamples)

    @property
    def sign(self) -> Indices:
        """The commoner sign of each coefficient."""
        return np.asarray(np.sign(self.positive - self.negative))

    @property
    def boundary_frequency(self) -> Floats:
        """The share of the fits in which each pair of neighbours differed."""
        return (self.boundary_positive + self.boundary_negative) / len(self.subsamples)

    @property
    def boundary_sign(self) -> Indices:
        """The commoner sign of each step."""
        return np.asarray(np.sign(self.boundary_positive - self.boundary_negative))

    def features_frame(self) -> "pd.DataFrame":
        """Return a row per feature, with its label and chain if it has them. Needs pandas."""
        return self._frame(
            {"feature": np.arange(len(self.positive)), "name": self._names, "chain": self._chains},
            self.positive,
            self.negative,
        )

    def boundaries_frame(self) -> "pd.DataFrame":
        """Return a row per boundary, with its features' labels if they have any. Needs pandas."""
        first, second = self.boundaries.T
        columns = {"first": first, "second": second}
        if self._names is not None:
            columns |= {"first_name": self._names[first], "second_name": self._names[second]}
        return self._frame(columns, self.boundary_positive, self.boundary_negative)

    def _frame(self, known: dict[str, Any], positive: Indices, negative: Indices) -> "pd.DataFrame":
        pandas = require("pandas", "pandas", "A table of a stability selection")
        count = len(self.subsamples)
        columns = {name: values for name, values in known.items() if values is not None} | {
            "frequency": (positive + negative) / count,
            "sign": np.sign(positive - negative),
            "share_positive": positive / count,
            "share_negative": negative / count,
        }
        frame: pd.DataFrame = pandas.DataFrame(columns).infer_objects()
        return frame

    @staticmethod
    def combine(parts: Iterable["Stability"]) -> "Stability":
        """Add up parts that had the same data, options and `random_state`, and another `skip`."""
        listed = list(parts)
        if not listed or not all(isinstance(it, Stability) for it in listed):
            raise TypeError("parts must hold one or more results of huberfl_stability.")
        first = listed[0]
        if any(not np.array_equal(it.boundaries, first.boundaries) for it in listed):
            raise ValueError("The parts have different features or neighbours.")
        if any(it.seed != first.seed for it in listed):
            raise ValueError("The parts have different seeds: give each the same random_state.")
        subsamples = np.unique(np.concatenate([it.subsamples for it in listed]))
        if len(subsamples) < sum(len(it.subsamples) for it in listed):
            raise ValueError("The parts share subsamples: let each skip those of the ones before.")
        sums: dict[str, Any] = {key: sum(getattr(it, key) for it in listed) for key in _COUNTS}
        return dataclasses.replace(first, subsamples=subsamples, **sums)

    def __repr__(self) -> str:
        return (
            f"<Stability over {len(self.subsamples)} subsamples: "
            f"{np.count_nonzero(self.frequency > STABLE)} of {len(self.positive)} features and "
            f"{np.count_nonzero(self.boundary_frequency > STABLE)} of {len(self.boundaries)} "
            f"boundaries selected in over {STABLE:.0%}>"
        )


def huberfl_stability(
    X: MatrixLike,
    y: ArrayLike,
    *,
    sample_weight: ArrayLike | None = None,
    groups: ArrayLike | None = None,
    n_subsamples: int = 100,
    skip: int = 0,
    random_state: Seed = None,
    lambda1: float | None = None,
    lambda2: float | None = None,
    tau: Tau = "auto",
    fit_intercept: bool = True,
    penalty_factor: ArrayLike | None = None,
    fusion_weights: ArrayLike | None = None,
    chains: ArrayLike | None = None,
    standardize: bool = False,
    solver: Solver = "auto",
    tol: float = 1e-6,
    max_iter: int | None = None,
    sigma: float | None = None,
    rho: float | None = None,
    stop_rule: StopRule = "gap",
    n_jobs: int | None = None,
    progress: bool | None = None,
    grid: ArrayLike | None = None,
    edges: ArrayLike | None = None,
    ridge: float = 0.0,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    quantile: float | None = None,
    family: Family = "regression",
    class_weight: ClassWeight = None,
) -> Stability:
    """Count how often each feature and each boundary is selected in fits to half of the rows.

    The penalty is tuned once, by cross-validation on all rows. Each half is then fitted with the
    adaptive penalty of ``HuberFusedLassoCV(relax=True)``, whose weights come from that half alone.

    Parameters
    ----------
    X, y, sample_weight
        As in `HuberFusedLasso.fit`.
    groups : array-like of shape (n_samples,), default=None
        Rows with one label, such as replicates, are drawn and held out together.
    n_subsamples : int, default=100
    skip : int, default=0
        How many of the seed's subsamples to pass over. Parts that run on other machines can be
        added up with `Stability.combine`, and give exactly the result of one run.
    random_state : int, RandomState or Generator, default=None
        Draws the subsamples, and the folds that tune the penalty.
    lambda1, lambda2 : float, default=None
        Give both to fit each half at these values, with no tuning and no adaptive weights.
    tau, fit_intercept, penalty_factor, fusion_weights, chains, standardize
        As in `HuberFusedLasso`.
    solver, tol, max_iter, sigma, rho, stop_rule, progress
        As in `HuberFusedLasso`.
    grid, edges, ridge, lower, upper, quantile
        As in `HuberFusedLasso`.
    n_jobs : int, default=None
        The number of subsamples fitted at once; -1 is all cores. Results do not depend on it.
    family : {"regression", "binary"}, default="regression"
        With "binary", y holds two labels and the model is `HuberFusedLassoClassifier`.
    class_weight : dict or "balanced", default=None
        As in `HuberFusedLassoClassifier`.

    Returns
    -------
    Stability

    Examples
    --------
    >>> from huberfl import huberfl_stability, simulate
    >>> X, y, coef = simulate(100, 50, seed=1)
    >>> stability = huberfl_stability(X, y, n_subsamples=20, random_state=0)
    >>> bool(((stability.frequency > 0.9) == (coef != 0)).all())
    True
    """
    arguments = dict(locals())
    matrix = as_matrix(arguments.pop("X"))
    take_target(arguments, "huberfl_stability")
    arguments["seed"] = as_seed(arguments.pop("random_state"), "random_state")
    results = run("stability", arguments, _KEYS, matrix=matrix)
    found = {key: values.astype(np.intp) for key, values in results.items()}
    labels = matrix.labels
    return Stability(
        **{key: found[key] for key in _COUNTS},
        boundaries=np.column_stack([found["boundary_first"], found["boundary_second"]]),
        subsamples=int(skip) + np.arange(found["n_subsamples"][0]),
        seed=arguments["seed"],
        _names=None if labels is None or are_positions(labels) else labels,
        _chains=None if chains is None else as_labels(chains, "chains").copy(),
        _shape=shape_of(grid),
    )
