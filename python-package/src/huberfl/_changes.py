"""Call the changes of a series, or of each sample of a cohort."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from huberfl._call import run
from huberfl._cohort import Cohort
from huberfl._labels import as_labels
from huberfl._results import split
from huberfl._segmentation import Changes, as_records
from huberfl._series import Rows, position_numbers, read_rows, read_samples
from huberfl._types import Floats

_SCALARS = ("noise_scale", "penalty", "objective")
# Each count that the core reports for a sample, and the results that have that many entries.
_COUNTED = {
    "n_changes": ("changes", "lower", "upper"),
    "n_outliers": ("outliers",),
    "n_segments": ("first", "last", "start_row", "end_row", "points", "level", "std_error"),
}
_KEYS = (*_SCALARS, *_COUNTED, *(key for keys in _COUNTED.values() for key in keys))


def huberfl_changes(
    y: ArrayLike,
    *,
    chains: ArrayLike | None = None,
    positions: ArrayLike | None = None,
    penalty: float | None = None,
    n_changes: int | None = None,
    min_length: int = 1,
    weights: ArrayLike | None = None,
    noise_scale: float | None = None,
    level: float = 0.9,
    n_jobs: int | None = None,
    progress: bool | None = None,
) -> Changes | Cohort:
    """Find where the level of a series changes. It needs no tuning, and ignores wild points.

    Over piecewise-constant m it minimises, exactly,
    `sum(min(weights * (y - m)**2 / noise_scale**2, 9)) + penalty * len(changes)`.
    A trend, strongly correlated or uneven noise, or a handful of distinct values gives a warning.

    Parameters
    ----------
    y : array-like of shape (n_points,) or (n_points, n_samples)
        NaN marks a missing point. A matrix or a data frame is a cohort, with a column per sample.
    chains : array-like of shape (n_points,), default=None
        A label per point, such as its chromosome. The start of a chain is not a change.
    positions : array-like of shape (n_points,), default=None
        A number, date or duration per point, rising within each chain. They label the segments and
        do not move them. The default is a pandas index of times or of ordered numbers.
    penalty : float, default=None
        The charge for a change. None is 2 log(n), for n observed points.
    n_changes : int, default=None
        Asks for exactly so many changes over all chains, in place of a penalty.
    min_length : int, default=1
        The fewest observed points on each side of a change.
    weights : array-like of shape (n_points,), default=None
        Relative precisions (1 / variance), which are divided by their median. 0 is a missing point.
    noise_scale : float, default=None
        The standard deviation of the noise. None estimates it, and allows for correlation.
    level : float, default=0.9
        The coverage of the intervals for the changes' locations.
    n_jobs : int, default=None
        The most threads for a cohort. None is every core. Results never depend on it.
    progress : bool, default=None
        As in `HuberFusedLasso`.

    Returns
    -------
    Changes, or Cohort if `y` has two dimensions

    Examples
    --------
    >>> from huberfl import huberfl_changes
    >>> fit = huberfl_changes([1, 2, 90, 1, 2, 1, 2, 9, 8, 9, 8, 9, 8, 9, 8])
    >>> fit.changes.tolist(), fit.outliers.tolist(), fit.segments.level.tolist()
    ([7], [2], [1.5, 8.5])
    """
    arguments = dict(locals())
    samples = read_samples(y)
    rows = read_rows(y, positions, {"chains": chains, "weights": weights})
    arguments |= {
        "y": samples.values.ravel(),
        "n_samples": len(samples.values) if samples.is_cohort else None,
        "positions": position_numbers(rows.positions),
    }
    results = run("changes", arguments, _KEYS, labels=samples.names)
    labels = None if chains is None else as_labels(chains, "chains")
    parts: dict[str, Any] = {key: results[key] for key in _SCALARS}
    for count, keys in _COUNTED.items():
        parts |= {key: split(results[key], results[count]) for key in keys}
    fits = [
        _dress({key: it[j] for key, it in parts.items()}, samples.values[j], name, rows, labels)
        for j, name in enumerate(samples.names)
    ]
    return Cohort({fit.name: fit for fit in fits}) if samples.is_cohort else fits[0]


def _dress(
    found: dict[str, Any], y: Floats, name: Any, rows: Rows, chains: NDArray[Any] | None
) -> Changes:
    def indices(key: str) -> NDArray[np.intp]:
        return np.array(found[key], dtype=np.intp)

    first, last = indices("first"), indices("last")
    segments = as_records(
        {
            "chain": np.ones(len(first), dtype=np.intp) if chains is None else chains[first],
            "first": first,
            "last": last,
            "start": rows.position_of(indices("start_row")),
            "end": rows.position_of(indices("end_row")),
            "points": indices("points"),
            "level": found["level"],
            "std_error": found["std_error"],
        }
        | rows.names_of(first_name=first, last_name=last)
    )
    return Changes(
        changes=indices("changes"),
        intervals=np.column_stack([indices("lower"), indices("upper")]),
        segments=segments,
        fitted=np.repeat(found["level"], last - first + 1),
        outliers=indices("outliers"),
        noise_scale=float(found["noise_scale"]),
        penalty=float(found["penalty"]),
        objective=float(found["objective"]),
        y=y,
        positions=rows.positions,
        point_names=rows.names,
        name=name,
        _has_chains=chains is not None,
    )
