"""Two classes: labels, weights, folds and probabilities."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.special import expit
from sklearn.multiclass import OneVsRestClassifier
from sklearn.svm import LinearSVC
from sklearn.utils.class_weight import compute_sample_weight

from general import patch
from huberfl import HuberFusedLassoClassifier, HuberFusedLassoClassifierCV, huberfl_path
from huberfl._folds import resolve_folds
from support import assert_close, run_python

X, LATENT, COEF = patch(noise=1)
HIGH = LATENT > 1
NAMED = np.where(HIGH, "sick", "healthy")


def single(**options):
    return HuberFusedLassoClassifier(0.02, 0.02, tol=1e-12, **options)


def search(**options):
    options = {"cv": 3, "random_state": 0, "l1_ratio": 0.5, "n_lambda": 10} | options
    return HuberFusedLassoClassifierCV(**options)


@pytest.mark.parametrize(
    ("labels", "classes", "kind"),
    [
        (NAMED, ["healthy", "sick"], "U"),
        (NAMED.tolist(), ["healthy", "sick"], "O"),
        (pd.Series(NAMED), ["healthy", "sick"], "O"),
        (pd.Series(pd.Categorical(NAMED, ["sick", "unused", "healthy"])), ["healthy", "sick"], "O"),
        (pl.Series(NAMED).cast(pl.Categorical), ["healthy", "sick"], "O"),
        (HIGH.tolist(), [False, True], "b"),
        (pd.Series(HIGH, dtype="boolean"), [False, True], "b"),
        (pl.Series(HIGH * 8 + 2), [2, 10], "i"),
        (HIGH + 2**60, [2**60, 2**60 + 1], "i"),
        (HIGH - 0.5, [-0.5, 0.5], "f"),
        (["x" if it else 1 for it in HIGH], [1, "x"], "O"),
    ],
)
def test_any_two_labels(labels, classes, kind):
    model, coded = single().fit(X, labels), single().fit(X, 2 * HIGH - 1)
    assert (model.classes_.tolist(), model.classes_.dtype.kind) == (classes, kind)
    scores = X @ coded.coef_ + coded.intercept_
    assert_close(model.decision_function(X), scores, 1e-12)
    assert model.predict(X).tolist() == [classes[int(it > 0)] for it in scores]
    assert model.score(X, labels) == np.mean((scores > 0) == HIGH) > 0.8


def test_the_squared_hinge_with_a_ridge_is_liblinears():
    options = {"tau": np.inf, "ridge": 0.1, "fit_intercept": False, "tol": 1e-13}
    model = HuberFusedLassoClassifier(0, 0, **options).fit(X, NAMED)
    peer = LinearSVC(C=1 / (2 * 0.1 * len(X)), fit_intercept=False, tol=1e-10).fit(X, NAMED)
    assert_close(model.coef_, peer.coef_[0], 1e-5)


@pytest.mark.parametrize("class_weight", ["balanced", {"sick": 5}, {"healthy": 3, "sick": 0.5}])
def test_class_weights_are_scikit_learns(class_weight):
    weights = compute_sample_weight(class_weight, NAMED)
    model = single(class_weight=class_weight).fit(X, NAMED)
    assert_close(model.coef_, single().fit(X, NAMED, weights).coef_, 1e-6)
    assert np.abs(model.coef_ - single().fit(X, NAMED).coef_).max() > 0.01


def test_a_row_of_weight_0_may_hold_any_label():
    labels, weights = [None, "other", *NAMED[2:]], np.arange(len(X)) > 1
    model = single().fit(X, labels, weights)
    assert_close(model.coef_, single().fit(X[2:], NAMED[2:]).coef_, 1e-6)
    assert model.score(X, labels, weights) == model.score(X[2:], NAMED[2:])


@pytest.mark.parametrize(
    ("labels", "options", "error", "message"),
    [
        (np.arange(60) % 3, {}, ValueError, "3 classes: 0, 1, 2.*OneVsRestClassifier"),
        (LATENT, {}, ValueError, "continuous.*use HuberFusedLasso"),
        (["a"] * 60, {}, ValueError, "only one class, 'a'"),
        ([*NAMED[1:], None], {}, ValueError, "missing label .* at row 59"),
        (pd.Series([pd.NA, *HIGH[1:]], dtype="boolean"), {}, ValueError, "missing label .* row 0"),
        (np.where(HIGH, np.inf, 0), {}, ValueError, "y contains infinity"),
        (NAMED[1:], {}, ValueError, "y has length 59"),
        (np.eye(60, 2), {}, ValueError, "y should be a 1d array"),
        (NAMED, {"class_weight": {"Sick": 2}}, ValueError, "'Sick', but .* 'healthy', 'sick'"),
        (NAMED, {"class_weight": {"sick": -2}}, ValueError, "class_weight must be positive"),
        (NAMED, {"class_weight": {"sick": "2"}}, TypeError, r"class_weight\['sick'\] must be a"),
        (NAMED, {"class_weight": "even"}, ValueError, 'class_weight must be None, "balanced"'),
        (NAMED, {"class_weight": [1, 2]}, TypeError, "a dict from label to weight"),
    ],
)
@pytest.mark.parametrize("make", [single, search])
def test_bad_classes_are_named(make, labels, options, error, message):
    with pytest.raises(error, match=message):
        make(**options).fit(X, labels)


def test_scoring_against_other_labels_is_refused():
    with pytest.raises(ValueError, match="none of the model's classes, 'healthy', 'sick'"):
        single().fit(X, NAMED).score(X, HIGH)


@pytest.mark.parametrize("make", [single, search])
def test_one_versus_rest(make):
    rng = np.random.default_rng(0)
    kinds = np.arange(300) % 3
    features = rng.normal(size=(300, 12)) + 2 * (np.arange(12) // 4 == kinds[:, np.newaxis])
    labels = np.array(["a", "b", "c"])[kinds]
    model = OneVsRestClassifier(make()).fit(features[:90], labels[:90])
    assert model.score(features[90:], labels[90:]) > 0.95
    if make is search:
        assert model.predict_proba(features)[np.arange(300), kinds].mean() > 0.85


@pytest.mark.parametrize("seed", range(5))
def test_folds_of_groups_are_stratified(seed):
    groups = np.arange(60) // 2
    rare = np.isin(groups, [0, 7, 8, 20, 29]).astype(float)
    _, splits = resolve_folds(5, X, rare, groups, seed, stratify=True)
    assert [rare[test].sum() for _, test in splits] == [2] * 5
    assert all(set(groups[train]).isdisjoint(groups[test]) for train, test in splits)


@pytest.mark.parametrize("groups", [None, np.arange(60) // 2])
def test_a_rare_class_is_in_every_training_set(groups):
    labels = np.isin(np.arange(60), [0, 10])
    features = X + 5 * labels[:, np.newaxis]
    for seed in range(6):  # with both rare rows in one fold, each would have a hinge of 2
        model = search(cv=2, random_state=seed, class_weight="balanced")
        assert model.fit(features, labels, groups=groups).cv_results_["mean_error"].min() < 0.3


def test_probabilities_are_near_the_true_ones():
    rng = np.random.default_rng(0)
    features = rng.normal(size=(3000, 12))
    truth = expit(features @ COEF - 1)
    model = search(grid=(3, 4)).fit(features[:1000], rng.random(1000) < truth[:1000])
    chances = model.predict_proba(features[1000:])
    assert np.abs(chances[:, 1] - truth[1000:]).mean() < 0.04
    np.testing.assert_allclose(chances.sum(axis=1), 1)
    np.testing.assert_array_equal(chances.argmax(axis=1), model.predict(features[1000:]))
    assert np.isfinite(model.predict_log_proba(1e6 * features)).all()


def test_pure_noise_gets_no_confident_probabilities():
    rng = np.random.default_rng(0)
    features = rng.normal(size=(600, 200))
    model = search().fit(features[:100], np.arange(100) % 2)
    assert np.abs(model.predict_proba(features[100:]) - 0.5).mean() < 0.1


def test_a_path_of_classifiers():
    options = {"family": "binary", "class_weight": {"sick": 2}, "tol": 1e-12}
    path = huberfl_path(X, NAMED, lambdas=[0.4, 0.04], **options)
    expected = single(class_weight={"sick": 2}).fit(X, NAMED)
    assert path.classes.tolist() == ["healthy", "sick"]
    assert_close(path.decision_function(X)[:, 1], expected.decision_function(X), 1e-6)
    np.testing.assert_array_equal(path.predict(X)[:, 1], expected.predict(X))
    assert_close(path.at(0.04).fit(X, NAMED).coef_, expected.coef_, 1e-6)
    with pytest.raises(ValueError, match='class_weight needs family="binary"'):
        huberfl_path(X, LATENT, class_weight="balanced")
    with pytest.raises(ValueError, match='family must be "regression" or "binary"'):
        huberfl_path(X, NAMED, family="binomial")


@pytest.mark.slow
def test_a_saved_classifier_gives_probabilities_with_no_jvm(tmp_path):
    model = search(grid=(3, 4)).fit(X, NAMED)
    saved = pickle.dumps((model, X, model.predict_proba(X)))
    assert b"huberfl._" not in saved
    (tmp_path / "saved").write_bytes(saved)
    program = """if True:
        import pickle, sys
        model, X, expected = pickle.load(open(sys.argv[1], "rb"))
        print((model.predict_proba(X) == expected).all(), len(model.regions_frame()) > 1)
        print("jpype" in sys.modules and sys.modules["jpype"].isJVMStarted())
    """
    assert run_python("-c", program, tmp_path / "saved").stdout.split() == ["True", "True", "False"]
