"""Unpack the core's flat result arrays, which hold one or several fits end to end."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from huberfl._optional import require
from huberfl._types import Floats, Labels, Segments

if TYPE_CHECKING:
    import pandas as pd

_SCALARS = ("intercept", "lambda1", "lambda2", "tau", "ridge", "objective", "dual_gap")
# Of records already, or a recarray would convert the type for each view and copy.
_SEGMENT = np.dtype((np.record, [("first", np.intp), ("last", np.intp), ("value", np.float64)]))

REPORTED = (*_SCALARS, "coef", "n_iter", "converged", "segments", "outliers", "flagged")
FIT_KEYS = (
    *_SCALARS,
    *("coef", "n_iter", "converged", "n_segments", "n_outliers", "outliers"),
    *("n_flagged", "flagged"),
    *("segment_first", "segment_last", "segment_value"),
)


def unpack(results: dict[str, Floats]) -> dict[str, Any]:
    """Return each thing that a fit reports, as a sequence with an entry per fit."""
    segments = _segments(results, slice(None))
    return {
        **{key: results[key] for key in _SCALARS},
        "coef": results["coef"].reshape(len(results["objective"]), -1),
        "n_iter": results["n_iter"].astype(np.intp),
        "converged": results["converged"].astype(bool),
        "segments": tuple(it.view(np.recarray) for it in split(segments, results["n_segments"])),
        "outliers": tuple(split(results["outliers"].astype(np.intp), results["n_outliers"])),
        "flagged": tuple(split(results["flagged"].astype(np.intp), results["n_flagged"])),
    }


def read_fit(results: dict[str, Floats], index: int) -> dict[str, Any]:
    """Return fit number `index` as `pick` would, without the time of unpacking."""
    fit: dict[str, Any] = {key: results[key].item(index) for key in _SCALARS}
    fit["coef"] = results["coef"].reshape(len(results["objective"]), -1)[index].copy()
    fit["n_iter"] = int(results["n_iter"].item(index))
    fit["converged"] = bool(results["converged"].item(index))
    fit["segments"] = _segments(results, _part(results["n_segments"], index)).view(np.recarray)
    fit["outliers"] = results["outliers"][_part(results["n_outliers"], index)].astype(np.intp)
    fit["flagged"] = results["flagged"][_part(results["n_flagged"], index)].astype(np.intp)
    return fit


def pick(fits: dict[str, Any], index: int) -> dict[str, Any]:
    """Return one of the unpacked `fits`, with Python scalars and arrays of its own."""
    entries = ((key, values[index]) for key, values in fits.items() if values is not None)
    return {key: it.item() if isinstance(it, np.generic) else it.copy() for key, it in entries}


def segments_frame(
    segments: Segments, names: Labels | None, chains: Labels | None
) -> "pd.DataFrame":
    """Tabulate `segments`, given a name per feature and a chain label per segment."""
    pandas = require("pandas", "pandas", "segments_frame")
    first, last = segments["first"], segments["last"]
    columns = {} if chains is None else {"chain": chains}
    columns |= {"first": first, "last": last}
    if names is not None:
        columns |= {"first_name": names[first], "last_name": names[last]}
    columns |= {"length": last - first + 1, "value": segments["value"]}
    frame: pd.DataFrame = pandas.DataFrame(columns).infer_objects()
    return frame


def split(values: NDArray[Any], counts: Floats) -> list[NDArray[Any]]:
    """Cut `values` into consecutive views of the given lengths."""
    parts, start = [], 0
    for count in counts.tolist():
        parts.append(values[start : start + int(count)])
        start += int(count)
    return parts


def _part(counts: Floats, index: int) -> slice:
    start = int(sum(counts[:index].tolist())) if index else 0
    return slice(start, start + int(counts.item(index)))


def _segments(results: dict[str, Floats], part: slice) -> NDArray[Any]:
    values = results["segment_value"][part]
    segments = np.empty(len(values), dtype=_SEGMENT)
    segments["first"] = results["segment_first"][part]
    segments["last"] = results["segment_last"][part]
    segments["value"] = values
    return segments
