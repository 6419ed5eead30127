"""Series whose changes are known, and the scores of calls on them."""

import json
import os
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.signal import lfilter

Series = NDArray[np.float64]
PURITIES = (0.3, 0.5, 0.7, 1.0)


def data(name: str) -> Path:
    if not os.environ.get("HUBERFL_DATA"):
        sys.exit("Set HUBERFL_DATA to the folder of real data.")
    return Path(os.environ["HUBERFL_DATA"], name)


@cache
def probes(purity: float) -> dict[str, Series]:
    """Return the log ratios of the H1395 probes in each state, such as "1+2" copies."""
    table = pd.read_csv(data("cn_h1395_states.csv.gz"))
    states = table[table["purity"] == purity].groupby("state")["y"]
    return {str(state): np.log2(np.maximum(y.to_numpy(), 0.05) / 2) for state, y in states}


def profile(
    rng: np.random.Generator, purity: float, in_order: bool, n: int = 5000
) -> tuple[Series, list[int]]:
    """Join real probes into 12 changes of total copy number, at least 15 apart.

    Probes are drawn at random, or `in_order`, which keeps the waves of the array.
    """
    bounds = np.zeros(2, dtype=int)
    while np.diff(bounds).min() < 15:
        bounds = np.array([0, *np.sort(rng.integers(n, size=12)), n])
    pools, parts, copies = probes(purity), [], None
    totals = {state: sum(map(int, state.split("+"))) for state in pools}
    for length in np.diff(bounds):
        state = rng.choice([it for it in pools if totals[it] != copies])
        copies, pool = totals[state], pools[state]
        start = rng.integers(max(1, len(pool) - length))
        parts.append(pool[start : start + length] if in_order else rng.choice(pool, length))
    return np.concatenate(parts), bounds[1:-1].tolist()


def spoiled(rng: np.random.Generator, y: Series) -> Series:
    """Move 3% of the values up or down by 1 to 4."""
    moves = rng.choice([-1, 1], len(y)) * rng.uniform(1, 4, len(y))
    return y + moves * (rng.permutation(len(y)) < 0.03 * len(y))


def noise(rng: np.random.Generator, kind: str, n: int = 2000) -> Series:
    white = rng.standard_t(3, n) if kind == "t(3)" else rng.normal(size=n)
    if kind == "Trend":
        return white + 20 * np.arange(n) / n
    correlation = {"AR(0.5)": 0.5, "AR(0.8)": 0.8, "Random walk": 1}.get(kind, 0)
    return lfilter([1], [1, -correlation], white)


def annotated() -> dict[str, tuple[Series, list[list[int]]]]:
    """Return each series, with the changes that each annotator marked."""
    series = json.loads(data("series_annotated.json").read_text(encoding="utf-8"))
    return {
        name: (np.array(it["y"], float), list(it["annotations"])) for name, it in series.items()
    }


def hits(truth: Iterable[int], calls: Iterable[int], margin: int) -> int:
    """Count the true changes with a call within the margin. A call counts once."""
    free = set(calls)
    count = len(free)
    for change in sorted(truth):
        if near := [(abs(it - change), it) for it in free if abs(it - change) <= margin]:
            free.remove(min(near)[1])
    return count - len(free)


def f1(truth: list[int], calls: list[int]) -> float:
    return 2 * hits(truth, calls, 10) / (len(truth) + len(calls))


def annotated_f1(annotations: list[list[int]], calls: list[int]) -> float:
    """Score as van den Burg and Williams (2020) do: with a margin of 5, and 0 as a change."""
    marked, called = [{0, *it} for it in annotations], {0, *calls}
    precision = hits(set().union(*marked), called, 5) / len(called)
    recall = float(np.mean([hits(it, called, 5) / len(it) for it in marked]))
    return 2 * precision * recall / (precision + recall)
