"""Times calls, and sums up ratios of times."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

Ratios = dict[str, float]
Row = tuple[str, ...]

# A quick run has tiny problems and no repeats. It shows that the code works, and measures nothing.
QUICK = "--quick" in sys.argv
LEAST_RUNS = 1 if QUICK else 3


def in_turn(*calls: Callable[[], object], budget: float = 1) -> list[float]:
    """Return each call's median time. They take turns, so a drift in speed affects all alike."""
    times: list[float] = []
    while len(times) < LEAST_RUNS * len(calls) or (sum(times) < budget and not QUICK):
        for call in calls:
            start = time.perf_counter()
            call()
            times.append(time.perf_counter() - start)
    return [float(np.median(times[k :: len(calls)])) for k in range(len(calls))]


def seconds(call: Callable[[], object], budget: float = 0.5) -> float:
    """Return the median time of three calls, or of as many more as fit in the budget."""
    return in_turn(call, budget=budget)[0]


@contextmanager
def time_limit(limit: float) -> Iterator[None]:
    """Raise TimeoutError in a block that runs for over `limit` seconds."""

    def expire(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def script(name: str, *arguments: object) -> list[list[float]]:
    """Run an R or Python script from this folder, and return the numbers on each line it prints."""
    program = "Rscript" if name.endswith(".R") else sys.executable
    command = [program, str(Path(__file__).with_name(name)), *map(str, arguments)]
    environment = os.environ | {"LEAST_RUNS": str(LEAST_RUNS)}
    printed = subprocess.check_output(command, text=True, env=environment)
    return [[float(word) for word in line.split()] for line in printed.splitlines()]


def rscript(name: str, *arguments: object) -> list[float]:
    """Run an R script from this folder and return all the numbers that it prints."""
    return [number for line in script(name, *arguments) for number in line]


def figure(value: float) -> str:
    return f"{float(f'{value:.2g}'):,.10g}"


def row(
    work: str,
    measure: str,
    ratios: Ratios,
    *,
    at_least: float | None = None,
    at_most: float | None = None,
    worst_at_most: float | None = None,
) -> Row:
    """Return a table row with the geometric mean, the range and the verdict on any target."""
    if not ratios:
        return (work, measure, "none solved", "", "")
    mean = float(np.exp(np.mean(np.log(list(ratios.values())))))
    ends = [end(ratios.items(), key=lambda item: item[1]) for end in (min, max)]
    span = " to ".join(f"{figure(value)} ({name})" for name, value in ends)
    targets = [
        f"{words} {bound:g}: {'met' if sign * value >= sign * bound else '**missed**'}"
        for words, bound, value, sign in (
            ("at least", at_least, mean, 1),
            ("at most", at_most, mean, -1),
            ("each at most", worst_at_most, ends[1][1], -1),
        )
        if bound is not None
    ]
    return (work, measure, figure(mean), span if len(ratios) > 1 else "", "; ".join(targets))
