"""Runs the benchmarks and prints the tables of docs/performance.md. Run it on an idle machine."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import fits
import paths
import problems
import processes
import searches
from tables import publish
from threadpoolctl import threadpool_limits
from timing import Row, seconds

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
RATIOS = ("Work", "Measure", "Mean", "Range", "Target")
MEMORY = ("Limit MB", "Certified")
COLUMNS = {
    "searches": RATIOS,
    "growth": ("X", "Folds", "Data MB", "Seconds", "Extra MB", *MEMORY),
    "fits": RATIOS,
    "paths": RATIOS,
    "scale": ("Problem", "Data MB", "Seconds: Python / R", "Extra MB: Python / R", *MEMORY),
}
Part = Callable[[], Iterator[Row]]


def tables() -> dict[str, list[Part]]:
    """Return the parts of each table, once the JVM is warm."""
    simulated, real = problems.simulated(), problems.real()
    seconds(lambda: [problem.fit() for problem in simulated + real], 5)
    some = [it for it in simulated if it.name.startswith("t ")] + real
    return {
        "searches": [
            searches.against_cv_glmnet,
            partial(searches.options, real),
            searches.accuracy,
        ],
        "growth": [searches.growth],
        "fits": [
            partial(fits.default_fits, simulated + real),
            partial(fits.against_cvxpy, simulated, real),
            partial(fits.against_products, simulated),
            partial(fits.against_admm, simulated, real),
            fits.long_signal,
            processes.first_fits,
        ],
        "paths": [
            partial(paths.against_skglm, some),
            partial(paths.against_lasso, some),
            partial(paths.against_cold_fit, some),
            paths.heavy_tails,
        ],
        "scale": [processes.large_fits],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=COLUMNS, help="run only these tables")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="run tiny problems, to look for errors")
    size.add_argument("--refresh", action="store_true", help="rewrite the tables in the docs")
    options = parser.parse_args()
    threadpool_limits(1)
    parts = tables()
    for name in options.only or COLUMNS:
        rows = [row for part in parts[name] for row in part()]
        publish(name, [COLUMNS[name], *rows], PAGE if options.refresh else None)


if __name__ == "__main__":
    main()
