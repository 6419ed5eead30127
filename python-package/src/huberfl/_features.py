"""What a model remembers of its columns, and the check of new data against that."""

import datetime
import re
from numbers import Real
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils.validation import validate_data

from huberfl._containers import as_matrix
from huberfl._labels import are_positions
from huberfl._matrix import Matrix
from huberfl._numbers import is_missing
from huberfl._types import Labels

_NUMBER = r"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?"


def feature_names(labels: Labels | None) -> Labels | None:
    """Return the labels if scikit-learn counts them as feature names, which must be text."""
    return labels if labels is not None and type(labels[0]) is str else None


def matching_matrix(model: BaseEstimator, X: Any, labels: Labels | None) -> Matrix:
    """Return X for prediction, if it has the columns, labelled `labels`, that `model` saw."""
    matrix = as_matrix(X)
    rows, columns = matrix.shape
    expected = model.n_features_in_
    if columns == expected and _comparable(labels) == _comparable(matrix.labels):
        return matrix
    if columns == expected and labels is not None and matrix.labels is not None:
        _check_other_labels(labels, matrix.labels)
    transposed = rows == expected and columns != expected
    try:
        validate_data(model, X, reset=False, skip_check_array=True, ensure_2d=False)
        if columns != expected:
            raise ValueError(
                f"X has {columns} features, but {type(model).__name__} is expecting {expected} "
                "features as input."
            )
    except ValueError as error:
        hint = f" X has {rows} rows: is it transposed?" if transposed else ""
        raise ValueError(f"{error}{hint}") from None
    return matrix


def _comparable(labels: Labels | None) -> list[Any]:
    """Return labels that can be compared: NaN differs from itself, and pandas.NA will not say."""
    return [] if labels is None else np.where(is_missing(labels), np.array(None), labels).tolist()


def _check_other_labels(fitted: Labels, given: Labels) -> None:
    """scikit-learn ignores labels that are not text, such as wavelengths held as numbers."""
    types = type(fitted[0]), type(given[0])
    if types == (str, str):
        return
    old, new = _comparable(fitted), _comparable(given)
    comparable = True
    if types[0] is not types[1]:
        decorated = not (are_positions(old) or are_positions(new))
        old, new = ([_meaning(it, decorated) for it in labels] for labels in (old, new))
        # Names that have nothing in common with numbers are left to scikit-learn's warning.
        numeric = all(isinstance(it, float) for it in old + new)
        comparable = str not in types or numeric or not set(old).isdisjoint(new)
    if old == new:
        return
    reordered = set(old) == set(new)
    if reordered or (comparable and not (are_positions(old) or are_positions(new))):
        at = next(at for at in range(len(old)) if old[at] != new[at])
        cause = "are not in the same order as" if reordered else "differ from those"
        raise ValueError(
            f"The column labels of X {cause} in fit: column {at} is {given[at]!r}, "
            f"but was {fitted[at]!r}."
        )


def _meaning(label: Any, decorated: bool) -> float | str:
    """Return what a label keeps when it changes type: 1100, "1100.0" and "1100 nm" are alike."""
    if isinstance(label, Real):
        number = float(label)
        return number if number.is_integer() else float(f"{number:.7g}")  # float32's digits
    if isinstance(label, datetime.date):
        label = label.isoformat()
    text = label.decode(errors="replace") if isinstance(label, bytes) else str(label)
    if match := re.fullmatch(rf"\D*?({_NUMBER})\D*" if decorated else rf"\s*({_NUMBER})\s*", text):
        return _meaning(float(match[1].replace(",", ".")), decorated)
    return re.sub(r"(?<=\d)T(?=\d\d:)", " ", text).removesuffix(" 00:00:00")
