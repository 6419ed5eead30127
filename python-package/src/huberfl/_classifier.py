"""The estimators for two classes."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, log_expit
from sklearn.base import ClassifierMixin
from sklearn.metrics import accuracy_score

from huberfl._containers import as_vector
from huberfl._fitting import Search, SingleFit
from huberfl._model import LinearModel
from huberfl._target import hits, labels_of
from huberfl._types import ClassWeight, Floats, Labels, MatrixLike, Seed, Solver, StopRule, Tau


class Classifier(ClassifierMixin, LinearModel):  # type: ignore[misc]  # an untyped base
    """A model whose score's sign tells two classes apart."""

    _FAMILY = "binary"

    classes_: Labels

    def decision_function(self, X: MatrixLike) -> Floats:
        """Return ``intercept_ + X @ coef_``, which is positive for ``classes_[1]``.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)

        Returns
        -------
        ndarray of shape (n_samples,)
        """
        return self._scores(X)

    def predict(self, X: MatrixLike) -> Labels:
        """Return the class of each row of X, as one of `classes_`."""
        return labels_of(self._scores(X), self.classes_)

    def score(self, X: MatrixLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Return the accuracy: the weighted share of the rows whose class is predicted."""
        weights = None if sample_weight is None else as_vector(sample_weight, "sample_weight")
        right = hits(y, self.predict(X), weights, self.classes_)
        return float(accuracy_score(np.ones(len(right)), right, sample_weight=weights))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags


class HuberFusedLassoClassifier(Classifier, SingleFit):
    """A linear classifier of two classes, with the Huberised hinge and the fused lasso penalty.

    With y coded -1 for ``classes_[0]`` and +1 for ``classes_[1]``, a row's loss is
    ``huber_tau(max(0, 1 - y * score))``. The penalties are those of `HuberFusedLasso`. For
    probabilities use `HuberFusedLassoClassifierCV`, and for more than two classes wrap either in
    `sklearn.multiclass.OneVsRestClassifier`.

    Parameters
    ----------
    lambda1, lambda2
        As in `HuberFusedLasso`.
    tau : float or "auto", default="auto"
        The shortfall from the margin beyond which the loss grows linearly. "auto" is 2. A small
        one nears the hinge of a support vector machine, and infinity gives the squared hinge.
    class_weight : dict or "balanced", default=None
        Multiplies `sample_weight`. A dict maps a label to a positive weight, which is 1 for a label
        that it lacks. "balanced" gives both classes the same total weight.
    fit_intercept, penalty_factor, fusion_weights, chains, grid, edges, ridge, lower, upper
        As in `HuberFusedLasso`.
    standardize, solver, tol, max_iter, sigma, rho, stop_rule, warm_start, n_jobs, progress
        As in `HuberFusedLasso`.

    Attributes
    ----------
    classes_ : ndarray of shape (2,)
        The labels, sorted. Every attribute of a fitted `HuberFusedLasso` is present too.
    coef_ : ndarray of shape (n_features,)
    outliers_ : ndarray of int
        The rows that fall short of the margin by more than `tau_`.
    flagged_ : ndarray of int
        The misclassified rows whose score lies over 3.5 robust standard deviations from their
        class's median: their labels may be wrong.

    Examples
    --------
    >>> from huberfl import HuberFusedLassoClassifier
    >>> X = [[0, 1], [1, 0], [3, 4], [4, 3]]
    >>> model = HuberFusedLassoClassifier(0.01, 0.1).fit(X, ["low", "low", "high", "high"])
    >>> model.predict([[0, 0], [5, 5]]).tolist()
    ['low', 'high']
    """

    __module__ = "huberfl"

    def __init__(
        self,
        lambda1: float | None = None,
        lambda2: float | None = None,
        *,
        tau: Tau = "auto",
        class_weight: ClassWeight = None,
        fit_intercept: bool = True,
        penalty_factor: ArrayLike | None = None,
        fusion_weights: ArrayLike | None = None,
        chains: ArrayLike | None = None,
        grid: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        ridge: float = 0.0,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        standardize: bool = False,
        solver: Solver = "auto",
        tol: float = 1e-6,
        max_iter: int | None = None,
        sigma: float | None = None,
        rho: float | None = None,
        stop_rule: StopRule = "gap",
        warm_start: bool = False,
        n_jobs: int | None = None,
        progress: bool | None = None,
    ) -> None:
        self._store(locals())


class HuberFusedLassoClassifierCV(Classifier, Search):
    """`HuberFusedLassoClassifier` tuned by cross-validation, with calibrated probabilities.

    Parameters
    ----------
    l1_ratio, lambdas, n_lambda, lambda_min_ratio, ridge, rule, random_state, relax
        As in `HuberFusedLassoCV`.
    tau : "auto", float or array-like, default="auto"
        The values to try. "auto" is 2.
    cv : int, splitter, iterable of (train, test) or array-like of labels, default=5
        A number gives shuffled, stratified folds, also when `fit` is given groups.
    scoring : {"mae", "mse"}, default="mae"
        The out-of-fold error to minimise: the hinge ``max(0, 1 - y * score)``, or its square.
    class_weight : dict or "balanced", default=None
        As in `HuberFusedLassoClassifier`. It also weighs the error and the calibration, so the
        probabilities are those of a population in which the classes are weighted so.
    fit_intercept, penalty_factor, fusion_weights, chains, grid, edges, lower, upper, standardize
        As in `HuberFusedLasso`.
    solver, tol, max_iter, sigma, rho, stop_rule, n_jobs, progress
        As in `HuberFusedLassoCV`.

    Attributes
    ----------
    classes_ : ndarray of shape (2,)
        The labels, sorted. Every attribute of a fitted `HuberFusedLassoCV` is present too, and
        `dropped_` is empty.
    log_odds_slopes_ : ndarray of shape (2,)
        The log-odds of ``classes_[1]`` per unit of a negative score, and of a positive one.

    Examples
    --------
    >>> from huberfl import HuberFusedLassoClassifierCV, simulate
    >>> X, y, coef = simulate(60, 30, seed=1)
    >>> model = HuberFusedLassoClassifierCV(random_state=0).fit(X, y > 0)
    >>> model.classes_.tolist(), model.predict_proba(X).shape
    ([False, True], (60, 2))
    """

    __module__ = "huberfl"

    _OWN_KEYS = ("log_odds_slopes",)

    log_odds_slopes_: Floats

    def __init__(
        self,
        *,
        l1_ratio: ArrayLike | None = None,
        tau: ArrayLike | Literal["auto"] = "auto",
        ridge: ArrayLike | Literal["auto"] = 0.0,
        lambdas: ArrayLike | None = None,
        n_lambda: int | None = None,
        lambda_min_ratio: float | None = None,
        cv: Any = 5,
        scoring: Literal["mae", "mse"] = "mae",
        rule: Literal["min", "1se"] = "min",
        random_state: Seed = None,
        relax: bool = False,
        class_weight: ClassWeight = None,
        fit_intercept: bool = True,
        penalty_factor: ArrayLike | None = None,
        fusion_weights: ArrayLike | None = None,
        chains: ArrayLike | None = None,
        grid: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        standardize: bool = False,
        solver: Solver = "auto",
        tol: float = 1e-6,
        max_iter: int | None = None,
        sigma: float | None = None,
        rho: float | None = None,
        stop_rule: StopRule = "gap",
        n_jobs: int | None = None,
        progress: bool | None = None,
    ) -> None:
        self._store(locals())

    def predict_proba(self, X: MatrixLike) -> Floats:
        """Return each class's probability, calibrated on the out-of-fold scores. Needs no Java.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)

        Returns
        -------
        ndarray of shape (n_samples, 2)
            A column for each of `classes_`. The larger one is always that of `predict`.
        """
        return np.asarray(expit(self._log_odds(X)))

    def predict_log_proba(self, X: MatrixLike) -> Floats:
        """Return the logarithm of `predict_proba`, which stays finite where that rounds to 0."""
        return np.asarray(log_expit(self._log_odds(X)))

    def _log_odds(self, X: MatrixLike) -> Floats:
        scores = self._scores(X)
        odds = scores * self.log_odds_slopes_[(scores > 0).astype(np.intp)]
        return np.column_stack([-odds, odds])

    def _adopt_own(self, *parts: Floats) -> None:
        (self.log_odds_slopes_,) = parts
