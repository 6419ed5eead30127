"""Fits along a sequence of lambdas."""

import copy
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from huberfl._call import run
from huberfl._classifier import HuberFusedLassoClassifier
from huberfl._containers import as_matrix
from huberfl._estimator import HuberFusedLasso
from huberfl._features import matching_matrix
from huberfl._options import as_number, parameters_of
from huberfl._regions import of_segments, read_regions, region_keys
from huberfl._results import FIT_KEYS, REPORTED, pick, unpack
from huberfl._saved import Saved
from huberfl._target import labels_of, take_target
from huberfl._types import (
    ClassWeight,
    Family,
    Floats,
    Indices,
    Labels,
    MatrixLike,
    Regions,
    Segments,
    Solver,
    StopRule,
    Tau,
)

_SAME_LAMBDA = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class FitPath(Saved):
    """The result of `huberfl_path`: an entry per lambda in each attribute but two.

    Attributes
    ----------
    lambdas : ndarray of shape (n_lambda,)
    l1_ratio : float
    classes : ndarray of shape (2,)
        The labels, sorted; None in a regression.
    coef : ndarray of shape (n_lambda, n_features)
    intercept, lambda1, lambda2, tau, ridge, objective, dual_gap, n_iter, converged : ndarray
    segments, regions, outliers, flagged : tuple
        All as in a fitted `HuberFusedLasso`. `flagged` is None in a path saved without it.
    """

    __module__ = "huberfl"

    lambdas: Floats
    l1_ratio: float
    coef: Floats
    intercept: Floats
    lambda1: Floats
    lambda2: Floats
    tau: Floats
    objective: Floats
    dual_gap: Floats
    n_iter: Indices
    converged: NDArray[np.bool_]
    segments: tuple[Segments, ...]
    outliers: tuple[Indices, ...]
    _options: dict[str, Any]
    _labels: Labels | None
    flagged: tuple[Indices, ...] | None = None
    classes: Labels | None = None
    _regions: tuple[Regions, ...] | None = None

    @property
    def ridge(self) -> Floats:
        """The ridge of each fit, which is the same for all."""
        return np.full(len(self), float(self._options.get("ridge") or 0))

    @property
    def regions(self) -> tuple[Regions, ...]:
        """The connected sets of equal coefficients of each fit."""
        return self._regions or tuple(map(of_segments, self.segments))

    def at(self, lambda_: float) -> Any:
        """Return the fit at one of `lambdas`. Nothing is interpolated.

        It is a fitted `HuberFusedLasso`, or for two classes a `HuberFusedLassoClassifier`.
        """
        wanted = as_number(lambda_, "lambda_")
        index = int(np.abs(self.lambdas - wanted).argmin())
        nearest = float(self.lambdas[index])
        if not abs(nearest - wanted) <= _SAME_LAMBDA * nearest:
            raise ValueError(
                f"The path has no fit at lambda {wanted!r}; the nearest is at {nearest!r}. "
                "Nothing is interpolated: pass the values you need to huberfl_path as lambdas."
            )
        return self._model(index)

    def predict(self, X: MatrixLike, lambda_: float | None = None) -> NDArray[Any]:
        """Predict at one of `lambdas`, or by default at all of them, with a column for each."""
        scores = self.decision_function(X, lambda_)
        return scores if self.classes is None else labels_of(scores, self.classes)

    def decision_function(self, X: MatrixLike, lambda_: float | None = None) -> Floats:
        """Return ``intercept + X @ coef``, in the shape of `predict`."""
        if lambda_ is not None:
            return np.asarray(self.at(lambda_)._scores(X))
        return matching_matrix(self._model(0), X, self._labels).times(self.coef.T) + self.intercept

    def __len__(self) -> int:
        return len(self.lambdas)

    def __repr__(self) -> str:
        return (
            f"<FitPath of {len(self)} lambdas from {self.lambdas[0]:.4g} to "
            f"{self.lambdas[-1]:.4g}: l1_ratio {self.l1_ratio:g}, tau {self.tau[0]:.4g}, "
            f"{self.converged.sum()} converged>"
        )

    def _model(self, index: int) -> Any:
        fit = pick(
            {key: getattr(self, key) for key in REPORTED} | {"regions": self._regions}, index
        )
        kind = _estimator_for(self.classes)
        model = kind(fit["lambda1"], fit["lambda2"], tau=fit["tau"], **self._options)
        model._adopt(fit, self._labels, self.classes)
        return model


def _estimator_for(classes: Labels | None) -> type:
    return HuberFusedLasso if classes is None else HuberFusedLassoClassifier


def huberfl_path(
    X: MatrixLike,
    y: ArrayLike,
    *,
    sample_weight: ArrayLike | None = None,
    l1_ratio: float = 0.5,
    lambdas: ArrayLike | None = None,
    n_lambda: int = 100,
    lambda_min_ratio: float = 1e-3,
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
) -> FitPath:
    """Fit the Huber fused lasso at a sequence of lambdas, each fit starting from the last.

    ``lambda1 = l1_ratio * lambda`` and ``lambda2 = (1 - l1_ratio) * lambda``.

    Parameters
    ----------
    X, y, sample_weight
        As in `HuberFusedLasso.fit`.
    l1_ratio : float, default=0.5
        From 0 (fusion only) to 1 (the lasso).
    lambdas : array-like, default=None
        The values to fit, returned in the order given. None is a geometric sequence that falls
        from the smallest lambda that gives the null model.
    n_lambda : int, default=100
        The length of that sequence.
    lambda_min_ratio : float, default=1e-3
        Its last value over its first.
    tau : float or "auto", default="auto"
        "auto" is the value on which the default single fit settles, held along the path.
    fit_intercept, penalty_factor, fusion_weights, chains, standardize
        As in `HuberFusedLasso`.
    solver, tol, max_iter, sigma, rho, stop_rule, n_jobs, progress
        As in `HuberFusedLasso`.
    grid, edges, ridge, lower, upper, quantile
        As in `HuberFusedLasso`.
    family : {"regression", "binary"}, default="regression"
        With "binary", y holds two labels and the model is `HuberFusedLassoClassifier`.
    class_weight : dict or "balanced", default=None
        As in `HuberFusedLassoClassifier`.

    Returns
    -------
    FitPath

    Examples
    --------
    >>> from huberfl import huberfl_path, simulate
    >>> X, y, coef = simulate(60, 100, seed=1)
    >>> path = huberfl_path(X, y, n_lambda=20)
    >>> path.coef.shape, path.at(path.lambdas[5]).predict(X).shape
    ((20, 100), (60,))
    """
    arguments = dict(locals())
    matrix = as_matrix(arguments.pop("X"))
    given = dict(arguments)
    classes = take_target(arguments, "huberfl_path").classes
    shared = set(parameters_of(_estimator_for(classes))) - {"tau", "progress"}
    options = {name: value for name, value in given.items() if name in shared}
    keys = (*FIT_KEYS, "lambda", "l1_ratio", *region_keys(arguments))
    results = run("path", arguments, keys, matrix=matrix)
    fits = unpack(results)
    del fits["ridge"]
    return FitPath(
        lambdas=results["lambda"],
        l1_ratio=float(results["l1_ratio"][0]),
        classes=classes,
        **fits,
        _regions=read_regions(results),
        _options=copy.deepcopy(options),
        _labels=matrix.labels,
    )
