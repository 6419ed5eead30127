"""Recompute the optima in this folder with cvxpy and Clarabel, which share no code with huberfl.

A stored optimum is replaced only if it is missing or differs from the new one by over 1e-9.
"""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.binary_operators import multiply
from cvxpy.atoms.elementwise.abs import abs as absolute
from cvxpy.atoms.elementwise.huber import huber
from cvxpy.atoms.elementwise.pos import pos as positive
from numpy.typing import NDArray

Array = NDArray[np.float64]
Case = dict[str, Any]

FOLDER = Path(__file__).parent
FILES = ("small", "real", "signal", "path", "general")
AGREEMENT = 1e-9


def read(name: str) -> list[Case]:
    cases: list[Case] = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    return cases


def write(name: str, cases: list[Case]) -> None:
    lines = ",\n".join(json.dumps(case) for case in cases)
    (FOLDER / f"{name}.json").write_text(f"[\n{lines}\n]\n", encoding="utf-8")


def data_of(case: Case) -> tuple[Array | None, Array]:
    """Return X, which a signal lacks, and y."""
    if "data" in case:
        file = Path(os.environ["HUBERFL_DATA"], case["data"])
        table = np.loadtxt(file, delimiter=",", skiprows=1)
        return table[:, 1:], table[:, 0]
    if "case" in case:
        return data_of(next(it for it in read("small") if it["name"] == case["case"]))
    return (np.array(case["x"]) if "x" in case else None), np.array(case["y"], dtype=float)


def scales(x: Array, weights: Array, options: Case) -> Array:
    """Return the factors by which the penalty sees the coefficients."""
    centred = x - np.average(x, axis=0, weights=weights)
    deviations = np.sqrt(np.average(centred**2, axis=0, weights=weights))
    varies = np.ptp(x[weights > 0], axis=0) > 0
    return np.where(varies & options.get("standardize", False), deviations, 1.0)


def design(x: Array, weights: Array, options: Case) -> Array:
    """Return columns whose coefficients the penalty sees. Centring only moves the intercept."""
    centres = np.average(x, axis=0, weights=weights) * options.get("intercept", True)
    return np.asarray((x - centres) / scales(x, weights, options))


def edges(p: int, options: Case) -> NDArray[np.intp]:
    """Return the two ends of each edge, as two rows."""
    if "edges" in options:
        return np.array(options["edges"], dtype=np.intp).reshape(-1, 2).T
    cells = np.arange(p).reshape(options.get("grid", p))
    axes = range(cells.ndim)
    return np.array(
        [np.concatenate([np.delete(cells, k, a).ravel() for a in axes]) for k in (-1, 0)]
    )


def penalty(beta: Any, options: Case) -> Any:
    p = beta.size
    factors = np.array(options.get("penalty_factor", np.ones(p)))
    total = options["lambda1"] * factors @ absolute(beta)
    first, second = edges(p, options)
    if first.size:
        chains = np.array(options.get("chains", np.zeros(p)))
        fusion = np.array(options.get("fusion_weights", 1.0)) * (chains[first] == chains[second])
        total += options["lambda2"] * fusion @ absolute(beta[second] - beta[first])
    if options.get("ridge"):
        total += options["ridge"] / 2 * np.ones(p) @ beta**2
    return total


def limits(beta: Any, scale: Array, options: Case) -> list[Any]:
    constraints = []
    for name, sign in (("lower", -1), ("upper", 1)):
        bounds = sign * scale * np.array(options.get(name, sign * np.inf), dtype=float)
        finite = np.flatnonzero(np.isfinite(bounds))
        if finite.size:
            constraints.append(sign * beta[finite] <= bounds[finite])
    return constraints


def losses(residuals: Any, y: Array, options: Case) -> Any:
    """Return twice each row's loss."""
    tau = float(options["tau"])
    if options.get("family") == "binary":
        sides = [(positive(multiply(y, residuals)), tau)]
    elif "quantile" in options:
        q = options["quantile"]
        sides = [(positive(residuals), 2 * q * tau), (positive(-residuals), 2 * (1 - q) * tau)]
    else:
        sides = [(residuals, tau)]
    return sum(r**2 if np.isinf(t) else huber(r, t) for r, t in sides)  # type: ignore[arg-type]


def optimum(x: Array | None, y: Array, options: Case) -> float:
    """Return the objective, from its definition, at Clarabel's solution."""
    weights = np.where(np.isnan(y), 0, options.get("weights", 1.0))
    beta = cp.Variable(len(y) if x is None else x.shape[1])
    residuals = np.nan_to_num(y) - (beta if x is None else design(x, weights, options) @ beta)
    constraints = []
    if x is not None:
        constraints = limits(beta, scales(x, weights, options), options)
        weights = weights / weights.sum()
        if options.get("intercept", True):
            residuals -= cp.Variable()
    objective = weights @ losses(residuals, y, options) / 2 + penalty(beta, options)
    problem: Any = cp.Problem(cp.Minimize(objective), constraints)
    problem.solve(solver=cp.CLARABEL, tol_gap_abs=1e-15, tol_gap_rel=1e-12, tol_feas=1e-12)
    if problem.status != cp.OPTIMAL:
        raise RuntimeError(f"Clarabel ended with status {problem.status}")
    return float(objective.value)


def recompute(case: Case) -> float | list[float]:
    """Return a case's optimum, or one for each lambda of a path."""
    x, y = data_of(case)
    options = case["options"]
    if "lambdas" not in options:
        return optimum(x, y, options)
    share = options["l1_ratio"]
    return [
        optimum(x, y, options | {"lambda1": share * it, "lambda2": (1 - share) * it})
        for it in options["lambdas"]
    ]


def update(cases: list[Case]) -> bool:
    """Replace the optima that disagree, and return whether there were any."""
    changed = False
    for case in cases:
        fresh = recompute(case)
        stored = case.get("optimum", {}).get("objective", np.nan)
        difference = np.max(np.abs(np.divide(stored, fresh) - 1))
        agrees = difference <= AGREEMENT
        print(f"  {case['name']:32}{difference:9.1e}{'' if agrees else '  differs'}")
        if not agrees:
            case["optimum"] = {"objective": fresh}
            changed = True
    return changed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail on a difference")
    check = parser.parse_args().check
    stale = False
    for name in FILES:
        if name == "real" and not os.environ.get("HUBERFL_DATA"):
            print("real.json: skipped, as HUBERFL_DATA does not name the folder of real data")
            continue
        print(f"{name}.json: relative difference from the stored optimum")
        cases = read(name)
        if update(cases):
            stale = True
            if not check:
                write(name, cases)
    return int(check and stale)


if __name__ == "__main__":
    sys.exit(main())
