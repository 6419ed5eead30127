"""Fits one large problem at the defaults. Usage: python large.py N P DENSITY [FOLDS]

Prints the seconds, the peak megabytes beyond the caller's data, X's megabytes, and 1 if certified.
A density of 0 segments a signal of N points, and FOLDS cross-validates on one thread.
Memory is read from /proc, so this needs Linux.
"""

import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse

from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_signal


def megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6


def main(n: int, p: int, density: float, folds: int = 0) -> None:
    random = np.random.default_rng(1)
    noise = random.standard_t(1.5, n)
    coef = np.zeros(p)
    for k in range(1, 6):
        coef[k * p // 6 : k * p // 6 + min(100, p // 20)] = 1 if k % 2 else -1.5
    if density == 0:
        y, size = noise + np.repeat(random.normal(0, 3, 100), n // 100), 8 * n
    elif density == 1:
        X = random.standard_normal((n, p))
        y, size = X @ coef + noise, X.nbytes
    else:
        X = sparse.random_array(
            (n, p), density=density, format="csc", rng=random, data_sampler=random.standard_normal
        )
        y, size = X @ coef + noise, 12 * X.nnz
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before, start = megabytes("VmRSS"), time.perf_counter()
    if density == 0:
        converged = huberfl_signal(y).converged
    elif folds:
        converged = HuberFusedLassoCV(cv=folds, random_state=0, n_jobs=1).fit(X, y).converged_
    else:
        converged = HuberFusedLasso(standardize=density < 1).fit(X, y).converged_
    print(time.perf_counter() - start, megabytes("VmHWM") - before, size / 1e6, int(converged))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), *map(int, sys.argv[4:]))
