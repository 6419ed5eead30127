"""Saved results load and predict without Java."""

import pickle
import pickletools

import joblib
import numpy as np
import pytest

from huberfl import _saved, huberfl_path, huberfl_signal
from support import TESTS, assert_close, by_cv, by_fit, problem, run_scenario

X, y = problem()


@pytest.fixture(scope="module")
def results():
    return [by_fit(X, y), by_cv(X, y), huberfl_path(X, y, n_lambda=3), huberfl_signal(y)]


@pytest.mark.slow
def test_a_new_process_loads_and_predicts_with_no_jvm(results, tmp_path):
    np.save(tmp_path / "X.npy", X)
    (tmp_path / "results.pickle").write_bytes(pickle.dumps(results))
    joblib.dump(results, tmp_path / "results.joblib")
    done = run_scenario("load", tmp_path)
    assert (done.started, done.stderr) == (False, "")
    expected = [it.predict(X) for it in results[:3]] + [results[3].fitted]
    for name in ("pickle", "joblib"):
        for loaded, original in zip(done.outputs[name], expected, strict=True):
            assert_close(loaded, original, 1e-14)


def test_pickles_name_no_private_module(results):
    texts = {it for _, it, _ in pickletools.genops(pickle.dumps(results)) if isinstance(it, str)}
    assert {it for it in texts if it.startswith(("huberfl", "jpype", "_jpype"))} == {"huberfl"}


def test_a_newer_format_is_refused(results, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_saved, "FORMAT_VERSION", _saved.FORMAT_VERSION + 1)
        saved = [pickle.dumps(it) for it in results]
    for data in saved:
        with pytest.raises(ValueError, match=r"saved in format 2.*up to 1\. Upgrade huberfl"):
            pickle.loads(data)


def test_format_1_still_loads():
    """The fixture is never regenerated. It holds these, for y = 3x at x = -1, 1, -1, 1:

    HuberFusedLasso(0.5, 0, tau=inf), HuberFusedLassoCV(lambdas=0.5, l1_ratio=1, tau=inf, cv=2),
    huberfl_path(lambdas=[1, 0.5], l1_ratio=1, tau=inf), whose slope is 3 - lambda; and
    huberfl_signal([0, 0, 4, 4], lambda2=1, tau=inf).
    """
    single, search, path, signal = pickle.loads((TESTS / "fixtures/format-1.pickle").read_bytes())
    for model in (single, search, path.at(0.5)):
        assert_close(model.predict([[2]]), [5], 1e-6)
        assert_close(model.segments_frame()["value"], [2.5], 1e-6)
    assert_close(path.predict([[2]]), [[4, 5]], 1e-6)
    assert_close(signal.segments_frame()["value"], [0.5, 3.5], 1e-6)
