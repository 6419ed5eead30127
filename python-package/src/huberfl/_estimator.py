"""The estimator for one setting of the parameters."""

from typing import TypeVar

from numpy.typing import ArrayLike

from huberfl._call import run
from huberfl._containers import as_matrix, as_response
from huberfl._model import LinearModel
from huberfl._options import as_flag
from huberfl._results import FIT_KEYS, pick, unpack
from huberfl._rows import ROW_KEYS, read_rows
from huberfl._types import MatrixLike, Solver, StopRule, Tau

_Self = TypeVar("_Self", bound="HuberFusedLasso")


class HuberFusedLasso(LinearModel):
    """Linear regression with the Huber loss and the fused lasso penalty.

    Minimises::

        sum_i w_i huber_tau(y_i - intercept - x_i . coef) / sum_i w_i
        + lambda1 * sum_j penalty_factor_j |coef_j|
        + lambda2 * sum_j fusion_weights_j |coef_{j+1} - coef_j|

    where ``huber_tau(r)`` is ``r**2 / 2`` up to ``tau`` and grows linearly beyond. The order of
    the columns matters: neighbours are drawn to a common coefficient.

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
    fusion_weights : array-like of shape (n_features - 1,), default=None
        Non-negative multipliers of lambda2, used as given.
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

    Attributes
    ----------
    coef_ : ndarray of shape (n_features,)
        Zeros are exactly 0, and fused neighbours are exactly equal.
    intercept_ : float
    lambda1_, lambda2_, tau_ : float
        The values used.
    objective_ : float
    dual_gap_ : float
        The optimum is at least ``objective_ - dual_gap_``.
    n_iter_ : int
    converged_ : bool
    segments_ : numpy.recarray
        The runs of equal coefficients, zero runs included, with the fields `first`, `last`
        (inclusive) and `value`. With `standardize`, `value` is the standardised coefficient.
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
    ) -> None:
        self.lambda1 = lambda1
        self.lambda2 = lambda2
        self.tau = tau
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
        self.warm_start = warm_start
        self.n_jobs = n_jobs
        self.progress = progress

    def fit(
        self: _Self, X: MatrixLike, y: ArrayLike, sample_weight: ArrayLike | None = None
    ) -> _Self:
        """Fit the model. No argument is changed or kept.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)
        y : array-like of shape (n_samples,)
        sample_weight : array-like of shape (n_samples,), default=None
            Non-negative. A 0 equals a dropped row and a 2 a repeated row.

        Returns
        -------
        self
        """
        matrix = as_matrix(X)
        response = as_response(y, type(self).__name__)
        arguments = self._arguments(HuberFusedLasso)
        arguments |= {"y": response, "sample_weight": sample_weight}
        if as_flag(arguments.pop("warm_start"), "warm_start"):
            previous = getattr(self, "coef_", ())
            arguments["start"] = previous if len(previous) == matrix.shape[1] else None
        results = run("fit", arguments, (*FIT_KEYS, *ROW_KEYS), matrix=matrix)
        self._adopt(pick(unpack(results), 0), matrix.labels, read_rows(results, 0, response, X, y))
        return self

    def _remarks(self) -> list[str]:
        untuned = self.lambda1 is None or self.lambda2 is None
        advice = "The lambdas are untuned, so this fit may be poor: HuberFusedLassoCV tunes them."
        return [advice] if untuned else []
