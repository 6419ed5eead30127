"""Turn scikit-learn's ways of naming folds, and a label per row, into the core's."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import GroupKFold, StratifiedGroupKFold, check_cv

from huberfl._call import Split
from huberfl._labels import as_codes, as_labels
from huberfl._options import as_seed
from huberfl._types import Floats, Labels, Seed


def resolve_folds(
    cv: Any, X: Any, y: Floats, groups: Any, random_state: Seed, *, stratify: bool = False
) -> tuple[dict[str, Any], list[Split]]:
    """Return arguments with which the core draws the folds, or else the splits themselves."""
    if cv is None or isinstance(cv, Integral):
        seed = as_seed(random_state, "random_state")
        if groups is None:
            return {"cv": cv, "seed": seed}, []
        count = {} if cv is None else {"n_splits": cv}
        if stratify:  # its own shuffle parts the groups from their class counts in older versions
            codes = as_codes(_per_row(groups, "groups", len(y)), "groups")
            groups = np.random.default_rng(seed % 2**32).permutation(codes.max() + 1)[codes]
            cv = StratifiedGroupKFold(**count)
            if codes.max() + 1 < cv.n_splits:
                raise ValueError(f"cv asks for {cv.n_splits} folds of {codes.max() + 1} groups.")
        else:
            cv = GroupKFold(**count, shuffle=True, random_state=seed % 2**32)
    splits = [_as_split(pair, len(y)) for pair in _pairs(cv, X, y, groups)]
    if not splits:
        raise ValueError("cv gave no splits. A generator is used up by one fit: pass a list.")
    return {"cv": None}, splits


def _pairs(cv: Any, X: Any, y: Floats, groups: Any) -> Iterable[Any]:
    if isinstance(cv, type):
        raise TypeError(f"cv must be a splitter, but is its class: write {cv.__name__}().")
    if hasattr(cv, "__array__") and (np.shape(cv) == () or np.shape(cv)[1:] == (1,)):
        return _by_label(cv, len(y))
    if isinstance(cv, Iterable) and not isinstance(cv, str):
        entries = list(cv)
        if any(isinstance(it, str) or not isinstance(it, Iterable) for it in entries):
            return _by_label(cv if hasattr(cv, "__array__") else entries, len(y))
        return entries
    if groups is not None and type(cv).__module__.startswith("sklearn."):
        groups = _sortable(_per_row(groups, "groups", len(y)))
    pairs: Iterable[Any] = check_cv(cv).split(X, y, groups)
    return pairs


def _by_label(cv: Any, n_samples: int) -> Iterable[Any]:
    """Hold out the rows of each label in turn, as R's foldid does."""
    labels = _per_row(cv, "cv", n_samples)
    if -1 in labels.tolist():
        raise ValueError(
            "cv has the fold label -1. To keep those rows in every training set, pass "
            "PredefinedSplit(labels); to make them a fold, give them another label."
        )
    codes = as_codes(labels, "cv")
    if codes.max() == 0:
        raise ValueError("cv has one fold label for all rows, but needs at least two folds.")
    return ((codes != fold, codes == fold) for fold in range(codes.max() + 1))


def _per_row(value: Any, name: str, n_samples: int) -> Labels:
    labels = as_labels(value, name)
    if len(labels) != n_samples:
        raise ValueError(
            f"{name} has {len(labels)} labels, but needs one for each of {n_samples} rows."
        )
    return labels


def _sortable(groups: Labels) -> Labels:
    """Number the groups in the order in which splitters sort them, if they can be sorted."""
    try:
        return np.unique(groups, return_inverse=True)[1]
    except TypeError:
        return as_codes(groups, "groups")


def _as_split(pair: Any, n_samples: int) -> Split:
    try:
        train, test = pair
    except (TypeError, ValueError):
        raise ValueError("cv gave a split that is not a pair of (train, test) rows.") from None
    return _as_rows(train, n_samples), _as_rows(test, n_samples)


def _as_rows(selection: Any, n_samples: int) -> NDArray[np.int32]:
    """Accept what indexing X would: positions, also from the end, or a mask."""
    try:
        rows = np.arange(n_samples, dtype=np.int32)[selection if len(selection) else []]
    except (IndexError, TypeError) as error:
        raise ValueError(f"cv gave a split that does not select rows of X: {error}") from None
    return np.ravel(rows)
