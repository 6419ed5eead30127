"""The estimator that chooses its parameters by cross-validation."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_is_fitted

from huberfl._fitting import Search
from huberfl._model import Regressor
from huberfl._options import as_number
from huberfl._saved import saved_without
from huberfl._types import Floats, MatrixLike, Seed, Solver, StopRule


class HuberFusedLassoCV(Regressor, Search):
    """The Huber fused lasso with lambda, l1_ratio and tau chosen by cross-validation.

    ``lambda1 = l1_ratio * lambda`` and ``lambda2 = (1 - l1_ratio) * lambda``. Standardisation
    happens inside each fold, and the chosen candidate is refitted on all rows.

    Parameters
    ----------
    l1_ratio : float or array-like, default=None
        The values to try, from 0 to 1. None is a small grid.
    tau : "auto", float or array-like, default="auto"
        The values to try. "auto" searches around the residuals' robust scale.
    lambdas : array-like, default=None
        The values to try. None is a falling sequence from the null model's lambda.
    n_lambda : int, default=None
        The length of that sequence.
    lambda_min_ratio : float, default=None
        Its last value over its first. With None the search ends once the error stops falling.
    cv : int, splitter, iterable of (train, test) or array-like of labels, default=5
        A number of shuffled folds, a fold label per row, or what scikit-learn takes as `cv`.
    scoring : {"mae", "mse"}, default="mae"
        The out-of-fold error to minimise: absolute, which outliers sway less, or squared. A
        `quantile` is scored by the pinball loss, and takes only the default.
    rule : {"min", "1se"}, default="min"
        Choose the least error, or the largest lambda within one standard error of it.
    random_state : int, RandomState or Generator, default=None
        Shuffles the folds when `cv` is a number.
    fit_intercept, penalty_factor, fusion_weights, chains, standardize
        As in `HuberFusedLasso`.
    solver, tol, max_iter, sigma, rho, stop_rule, progress
        As in `HuberFusedLasso`.
    n_jobs : int, default=None
        The number of threads; -1 is all cores. With None, folds run one at a time. Results do
        not depend on it.
    relax : bool, default=False
        Reduce the tuned fit to the segments that the data support, and refit their values with
        no penalty, so that `lambda1_` and `lambda2_` are 0. `lambda_` and `cv_results_` are then
        those of the stage that chose the segments, and `rule` has no effect.
    screen : bool, default=False
        Drop the rows that are wrong in X or in y, up to a third of them, and tune without them.
    grid, edges, lower, upper, quantile
        As in `HuberFusedLasso`.
    ridge : float, array-like or "auto", default=0
        The values to try, each with every l1_ratio and tau. "auto" searches at the best l1_ratio,
        and may choose 0.

    Attributes
    ----------
    lambda_, l1_ratio_ : float
        The chosen values. Every attribute of a fitted `HuberFusedLasso` is present too.
    cv_results_ : dict of ndarray
        An entry per candidate under "lambda", "l1_ratio", "tau", "ridge", "mean_error" and
        "standard_error". Those that differ only in lambda are together, with lambda falling.
    best_index_ : int
        The chosen candidate's position in `cv_results_`.
    rule_indices_ : dict
        The position that each rule, "min" and "1se", chooses.
    flagged_ : ndarray of int
        As in `HuberFusedLasso`, but from the out-of-fold residuals.
    dropped_ : ndarray of int
        The rows that `screen` left out of the fit. `diagnostics_frame` says why.

    Examples
    --------
    >>> from huberfl import HuberFusedLassoCV, simulate
    >>> X, y, coef = simulate(60, 100, noise="t", seed=1)
    >>> model = HuberFusedLassoCV(random_state=0).fit(X, y)
    >>> model.best_index_ == int(model.cv_results_["mean_error"].argmin())
    True
    """

    __module__ = "huberfl"

    _ADDED: ClassVar[Mapping[str, Callable[[Any], Any]]] = {
        **Search._ADDED,
        "_intervals": lambda _: None,
    }
    _OWN_KEYS = ("interval_level", "interval_half_width")

    _intervals: tuple[Floats, ...] | None

    def __init__(
        self,
        *,
        l1_ratio: ArrayLike | None = None,
        tau: ArrayLike | Literal["auto"] = "auto",
        lambdas: ArrayLike | None = None,
        n_lambda: int | None = None,
        lambda_min_ratio: float | None = None,
        cv: Any = 5,
        scoring: Literal["mae", "mse"] = "mae",
        rule: Literal["min", "1se"] = "min",
        random_state: Seed = None,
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
        relax: bool = False,
        screen: bool = False,
        grid: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        ridge: ArrayLike | Literal["auto"] = 0.0,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        quantile: float | None = None,
    ) -> None:
        self._store(locals())

    def predict_interval(self, X: MatrixLike, level: float = 0.9) -> Floats:
        """Return an interval for the response of each row of X. It needs no Java.

        Its width comes from the out-of-fold residuals, so it holds for rows like the training
        ones, on average over them.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)
        level : float, default=0.9
            The share of responses to cover. With n training rows it is at most n / (n + 1).

        Returns
        -------
        ndarray of shape (n_samples, 2)
            The lower and the upper ends.
        """
        check_is_fitted(self)
        if self._intervals is None:
            raise ValueError(saved_without("the out-of-fold residuals that intervals need"))
        levels, half_widths = self._intervals
        wanted = as_number(level, "level")
        if not 0 < wanted < 1:
            raise ValueError(f"level must be above 0 and below 1, but is {level}.")
        if wanted > levels[-1]:
            raise ValueError(
                f"level {wanted} needs at least {np.ceil(wanted / (1 - wanted) - 1e-6):.0f} "
                f"held-out rows. This model's rows support levels up to "
                f"{np.floor(1000 * levels[-1]) / 1000:g}."
            )
        half_width = half_widths[np.searchsorted(levels, wanted)]
        return np.add.outer(self.predict(X), [-half_width, half_width])

    def _adopt_own(self, *parts: Floats) -> None:
        self._intervals = parts
