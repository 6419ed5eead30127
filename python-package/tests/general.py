"""The general model's objective, written from its definition, and data for it."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from support import huber


def edges_of(p, options):
    """The pairs of neighbours, in the order of fusion_weights."""
    if options.get("edges") is not None:
        return np.reshape(options["edges"], (-1, 2)).astype(int)
    cells = np.arange(p).reshape(options.get("grid", p))
    pairs = [
        np.column_stack([np.delete(cells, -1, axis).ravel(), np.delete(cells, 0, axis).ravel()])
        for axis in range(cells.ndim)
    ]
    return np.concatenate(pairs)


def penalty(coef, *, lambda1, lambda2, **options):
    first, second = edges_of(len(coef), options).T
    jumps = np.abs(coef[first] - coef[second]) * options.get("fusion_weights", 1)
    if "chains" in options:
        chains = np.asarray(options["chains"])
        jumps = jumps[chains[first] == chains[second]]
    sizes = np.abs(coef) * options.get("penalty_factor", 1)
    return lambda1 * sizes.sum() + lambda2 * jumps.sum() + options.get("ridge", 0) * coef @ coef / 2


def general_objective(X, y, coef, intercept, *, tau, **options):
    """With family "binary", y is -1 or 1."""
    X, y = np.asarray(X, dtype=float), np.asarray(y, dtype=float)
    weights = np.asarray(options.get("sample_weight", np.ones(len(y))))
    assert np.all((options.get("lower", -np.inf) <= coef) & (coef <= options.get("upper", np.inf)))
    scores = intercept + X @ coef
    if options.get("family") == "binary":
        losses = huber(np.maximum(0, 1 - y * scores), tau)
    else:
        q = options.get("quantile", 0.5)
        losses = huber(y - scores, 2 * tau * np.where(y > scores, q, 1 - q))
    if options.get("standardize"):
        centred = X - np.average(X, axis=0, weights=weights)
        coef = coef * np.sqrt(np.average(centred**2, axis=0, weights=weights))
    return np.average(losses, weights=weights) + penalty(coef, **options)


def connected_sets(values, pairs):
    """The features of each connected set of equal values, by first feature."""
    first, second = pairs[values[pairs[:, 0]] == values[pairs[:, 1]]].T
    graph = coo_array((np.ones(len(first)), (first, second)), shape=(len(values),) * 2)
    labels = connected_components(graph, directed=False)[1]
    return sorted(np.flatnonzero(labels == it).tolist() for it in set(labels))


def patch(n=60, noise=0.1, seed=0):
    """X, y and the coefficients: a patch of 2 x 2 ones in a grid of 3 x 4."""
    rng = np.random.default_rng(seed)
    coef = np.zeros((3, 4))
    coef[1:, 1:3] = 1
    X = rng.normal(size=(n, 12))
    return X, X @ coef.ravel() + noise * rng.normal(size=n), coef.ravel()
