"""Work that needs a new process: the first fit, and the time and memory of large fits."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from timing import QUICK, Row, figure, in_turn, row, script

FIRST_FITS = {
    "Python": (
        [sys.executable, "-c"],
        "import sklearn.linear_model",
        "import huberfl as h; h.HuberFusedLasso().fit(*h.simulate(200, 500, 't', seed=1)[:2])",
    ),
    "R": (
        ["Rscript", "-e"],
        "invisible(0)",
        "library(huberfl); d <- huberfl_simulate(200, 500, 't', seed = 1); f <- huberfl(d$x, d$y)",
    ),
}

# Rows, columns and density. A density of 0 is a signal.
SHAPES = (
    (200, 50_000, 1),
    (200, 500_000, 1),
    (20_000, 200, 1),
    (200_000, 200, 1),
    (20_000, 200_000, 0.001),
    (100_000, 1, 0),
    (1_000_000, 1, 0),
)


def first_fits() -> Iterator[Row]:
    for host, (command, *scripts) in FIRST_FITS.items():
        runs = [partial(subprocess.check_call, [*command, code]) for code in scripts]
        in_turn(*runs)  # the first processes make the class-data archive
        bare, fit = in_turn(*runs, budget=15)
        start = "importing scikit-learn" if host == "Python" else "starting R"
        work = f"The first fit in a new {host} process, 200x500"
        yield row(work, f"Seconds beyond {start}", {host: fit - bare}, at_most=0.6)


def large_fits() -> Iterator[Row]:
    for n, p, density in [(30, 40, 1), (300, 400, 0.1), (1000, 1, 0)] if QUICK else SHAPES:
        runs = [script(name, n, p, density)[0] for name in ("large.py", "large.R")]
        kind = "Dense" if density == 1 else f"Sparse ({density:.1%})"
        yield (
            f"Signal of {n:,} points" if density == 0 else f"{kind}, {n:,} x {p:,}",
            figure(runs[0][2]),
            " / ".join(figure(run[0]) for run in runs),
            " / ".join(f"{run[1]:,.0f}" for run in runs),
            {1: f"{1.3 * runs[0][2] + 300:,.0f}", 0: ""}.get(density, "2,000"),
            "yes" if all(run[3] for run in runs) else "**no**",
        )
