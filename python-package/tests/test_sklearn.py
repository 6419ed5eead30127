"""The estimators behave as scikit-learn expects."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
import sklearn
from sklearn.metrics import accuracy_score, make_scorer, r2_score
from sklearn.model_selection import GridSearchCV, GroupKFold, cross_val_score
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler
from sklearn.utils.estimator_checks import (
    check_dataframe_column_names_consistency,
    parametrize_with_checks,
)

from huberfl import (
    HuberFusedLasso,
    HuberFusedLassoClassifier,
    HuberFusedLassoClassifierCV,
    HuberFusedLassoCV,
    huberfl_path,
    huberfl_stability,
)
from support import assert_close, by_fit, problem

ESTIMATORS = [
    HuberFusedLasso(),
    HuberFusedLassoCV(cv=3, l1_ratio=[0.1, 0.9], n_lambda=8),
    HuberFusedLassoClassifier(),
    HuberFusedLassoClassifierCV(cv=3, l1_ratio=0.5, n_lambda=8),
]


@pytest.mark.slow
@parametrize_with_checks(ESTIMATORS)
def test_estimator_check(estimator, check):
    weighs = "sample_weight_equivalence" in check.func.__name__
    if weighs and sklearn.base.is_classifier(estimator) and sklearn.__version__.startswith("1.6."):
        pytest.skip("this scikit-learn's check gives its two fits different classes")
    check(estimator)


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=lambda it: type(it).__name__)
def test_column_names_are_checked(estimator):
    check_dataframe_column_names_consistency(type(estimator).__name__, estimator)


def test_scaler_in_a_pipeline_equals_standardize():
    X, y = problem()
    X *= np.arange(1, 13)
    frame = pd.DataFrame(X).add_prefix("band ")
    options = {"lambda1": 0.02, "lambda2": 0.05, "tau": 0.5, "tol": 1e-12}
    scaler = StandardScaler().set_output(transform="pandas")
    pipeline = make_pipeline(scaler, HuberFusedLasso(**options)).fit(frame, y)
    assert_close(
        pipeline.predict(frame), by_fit(X, y, standardize=True, **options).predict(X), 1e-6
    )
    assert list(pipeline[-1].feature_names_in_) == list(frame.columns)


def test_grid_search_prefers_the_robust_sparse_model():
    grid = {"lambda1": [0.01, 100], "tau": [0.2, np.inf]}
    search = GridSearchCV(HuberFusedLasso(lambda2=0.01), grid, scoring="neg_mean_absolute_error")
    assert search.fit(*problem()).best_params_ == {"lambda1": 0.01, "tau": 0.2}


def test_groups_are_routed_to_the_inner_splitter():
    X, y = problem()
    groups = np.arange(40) // 4
    inner = HuberFusedLassoCV(cv=GroupKFold(2), l1_ratio=0.5, tau=0.5, n_lambda=5)
    with sklearn.config_context(enable_metadata_routing=True):
        routed = inner.set_fit_request(groups=True)
        scores = cross_val_score(routed, X, y, cv=GroupKFold(2), params={"groups": groups})
    train, test = next(GroupKFold(2).split(X, y, groups))
    direct = inner.fit(X[train], y[train], groups=groups[train])
    assert scores[0] == pytest.approx(direct.score(X[test], y[test]))


def test_a_group_splitter_asks_for_groups_by_itself():
    X, y = problem()
    groups = np.arange(40) // 4
    model = HuberFusedLassoCV(cv=GroupKFold(2), l1_ratio=0.5, tau=0.5, n_lambda=5)
    expected = model.fit(X, y, groups=groups).cv_results_
    with sklearn.config_context(enable_metadata_routing=True):
        routed = make_pipeline(sklearn.clone(model)).fit(X, y, groups=groups)[-1]
        with pytest.raises(ValueError, match="groups"):  # a number of folds asks for nothing
            make_pipeline(model.set_params(cv=2)).fit(X, y, groups=groups)
    np.testing.assert_equal(routed.cv_results_, expected)


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=lambda it: type(it).__name__)
def test_weights_and_groups_reach_a_pipeline_in_a_grid_search(estimator):
    X, y = problem()
    y = np.where(y > 1, "high", "low") if sklearn.base.is_classifier(estimator) else y
    weights, groups = 1.0 + np.arange(40) % 3, np.arange(40) // 4
    model = sklearn.clone(estimator).set_params(grid=(3, 4), standardize=True)
    given = {"sample_weight": weights}
    if "cv" in model.get_params():
        model.set_params(random_state=0)
        given["groups"] = groups
    train, test = next(GroupKFold(2).split(X, y, groups))
    direct = sklearn.clone(model).set_params(ridge=0.5)
    direct.fit(X[train], y[train], **{name: it[train] for name, it in given.items()})
    with sklearn.config_context(enable_metadata_routing=True):
        model.set_fit_request(**dict.fromkeys(given, True))
        metric = accuracy_score if sklearn.base.is_classifier(model) else r2_score
        scorer = make_scorer(metric).set_score_request(sample_weight=True)
        pipeline = Pipeline([("pass", FunctionTransformer()), ("model", model)])
        search = GridSearchCV(
            pipeline, {"model__ridge": [0.5, 0]}, cv=GroupKFold(2), scoring=scorer
        )
        search.fit(X, y, sample_weight=weights, groups=groups)
    expected = direct.score(X[test], y[test], weights[test])
    assert search.cv_results_["split0_test_score"][0] == pytest.approx(expected)


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=lambda it: type(it).__name__)
@pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])
@pytest.mark.filterwarnings("ignore:.*interchange protocol")  # by which old scalers read polars
def test_labels_reach_every_table(estimator, library):
    X, y = problem()
    names, rows = [f"band {j}" for j in range(12)], [f"sample {i}" for i in range(40)]
    frame = library.DataFrame(dict(zip(names, X.T, strict=True)))
    if library is pd:
        frame.index = rows
    family = "binary" if sklearn.base.is_classifier(estimator) else "regression"
    y = library.Series(y > 1 if family == "binary" else y)
    scaler = StandardScaler().set_output(transform=library.__name__)
    model = make_pipeline(scaler, sklearn.clone(estimator)).fit(frame, y)[-1]
    path = huberfl_path(frame, y, family=family, n_lambda=3)
    for fitted in (model, path.at(path.lambdas[1])):
        assert fitted.segments_frame()["last_name"].iloc[-1] == "band 11"
        assert fitted.regions_frame()["names"].explode().tolist() == names
    assert list(model.diagnostics_frame().index) == (rows if library is pd else list(range(40)))
    stability = huberfl_stability(frame, y, family=family, lambda1=0.1, lambda2=0.1, n_subsamples=2)
    assert stability.features_frame()["name"].tolist() == names
    assert stability.boundaries_frame()["second_name"].tolist() == names[1:]
