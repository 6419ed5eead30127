"""Compares huberfl_changes with DNAcopy and ruptures, and prints the tables of docs/changes.md.

It needs HUBERFL_DATA. The part `speed` needs an idle machine too.
"""

import argparse
import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import changes_truth as truth
import numpy as np
import pandas as pd
import ruptures
from changes_truth import Series
from tables import publish
from timing import figure, rscript, seconds

from huberfl import huberfl_changes

PAGE = Path(__file__).parents[2] / "docs" / "changes.md"
Rows = Iterator[list[object]]


def ours(y: Series) -> list[int]:
    return huberfl_changes(y).changes.tolist()


def pelt(y: Series, deviation: float) -> list[int]:
    """Run ruptures' compiled PELT, for least squares, with the penalty 2 log(n) deviation^2."""
    search = ruptures.KernelCPD(kernel="linear", min_size=2).fit(y / deviation)
    return [int(it) for it in search.predict(pen=2 * np.log(len(y)))[:-1]]


def pelt_by_noise(y: Series) -> list[int]:
    return pelt(y, 1.4826 * np.median(np.abs(np.diff(y))) / np.sqrt(2))


def dnacopy(series: list[Series]) -> tuple[list[list[int]], list[float]]:
    """Return the changes of series of one length, and the seconds that each took."""
    with tempfile.TemporaryDirectory() as folder:
        np.concatenate(series).tofile(Path(folder, "series"))
        numbers = iter(rscript("changes_dnacopy.R", Path(folder, "series"), len(series[0])))
    calls, times = [], []
    for taken in numbers:
        times.append(taken)
        calls.append([int(next(numbers)) for _ in range(int(next(numbers)))])
    return calls, times


def profiles(quick: bool) -> Rows:
    methods = ["huberfl", "DNAcopy", "PELT"]
    yield ["Probes", "Purity", *methods, *(f"Wild: {it}" for it in methods)]
    rng = np.random.default_rng(1)
    for name, in_order in (("At random", False), ("In order", True)):
        means = []
        for purity in truth.PURITIES:
            drawn = [truth.profile(rng, purity, in_order) for _ in range(2 if quick else 60)]
            clean, known = [it[0] for it in drawn], [it[1] for it in drawn]
            means.append(
                [
                    np.mean(list(map(truth.f1, known, calls)))
                    for ys in (clean, [truth.spoiled(rng, y) for y in clean])
                    for calls in (map(ours, ys), dnacopy(ys)[0], map(pelt_by_noise, ys))
                ]
            )
            yield [name, f"{purity:.0%}", *(f"{it:.3f}" for it in means[-1])]
        yield [name, "Mean", *(f"**{it:.3f}**" for it in np.mean(means, axis=0))]


def noise(quick: bool) -> Rows:
    yield ["2,000 points of", "huberfl", "It warns in", "DNAcopy", "PELT"]
    rng = np.random.default_rng(2)
    for kind in ("Gaussian", "t(3)", "AR(0.5)", "AR(0.8)", "Random walk", "Trend"):
        ys = [truth.noise(rng, kind) for _ in range(20 if quick else 1000)]
        calls, warned = [], []
        for y in ys:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                calls.append(ours(y))
            warned.append(bool(caught))
        some = ys[: len(ys) // 10]
        peers = (dnacopy(some)[0], list(map(pelt_by_noise, some)))
        yield [kind, called(calls), f"{np.mean(warned):.0%}", *map(called, peers)]


def called(calls: list[list[int]]) -> str:
    counts = np.array([len(it) for it in calls])
    return f"{np.mean(counts > 0):.1%} ({counts.max()})"


def annotated(quick: bool) -> Rows:
    yield [
        "Series",
        "huberfl",
        "PELT, scale of the noise",
        "PELT, scale of the series",
        "No change",
    ]
    scores = []
    for name, (y, marks) in truth.annotated().items():
        calls = (ours(y), pelt_by_noise(y), pelt(y, float(y.std())), [])
        scores.append([truth.annotated_f1(marks, it) for it in calls])
        yield [name, *(f"{it:.2f}" for it in scores[-1])]
    yield ["Mean", *(f"**{it:.2f}**" for it in np.mean(scores, axis=0))]


def coriell(quick: bool) -> Rows:
    yield ["Cell line", "Known events, and the level found", "Other autosomal changes"]
    for line, known in (("GM05296", (10, 11)), ("GM13330", (1, 4))):
        probes = pd.read_csv(truth.data(f"cgh_coriell_{line.lower()}.csv"))
        fit = huberfl_changes(probes["y"], chains=probes["chromosome"])
        segments = fit.segments
        events = [max(segments[segments.chain == it], key=lambda s: abs(s.level)) for it in known]
        ends = {row for it in events for row in (it.first, it.last + 1)}
        others = [it for it in fit.changes if it not in ends and probes["chromosome"][it] < 23]
        yield [line, ", ".join(f"chr{it.chain}: {it.level:+.2f}" for it in events), len(others)]


def intervals(quick: bool) -> Rows:
    yield ["Series", "90% intervals that hold a true change", "Median width"]
    rng = np.random.default_rng(3)
    count = 50 if quick else 2000
    step = np.arange(1000) >= 400
    cases = {
        f"{kind} noise, a jump of {jump}": [
            (truth.noise(rng, kind, 1000) + jump * step, [400]) for _ in range(count)
        ]
        for kind, jumps in (("Gaussian", (0.5, 1, 2, 3)), ("t(3)", (1,)), ("AR(0.5)", (2,)))
        for jump in jumps
    }
    for name, in_order in (("at random", False), ("in order", True)):
        cases[f"Profiles, probes {name}"] = [
            truth.profile(rng, it, in_order) for it in truth.PURITIES for _ in range(count // 20)
        ]
    for name, drawn in cases.items():
        found = [(*it, known) for y, known in drawn for it in huberfl_changes(y).intervals]
        covered = np.mean([any(low <= it <= high for it in known) for low, high, known in found])
        yield [name, f"{covered:.0%}", f"{np.median([high - low + 1 for low, high, _ in found]):g}"]


def speed(quick: bool) -> Rows:
    yield ["Points", "Series", "Seconds", "Beside it"]
    rng = np.random.default_rng(4)
    small = 10_000 if quick else 100_000
    ys = [truth.profile(rng, purity, False, small)[0] for purity in truth.PURITIES]
    seconds(lambda: list(map(ours, ys)), 2)  # warms the JVM
    times = np.array([seconds(partial(huberfl_changes, y)) for y in ys])
    ratios = dnacopy(ys)[1] / times
    mean = float(np.exp(np.log(ratios).mean()))
    beside = f"DNAcopy takes {figure(mean)} times as long (at least {figure(ratios.min())})"
    yield [f"{small:,}", "Four profiles, each", figure(times.mean()), beside]
    kinds = {
        "No change": lambda n: rng.normal(size=n),
        "No change, t(3) noise": lambda n: rng.standard_t(3, n),
        "A change every 250 points": lambda n: rng.normal(size=n) + 2 * (np.arange(n) // 250 % 2),
    }
    for name, draw in kinds.items():
        short, long = (seconds(partial(huberfl_changes, draw(k * small)), 2) for k in (10, 100))
        yield [f"{10 * small:,}", name, figure(short), ""]
        yield [
            f"{100 * small:,}",
            name,
            figure(long),
            f"{figure(long / short)} times the row above",
        ]


PARTS = {it.__name__: it for it in (profiles, noise, annotated, coriell, intervals, speed)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS)
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="draw few and short series")
    size.add_argument("--refresh", action="store_true", help="rewrite the tables in the docs")
    options = parser.parse_args()
    warnings.simplefilter("ignore", UserWarning)
    for name in options.only or PARTS:
        publish(name, PARTS[name](options.quick), PAGE if options.refresh else None)


if __name__ == "__main__":
    main()
