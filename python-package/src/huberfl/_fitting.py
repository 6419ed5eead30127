"""The two ways to fit, which regressors and classifiers share: at one setting, or by a search."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.metadata_routing import get_routing_for_object

from huberfl._call import run
from huberfl._containers import as_matrix
from huberfl._folds import resolve_folds
from huberfl._model import LinearModel
from huberfl._options import as_flag
from huberfl._regions import read_regions, region_keys
from huberfl._results import FIT_KEYS, read_fit
from huberfl._rows import ROW_KEYS, describe_dropped, dropped, read_rows
from huberfl._target import take_target
from huberfl._types import Floats, Indices, MatrixLike

_Single = TypeVar("_Single", bound="SingleFit")
_Search = TypeVar("_Search", bound="Search")

_COLUMNS = {
    "lambda": "cv_lambda",
    "l1_ratio": "cv_l1_ratio",
    "tau": "cv_tau",
    "mean_error": "cv_mean",
    "standard_error": "cv_se",
    "ridge": "cv_ridge",
}
_CHOICE_KEYS = ("lambda", "l1_ratio", "chosen", "cv_index", *_COLUMNS.values())


class SingleFit(LinearModel):
    """A model that is fitted at the lambdas that it is given."""

    lambda1: float | None
    lambda2: float | None

    def fit(
        self: _Single, X: MatrixLike, y: ArrayLike, sample_weight: ArrayLike | None = None
    ) -> _Single:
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
        arguments = self._arguments(y, sample_weight)
        target = take_target(arguments, type(self).__name__)
        if as_flag(arguments.pop("warm_start"), "warm_start"):
            previous = getattr(self, "coef_", ())
            arguments["start"] = previous if len(previous) == matrix.shape[1] else None
        keys = (*FIT_KEYS, *ROW_KEYS, *region_keys(arguments))
        results = run("fit", arguments, keys, matrix=matrix)
        fit = _fit_with_regions(results, 0)
        self._adopt(fit, matrix.labels, target.classes, read_rows(results, 0, target.y, X, y))
        return self

    def _remarks(self) -> list[str]:
        untuned = self.lambda1 is None or self.lambda2 is None
        tuner = f"{self._public_class().__name__}CV"
        advice = f"The lambdas are untuned, so this fit may be poor: {tuner} tunes them."
        return [advice] if untuned else []


class Search(LinearModel):
    """A model whose lambdas are chosen by cross-validation."""

    _ADDED: ClassVar[Mapping[str, Callable[[Any], Any]]] = {
        **LinearModel._ADDED,
        "dropped_": lambda _: np.empty(0, dtype=np.intp),
    }
    # The results, with a part for each rule, that a subclass reads in `_adopt_own`.
    _OWN_KEYS: ClassVar[tuple[str, ...]]

    cv: Any
    scoring: str
    relax: bool

    lambda_: float
    l1_ratio_: float
    cv_results_: dict[str, Floats]
    best_index_: int
    rule_indices_: dict[str, int]
    dropped_: Indices

    def fit(
        self: _Search,
        X: MatrixLike,
        y: ArrayLike,
        sample_weight: ArrayLike | None = None,
        groups: ArrayLike | None = None,
    ) -> _Search:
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
        arguments = self._arguments(y, sample_weight)
        response, classes = take_target(arguments, type(self).__name__)
        seed, stratify = arguments.pop("random_state"), classes is not None
        folds, splits = resolve_folds(self.cv, X, response, groups, seed, stratify=stratify)
        keys = (*FIT_KEYS, *ROW_KEYS, *_CHOICE_KEYS, *self._OWN_KEYS, *region_keys(arguments))
        results = run("cv", arguments | folds, keys, matrix=matrix, splits=splits)
        chosen = int(results["chosen"][0])
        rows = read_rows(results, chosen, response, X, y)
        fit = _fit_with_regions(results, chosen)
        self._adopt(fit, matrix.labels, classes, rows)
        self._adopt_own(*(np.split(results[key], 2)[chosen].copy() for key in self._OWN_KEYS))
        self.dropped_ = dropped(rows)
        self.lambda_ = float(results["lambda"][chosen])
        self.l1_ratio_ = float(results["l1_ratio"][chosen])
        self.cv_results_ = {column: results[key] for column, key in _COLUMNS.items()}
        self.best_index_ = int(results["cv_index"][chosen])
        self.rule_indices_ = dict(zip(("min", "1se"), map(int, results["cv_index"]), strict=True))
        return self

    def get_metadata_routing(self) -> Any:
        """Return the requests for metadata. Unless it is set, `groups` follows the splitter's."""
        requests = super().get_metadata_routing()
        if requests.fit.requests.get("groups") is None and hasattr(self.cv, "split"):
            split = getattr(get_routing_for_object(self.cv), "split", None)
            if wanted := getattr(split, "requests", {}).get("groups"):
                requests.fit.add_request(param="groups", alias=wanted)
        return requests

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if "cv_results_" in state and "ridge" not in self.cv_results_:
            self.cv_results_ = self.cv_results_ | {"ridge": np.zeros_like(self.cv_results_["tau"])}

    def _adopt_own(self, *parts: Floats) -> None:
        raise NotImplementedError

    def _remarks(self) -> list[str]:
        remarks = []
        if self._rows is not None and (getattr(self, "screen", False) or len(self.dropped_)):
            remarks.append(describe_dropped(self._rows))
        if self.relax:
            remarks.append(f"Relaxed: the {self._unit()}s' values are refitted with no penalty.")
        return remarks


def _fit_with_regions(results: dict[str, Floats], index: int) -> dict[str, Any]:
    fit = read_fit(results, index)
    if regions := read_regions(results):
        fit["regions"] = regions[index].copy()
    return fit
