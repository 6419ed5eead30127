"""Paths against skglm, glmnet, adelie and one cold fit."""

import os
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

# Importing adelie would otherwise pin this process, and all that it starts, to one core.
os.environ["OMP_PROC_BIND"] = "false"

import adelie
import numpy as np
from problems import TOLERANCE, Array, Problem
from skglm.datafits import Huber
from skglm.penalties import L1
from skglm.solvers import AndersonCD
from timing import QUICK, Ratios, Row, in_turn, row, script, time_limit

from huberfl import FitPath, huberfl_path, simulate

Peer = Callable[[Problem, Array, float], tuple[Array, Array]]

# A peer that has not reached the optimum in a run this long is left out for that problem.
PATIENCE = 3


def lasso_path(problem: Problem) -> FitPath:
    """Fit 100 lambdas down to 1% of the first, which is glmnet's range for wide data."""
    return huberfl_path(
        problem.X, problem.y, l1_ratio=1, tau=problem.tau, lambda_min_ratio=0.01, n_jobs=1
    )


def objectives(problem: Problem, lambdas: Array, coefs: Array, intercepts: Array) -> Array:
    points = zip(lambdas, coefs, intercepts, strict=True)
    return np.array(
        [replace(problem, lambda1=at, lambda2=0).objective(*fit) for at, *fit in points]
    )


def skglm_path(problem: Problem, lambdas: Array, tol: float) -> tuple[Array, Array]:
    solver = AndersonCD(tol=tol * lambdas[-1], max_iter=500, fit_intercept=True)
    means = problem.X.mean(axis=0)
    centred = np.asfortranarray(problem.X - means)
    fits = solver.path(centred, problem.y, Huber(problem.tau), L1(1.0), alphas=lambdas)[1].T
    return fits[:, :-1], fits[:, -1] - fits[:, :-1] @ means


def adelie_path(problem: Problem, lambdas: Array, tol: float) -> tuple[Array, Array]:
    state = adelie.grpnet(
        np.asfortranarray(problem.X),
        adelie.glm.gaussian(problem.y),
        lmda_path=lambdas,
        tol=tol * 1e-6,
        max_iters=10**7,
        early_exit=False,
        n_threads=1,
        progress_bar=False,
    )
    return state.betas.toarray(), state.intercepts


def speedup(problem: Problem, peer: Peer) -> float | None:
    """Return a peer's time over ours, at the loosest tolerance that meets every objective."""
    ours = lasso_path(problem)
    targets = objectives(problem, ours.lambdas, ours.coef, ours.intercept) * (1 + TOLERANCE)
    peer(problem, ours.lambdas[:2], 0.1)  # compiles
    for tol in 10.0 ** -np.arange(1, 12):
        call = partial(peer, problem, ours.lambdas, tol)
        start = time.perf_counter()
        try:
            with time_limit(PATIENCE):
                coefs, intercepts = call()
        except TimeoutError:
            break
        if time.perf_counter() - start > PATIENCE:  # adelie catches the error itself
            break
        if len(coefs) == len(targets) and np.all(
            objectives(problem, ours.lambdas, coefs, intercepts) <= targets
        ):
            theirs, our_time = in_turn(call, partial(lasso_path, problem))
            return theirs / our_time
    print(f"  {problem.name}: the peer is left out", flush=True)
    return None


def against_glmnet(problems: list[Problem]) -> list[list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{k}.bin") for k in range(len(problems))]
        for file, it in zip(files, problems, strict=True):
            np.concatenate([it.X.shape, it.y, it.X.ravel("F")]).tofile(file)
        return script("glmnet.R", PATIENCE, *files)


def against_skglm(problems: list[Problem]) -> Iterator[Row]:
    ratios: Ratios = {}
    for problem in problems:
        with warnings.catch_warnings(action="ignore"):
            ratio = speedup(problem, skglm_path)
        print(f"  {problem.name}: {ratio}", flush=True)
        if ratio is not None:
            ratios[problem.name] = ratio
    work = f"A Huber lasso path, on the {len(ratios)} of {len(problems)} problems that skglm solves"
    yield row(work, "skglm's time over ours", ratios, at_least=1)


def against_lasso(problems: list[Problem]) -> Iterator[Row]:
    ratios: Ratios = {}
    squares = [replace(problem, tau=np.inf) for problem in problems]
    for problem, glmnet in zip(squares, against_glmnet(squares), strict=True):
        peers = [speedup(problem, adelie_path), *glmnet]
        print(f"  {problem.name}: adelie's and glmnet's times over ours {peers}", flush=True)
        if solved := [ratio for ratio in peers if ratio is not None]:
            ratios[problem.name] = 1 / min(solved)
    work = f"A least-squares lasso path, on the {len(ratios)} of {len(problems)} that a peer solves"
    yield row(work, "Our time over the faster of glmnet and adelie", ratios, at_most=3)


def against_cold_fit(problems: list[Problem]) -> Iterator[Row]:
    ratios = {}
    for problem in problems:
        call = partial(huberfl_path, problem.X, problem.y, tau=problem.tau, n_jobs=1)
        half = call().lambdas[-1] / 2
        path, cold = in_turn(call, replace(problem, lambda1=half, lambda2=half).fit)
        print(f"  {problem.name}: path {path:.4f} s, cold fit {cold:.4f} s", flush=True)
        ratios[problem.name] = path / cold
    measure = "Its time over a cold fit at its last lambda"
    yield row("A 100-point fused path", measure, ratios, at_most=10)


def heavy_tails() -> Iterator[Row]:
    n = 40 if QUICK else 2000
    times = {}
    for noise in ("gaussian", "t"):
        X, y, _ = simulate(n, n, noise, seed=1)
        start = time.perf_counter()
        last = huberfl_path(X, y, n_jobs=1).segments[-1]
        times[noise] = time.perf_counter() - start
        print(f"  {noise}: {times[noise]:.1f} s, ending at {len(last)} segments", flush=True)
    ratio = {"": times["t"] / times["gaussian"]}
    yield row(
        f"The default path, {n}x{n}, one run each",
        "The time with t noise over that with Gaussian",
        ratio,
        at_most=2,
    )
