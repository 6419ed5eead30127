"""Single fits against a generic solver, one matrix product, and spADMM."""

import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import cvxpy as cp
import numpy as np
from problems import SIZES, TOLERANCE, Problem
from timing import QUICK, Ratios, Row, in_turn, row, seconds

from huberfl import HuberFusedLasso, huberfl_signal, simulate

PATIENCE = 20
REPEATS = 20


def cvxpy_seconds(problem: Problem, target: float, **options: Any) -> tuple[float, bool]:
    """Return the time of a whole cvxpy call, and whether it reached the target objective."""
    start = time.perf_counter()
    n, p = problem.X.shape
    coef, intercept = cp.Variable(p), cp.Variable()
    loss = cp.sum(cp.huber(problem.y - intercept - problem.X @ coef, problem.tau)) / (2 * n)
    penalty = problem.lambda1 * cp.norm1(coef) + problem.lambda2 * cp.norm1(cp.diff(coef))
    try:
        cp.Problem(cp.Minimize(loss + penalty)).solve(**options)
    except cp.SolverError:
        return time.perf_counter() - start, False
    elapsed = time.perf_counter() - start
    solved = coef.value is not None and problem.objective(coef.value, intercept.value) <= target
    return elapsed, solved


def tuned_cvxpy(problem: Problem, solver: str, patience: float) -> Callable[[], object] | None:
    """Return a call at the loosest tolerance that is enough, or None if none is within patience."""
    target = problem.optimum() * (1 + TOLERANCE)
    for tol in 10.0 ** -np.arange(4, 13):
        if solver == "CLARABEL":
            options = {"tol_gap_abs": tol, "tol_gap_rel": tol, "tol_feas": tol, "max_threads": 1}
        else:
            options = {"eps_abs": tol, "eps_rel": tol, "max_iter": 10**7}
        call = partial(
            cvxpy_seconds, problem, target, solver=solver, time_limit=patience, **options
        )
        if solver == "OSQP" or tol < 2e-6:  # Clarabel's looser tolerances are never enough
            elapsed, solved = call()
            if solved:
                return call
            if elapsed > patience:
                break
    return None


def tuned_admm(problem: Problem) -> Callable[[], object]:
    """Return a run of spADMM to the target objective, with no certificate, at its best sigma."""
    target = problem.optimum() * (1 + TOLERANCE)
    unit = 1 / problem.X.var(axis=0).mean()
    sigmas = unit * 10.0 ** np.arange(-2, 4.1, 0.5)

    def excess(sigma: float, steps: int) -> float:
        fit = problem.fit(solver="spadmm", sigma=sigma, max_iter=steps, tol=1e-14)
        return problem.objective(fit.coef_, fit.intercept_) - target

    steps = 20
    while True:
        ranked = sorted((excess(sigma, steps), sigma) for sigma in sigmas)
        if ranked[0][0] <= 0:
            break
        steps = round(steps * 1.25)
        # The best sigma drifts as the budget grows, so its neighbours stay in the race.
        sigmas = ranked[0][1] * 10.0 ** np.array([-0.5, 0, 0.5])
    return partial(problem.fit, solver="spadmm", sigma=ranked[0][1], max_iter=steps, tol=1e-14)


def against_cvxpy(simulated: list[Problem], real: list[Problem]) -> Iterator[Row]:
    clarabel: Ratios = {}
    faster: Ratios = {}
    # Clarabel does not look at its time limit while it factors, which takes minutes on genes.
    for problem in simulated + [it for it in real if it.is_spectra]:
        with warnings.catch_warnings(action="ignore"):
            if (call := tuned_cvxpy(problem, "CLARABEL", PATIENCE)) is None:
                print(f"  {problem.name}: left out", flush=True)
                continue
            theirs, ours = in_turn(call, partial(repeatedly, problem.fit))
            osqp = tuned_cvxpy(problem, "OSQP", theirs)
            best = min(theirs, seconds(osqp)) if osqp else theirs
        ours /= REPEATS
        print(
            f"  {problem.name}: {ours:.4f} s, Clarabel {theirs:.2f} s, best {best:.2f} s",
            flush=True,
        )
        clarabel[problem.name], faster[problem.name] = theirs / ours, best / ours
    measure = "The time of cvxpy with Clarabel over ours"
    for n, p in SIZES:
        ratios = {name: it for name, it in clarabel.items() if name.endswith(f" {n}x{p}")}
        yield row(f"A fit, {n}x{p}", measure, ratios, at_least=100)
    spectra = {it.name: clarabel[it.name] for it in real if it.name in clarabel}
    yield row(f"A fit, {len(spectra)} sets of spectra", measure, spectra)
    yield row(
        f"A fit, those {len(faster)} problems",
        "The same for the faster of Clarabel and OSQP",
        faster,
    )


def repeatedly(call: Callable[[], object]) -> None:
    """Run a call that is too short to be timed alone, in turn with one that is long."""
    for _ in range(REPEATS):
        call()


def against_products(simulated: list[Problem]) -> Iterator[Row]:
    n, p = (30, 600) if QUICK else (500, 20_000)
    wide = [
        Problem(noise, *simulate(n, p, noise, seed=1)[:2], 0.01, 0.01, 0.5)
        for noise in ("gaussian", "t")
    ]
    for work, problems, bound in (("simulations", simulated, 500), (f"{n}x{p}", wide, 1000)):
        ratios = {}
        for problem in problems:
            products = partial(repeatedly, partial(np.dot, problem.y, problem.X))
            ours, product = in_turn(problem.fit, products)
            print(f"  {problem.name}: {ours:.4f} s, X'u {product / REPEATS:.6f} s", flush=True)
            ratios[problem.name] = ours / (product / REPEATS)
        yield row(f"A fit, {work}", "Our time over one NumPy X'u", ratios, at_most=bound)


def default_fits(problems: list[Problem]) -> Iterator[Row]:
    times = {it.name: 1000 * seconds(partial(HuberFusedLasso().fit, it.X, it.y)) for it in problems}
    yield row(f"A fit with automatic lambdas and tau, {len(times)} problems", "Milliseconds", times)


def against_admm(simulated: list[Problem], real: list[Problem]) -> Iterator[Row]:
    for kind, problems, bound in (("real data", real, 10), ("simulations", simulated, 1)):
        ratios = {}
        for problem in problems:
            with warnings.catch_warnings(action="ignore"):
                theirs, ours = in_turn(tuned_admm(problem), problem.fit)
            print(f"  {problem.name}: {ours:.4f} s, spADMM {theirs:.4f} s", flush=True)
            ratios[problem.name] = theirs / ours
        if ratios:
            measure = "spADMM's time at its best sigma over ours"
            yield row(f"A fit, {kind}", measure, ratios, at_least=bound)


def long_signal() -> Iterator[Row]:
    random = np.random.default_rng(1)
    n = 1000 if QUICK else 10**6
    y = random.standard_t(1.5, n) + np.repeat(random.normal(0, 3, 100), n // 100)
    elapsed = {"": seconds(partial(huberfl_signal, y), 5)}
    yield row("A signal of a million points", "Seconds", elapsed, at_most=1)
