"""Draw the cases of general.json, without their optima. Run regenerate.py afterwards."""

from typing import Any

import numpy as np
from regenerate import Array, Case, write

P = 12
GRID = {"grid": [3, 4]}
STAR = {"edges": [[0, leaf] for leaf in range(1, P)]}
# A triangle, a square, a pair given backwards, and three isolated features.
ISLANDS = {"edges": [[0, 1], [1, 2], [2, 0], [4, 6], [6, 8], [8, 10], [10, 4], [9, 5]]}
FREE = {"lambda1": 0}
LIMITS = {"lower": -0.4, "upper": 0.7}
BINARY = {"family": "binary"}


def draw(rng: np.random.Generator, n: int, p: int, options: Case) -> tuple[Array, Array]:
    """Return correlated columns of uneven scale, and a response with heavy-tailed noise."""
    x = (rng.normal(size=(n, p)) + rng.normal(size=(n, 1)) + 0.5) * rng.uniform(0.5, 2, p)
    y = x @ np.repeat([1.0, 0.0, -0.8], p // 3) + 1 + rng.standard_t(2, n)
    if options.get("family") == "binary":
        y = np.where(y > np.quantile(y, 0.6), 1.0, -1.0)
    return x.round(2), y.round(2)


def uneven(rng: np.random.Generator, size: int) -> list[float]:
    """Return weights of which about a fifth are 0."""
    return list((rng.uniform(0.2, 3, size) * (rng.random(size) > 0.2)).round(1).tolist())


def random_graph(rng: np.random.Generator, p: int) -> Case:
    pairs = np.argwhere(np.triu(rng.random((p, p)) < 3.5 / p, 1))
    return {"edges": rng.permutation(pairs).tolist(), "fusion_weights": uneven(rng, len(pairs))}


def regressions(rng: np.random.Generator) -> dict[str, Case]:
    """Return the options by name. A name with 'wide' gets 48 features, and the rest 12."""
    network = random_graph(rng, P)
    factors = {"penalty_factor": uneven(rng, P)}
    weights = {"weights": uneven(rng, 24)}
    each: dict[str, Any] = {
        "lower": [-0.2, 0, "-Infinity", -1, 0, -0.1, "-Infinity", 0, -0.3, -0.5, 0, "-Infinity"],
        "upper": [0.5, "Infinity", 0.3, 2, 0, 0.1, "Infinity", 1, 0, 0.4, "Infinity", 0],
    }
    everything = network | factors | weights | each | {"ridge": 0.1, "standardize": True}
    wide = {"grid": [6, 8]}
    return {
        "grid": GRID,
        "grid_3d": {"grid": [2, 3, 2]},
        "grid_wide": wide,
        "grid_wide_small_lambdas": wide | {"lambda1": 0.001, "lambda2": 0.002},
        "grid_no_l1": GRID | FREE,
        "grid_no_fusion": GRID | {"lambda2": 0},
        "grid_no_intercept": GRID | {"intercept": False},
        "grid_least_squares": GRID | {"tau": "Infinity"},
        "grid_standardize_weights": GRID | weights | {"standardize": True},
        "grid_factors": GRID | factors,
        "star": STAR,
        "star_no_l1_uneven": STAR | FREE | {"fusion_weights": uneven(rng, P - 1)},
        "random_graph": network,
        "random_graph_wide_no_l1": random_graph(rng, 48) | FREE,
        "islands": ISLANDS,
        "islands_no_l1": ISLANDS | FREE,
        "ridge": {"ridge": 0.3},
        "ridge_tiny": {"ridge": 1e-9},
        "ridge_alone_wide": {"ridge": 0.05, "lambda1": 0, "lambda2": 0},
        "ridge_chains_factors": factors | {"ridge": 0.3, "chains": [1] * 5 + [2] * 7},
        "ridge_grid_wide_no_l1": wide | FREE | {"ridge": 0.2},
        "ridge_standardize": {"ridge": 0.3, "standardize": True},
        "non_negative": {"lower": 0},
        "non_negative_no_l1": FREE | {"lower": 0},
        "non_negative_alone": {"lower": 0, "lambda1": 0, "lambda2": 0},
        "non_negative_ridge_wide": {"lower": 0, "ridge": 0.01},
        "non_positive_islands_no_l1": ISLANDS | FREE | {"upper": 0},
        "limits": LIMITS,
        "limits_alone": LIMITS | {"lambda1": 0, "lambda2": 0},
        "limits_standardize": LIMITS | {"standardize": True},
        "limits_each": each,
        "limits_each_grid_no_l1": GRID | FREE | each,
        "limits_grid_wide": wide | LIMITS,
        "upper_star_no_l1": STAR | FREE | {"upper": 0.2},
        "everything": everything,
        "quantile_low": {"quantile": 0.1},
        "quantile_high_small_tau": {"quantile": 0.9, "tau": 0.05},
        "quantile_no_l1_weights": FREE | weights | {"quantile": 0.75},
        "quantile_grid_wide": wide | {"quantile": 0.25},
        "quantile_everything": everything | {"quantile": 0.8},
        "binary": BINARY,
        "binary_wide": BINARY | {"lambda1": 0.01, "lambda2": 0.01},
        "binary_no_l1_weights": BINARY | FREE | weights,
        "binary_squared_hinge": BINARY | {"tau": "Infinity"},
        "binary_islands_no_l1": BINARY | ISLANDS | FREE | {"ridge": 0.05},
        "binary_grid_non_negative": BINARY | GRID | FREE | {"lower": 0},
        "binary_everything": BINARY | everything,
    }


def signals(rng: np.random.Generator) -> dict[str, Case]:
    image = {"grid": [6, 8]}
    return {
        "signal_grid": image,
        "signal_grid_3d": {"grid": [4, 3, 4]},
        "signal_grid_l1": image | {"lambda1": 0.3, "penalty_factor": uneven(rng, 48)},
        "signal_grid_least_squares": image | {"tau": "Infinity"},
        "signal_grid_missing": image | {"weights": uneven(rng, 48)},
        "signal_star": {"edges": [[0, leaf] for leaf in range(1, 48)]},
        "signal_random_graph": random_graph(rng, 48),
    }


def main() -> None:
    rng = np.random.default_rng(15)
    cases = []
    for name, given in regressions(rng).items():
        options = {"lambda1": 0.03, "lambda2": 0.06, "tau": 0.8, "intercept": True} | given
        x, y = draw(rng, 24, 48 if "wide" in name else P, options)
        cases.append({"name": name, "options": options, "x": x.tolist(), "y": y.tolist()})
    for name, given in signals(rng).items():
        values = (np.repeat([2.0, 0.0, -1.5], 16) + 0.5 * rng.standard_t(2, 48)).round(2).tolist()
        if "missing" in name:
            values[9:12] = [None] * 3
        options = {"lambda1": 0, "lambda2": 0.4, "tau": 0.8} | given
        cases.append({"name": name, "options": options, "y": values})
    write("general", cases)


if __name__ == "__main__":
    main()
