"""The estimator for one setting of the parameters."""

from numpy.typing import ArrayLike

from huberfl._fitting import SingleFit
from huberfl._model import Regressor
from huberfl._types import Solver, StopRule, Tau


class HuberFusedLasso(Regressor, SingleFit):
    """Linear regression with the Huber loss and the fused lasso penalty.

    Minimises::

        sum_i w_i huber_tau(y_i - intercept - x_i . coef) / sum_i w_i
        + lambda1 * sum_j penalty_factor_j |coef_j|
        + lambda2 * sum_j fusion_weights_j |coef_{j+1} - coef_j|
        + ridge / 2 * sum_j coef_j**2

    where ``huber_tau(r)`` is ``r**2 / 2`` up to ``tau`` and grows linearly beyond. The order of
    the columns matters: neighbours are drawn to a common coefficient. `grid` and `edges` name other
    neighbours.

    Parameters
    ----------
    lambda1, lambda2 : float, default=None
        The strengths of sparsity and of fusion; either may be 0. None is 1% of the smallest L at
        which ``lambda1 = lambda2 = L`` gives the null model.
    tau : float or "auto", default="auto"
        The residual size beyond which a sample counts as outlying, in the units of y. "auto"
        follows the residuals' robust scale; infinity gives least squares.
    fit_intercept : bool, default=True
        Whether to fit an intercept, which is never penalised.
    penalty_factor : array-like of shape (n_features,), default=None
        Non-negative multipliers of lambda1, used as given.
    fusion_weights : array-like of shape (n_features - 1,) or (n_edges,), default=None
        Non-negative multipliers of lambda2, used as given. A grid's edges go axis by axis, in the
        order of ``np.diff(image, axis=0).ravel()``, then of axis 1.
    chains : array-like of shape (n_features,), default=None
        A label per feature, such as its chromosome. Neighbours whose labels differ are not fused.
    standardize : bool, default=False
        Whether to penalise each coefficient times its column's weighted standard deviation.
        `coef_` is on the original scale either way.
    solver : {"auto", "spadmm", "fhadmm"}, default="auto"
        "auto" finishes with semismooth Newton steps. The others are the dual and the primal ADMM.
    tol : float, default=1e-6
        The duality gap, relative to the objective, at which to stop.
    max_iter : int, default=None
        The limit on iterations; None is the solver's own. At the limit the fit is kept, with a
        ConvergenceWarning that gives the gap.
    sigma, rho : float, default=None
        ADMM's penalty parameter, which adapts if None, and its step length. The two ADMM
        solvers split the problem differently, so a sigma that suits one may not suit the other.
    stop_rule : {"gap", "relerr"}, default="gap"
        "relerr" stops an ADMM solver once its iterates change by less than `tol`, which
        certifies nothing.
    warm_start : bool, default=False
        Whether to start from the previous `coef_`, if that has the right length.
    n_jobs : int, default=None
        The number of threads; -1 is all cores. None uses all cores for a large X and one
        otherwise. Results do not depend on it.
    progress : bool, default=None
        Whether to show a progress bar. None shows one for long work in an interactive session.
    grid : tuple of int, default=None
        The shape of features that are a flattened image or volume, as ``image.ravel()`` orders
        them. Neighbours along each axis are fused.
    edges : array-like of shape (n_edges, 2), default=None
        The pairs of features to fuse, by position or by column name. A loop costs nothing, and a
        repeated pair counts each time. `chains`, `grid` and `edges` exclude one another.
    ridge : float, default=0
        The strength of the squared penalty.
    lower, upper : float or array-like of shape (n_features,), default=None
        Limits on `coef_`, which must include 0. ``lower=0`` makes it non-negative.
    quantile : float, default=None
        Fit this quantile of y, above 0 and below 1. The loss then turns linear at
        ``2 * quantile * tau`` above the fit and ``2 * (1 - quantile) * tau`` below it, and "auto"
        makes `tau` small enough for it to be nearly the pinball loss.

    Attributes
    ----------
    coef_ : ndarray of shape (n_features,)
        Zeros are exactly 0, and fused neighbours are exactly equal.
    intercept_ : float
    lambda1_, lambda2_, tau_, ridge_ : float
        The values used.
    objective_ : float
    dual_gap_ : float
        The optimum is at least ``objective_ - dual_gap_``.
    n_iter_ : int
    converged_ : bool
    segments_ : numpy.recarray
        The runs of equal coefficients, zero runs included, with the fields `first`, `last`
        (inclusive) and `value`. With `standardize`, `value` is the standardised coefficient.
    regions_ : numpy.recarray
        The connected sets of equal coefficients, zeros included, with the fields `features` and
        `value`. On chains they are the segments. `regions_frame` tabulates them.
    outliers_ : ndarray of int
        The rows whose residual exceeds `tau_` in size: about a fifth of clean data.
    flagged_ : ndarray of int
        The rows to look at: those whose residual lies over 3.5 robust standard deviations from
        the median one. `diagnostics_frame` has the details.
    n_features_in_ : int
    feature_names_in_ : ndarray of shape (n_features,)
        Present if the columns of X were named by strings.

    See Also
    --------
    HuberFusedLassoCV : Chooses the lambdas and tau by cross-validation.
    huberfl_path : Fits a sequence of lambdas.

    Examples
    --------
    >>> from huberfl import HuberFusedLasso, simulate
    >>> X, y, coef = simulate(200, 500, noise="t", seed=1)
    >>> model = HuberFusedLasso(lambda1=0.01, lambda2=0.1, tau=0.5).fit(X, y)
    >>> model.dual_gap_ <= 1e-6 * model.objective_
    True
    """

    __module__ = "huberfl"

    def __init__(
        self,
        lambda1: float | None = None,
        lambda2: float | None = None,
        *,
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
        warm_start: bool = False,
        n_jobs: int | None = None,
        progress: bool | None = None,
        grid: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        ridge: float = 0.0,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        quantile: float | None = None,
    ) -> None:
        self._store(locals())
