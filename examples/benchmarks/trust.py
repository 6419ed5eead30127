"""Measure relaxing, flags and stability selection where the truth is known, pure noise included.

docs/trust.md describes each table.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from tables import publish

from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_stability, metrics, simulate

PAGE = Path(__file__).parents[2] / "docs" / "trust.md"
NOISES = ("gaussian", "t", "lognormal", "laplace")
FIRST_SEED = 1000  # the tests and the development of the methods used seeds near 0
Rows = Iterator[list[object]]


def tune(X: np.ndarray, y: np.ndarray, **options: bool) -> HuberFusedLassoCV:
    return HuberFusedLassoCV(random_state=0, n_jobs=1, **options).fit(X, y)


def seeds(draws: int) -> range:
    return range(FIRST_SEED, FIRST_SEED + draws)


def told(X: np.ndarray, y: np.ndarray, truth: np.ndarray) -> np.ndarray:
    """Return the coefficients of an unpenalised fit that is told the true segments."""
    members = np.column_stack([truth == value for value in np.unique(truth[truth != 0])])
    return members @ HuberFusedLasso(0, 0).fit(X @ members, y).coef_


def relax(draws: int) -> Rows:
    yield [f"Noise ({draws} draws)", "Plain: segments", "RLNE", "Relaxed: the true 5", "RLNE"]
    for noise in NOISES:
        found = []
        for seed in seeds(draws):
            X, y, truth = simulate(200, 500, noise=noise, seed=seed)
            plain, relaxed = tune(X, y), tune(X, y, relax=True)
            exact = np.array_equal(relaxed.segments_.last[:-1], np.flatnonzero(np.diff(truth)))
            estimates = (plain.coef_, relaxed.coef_, told(X, y, truth))
            errors = [metrics.rlne(truth, it) for it in estimates]
            found.append([len(plain.segments_), exact, *errors])
        segments, _, before, after, best = np.median(found, axis=0)
        exact = np.mean(found, axis=0)[1]
        yield [
            noise,
            f"{segments:g}",
            f"{before / best:.2f}",
            f"{exact:.0%}",
            f"{after / best:.2f}",
        ]


def flags(draws: int) -> Rows:
    yield [f"Size ({draws} draws)", "Fit", "Moved rows flagged", "Clean rows flagged", "Beyond tau"]
    for n, p in ((200, 20), (100, 500)):
        shares: dict[str, list[list[float]]] = {"Tuned": [], "Single, tuned": [], "Untuned": []}
        for seed in seeds(draws):
            X, _, truth = simulate(n, p, seed=seed)
            rng = np.random.default_rng(seed)
            moved = np.arange(n) < n // 20
            y = X @ truth + rng.normal(size=n) + 10 * moved * rng.choice([-1, 1], n)
            tuned = tune(X, y)
            single = HuberFusedLasso(tuned.lambda1_, tuned.lambda2_, tau=tuned.tau_).fit(X, y)
            for found, model in zip(
                shares.values(), (tuned, single, HuberFusedLasso().fit(X, y)), strict=True
            ):
                flagged, beyond = (
                    np.isin(range(n), it) for it in (model.flagged_, model.outliers_)
                )
                found.append([flagged[moved].mean(), flagged[~moved].mean(), beyond[~moved].mean()])
        for name, found in shares.items():
            yield [f"{n} x {p}", name, *(f"{it:.1%}" for it in np.mean(found, axis=0))]


def stability(draws: int) -> Rows:
    draws = max(1, draws // 4)
    yield [f"Noise ({draws} draws)", "True features", "Others", "True boundaries", "Others"]
    for noise in NOISES:
        found = []
        for seed in seeds(draws):
            X, y, truth = simulate(200, 500, noise=noise, seed=seed)
            result = huberfl_stability(X, y, random_state=0, n_jobs=1)
            pairs = ((result.frequency, truth), (result.boundary_frequency, np.diff(truth)))
            found.append(
                [np.mean(it[side] > 0.9) for it, real in pairs for side in (real != 0, real == 0)]
            )
        yield [noise, *(f"{it:.1%}" for it in np.mean(found, axis=0))]


def noise(draws: int) -> Rows:
    yield [f"Pure Gaussian noise, 100 x 200 ({draws} draws)", "Mean"]
    found = []
    for seed in seeds(draws):
        X = simulate(1100, 200, seed=seed).X
        y = np.random.default_rng(seed).normal(size=1100)
        model = tune(X[:100], y[:100], relax=True, screen=True)
        lower, upper = model.predict_interval(X[100:]).T
        result = huberfl_stability(X[:100], y[:100], n_subsamples=40, random_state=0, n_jobs=1)
        reported = model.cv_results_["mean_error"][model.best_index_]
        found.append(
            {
                "Relaxed and screened fits that select anything": model.coef_.any(),
                "Rows flagged": len(model.flagged_) / 100,
                "Rows dropped": len(model.dropped_) / 100,
                "Their reported error over that on new rows": reported
                / metrics.mae(y[100:], model.predict(X[100:])),
                "Coverage of 90% intervals": np.mean((lower <= y[100:]) & (y[100:] <= upper)),
                "Draws with a feature or boundary above 0.9": max(
                    result.frequency.max(), result.boundary_frequency.max()
                )
                > 0.9,
            }
        )
    for name in found[0]:
        yield [name, f"{np.mean([it[name] for it in found]):.1%}"]


PARTS = {it.__name__: it for it in (relax, flags, stability, noise)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS)
    parser.add_argument("--draws", type=int, default=100)
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="make two draws")
    size.add_argument("--refresh", action="store_true", help="rewrite the tables in the docs")
    options = parser.parse_args()
    for name in options.only or PARTS:
        rows = PARTS[name](2 if options.quick else options.draws)
        publish(name, rows, PAGE if options.refresh else None)


if __name__ == "__main__":
    main()
