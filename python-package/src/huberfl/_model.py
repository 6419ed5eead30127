"""What the estimators share: the fitted attributes and prediction, which need no Java."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted

from huberfl._containers import as_vector
from huberfl._features import feature_names, matching_matrix
from huberfl._labels import are_positions, as_labels
from huberfl._options import parameters_of
from huberfl._regions import of_segments, regions_frame, shape_of
from huberfl._results import segments_frame
from huberfl._rows import Rows, count_of, describe_flagged, rows_frame
from huberfl._saved import Saved, saved_without
from huberfl._types import Floats, Indices, Labels, MatrixLike, Regions, Segments

if TYPE_CHECKING:
    import pandas as pd


class LinearModel(Saved, BaseEstimator):  # type: ignore[misc]  # an untyped base
    """A fitted Huber fused lasso, however its parameters were chosen."""

    _ADDED: ClassVar[Mapping[str, Callable[[Any], Any]]] = {
        "_flagged": lambda _: None,
        "_rows": lambda _: None,
        "_regions": lambda _: None,
        "_shape": lambda _: None,
        "ridge_": lambda _: 0.0,
    }

    _FAMILY: ClassVar[str]

    chains: ArrayLike | None
    grid: ArrayLike | None

    coef_: Floats
    intercept_: float
    lambda1_: float
    lambda2_: float
    tau_: float
    ridge_: float
    objective_: float
    dual_gap_: float
    n_iter_: int
    converged_: bool
    segments_: Segments
    outliers_: Indices
    n_features_in_: int
    feature_names_in_: Labels
    _flagged: Indices | None
    _rows: Rows | None
    _regions: "Regions | None"
    _shape: tuple[int, ...] | None

    @property
    def regions_(self) -> Regions:
        """The connected sets of equal coefficients. On chains they are the segments."""
        check_is_fitted(self)
        return of_segments(self.segments_) if self._regions is None else self._regions

    @property
    def flagged_(self) -> Indices:
        """The rows whose residual lies over 3.5 robust standard deviations from the median one."""
        check_is_fitted(self)
        if self._flagged is None:
            raise AttributeError(saved_without("flagged_"))
        return self._flagged

    def segments_frame(self) -> "pd.DataFrame":
        """Return `segments_` as a data frame. Needs pandas.

        Returns
        -------
        pandas.DataFrame
            A row per segment: `first`, `last`, `length` and `value`, with `first_name` and
            `last_name` if X had column labels and `chain` if there are chains.
        """
        check_is_fitted(self)
        return segments_frame(self.segments_, self._names(), self._segment_chains)

    def regions_frame(self) -> "pd.DataFrame":
        """Return `regions_` as a data frame. Needs pandas.

        Returns
        -------
        pandas.DataFrame
            A row per region: `size`, `value` and the list of its `features`, with their `names` if
            X had column labels. On a grid, `first_0` and `last_0` bound it along axis 0, and so on.
        """
        return regions_frame(self.regions_, self._names(), self._shape)

    def diagnostics_frame(self) -> "pd.DataFrame":
        """Return a row for each training sample, under the index that X or y had. Needs pandas.

        Returns
        -------
        pandas.DataFrame
            `residual` is out of fold after cross-validation, and the fit's own otherwise.
            `z_score` is its distance from the median residual, in robust standard deviations.
            `distance` is the row's distance in X over its cutoff, so a row above 1 is far.
            `flagged` and `dropped` are booleans, and `reason` says why. A row of weight 0 has NaN.
        """
        return rows_frame(self._known_rows(), self.flagged_)

    def __str__(self) -> str:
        """Add to the parameters what a fitted model found, and what its reader should know."""
        if not self.__sklearn_is_fitted__():
            return repr(self)
        parts = self.segments_ if self._regions is None else self._regions
        found = (
            f"{count_of(np.count_nonzero(parts.value), f'non-zero {self._unit()}')}; "
            f"lambda1 {self.lambda1_:.4g}, lambda2 {self.lambda2_:.4g}, tau {self.tau_:.4g}"
            f"{f', ridge {self.ridge_:.4g}' if self.ridge_ else ''}"
            f"{'' if self.converged_ else '; NOT converged'}"
        )
        flagged = [] if self._flagged is None else [describe_flagged(self._rows, self._flagged)]
        return "\n".join([repr(self), found, *flagged, *self._remarks()])

    def _unit(self) -> str:
        return "segment" if self._regions is None else "region"

    def _scores(self, X: MatrixLike) -> Floats:
        check_is_fitted(self)
        return matching_matrix(self, X, self._labels).times(self.coef_) + self.intercept_

    def _remarks(self) -> list[str]:
        return []

    def _known_rows(self) -> Rows:
        check_is_fitted(self)
        if self._rows is None:
            raise ValueError(
                saved_without("diagnostics")
                if self._flagged is None
                else "A path keeps no diagnostics. Call this model's fit to get them."
            )
        return self._rows

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "coef_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    @classmethod
    def _public_class(cls) -> type:
        """Return this class, or the one that a user's subclass extends."""
        if cls.__module__ == "huberfl":
            return cls
        return next(it for it in cls.__mro__ if it.__module__ == "huberfl")

    def _store(self, given: dict[str, Any]) -> None:
        """Keep a constructor's parameters, given its local variables."""
        for name in parameters_of(self._public_class()):
            setattr(self, name, given[name])

    def _arguments(self, y: ArrayLike, sample_weight: ArrayLike | None) -> dict[str, Any]:
        arguments = {name: getattr(self, name) for name in parameters_of(self._public_class())}
        arguments.update(family=self._FAMILY, y=y, sample_weight=sample_weight)
        return arguments

    def _names(self) -> Labels | None:
        return None if self._labels is None or are_positions(self._labels) else self._labels

    def _adopt(
        self,
        fit: dict[str, Any],
        labels: Labels | None,
        classes: Labels | None,
        rows: Rows | None = None,
    ) -> None:
        """Become `fit`. Nothing is set before this, so a failed fit leaves the model as it was."""
        self._flagged, self._rows = fit.pop("flagged", None), rows
        self._regions, self._shape = fit.pop("regions", None), shape_of(self.grid)
        if classes is not None:
            fit["classes"] = classes
        for key, value in fit.items():
            setattr(self, f"{key}_", value)
        self.n_features_in_ = len(self.coef_)
        self._labels = labels
        self._segment_chains = (
            None if self.chains is None else as_labels(self.chains, "chains")[self.segments_.first]
        )
        if (names := feature_names(labels)) is not None:
            self.feature_names_in_ = names
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_


class Regressor(RegressorMixin, LinearModel):  # type: ignore[misc]  # an untyped base
    """A model whose score is its prediction."""

    _FAMILY = "regression"

    quantile: float | None

    def predict(self, X: MatrixLike) -> Floats:
        """Predict the response of each row of X.

        Parameters
        ----------
        X : {array-like, sparse matrix} of shape (n_samples, n_features)
            The columns seen in `fit`, in the same order.

        Returns
        -------
        ndarray of shape (n_samples,)
        """
        return self._scores(X)

    def score(self, X: MatrixLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Return R squared, the share of the variance of y that the predictions explain."""
        response, weights = as_vector(y, "y"), None
        if sample_weight is not None:
            weights = as_vector(sample_weight, "sample_weight")
            if len(weights) == len(response):  # as in a fit, y may hold anything at weight 0
                response = np.where(weights == 0, 0, response)
        return float(super().score(X, response, weights))
