"""Convert an argument to a number, a text or a vector, by the kind that the core declares."""

import inspect
from collections.abc import Callable
from functools import cache
from numbers import Integral, Real
from typing import Any

import numpy as np

from huberfl._containers import as_cells, as_vector
from huberfl._labels import as_codes
from huberfl._types import Floats, Labels, Seed

Value = float | str | Floats
Converter = Callable[[Any, str], Value]

_NUMBERS = (float, int, Real)
_NO_NUMBERS = (bool, np.timedelta64)  # though they pass for integers


def convert(value: Any, name: str, kind: str) -> Value:
    """Return the value to send. Only its type is checked here."""
    return _CONVERTERS[kind](value, name)


@cache
def parameters_of(kind: type) -> tuple[str, ...]:
    """Return the names that a constructor takes: those of `kind`, whatever a subclass adds."""
    return tuple(inspect.signature(kind).parameters)


def as_flag(value: Any, name: str) -> float:
    """Return 1 for True and 0 for False, and refuse whatever is merely truthy."""
    if type(value) is not bool and not isinstance(value, np.bool_):
        raise TypeError(f"{name} must be True or False, but is {value!r}.")
    return float(value)


def as_seed(value: Seed, name: str) -> int:
    """Return a whole number as it is; otherwise draw one, by default from NumPy's global state."""
    limit = 2**31 - 1
    if value is None:
        return int(np.random.randint(limit))  # noqa: NPY002  # as scikit-learn does
    if isinstance(value, np.random.Generator):
        return int(value.integers(limit))
    if isinstance(value, np.random.RandomState):
        return int(value.randint(limit))
    if not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, a NumPy generator or None, but is {value!r}.")
    if abs(int(value)) >= 2**53:  # it travels as a double
        raise ValueError(f"{name} must be smaller than 2**53, but is {value}.")
    return int(value)


def as_number(value: Any, name: str) -> float:
    """Return a real number as a float, and refuse text and booleans."""
    if type(value) is float:
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, _NO_NUMBERS) or not isinstance(value, _NUMBERS):
        raise TypeError(f"{name} must be a number, but is {value!r}.")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large for a float.") from None


def by_position(edges: Any, labels: Labels | None) -> Any:
    """Return edges that name their columns as positions. Numbers are always positions."""
    cells = as_cells(edges, "edges")
    if (
        cells.dtype.kind not in "OUT"
        or cells.ndim == 0
        or not cells.size
        or not isinstance(cells.flat[0], str)
    ):
        return cells
    if labels is None:
        raise ValueError(f"edges has the name {str(cells.flat[0])!r}, but X has no column names.")
    places: dict[Any, int | None] = {}
    for at, label in enumerate(labels):
        places[label] = None if label in places else at
    ends = cells.ravel().tolist()
    for end in ends:
        if places.get(end) is None:
            fault = "names several columns" if end in places else "is no column"
            raise ValueError(f"edges has {end!r}, which {fault} of X.")
    return np.reshape([places[end] for end in ends], cells.shape)


def _text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, but is {value!r}.")
    return str(value)


def _values(value: Any, name: str) -> Floats:
    return as_vector(np.atleast_1d(as_cells(value, name)), name)


def _pairs(value: Any, name: str) -> Floats:
    cells = as_cells(value, name)
    if cells.ndim == 0:
        kind = type(cells.item()).__name__
        raise TypeError(f"{name} must be a list or an array of pairs, but is of type {kind}.")
    if cells.size and cells.shape[1:] != (2,):
        raise ValueError(f"{name} should have shape (m, 2), but has shape {cells.shape}.")
    return as_vector(cells.ravel(), name)


def _or_auto(converter: Converter) -> Converter:
    return lambda value, name: str(value) if isinstance(value, str) else converter(value, name)


_CONVERTERS: dict[str, Converter] = {
    "number": as_number,
    "number_or_auto": _or_auto(as_number),
    "flag": as_flag,
    "text": _text,
    "numbers": as_vector,
    "values": _values,
    "values_or_auto": _or_auto(_values),
    "labels": lambda value, name: as_codes(value, name).astype(np.float64),
    "pairs": _pairs,
    "shape": _values,
}
