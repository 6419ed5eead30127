// A script written against release 0.1.0, with every name and option. It must not change.
const { HuberFusedLasso, HuberFusedLassoCV, huberfl_path, huberfl_signal, simulate } = huberfl;

const rounded = (_key, it) => (typeof it === "number" ? Number(it.toFixed(3)) : it);
const show = (...values) => console.log(JSON.stringify(values, rounded));
const filled = (length, value) => new Array(length).fill(value);

// Orthogonal columns of variance 1, so that the penalties act on the coefficients 4, 3 and 0.
const block = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];
const X = [...block, ...block, ...block];
const y = X.map((row) => 10 + 4 * row[0] + 3 * row[1]);
const shared = {
  tau: 100,
  fit_intercept: true,
  standardize: true,
  penalty_factor: [1, 1, 1],
  fusion_weights: [1, 1],
  chains: ["a", "a", "b"],
  solver: "spadmm",
  tol: 1e-10,
  max_iter: 50000,
  sigma: 1,
  rho: 1.5,
  stop_rule: "gap",
  n_jobs: 1,
  progress: false,
};

const model = new HuberFusedLasso({ lambda1: 1, lambda2: 1, warm_start: true, ...shared });
model.fit(X, y, filled(12, 2));
show(model.coef_, model.intercept_, model.objective_, model.predict([[1, 1, 5]]));
show(model.lambda1_, model.lambda2_, model.tau_, model.converged_, model.n_features_in_);
show(model.segments_[0], model.outliers_, model.dual_gap_, model.n_iter_ > 0);
show(model.set_params({ lambda2: 0, solver: "auto" }).fit(X, y).coef_, model.get_params().lambda2);

const given = { sample_weight: filled(12, 1), l1_ratio: 1, lambdas: [3.5, 1], ...shared };
const path = huberfl_path(X, y, given);
show(path.length, path.l1_ratio, path.coef[0], path.at(1).coef_, path.predict([[1, 0, 0]]));
const brief = huberfl_path(X, y, { l1_ratio: 1, n_lambda: 2, lambda_min_ratio: 0.5, tau: 100 });
show(brief.lambdas, brief.intercept, brief.predict([[1, 0, 0]], brief.lambdas[1]));

const halves = [
  [0, 1, 2, 3],
  [4, 5, 6, 7],
];
const search = { l1_ratio: [1], lambdas: [2, 1], scoring: "mse", rule: "1se", ...shared };
const tuned = new HuberFusedLassoCV({ cv: [halves, [...halves].reverse()], ...search }).fit(X, y);
show(tuned.lambda_, tuned.l1_ratio_, tuned.best_index_, tuned.rule_indices_.min, tuned.coef_);
show(tuned.cv_results_.mean_error.map((error) => error.toFixed(1)));
const random = { cv: 3, random_state: 1, n_lambda: 3, lambda_min_ratio: 0.1, tau: [2] };
show(new HuberFusedLassoCV(random).fit(X, y).tau_);

const steps = huberfl_signal([0, 0, 0, 90, 0, null, 0, 8, 8, 8, 8], {
  sample_weight: filled(11, 1),
  lambda1: 0,
  lambda2: 2,
  tau: 1,
  penalty_factor: filled(11, 1),
  fusion_weights: filled(10, 1),
  chains: filled(11, 1),
  tol: 1e-6,
  progress: false,
});
show(steps.fitted[0], steps.fitted[10], steps.segments[1].first, steps.outliers, steps.converged);

const drawn = simulate(5, 30, { noise: "t", seed: 1, scaled: true });
show(drawn.y.length, drawn.coef.length, Math.hypot(...drawn.X.map((row) => row[0])));
show(["rlne", "mae", "mse", "accuracy", "recall"].map((f) => huberfl.metrics[f]([3, 4], [3, 0])));

for (const wrong of [
  () => new HuberFusedLasso().predict(X),
  () => new HuberFusedLasso({ lambda1: -1 }).fit(X, y),
  () => new HuberFusedLasso({ lamda1: 1 }),
]) {
  try {
    wrong();
  } catch (error) {
    show(error.name);
  }
}
