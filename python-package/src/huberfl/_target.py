"""What a fit aims at: a vector of numbers, or two classes with any labels."""

from collections.abc import Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import issparse

from huberfl._containers import as_cells, as_response, as_vector, check_response
from huberfl._labels import as_codes, label_cells
from huberfl._options import as_number
from huberfl._types import Floats, Labels

_MOST_LISTED = 5


class Target(NamedTuple):
    """The response as the core takes it. Two classes are 0 and 1, in the order of `classes`."""

    y: Floats
    classes: Labels | None = None


def take_target(arguments: dict[str, Any], caller: str) -> Target:
    """Read `y`, and put it and `class_weight` back into `arguments` in the core's form."""
    y, family = arguments["y"], arguments.get("family", "regression")
    if not isinstance(family, str) or family not in ("regression", "binary"):
        raise ValueError(f'family must be "regression" or "binary", but is {family!r}.')
    if family == "binary":
        cells, missing = _cells(y)
        check_response(None if y is None else cells, caller, stacklevel=3)
        codes, classes = _code(cells, missing, arguments["sample_weight"])
        arguments["class_weight"] = _class_weights(arguments["class_weight"], classes)
        target = Target(codes, classes)
    elif arguments.get("class_weight") is not None:
        raise ValueError('class_weight needs family="binary".')
    else:
        target = Target(as_response(y, caller, stacklevel=3))
    arguments["y"] = target.y
    return target


def labels_of(scores: Floats, classes: Labels) -> Labels:
    """Return the second class for a positive score, and the first otherwise."""
    return classes[(scores > 0).astype(np.intp)]


def hits(y: Any, predicted: Labels, weights: Floats | None, classes: Labels) -> Floats:
    """Return 1 for each label that was predicted, and 0 for the others."""
    cells, missing = _cells(y)
    if len(cells.shape) == 0 or len(cells) != len(predicted):
        raise ValueError(f"y needs a label for each of the {len(predicted)} rows of X.")
    used = _labelled_rows(cells, missing, weights)
    labels = cells.ravel()[used].astype(object)
    if set(labels).isdisjoint(classes.tolist()):
        raise ValueError(
            f"y has none of the model's classes, {_listed(classes.tolist())}: "
            f"it has {_listed(list(dict.fromkeys(labels)))}."
        )
    found = np.zeros(len(predicted))
    found[used] = labels == predicted[used].astype(object)
    return found


def _cells(y: Any) -> tuple[Labels, NDArray[np.bool_]]:
    if issparse(y):
        as_cells(y, "y")  # which refuses it
    return label_cells(y)


def _labelled_rows(cells: Labels, missing: NDArray[np.bool_], weights: Any) -> NDArray[np.bool_]:
    """Return the rows whose labels count. As in a regression, one of weight 0 may hold anything."""
    if cells.ndim == 0 or cells.shape[1:] not in ((), (1,)):
        raise ValueError(f"y should be a 1d array of labels, but has shape {cells.shape}.")
    used = np.ones(len(cells), dtype=bool)
    if weights is not None:
        given = as_vector(weights, "sample_weight")
        if len(given) == len(used) and given.any():  # the core refuses the rest
            used = given != 0
    if (lacking := missing.ravel() & used).any():
        raise ValueError(f"y has a missing label (NaN or None) at row {lacking.argmax()}.")
    return used


def _code(cells: Labels, missing: NDArray[np.bool_], weights: Any) -> tuple[Floats, Labels]:
    used = _labelled_rows(cells, missing, weights)
    labels = cells.ravel()[used]
    if labels.dtype.kind == "c":
        raise ValueError("Complex data not supported: y must hold labels.")
    codes = as_codes(labels, "y")
    classes = labels[np.unique(codes, return_index=True)[1]]
    _require_two(classes.tolist(), bool(used.all()))
    try:
        is_sorted = bool(classes[0] < classes[1])
    except TypeError:  # such as a number beside a text
        is_sorted = str(classes[0]) < str(classes[1])
    response = np.zeros(len(used))
    response[used] = codes if is_sorted else 1 - codes
    return response, _narrowed(classes if is_sorted else classes[::-1])


def _require_two(classes: list[Any], of_all_rows: bool) -> None:
    if any(isinstance(it, float) and np.isinf(it) for it in classes):
        raise ValueError("y contains infinity, which is no label.")
    if len(classes) < 2:
        found = f"only one class, {_listed(classes)}" if classes else "no labels"
        among = "" if of_all_rows else ", among the rows of positive weight"
        raise ValueError(f"y has {found}{among}, but a classifier needs two classes.")
    if len(classes) == 2:
        return
    if all(isinstance(it, Real) for it in classes) and any(it % 1 for it in classes):
        raise ValueError(
            f"Unknown label type: y is continuous, with {len(classes)} values, but a classifier "
            "takes two classes. For a regression use HuberFusedLasso or HuberFusedLassoCV."
        )
    raise ValueError(
        f"Only binary classification is supported. y has {len(classes)} classes: "
        f"{_listed(classes)}. To fit one versus the rest, wrap the classifier in "
        "sklearn.multiclass.OneVsRestClassifier."
    )


def _narrowed(classes: Labels) -> Labels:
    """Give numbers held as objects their own dtype, without which scikit-learn cannot score."""
    if classes.dtype == object and all(isinstance(it, Real | np.bool_) for it in classes):
        return np.array(classes.tolist())
    return classes.copy()


def _class_weights(class_weight: Any, classes: Labels) -> str | list[float] | None:
    if class_weight is None:
        return None
    wanted = 'class_weight must be None, "balanced" or a dict from label to weight'
    if isinstance(class_weight, str):
        if class_weight != "balanced":
            raise ValueError(f"{wanted}, but is {class_weight!r}.")
        return "auto"
    if not isinstance(class_weight, Mapping):
        raise TypeError(f"{wanted}, but is of type {type(class_weight).__name__}.")
    labels = classes.tolist()
    unknown = [it for it in class_weight if it not in labels]
    if unknown and any(it not in class_weight for it in labels):
        raise ValueError(
            f"class_weight has {_listed(unknown)}, but the classes of y are {_listed(labels)}."
        )
    return [as_number(class_weight.get(it, 1), f"class_weight[{it!r}]") for it in labels]


def _listed(labels: list[Any]) -> str:
    more = ", ..." if len(labels) > _MOST_LISTED else ""
    return ", ".join(map(repr, labels[:_MOST_LISTED])) + more
