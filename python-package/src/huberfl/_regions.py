"""Regions: the connected sets of features that share one coefficient."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from huberfl._optional import require
from huberfl._options import convert
from huberfl._results import split
from huberfl._types import Floats, Indices, Labels, Regions, Segments

if TYPE_CHECKING:
    import pandas as pd

_KEYS = ("n_regions", "region_size", "region_value", "region_features")
_REGION = np.dtype([("features", object), ("value", np.float64)])


def region_keys(arguments: Mapping[str, Any]) -> tuple[str, ...]:
    """Return the results to ask for. On chains there are none: the regions are the segments."""
    return () if arguments["grid"] is None and arguments["edges"] is None else _KEYS


def read_regions(results: dict[str, Floats]) -> tuple[Regions, ...] | None:
    """Return the regions of each fit, if they were asked for."""
    if "n_regions" not in results:
        return None
    features = split(results["region_features"].astype(np.intp), results["region_size"])
    regions = _records(features, results["region_value"])
    return tuple(it.view(np.recarray) for it in split(regions, results["n_regions"]))


def of_segments(segments: Segments) -> Regions:
    """Return the regions of a fit on chains."""
    ranges = zip(segments["first"].tolist(), segments["last"].tolist(), strict=True)
    return _records([np.arange(first, last + 1) for first, last in ranges], segments["value"])


def shape_of(grid: Any) -> tuple[int, ...] | None:
    """Return a grid that the core has accepted as a tuple."""
    return None if grid is None else tuple(map(int, np.ravel(convert(grid, "grid", "shape"))))


def regions_frame(
    regions: Regions, names: Labels | None, shape: tuple[int, ...] | None
) -> "pd.DataFrame":
    """Tabulate `regions`, given a name per feature and the shape of the grid."""
    pandas = require("pandas", "pandas", "regions_frame")
    features = regions["features"]
    sizes = np.array([len(it) for it in features])
    columns: dict[str, Any] = {"size": sizes, "value": regions["value"]}
    if shape is not None:
        starts = np.cumsum(sizes) - sizes
        for axis, places in enumerate(np.unravel_index(np.concatenate(features), shape)):
            columns[f"first_{axis}"] = np.minimum.reduceat(places, starts)
            columns[f"last_{axis}"] = np.maximum.reduceat(places, starts)
    columns["features"] = [it.tolist() for it in features]
    if names is not None:
        columns["names"] = [names[it].tolist() for it in features]
    frame: pd.DataFrame = pandas.DataFrame(columns)
    return frame


def _records(features: list[Indices], values: Floats) -> Regions:
    regions = np.empty(len(values), dtype=_REGION)
    regions["features"] = np.fromiter(features, dtype=object, count=len(features))
    regions["value"] = values
    return regions.view(np.recarray)
