"""Measures fits on grids, and prints the tables of docs/graphs.md.

The times need an idle machine. The peers are cvxpy with Clarabel, and scikit-image.
"""

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
from problems import TOLERANCE, Array
from skimage import data
from skimage.filters import median
from skimage.restoration import denoise_tv_chambolle
from tables import publish
from timing import figure, seconds

from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_signal

PAGE = Path(__file__).parents[2] / "docs" / "graphs.md"
Rows = Iterator[list[object]]


def shapes(side: int) -> Array:
    """Return an image of a disc at 1.5 and a rectangle at -1, on 0."""
    i, j = np.mgrid[:side, :side] / side
    disc = np.hypot(i - 0.3, j - 0.3) < 0.15
    return np.asarray(1.5 * disc - 1.0 * ((i > 0.6) & (i < 0.85) & (j > 0.5) & (j < 0.8)))


def regression(side: int, n: int, seed: int) -> tuple[Array, Array]:
    """Return Gaussian features, and a response with t noise of 2 degrees of freedom."""
    random = np.random.default_rng(seed)
    X = random.standard_normal((n, side * side))
    return X, X @ shapes(side).ravel() + random.standard_t(2, n)


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def generic(X: Array, y: Array, side: int, fit: HuberFusedLasso) -> float:
    """Return Clarabel's optimum at a fit's lambdas and tau."""
    beta = cp.Variable(X.shape[1])
    image = cp.reshape(beta, (side, side), order="C")
    loss = cp.sum(cp.huber(y - X @ beta - cp.Variable(), fit.tau_)) / (2 * len(y))
    jumps = sum(cp.sum(cp.abs(cp.diff(image, axis=axis))) for axis in (0, 1))
    objective = loss + fit.lambda1_ * cp.norm1(beta) + fit.lambda2_ * jumps
    return float(cp.Problem(cp.Minimize(objective)).solve(solver=cp.CLARABEL))


def speed(quick: bool) -> Rows:
    side, n = (16, 80) if quick else (40, 300)
    X, y = regression(side, n, 1)
    default = HuberFusedLasso(grid=(side, side))
    seconds(partial(default.fit, X, y), 0.5 if quick else 5)  # warms the JVM
    tuned = HuberFusedLassoCV(grid=(side, side), random_state=0).fit(X, y)
    for name, lambda1, lambda2, tau in [
        ("a quarter of the default", default.lambda1_ / 4, default.lambda2_ / 4, default.tau_),
        ("the default lambdas", default.lambda1_, default.lambda2_, default.tau_),
        ("the tuned lambdas", tuned.lambda1_, tuned.lambda2_, tuned.tau_),
    ]:
        fit = HuberFusedLasso(lambda1=lambda1, lambda2=lambda2, tau=tau, grid=(side, side))
        ours = seconds(partial(fit.fit, X, y))
        optimum, theirs = timed(partial(generic, X, y, side, fit))
        if not fit.converged_ or fit.objective_ > optimum * (1 + TOLERANCE):
            raise RuntimeError(f"the fit at {name} is not optimal")
        work = f"{side} x {side}, {n} rows, at {name}"
        yield [work, figure(ours), f"cvxpy takes {figure(theirs / ours)} times as long"]

    side, n = (64, 200) if quick else (256, 500)
    fit, ours = timed(partial(HuberFusedLasso(grid=(side, side)).fit, *regression(side, n, 1)))
    verdict = "Certified" if fit.converged_ else "**Not certified**"
    yield [f"{side} x {side}, {n} rows, with automatic lambdas and tau", figure(ours), verdict]


def accuracy(quick: bool) -> Rows:
    side, n, draws = (16, 80, 2) if quick else (40, 300, 10)
    truth = shapes(side).ravel()
    errors = np.empty((draws, 2))
    for seed in range(draws):
        X, y = regression(side, n, seed)
        for k, grid in enumerate([(side, side), None]):
            fit = HuberFusedLassoCV(grid=grid, random_state=seed).fit(X, y)
            errors[seed, k] = np.linalg.norm(fit.coef_ - truth) / np.linalg.norm(truth)
    on_grid, on_chain = errors.mean(axis=0)
    ratios = [on_grid / on_chain, np.max(errors[:, 0] / errors[:, 1])]
    yield [f"{side} x {side}, {n} rows, {draws} draws", *map(figure, [on_grid, on_chain, *ratios])]


def best_total_variation(y: Array, truth: Array) -> tuple[float, float]:
    """Return scikit-image's least error over its weight, and the time at that weight."""
    runs = [timed(partial(denoise_tv_chambolle, y, weight=2.0**k)) for k in np.arange(-2, 4, 0.5)]
    return min((float(np.std(image - truth, mean=0)), spent) for image, spent in runs)


def denoising(quick: bool) -> Rows:
    side = 128 if quick else 512
    step = 512 // side
    images = {"Shapes": 3 * shapes(side), "Photograph": data.camera()[::step, ::step] / 25}
    random = np.random.default_rng(1)
    for name, truth in images.items():
        for share in (0.05, 0):
            wild = (random.random(truth.shape) < share) * random.normal(0, 30, truth.shape)
            y = truth + random.standard_normal(truth.shape) + wild
            fit, ours = timed(partial(huberfl_signal, y.ravel(), grid=y.shape))
            if not fit.converged:
                raise RuntimeError(f"{name} is not certified")
            cells = [(float(np.std(np.ravel(fit.fitted) - truth.ravel(), mean=0)), ours)]
            cells.append(best_total_variation(y, truth))
            filtered, spent = timed(partial(median, y))
            error, more = best_total_variation(filtered, truth)
            cells.append((error, spent + more))
            yield [name, f"{share:.0%}", *(f"{figure(e)} in {figure(t)} s" for e, t in cells)]


TABLES = {
    "speed": (speed, ["Fit", "Seconds", ""]),
    "accuracy": (accuracy, ["RLNE", "Grid", "Chain", "Ratio", "Worst ratio"]),
    "denoising": (
        denoising,
        ["Image", "Wild", "`huberfl_signal`", "scikit-image", "The same after a median filter"],
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=TABLES)
    parser.add_argument("--quick", action="store_true", help="use small sizes")
    parser.add_argument("--refresh", action="store_true", help="rewrite the tables in the docs")
    options = parser.parse_args()
    if options.refresh and options.quick:
        parser.error("--refresh needs the full sizes")
    for name in options.only or TABLES:
        rows, header = TABLES[name]
        publish(name, [header, *rows(options.quick)], PAGE if options.refresh else None)


if __name__ == "__main__":
    main()
