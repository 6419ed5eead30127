"""A script written against release 0.1.0, with every name and option. It must not change."""

import copy
import warnings

import huberfl
from huberfl import HuberFusedLasso, HuberFusedLassoCV, huberfl_path, huberfl_signal, simulate
from huberfl.metrics import accuracy, mae, mse, recall, rlne


def show(*values):
    print(*(f"{it + 0.0:.3f}" if isinstance(it, float) else it for it in values))


# Orthogonal columns of variance 1, so that the penalties act on the coefficients 4, 3 and 0.
X = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]] * 3
y = [10 + 4 * row[0] + 3 * row[1] for row in X]
shared = {
    "tau": 100,
    "fit_intercept": True,
    "standardize": True,
    "penalty_factor": [1, 1, 1],
    "fusion_weights": [1, 1],
    "chains": ["a", "a", "b"],
    "solver": "spadmm",
    "tol": 1e-10,
    "max_iter": 50_000,
    "sigma": 1,
    "rho": 1.5,
    "stop_rule": "gap",
    "n_jobs": 1,
    "progress": False,
}

model = HuberFusedLasso(1, 1, warm_start=True, **shared).fit(X, y, sample_weight=[2] * 12)
show(*model.coef_, model.intercept_, model.objective_, *model.predict([[1, 1, 5]]))
show(model.lambda1_, model.lambda2_, model.tau_, model.converged_, model.n_features_in_)
show(model.segments_.first, model.segments_["last"], model.segments_[0].value, model.outliers_)
assert model.dual_gap_ < 1e-8 < model.n_iter_
twin = copy.deepcopy(model).set_params(lambda2=0, solver="auto").fit(X, y)
show(*twin.coef_, twin.get_params()["lambda2"], model.get_params()["lambda2"])

path = huberfl_path(X, y, sample_weight=[1] * 12, l1_ratio=1, lambdas=[3.5, 1], **shared)
show(len(path), path.l1_ratio, *path.coef[0], *path.at(1).coef_, *path.predict([[1, 0, 0]])[0])
path = huberfl_path(X, y, l1_ratio=1, n_lambda=2, lambda_min_ratio=0.5, tau=100)
show(*path.lambdas, *path.intercept, *path.predict([[1, 0, 0]], path.lambdas[1]))

splits = [(range(4), range(4, 12)), (range(4, 12), range(4))]
tuned = HuberFusedLassoCV(
    cv=splits, l1_ratio=[1], lambdas=[2, 1], scoring="mse", rule="1se", **shared
).fit(X, y)
show(tuned.lambda_, tuned.l1_ratio_, tuned.best_index_, tuned.rule_indices_["min"], *tuned.coef_)
show(*(round(error, 1) for error in tuned.cv_results_["mean_error"]))
tuned = HuberFusedLassoCV(cv=3, random_state=1, n_lambda=3, lambda_min_ratio=0.1, tau=[1, 2])
assert set(tuned.fit(X, y).cv_results_) >= {"lambda", "l1_ratio", "tau", "standard_error"}

steps = huberfl_signal(
    [0, 0, 0, 90, 0, None, 0, 8, 8, 8, 8],
    sample_weight=[1] * 11,
    lambda1=0,
    lambda2=2,
    tau=1,
    penalty_factor=[1] * 11,
    fusion_weights=[1] * 10,
    chains=[1] * 11,
    tol=1e-6,
    progress=False,
)
show(steps.fitted[0], steps.fitted[10], steps.segments.first, steps.outliers, steps.converged)

drawn_x, drawn_y, coef = simulate(5, 30, "t", 1, True)
show(len(drawn_x), len(drawn_y), len(coef), sum(row[0] ** 2 for row in drawn_x))
show(*(measure([3, 4], [3, 0]) for measure in (rlne, mae, mse, accuracy, recall)))

for wrong in (
    lambda: HuberFusedLasso().predict(X),
    lambda: HuberFusedLasso(lambda1=-1).fit(X, y),
    lambda: HuberFusedLasso(lamda1=1),
):
    try:
        wrong()
    except (TypeError, ValueError) as error:
        show(type(error).__name__)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    HuberFusedLasso(1, 1, tau=1, solver="spadmm", max_iter=1).fit(X, y)
show([it.category for it in caught] == [huberfl.ConvergenceWarning])
