"""Convert arguments to the number, text or vector that the core takes under each key."""

from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

import numpy as np

from huberfl._containers import as_vector
from huberfl._labels import as_codes
from huberfl._types import Floats, Seed

Value = float | str | Floats


def convert(name: str, value: Any) -> tuple[str, Value]:
    """Return the core's key for the argument `name`, and its value. Only types are checked."""
    return _KEYS.get(name, name), _CONVERTERS[name](value, name)


def as_flag(value: Any, name: str) -> float:
    """Return 1 for True and 0 for False, and refuse whatever is merely truthy."""
    if not isinstance(value, bool | np.bool_):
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
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, float | int | Real):
        raise TypeError(f"{name} must be a number, but is {value!r}.")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large for a float.") from None


def _text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, but is {value!r}.")
    return str(value)


def _tau(value: Any, name: str) -> Value:
    return str(value) if isinstance(value, str) else as_number(value, name)


def _grid(value: Any, name: str) -> Floats:
    return as_vector([value] if np.isscalar(value) else value, name)


def _tau_grid(value: Any, _: str) -> Value:
    return str(value) if isinstance(value, str) else _grid(value, "tau")


def _chain_codes(value: Any, name: str) -> Floats:
    return as_codes(value, name).astype(np.float64)


_KEYS = {
    "cv": "nfolds",
    "fit_intercept": "intercept",
    "l1_ratio_grid": "l1_ratio",
    "n_jobs": "threads",
    "sample_weight": "weights",
    "scoring": "score",
    "tau_grid": "tau",
}

_CONVERTERS: dict[str, Callable[[Any, str], Value]] = {
    **dict.fromkeys(("lambda1", "lambda2", "tol", "max_iter", "sigma", "rho", "n_jobs"), as_number),
    **dict.fromkeys(
        ("l1_ratio", "n_lambda", "lambda_min_ratio", "cv", "seed", "n", "p"), as_number
    ),
    **dict.fromkeys(("fit_intercept", "standardize", "scaled"), as_flag),
    **dict.fromkeys(("solver", "stop_rule", "scoring", "rule", "noise", "metric"), _text),
    **dict.fromkeys(("y", "sample_weight", "penalty_factor", "fusion_weights"), as_vector),
    **dict.fromkeys(("start", "truth", "estimate"), as_vector),
    "chains": _chain_codes,
    "l1_ratio_grid": lambda value, _: _grid(value, "l1_ratio"),
    "lambdas": _grid,
    "tau": _tau,
    "tau_grid": _tau_grid,
}
