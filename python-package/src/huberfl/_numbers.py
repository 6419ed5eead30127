"""Turn an array's cells into numbers, naming whatever is not one. The core checks their values."""

import datetime
import re
import sys
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

REAL_KINDS = "biuf"

_TIMES = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, np.timedelta64)
_WITH_COMMA = r"\s*[-+]?[\d.\s']*,[\d,]*\d(\.\d+)?([eE][-+]?\d+)?\s*"


def as_array(value: Any, name: str) -> NDArray[Any]:
    """View `value` as an array, with no change of type; masked entries become NaN."""
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        return np.where(value.mask, np.nan, as_real(value.data, name))
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array: {error}") from None
    if array.dtype.kind in "SU" and not isinstance(value, np.ndarray):
        return np.asarray(value, dtype=object)  # NumPy made text of the numbers too
    return array


def as_real(
    array: NDArray[Any], name: str, column: Callable[[int], str] = "column {}".format
) -> NDArray[Any]:
    """Return an array of booleans, integers or floats: `array` itself if it is one."""
    kind = array.dtype.kind
    if kind in REAL_KINDS:
        return array
    if kind == "c":
        raise ValueError(f"Complex data not supported: {name} must hold real numbers.")
    if kind not in "OSUT":
        raise ValueError(f"{name} must hold numbers, but has dtype {array.dtype}.")
    array = array.astype(object, copy=False)
    types = set(map(type, array.flat))

    def cells(*kinds: type) -> Iterable[tuple[Any, str]]:
        """Yield each cell of these types, with its place."""
        if any(issubclass(it, kinds) for it in types):
            for at, cell in np.ndenumerate(array):
                if isinstance(cell, kinds):
                    yield cell, f"row {at[0]}" + (f", {column(at[1])}" if at[1:] else "")

    if found := _telling_text(cells(str, bytes)):
        text, place = found
        raise ValueError(
            f"{name} must hold numbers, but has the text {text!r} at {place}. {text_advice(text)}"
        )
    for cell, place in cells(*_TIMES):  # NumPy's would pass for counts of their unit
        raise ValueError(
            f"{name} must hold numbers, but has the date or duration {cell} at {place}. "
            "Encode it as numbers, or leave it out."
        )
    if any(issubclass(it, complex | np.complexfloating) for it in types):
        raise ValueError(f"Complex data not supported: {name} must hold real numbers.")
    try:
        return np.where(is_missing(array), np.nan, array).astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        odd = (place for cell, place in cells(object) if not _is_number(cell))
        at = next((f" at {place}" for place in odd), "")
        failure = TypeError if isinstance(error, TypeError) else ValueError
        raise failure(f"{name} must hold numbers, but does not{at}: {error}") from None


def is_missing(array: NDArray[Any]) -> NDArray[np.bool_]:
    """Tell which cells are None, NaN, NaT or pandas.NA."""
    if pandas := sys.modules.get("pandas"):
        return np.asarray(pandas.isna(array))  # pandas.NA cannot be compared
    return np.asarray((array != array) | (array == np.array(None)))


def has_comma(text: str) -> bool:
    """Tell whether `text` is a number written with a comma."""
    return re.fullmatch(_WITH_COMMA, text) is not None


def text_advice(text: str) -> str:
    """Say why `text` may have been read in place of a number, and what to do."""
    if has_comma(text):
        decimal = 'a decimal comma: read the file with decimal="," (in polars, decimal_comma=True)'
        if re.fullmatch(r"\s*[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?\s*", text):
            return f'It has a separator of thousands (read it with thousands=","), or {decimal}.'
        return f"It looks like {decimal}."
    if _is_number(text):
        return "It is a number stored as text: convert it, for example with astype(float)."
    return "Convert it to numbers, or leave it out if it holds names."


def _telling_text(cells: Iterable[tuple[Any, str]]) -> tuple[str, str] | None:
    """Return the first text that is no number, for one such cell makes text of a whole column."""
    first = None
    for cell, place in cells:
        text = cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)
        if not _is_number(text):
            return text, place
        first = first or (text, place)
    return first


def _is_number(cell: Any) -> bool:
    try:
        float(cell)
    except (TypeError, ValueError, OverflowError):
        return cell is None or cell is getattr(sys.modules.get("pandas"), "NA", None)
    return True
