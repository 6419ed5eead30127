"""The benchmark problems, and the objective by which every answer is judged."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from timing import QUICK

from huberfl import HuberFusedLasso, simulate

Array = NDArray[np.float64]

TOLERANCE = 1e-6
SPECTRA = ("nir_gasoline", "nir_tecator", "nir_cookie", "nir_corn", "nir_octane", "epxma_glass")
SIZES = [(40, 30)] if QUICK else [(200, 500), (500, 800), (800, 1100)]
GENES = ("leukemia", "liver", "bladder")


@dataclass(frozen=True)
class Problem:
    name: str
    X: Array
    y: Array
    lambda1: float
    lambda2: float
    tau: float
    is_spectra: bool = False

    def fit(self, **options: Any) -> HuberFusedLasso:
        model = HuberFusedLasso(self.lambda1, self.lambda2, tau=self.tau, n_jobs=1, **options)
        return model.fit(self.X, self.y)

    def objective(self, coef: Array, intercept: float) -> float:
        size = np.abs(self.y - intercept - self.X @ coef)
        inner = np.minimum(size, self.tau)
        penalty = self.lambda1 * np.abs(coef).sum() + self.lambda2 * np.abs(np.diff(coef)).sum()
        return float(np.mean(inner * (size - inner / 2)) + penalty)

    def optimum(self) -> float:
        """Return the objective of a fit that is certified well beyond the tolerance."""
        fit = self.fit()
        value = self.objective(fit.coef_, fit.intercept_)
        if not fit.dual_gap_ <= TOLERANCE * value / 100:
            raise RuntimeError(f"{self.name} is not certified")
        return value


def simulated() -> list[Problem]:
    """Return the paper's 12 settings at its lambdas and tau."""
    return [
        Problem(f"{noise} {n}x{p}", *simulate(n, p, noise, seed=1)[:2], 0.01, 0.01, 0.5)
        for n, p in SIZES
        for noise in ("gaussian", "t", "lognormal", "laplace")
    ]


def real() -> list[Problem]:
    """Return the spectra as they are and the genes standardised, at the default parameters."""
    folder = os.environ.get("HUBERFL_DATA")
    if folder is None:
        print("HUBERFL_DATA is not set, so the real data are left out.")
        return []
    problems = []
    for name in ("nir_octane",) if QUICK else SPECTRA + GENES:
        table = np.loadtxt(next(Path(folder).glob(f"{name}*")), delimiter=",", skiprows=1)
        X, y = np.ascontiguousarray(table[:, 1:]), table[:, 0].copy()
        if name in GENES:
            X = (X - X.mean(axis=0)) / X.std(axis=0)
        fit = HuberFusedLasso().fit(X, y)
        setting = fit.lambda1_, fit.lambda2_, fit.tau_
        problems.append(Problem(name.split("_")[-1], X, y, *setting, name in SPECTRA))
    return problems
