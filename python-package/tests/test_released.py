"""Programs and files from release 0.1.0 keep working. The saved values are its snapshots."""

import dataclasses
import inspect
import pickle
import runpy
from operator import attrgetter

import joblib
import numpy as np
import pandas as pd
import pytest
from sklearn import clone

import huberfl
from support import TESTS, assert_close

FIXTURES = TESTS / "fixtures"
PROGRAM = runpy.run_path(FIXTURES / "released.py")
SIGNATURES = [it.split() for it in (FIXTURES / "released-signatures.txt").read_text().splitlines()]


@pytest.fixture(scope="module")
def fresh():
    return PROGRAM["results"]()


@pytest.fixture(params=["pickle", "joblib"])
def saved(request):
    file = FIXTURES / f"format-1-full.{request.param}"
    return joblib.load(file) if request.param == "joblib" else pickle.loads(file.read_bytes())


def spelled(parameter):
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
    return ("*" if parameter.kind is parameter.KEYWORD_ONLY else "") + parameter.name + default


@pytest.mark.parametrize("line", SIGNATURES, ids=lambda it: it[0])
def test_arguments_keep_their_names_places_and_defaults(line):
    name, *released = line
    now = list(inspect.signature(attrgetter(name)(huberfl)).parameters.values())
    positional = [it for it in released if not it.startswith("*")]
    assert [spelled(it) for it in now[: len(positional)]] == positional
    assert set(released) <= set(map(spelled, now))
    assert all(it.default is not it.empty for it in now if spelled(it) not in released)


def test_the_program_gives_what_it_gave(saved, fresh):
    X, _ = PROGRAM["data"]()
    for kind in ("fit", "cv", "path"):
        assert_close(fresh[kind].predict(X), saved[kind].predict(X), 1e-6)
    assert_close(fresh["signal"].fitted, saved["signal"].fitted, 1e-6)
    assert_close(*(it["cv"].cv_results_["mean_error"] for it in (fresh, saved)), 1e-5)


def test_saved_results_are_whole(saved, fresh):
    for kind, result in saved.items():
        assert set(vars(result)) == set(vars(fresh[kind]))
        assert type(result).__name__ in repr(result)
    for old, new in [
        *((saved[kind], fresh[kind]) for kind in ("fit", "cv", "signal")),
        (saved["path"].at(0.1), fresh["path"].at(0.1)),
    ]:
        pd.testing.assert_frame_equal(old.segments_frame(), new.segments_frame())


def test_saved_estimators_clone_and_refit(saved):
    X, y = PROGRAM["data"]()
    for model in (saved["fit"], saved["cv"], saved["path"].at(0.1)):
        expected = clone(model).fit(X, y).objective_
        assert model.fit(X, y).objective_ == pytest.approx(expected, rel=1e-9)


def restored(kind, old):
    result = kind.__new__(kind)
    result.__setstate__(old.__getstate__())
    return result


def test_a_later_estimator_fills_in_its_new_parameters_and_attributes(saved):
    class Later(huberfl.HuberFusedLasso):
        _ADDED = {"size_": lambda model: np.abs(model.coef_).sum()}  # noqa: RUF012

        def __init__(self, lambda1=None, *, novelty=0.25):
            super().__init__(lambda1)
            self.novelty = novelty

    model = restored(Later, saved["fit"])
    assert clone(model).get_params() == {"lambda1": 0.02, "novelty": 0.25}
    assert repr(model) == "Later(lambda1=0.02)"
    assert model.size_ == np.abs(saved["fit"].coef_).sum()
    assert not hasattr(restored(Later, huberfl.HuberFusedLasso()), "size_")


def test_a_later_result_fills_in_its_new_fields(saved):
    @dataclasses.dataclass(frozen=True)
    class Later(huberfl.SignalFit):
        novelty: float = 0.25
        notes: list = dataclasses.field(default_factory=list)

    fit = restored(Later, saved["signal"])
    assert (vars(fit)["novelty"], fit.notes, fit.lambda2) == (0.25, [], 1)
