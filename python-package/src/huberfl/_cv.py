"""The estimator that chooses its parameters by cross-validation."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.metadata_routing import get_routing_for_object
from sklearn.utils.validation import check_is_fitted

from huberfl._call import run
from huberfl._containers import as_matrix, as_response
from huberfl._folds import resolve_folds
from huberfl._model import LinearModel
from huberfl._options import as_number
from huberfl._results import FIT_KEYS, pick, unpack
from huberfl._rows import ROW_KEYS, describe_dropped, dropped, read_rows
from huberfl._saved import saved_without
from huberfl._types import Floats, Indices, MatrixLike, Seed, Solver, StopRule

_Self = TypeVar("_Self", bound="HuberFusedLassoCV")

_COLUMNS = {
    "lambda": "cv_lambda",
    "l1_ratio": "cv_l1_ratio",
    "tau": "cv_tau",
    "mean_error": "cv_mean",
    "standard_error": "cv_se",
}
_INTERVAL_KEYS = ("interval_level", "interval_half_width")
_KEYS = (
    *(*FIT_KEYS, *ROW_KEYS, *_INTERVAL_KEYS, *_COLUMNS.values()),
    *("lambda", "l1_ratio", "chosen", "cv_index"),
)


class HuberFusedLassoCV(LinearModel):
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
        The out-of-fold error to minimise: absolute, which outliers sway less, or squared.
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

    Attributes
    ----------
    lambda_, l1_ratio_ : float
        The chosen values. Every attribute of a fitted `HuberFusedLasso` is present too.
    cv_results_ : dict of ndarray
        An entry per candidate under "lambda", "l1_ratio", "tau", "mean_error" and
        "standard_error". The candidates of one l1_ratio and tau are together, lambda falling.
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
        **LinearModel._ADDED,
        "dropped_": lambda _: np.empty(0, dtype=np.intp),
        "_intervals": lambda _: None,
    }

    lambda_: float
    l1_ratio_: float
    cv_results_: dict[str, Floats]
    best_index_: int
    rule_indices_: dict[str, int]
    dropped_: Indices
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
    ) -> None:
        self.l1_ratio = l1_ratio
        self.tau = tau
        self.lambdas = lambdas
        self.n_lambda = n_lambda
        self.lambda_min_ratio = lambda_min_ratio
        self.cv = cv
        self.scoring = scoring
        self.rule = rule
        self.random_state = random_state
        self.fit_intercept = fit_intercept
        self.penalty_factor = penalty_factor
        self.fusion_weights = fusion_weights
        self.chains = chains
        self.standardize = standardize
        self.solver = solver
        self.tol = tol
        self.max_iter = max_iter
        self.sigma = sigma
        self.rho = rho
        self.stop_rule = stop_rule
        self.n_jobs = n_jobs
        self.progress = progress
        self.relax = relax
        self.screen = screen

    def fit(
        self: _Self,
        X: MatrixLike,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> _Self:
        """Search the parameters and fit the chosen ones. No argument is changed or kept.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)
        y : array-like of shape (n_samples,)
        sample_weight : array-like of shape (n_samples,), default=None
            Honoured in the fits, the grid and the out-of-fold error.
        groups : array-like of shape (n_samples,), default=None
            Passed to the splitter. When `cv` is a number, each group stays within one fold.

        Returns
        -------
        self
        """
        matrix = as_matrix(X)
        response = as_response(y, type(self).__name__)
        arguments = self._arguments(HuberFusedLassoCV)
        folds, splits = resolve_folds(self.cv, X, response, groups, arguments.pop("random_state"))
        arguments |= {**folds, "y": response, "sample_weight": sample_weight}
        results = run("cv", arguments, _KEYS, matrix=matrix, splits=splits)
        chosen = int(results["chosen"][0])
        rows = read_rows(results, chosen, response, X, y)
        self._adopt(pick(unpack(results), chosen), matrix.labels, rows)
        self.dropped_ = dropped(rows)
        self._intervals = tuple(np.split(results[key], 2)[chosen].copy() for key in _INTERVAL_KEYS)
        self.lambda_ = float(results["lambda"][chosen])
        self.l1_ratio_ = float(results["l1_ratio"][chosen])
        self.cv_results_ = {column: results[key] for column, key in _COLUMNS.items()}
        self.best_index_ = int(results["cv_index"][chosen])
        self.rule_indices_ = dict(zip(("min", "1se"), map(int, results["cv_index"]), strict=True))
        return self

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
        return self.predict(X)[:, np.newaxis] + np.array([-half_width, half_width])

    def _remarks(self) -> list[str]:
        remarks = []
        if self._rows is not None and (self.screen or len(self.dropped_)):
            remarks.append(describe_dropped(self._rows))
        if self.relax:
            remarks.append("Relaxed: the segments' values are refitted with no penalty.")
        return remarks

    def get_metadata_routing(self) -> Any:
        """Return the requests for metadata. Unless it is set, `groups` follows the splitter's."""
        requests = super().get_metadata_routing()
        if requests.fit.requests.get("groups") is None and hasattr(self.cv, "split"):
            split = getattr(get_routing_for_object(self.cv), "split", None)
            if wanted := getattr(split, "requests", {}).get("groups"):
                requests.fit.add_request(param="groups", alias=wanted)
        return requests
