"""How true quantiles and probabilities are, on data whose truth is known.

Usage: python losses.py

Each figure is over DRAWS draws with a block of 10 equal coefficients among 50 features, judged on
20,000 new rows. Everything is tuned by cross-validation, at its defaults.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV

from huberfl import HuberFusedLassoClassifierCV, HuberFusedLassoCV

DRAWS = 5
NEW = 20_000
COEF = np.repeat([0, 0.5, 0], [20, 10, 20])


def draw(rows: int, seed: int) -> tuple[NDArray[np.float64], np.random.Generator]:
    rng = np.random.default_rng(seed)
    return rng.normal(size=(rows + NEW, len(COEF))), rng


def share_below(rows: int, quantile: float, seed: int) -> float:
    X, rng = draw(rows, seed)
    y = X @ COEF + rng.lognormal(size=len(X))
    model = HuberFusedLassoCV(quantile=quantile, random_state=seed).fit(X[:rows], y[:rows])
    return float(np.mean(y[rows:] < model.predict(X[rows:])))


def probability_errors(rows: int, strength: float, seed: int) -> list[float]:
    X, rng = draw(rows, seed)
    truth = expit(strength * X @ COEF - 1)
    y = rng.random(rows) < truth[:rows]
    lasso = LogisticRegression(l1_ratio=1, solver="liblinear", intercept_scaling=100)
    models = [
        HuberFusedLassoClassifierCV(random_state=seed),
        GridSearchCV(lasso, {"C": np.logspace(-3, 1, 13)}, scoring="neg_log_loss"),
    ]
    chances = (model.fit(X[:rows], y).predict_proba(X[rows:])[:, 1] for model in models)
    return [float(np.abs(it - truth[rows:]).mean()) for it in chances]


def main() -> None:
    print("Share of new responses below the prediction, with lognormal noise: least to most")
    for rows in (2000, 100):
        for quantile in (0.1, 0.5, 0.9):
            shares = [share_below(rows, quantile, seed) for seed in range(DRAWS)]
            print(f"{rows:5} rows, quantile {quantile}: {min(shares):.3f} to {max(shares):.3f}")
    print("Mean distance from the true, logistic probability: huberfl, and the logistic lasso")
    for name, strength in (("signal", 1), ("pure noise", 0)):
        for rows in (2000, 100):
            errors = np.mean([probability_errors(rows, strength, it) for it in range(DRAWS)], 0)
            print(f"{rows:5} rows, {name}: {errors[0]:.3f}, {errors[1]:.3f}")


if __name__ == "__main__":
    main()
