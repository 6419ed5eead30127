"""What the two estimators share: the fitted attributes and prediction, which need no Java."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted

from huberfl._containers import as_vector
from huberfl._features import feature_names, matching_matrix
from huberfl._labels import are_positions, as_labels
from huberfl._options import parameters_of
from huberfl._results import segments_frame
from huberfl._saved import Saved
from huberfl._types import Floats, Indices, Labels, MatrixLike, Segments

if TYPE_CHECKING:
    import pandas as pd


class LinearModel(Saved, RegressorMixin, BaseEstimator):  # type: ignore[misc]  # untyped bases
    """A fitted Huber fused lasso, however its parameters were chosen."""

    chains: ArrayLike | None

    coef_: Floats
    intercept_: float
    lambda1_: float
    lambda2_: float
    tau_: float
    objective_: float
    dual_gap_: float
    n_iter_: int
    converged_: bool
    segments_: Segments
    outliers_: Indices
    n_features_in_: int
    feature_names_in_: Labels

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
        check_is_fitted(self)
        return matching_matrix(self, X, self._labels).times(self.coef_) + self.intercept_

    def score(self, X: MatrixLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Return R squared, the share of the variance of y that the predictions explain."""
        response, weights = as_vector(y, "y"), None
        if sample_weight is not None:
            weights = as_vector(sample_weight, "sample_weight")
            if len(weights) == len(response):  # as in a fit, y may hold anything at weight 0
                response = np.where(weights == 0, 0, response)
        return float(super().score(X, response, weights))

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

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "coef_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    def _arguments(self, kind: type) -> dict[str, Any]:
        return {name: getattr(self, name) for name in parameters_of(kind)}

    def _names(self) -> Labels | None:
        return None if self._labels is None or are_positions(self._labels) else self._labels

    def _adopt(self, fit: dict[str, Any], labels: Labels | None) -> None:
        """Become `fit`. Nothing is set before this, so a failed fit leaves the model as it was."""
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
