"""Graphs, ridge, limits and quantiles: alone, and with everything else."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.sparse import csr_array
from sklearn.linear_model import Ridge
from sklearn.metrics import mean_pinball_loss

from general import connected_sets, edges_of, general_objective, patch, penalty
from huberfl import (
    HuberFusedLasso,
    HuberFusedLassoClassifier,
    HuberFusedLassoClassifierCV,
    HuberFusedLassoCV,
    huberfl_path,
    huberfl_signal,
    huberfl_stability,
)
from support import (
    TESTS,
    assert_close,
    by_cv,
    by_fit,
    cyclic_folds,
    every_task,
    golden,
    huber,
    python_options,
)

CASES = {case["name"]: case for case in golden("general")}
X, y, COEF = patch()
RING = [(j, (j + 1) % 11) for j in range(11)]  # feature 11 is isolated
OPTIONS = {
    "grid": {"grid": (3, 4)},
    "edges": {"edges": RING, "fusion_weights": np.linspace(0.5, 2, 11)},
    "ridge": {"ridge": 0.3},
    "limits": {"lower": 0, "upper": np.linspace(0.2, 0.9, 12)},
    "quantile": {"quantile": 0.8},
    "binary": {"family": "binary"},
    "all": {"grid": (3, 4), "ridge": 0.1, "lower": 0, "upper": 0.7, "quantile": 0.3},
    "all binary": {"edges": RING, "ridge": 0.1, "lower": -0.1, "upper": 0.4, "family": "binary"},
}


def estimator(search=False, family=None, **options):
    if family == "binary":
        return (HuberFusedLassoClassifierCV if search else HuberFusedLassoClassifier)(**options)
    return (HuberFusedLassoCV if search else HuberFusedLasso)(**options)


@pytest.mark.parametrize("solver", ["auto", "spadmm"])
@pytest.mark.parametrize("name", [name for name in CASES if "x" in CASES[name]])
def test_golden_fit_is_optimal(name, solver):
    case = CASES[name]
    options = python_options(case["options"])
    settings = {key: it for key, it in options.items() if key != "sample_weight"}
    model = estimator(solver=solver, **settings)
    model.fit(case["x"], case["y"], options.get("sample_weight"))
    optimum = case["optimum"]["objective"]
    found = general_objective(case["x"], case["y"], model.coef_, model.intercept_, **options)
    assert found == pytest.approx(optimum, rel=1e-6)
    assert model.objective_ == pytest.approx(found, rel=1e-9)
    assert model.objective_ - model.dual_gap_ <= optimum * (1 + 1e-9)


@pytest.mark.parametrize("name", [name for name in CASES if "x" not in CASES[name]])
def test_golden_signal_is_optimal(name):
    options, optimum = python_options(CASES[name]["options"]), CASES[name]["optimum"]["objective"]
    values = np.array(CASES[name]["y"], dtype=float)
    fit = huberfl_signal(values, **options)
    losses = huber(values - fit.fitted, options["tau"]) * options.get("sample_weight", 1)
    assert np.nansum(losses) + penalty(fit.fitted, **options) == pytest.approx(optimum, rel=1e-6)
    assert fit.objective - fit.dual_gap <= optimum * (1 + 1e-9)
    found = [it.tolist() for it in fit.regions.features]
    assert found == connected_sets(fit.fitted, edges_of(len(values), options))


@pytest.mark.slow
@pytest.mark.parametrize("task", ["fit", "path", "cv", "relax"])
@pytest.mark.parametrize("name", OPTIONS)
def test_each_option_with_weights_factors_standardize_sparse_x_and_saving(name, task):
    rng = np.random.default_rng(1)
    weights = rng.integers(0, 4, len(y)).astype(float)
    dense = X * rng.uniform(0.5, 2, 12) * (np.abs(X) > 0.3)
    options = OPTIONS[name] | {"penalty_factor": rng.uniform(0.5, 2, 12), "standardize": True}
    target = np.sign(y) if "family" in options else y

    def fit(matrix):
        if task == "path":
            path = huberfl_path(matrix, target, sample_weight=weights, n_lambda=5, **options)
            return pickle.loads(pickle.dumps(path)).at(path.lambdas[2])
        search = {"search": True, "cv": 3, "random_state": 0, "l1_ratio": 0.5, "n_lambda": 8}
        more = {} if task == "fit" else search | {"relax": task == "relax"}
        model = estimator(**more, **options).fit(matrix, target, weights)
        return pickle.loads(pickle.dumps(model))

    def objective(model):
        used = {"lambda1": model.lambda1_, "lambda2": model.lambda2_, "tau": model.tau_}
        arguments = dense, target, model.coef_, model.intercept_
        return general_objective(*arguments, sample_weight=weights, **used, **options)

    model = fit(csr_array(dense))
    assert model.converged_
    assert model.ridge_ == options.get("ridge", 0)
    assert model.objective_ == pytest.approx(objective(model), rel=1e-8)
    assert model.objective_ == pytest.approx(fit(dense).objective_, rel=1e-4)
    assert model.coef_[COEF > 0].mean() > 2 * np.abs(model.coef_[COEF == 0]).mean()
    assert sorted(np.concatenate(model.regions_.features)) == list(range(12))
    assert hasattr(model, "classes_") == ("family" in options)


@every_task
@pytest.mark.parametrize("name", ["grid", "edges", "ridge"])
def test_regions_are_the_connected_sets_of_equal_coefficients(fit, name):
    model = fit(X, y, **OPTIONS[name])
    found = [it.features.tolist() for it in model.regions_]
    assert found == connected_sets(model.coef_, edges_of(12, OPTIONS[name]))
    assert model.regions_.value.tolist() == [model.coef_[it[0]] for it in found]


def test_relax_on_a_grid_finds_the_patch_and_does_not_shrink_it():
    model = by_cv(X, y, grid=(3, 4), relax=True, n_lambda=20, tau=np.inf)
    assert [it.features.tolist() for it in model.regions_ if it.value] == [[5, 6, 9, 10]]
    assert model.coef_[5] == pytest.approx(np.polyfit(X @ COEF, y, 1)[0], rel=1e-5)
    assert "1 non-zero region;" in str(model)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_the_table_of_regions_has_labels_and_bounds(frame):
    table = frame({f"f{j}": X[:, j] for j in range(12)})
    regions = by_fit(
        table, y, lambda1=0.2, lambda2=0.1, upper=0.3, tau=5, grid=(3, 4)
    ).regions_frame()
    (found,) = regions.query("value == 0.3").drop(columns="value").to_dict("records")
    bounds = {"first_0": 1, "last_0": 2, "first_1": 1, "last_1": 2}
    names = ["f5", "f6", "f9", "f10"]
    assert found == {"size": 4, **bounds, "features": [5, 6, 9, 10], "names": names}


def test_a_chain_as_edges_and_what_loops_and_repeats_mean():
    def coef(lambda2, **options):
        return by_fit(X, y, lambda1=0.05, lambda2=lambda2, tau=1, tol=1e-12, **options).coef_

    chain = [(j, j + 1) for j in range(11)]
    assert_close(coef(0.1, edges=chain), coef(0.1), 1e-6)
    assert_close(coef(0.1, edges=pd.DataFrame([*chain, (3, 3)])), coef(0.1), 1e-6)
    assert_close(coef(0.1, edges=chain + [it[::-1] for it in chain]), coef(0.2), 1e-6)
    assert_close(coef(0.1, edges=[]), coef(0), 1e-6)


def test_edges_may_name_their_columns():
    table = pd.DataFrame(X).add_prefix("gene ")
    named = [(f"gene {a}", f"gene {b}") for a, b in RING]
    expected = by_fit(X, y, edges=RING).coef_
    for edges in (named, pd.DataFrame(named), pl.DataFrame(named, orient="row")):
        np.testing.assert_array_equal(by_fit(table, y, edges=edges).coef_, expected)
    with pytest.raises(ValueError, match="edges has 'gene 12', which is no column of X"):
        by_fit(table, y, edges=[("gene 0", "gene 12")])
    with pytest.raises(ValueError, match="edges has the name 'gene 0', but X has no column names"):
        by_fit(X, y, edges=named)
    with pytest.raises(ValueError, match="'gene 0', which names several columns"):
        by_fit(table.rename(columns={"gene 11": "gene 0"}), y, edges=named)


def test_ridge_alone_is_scikit_learns():
    model = by_fit(X, y, lambda1=0, lambda2=0, tau=np.inf, ridge=0.5, tol=1e-13)
    assert_close(model.coef_, Ridge(alpha=0.5 * len(y)).fit(X, y).coef_, 1e-6)


@pytest.mark.parametrize("ridge", [[10, 0.001], "auto"])
def test_cross_validation_chooses_the_ridge(ridge):
    model = by_cv(X, y, ridge=ridge, tau=1)
    table = model.cv_results_
    assert len(set(table["ridge"])) > 1
    assert model.ridge_ == table["ridge"][model.best_index_] < 0.1


def test_a_quantile_holds_out_its_share_and_is_scored_by_the_pinball_loss():
    rng = np.random.default_rng(0)
    features = rng.normal(size=(22_000, 5))
    response = features.sum(axis=1) + rng.lognormal(size=22_000)
    train, folds = (features[:2000], response[:2000]), cyclic_folds(2000)
    for quantile in (0.1, 0.9):
        model = by_cv(*train, quantile=quantile, cv=folds)
        share = np.mean(response[2000:] < model.predict(features[2000:]))
        assert share == pytest.approx(quantile, abs=0.03)
    used = {"lambda1": model.lambda1_, "lambda2": model.lambda2_, "tau": model.tau_}
    predicted = np.empty(2000)
    for rows, held in folds.split():
        part = by_fit(features[rows], response[rows], quantile=0.9, **used)
        predicted[held] = part.predict(features[held])
    expected = mean_pinball_loss(train[1], predicted, alpha=0.9)
    assert model.cv_results_["mean_error"][model.best_index_] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "options", [{"grid": (3, 4), "lower": 0, "quantile": 0.3}, OPTIONS["all binary"]]
)
def test_stability_takes_the_general_model(options):
    target = np.where(y > 0, "yes", "no") if "family" in options else y
    found = huberfl_stability(X, target, n_subsamples=10, random_state=0, **options)
    np.testing.assert_array_equal(found.boundaries, edges_of(12, options))
    assert found.positive[COEF > 0].min() > found.positive[COEF == 0].max()


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"grid": (3, 5)}, ValueError, "grid has 15 cells, but needs 12"),
        ({"grid": (-3, -4)}, ValueError, "grid must be at least 1"),
        ({"grid": (2.4, 5)}, ValueError, "grid.*whole"),
        ({"grid": "3x4"}, ValueError, "grid must hold numbers"),
        ({"grid": ()}, ValueError, "grid is empty"),
        ({"edges": [(0, 12)]}, ValueError, "edges has an index of 12"),
        ({"edges": [(0, -1)]}, ValueError, "edges has an index below 0"),
        ({"edges": [(0, 1.5)]}, ValueError, "edges.*whole"),
        ({"edges": [(0, np.nan)]}, ValueError, "edges"),
        ({"edges": np.eye(12)}, ValueError, r"edges should have shape \(m, 2\)"),
        ({"edges": {(0, 1)}}, TypeError, "edges must be a list or an array of pairs.*set"),
        ({"edges": csr_array(np.eye(12))}, TypeError, "edges must be dense"),
        ({"edges": RING, "fusion_weights": np.ones(3)}, ValueError, "fusion_weights.*11"),
        ({"edges": RING, "grid": (3, 4)}, ValueError, "grid and edges.*only one"),
        ({"chains": [0] * 12, "grid": (3, 4)}, ValueError, "chains and grid.*only one"),
        ({"ridge": -1}, ValueError, "ridge must"),
        ({"lower": 0.1}, ValueError, "lower must be at most 0"),
        ({"upper": [-1] * 12}, ValueError, "upper must be at least 0"),
        ({"upper": [1, 1]}, ValueError, "upper.*12"),
        ({"lower": np.nan}, ValueError, "lower"),
        ({"quantile": 1}, ValueError, "quantile must be above 0 and below 1"),
        ({"quantile": [0.1, 0.9]}, TypeError, "quantile must be a number"),
        ({"quantile": 0.9, "tau": np.inf}, ValueError, "tau must be finite beside quantile"),
        ({"grid": (3, 4), "solver": "fhadmm"}, ValueError, '"fhadmm" does not take grid'),
    ],
)
@every_task
def test_bad_options_are_named(fit, options, error, message):
    with pytest.raises(error, match=message):
        fit(X, y, **options)


def test_a_stack_of_images_is_told_how_to_become_x():
    with pytest.raises(ValueError, match=r"X.reshape\(len\(X\), -1\) and fit with grid=\(3, 4\)"):
        by_fit(X.reshape(-1, 3, 4), y)


@pytest.mark.parametrize("shape", [(6, 8), (3, 4, 4)])
def test_an_array_is_denoised_on_its_own_grid(shape):
    truth = np.zeros(shape)
    truth[..., shape[-1] // 2 :] = 5
    image = np.asfortranarray(truth)
    image.flat[9], image.flat[20] = 100, np.nan
    options = {"lambda2": 0.5, "tau": 1}
    weights = np.linspace(1, 1.2, 48)
    fit = huberfl_signal(image, sample_weight=weights.reshape(shape), **options)
    flat = huberfl_signal(image.ravel(), grid=shape, sample_weight=weights, **options)
    np.testing.assert_array_equal(fit.fitted, flat.fitted.reshape(shape))
    np.testing.assert_allclose(fit.fitted, truth, atol=0.5)
    assert fit.outliers.tolist() == [9]
    assert fit.regions_frame()["size"].tolist() == [24, 24]
    assert "48 points: 2 regions" in repr(fit)


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        (np.eye(3, 4), {"grid": (4, 3)}, r"grid is \(4, 3\), but y has shape \(3, 4\)"),
        (np.eye(3, 4), {"sample_weight": np.ones((4, 3))}, r"sample_weight has shape \(4, 3\)"),
        (np.eye(3, 4), {"chains": [0] * 12}, "chains needs a 1d y"),
        (pd.DataFrame(np.eye(3, 4)), {}, "y should be a 1d array.*to_numpy"),
        ([[1, 2], [3]], {}, "y is not a rectangular array"),
    ],
)
def test_bad_images_are_named(values, options, message):
    with pytest.raises(ValueError, match=message):
        huberfl_signal(values, **options)


def test_a_released_pickle_has_regions_and_no_ridge():
    single, search, path, signal = pickle.loads((TESTS / "fixtures/format-1.pickle").read_bytes())
    for model in (single, search, path.at(0.5)):
        assert (model.ridge_, model.grid, model.quantile) == (0, None, None)
        assert model.regions_frame()["features"].tolist() == [[0]]
    assert search.cv_results_["ridge"].tolist() == [0]
    assert (path.ridge.tolist(), len(path.regions), path.classes) == ([0, 0], 2, None)
    assert [it.tolist() for it in signal.regions.features] == [[0, 1], [2, 3]]
