"""Cross-validation."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
from sklearn import model_selection as selection

from huberfl import HuberFusedLassoCV
from support import assert_close, by_cv, by_fit, cyclic_folds, problem

X, y = problem(36)
GROUPS = np.arange(36) // 6
GRID = {"lambdas": [1, 0.1, 0.01], "l1_ratio": 0.25, "tau": 0.5, "tol": 1e-12}


def held_out_errors(splits, weights=None, power=1, **options):
    """The mean out-of-fold error at each lambda of GRID, from single fits."""
    weights = np.ones(len(y)) if weights is None else weights
    rows = np.concatenate([test for _, test in splits])
    means = []
    for value in GRID["lambdas"]:
        fixed = {"lambda1": value / 4, "lambda2": 3 * value / 4, "tau": 0.5, "tol": 1e-12}
        errors = [
            y[test]
            - by_fit(X[train], y[train], weights[train], **fixed, **options).predict(X[test])
            for train, test in splits
        ]
        means.append(np.average(np.abs(np.concatenate(errors)) ** power, weights=weights[rows]))
    return means


@pytest.mark.parametrize(
    "splitter",
    [
        selection.KFold(3),
        selection.RepeatedKFold(n_splits=2, n_repeats=2, random_state=0),
        selection.ShuffleSplit(3, test_size=9, random_state=0),
        selection.TimeSeriesSplit(2),
        selection.GroupKFold(3),
        selection.LeaveOneGroupOut(),
    ],
    ids=lambda it: type(it).__name__,
)
def test_errors_equal_those_of_single_fits(splitter):
    groups = GROUPS if "Group" in type(splitter).__name__ else None
    model = HuberFusedLassoCV(cv=splitter, **GRID).fit(X, y, groups=groups)
    expected = held_out_errors(list(splitter.split(X, y, groups)))
    np.testing.assert_allclose(model.cv_results_["mean_error"], expected, rtol=1e-5)


def test_weights_squared_error_and_standardising_within_folds():
    weights, folds = np.arange(36) % 4, cyclic_folds(36)
    model = by_cv(X, y, weights, cv=folds, scoring="mse", standardize=True, **GRID)
    expected = held_out_errors(list(folds.split()), weights, power=2, standardize=True)
    np.testing.assert_allclose(model.cv_results_["mean_error"], expected, rtol=1e-5)


def test_splits_may_be_lists_masks_or_negative_positions():
    half = np.arange(36) < 18
    positions = [(list(range(18)), np.arange(-18, 0)), (np.arange(18, 36), range(18))]
    expected = by_cv(X, y, cv=selection.KFold(2), **GRID).cv_results_["mean_error"]
    for splits in (positions, [(half, ~half), (~half, half)]):
        assert_close(by_cv(X, y, cv=splits, **GRID).cv_results_["mean_error"], expected, 1e-12)


LABELS = {
    "array": np.asarray,
    "list": np.ndarray.tolist,
    "floats": np.float64,
    "series": lambda it: pd.Series(it, index=np.arange(36)[::-1]),
    "column": lambda it: pd.DataFrame({"fold": it}),
    "categories": lambda it: pd.Categorical.from_codes(it, list("cab")),
    "polars": lambda it: pl.Series(it).cast(str),
    "mixed": lambda it: [(1, "b", 2.5)[code] for code in it],
    "dates": lambda it: it.astype("datetime64[D]"),
}


@pytest.mark.parametrize("wrap", LABELS.values(), ids=list(LABELS))
def test_a_label_per_row_names_its_fold_or_its_group(wrap):
    labels = wrap(np.arange(36) % 3)
    expected = held_out_errors(list(cyclic_folds(36).split()))
    for cv, groups in ((labels, None), (3, labels), (selection.LeaveOneGroupOut(), labels)):
        model = HuberFusedLassoCV(cv=cv, **GRID).fit(X, y, groups=groups)
        np.testing.assert_allclose(model.cv_results_["mean_error"], expected, rtol=1e-5)


@pytest.mark.parametrize("groups", [GROUPS[1:], [*GROUPS[1:], None]], ids=["short", "missing"])
def test_bad_groups_are_named(groups):
    with pytest.raises(ValueError, match="groups has"):
        HuberFusedLassoCV(cv=3, **GRID).fit(X, y, groups=groups)


def test_a_number_of_folds_keeps_groups_together():
    model = HuberFusedLassoCV(cv=6, **GRID).fit(X, y, groups=GROUPS)
    expected = held_out_errors(list(selection.LeaveOneGroupOut().split(X, y, GROUPS)))
    np.testing.assert_allclose(model.cv_results_["mean_error"], expected, rtol=1e-5)


@pytest.mark.parametrize("rule", ["min", "1se"])
def test_the_rule_picks_its_candidate_and_refits_it(rule):
    model = by_cv(X, y, rule=rule, l1_ratio=[0.1, 0.9], tau=[0.3, 3], n_lambda=20)
    table = pd.DataFrame(model.cv_results_)
    assert set(table["l1_ratio"]) == {0.1, 0.9}
    assert set(table["tau"]) == {0.3, 3}
    least = table.loc[table["mean_error"].idxmin()]
    curve = table[(table["l1_ratio"] == least["l1_ratio"]) & (table["tau"] == least["tau"])]
    near = curve[curve["mean_error"] <= least["mean_error"] + least["standard_error"]]
    assert model.rule_indices_ == {"min": least.name, "1se": near["lambda"].idxmax()}
    assert model.best_index_ == model.rule_indices_[rule]
    row = table.loc[model.best_index_]
    assert [model.lambda_, model.l1_ratio_, model.tau_] == list(row[["lambda", "l1_ratio", "tau"]])
    assert model.lambda1_ == pytest.approx(model.l1_ratio_ * model.lambda_)
    single = by_fit(X, y, lambda1=model.lambda1_, lambda2=model.lambda2_, tau=model.tau_)
    assert model.objective_ == pytest.approx(single.objective_, rel=2e-6)


@pytest.mark.parametrize("make", [int, np.random.RandomState, np.random.default_rng])
def test_random_state_controls_the_folds(make):
    first, again, other = (
        by_cv(X, y, random_state=make(seed), **GRID).cv_results_["mean_error"].tolist()
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_threads_do_not_change_the_result():
    one, all_cores = (HuberFusedLassoCV(random_state=0, n_jobs=it).fit(X, y) for it in (1, -1))
    np.testing.assert_array_equal(one.coef_, all_cores.coef_)
    np.testing.assert_equal(one.cv_results_, all_cores.cv_results_)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cv": 1}, "cv"),
        ({"cv": 37}, "cv"),
        ({"cv": 2.5}, "cv"),
        ({"cv": []}, "cv gave no splits"),
        ({"cv": [([0, 1, 2], [36])]}, "cv gave a split"),
        ({"cv": [([0.5, 1], [2])]}, "cv gave a split"),
        ({"cv": [([], [2]), ([1], [2])]}, "cv|split"),
        ({"cv": selection.GroupKFold(2)}, "groups"),
        ({"cv": [([0], [1], [2])]}, "cv gave a split that is not a pair"),
        ({"cv": [0, 1] * 17}, "cv has 34 labels.*36 rows"),
        ({"cv": [0] * 36}, "cv has one fold label"),
        ({"cv": [0, 1, None] * 12}, "cv has a missing label at index 2"),
        ({"cv": [0, 1, -1] * 12}, "PredefinedSplit"),
        ({"scoring": "r2"}, "scoring"),
        ({"rule": "best"}, "rule"),
        ({"l1_ratio": [0.5, 2]}, "l1_ratio"),
        ({"tau": [1, 0]}, "tau"),
        ({"lambdas": [1, -1]}, "lambdas"),
        ({"lambdas": []}, "lambdas"),
    ],
    ids=lambda it: str(it)[:30],
)
def test_bad_search_settings_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        by_cv(X, y, **options)
