"""The explicit signatures follow the core's list of options, and so does the bridge."""

import inspect

import numpy as np
import pytest

from huberfl import (
    HuberFusedLasso,
    HuberFusedLassoClassifier,
    HuberFusedLassoClassifierCV,
    HuberFusedLassoCV,
    huberfl_path,
    huberfl_signal,
    huberfl_stability,
    simulate,
)
from huberfl._call import declared
from huberfl._options import convert

# For each task: its functions, the names that only Python has, and those that only the core has.
TASKS = {
    "fit": (
        [HuberFusedLasso, HuberFusedLasso.fit],
        {"warm_start"},
        {"start", "family", "class_weight"},
    ),
    "fit classes": (
        [HuberFusedLassoClassifier, HuberFusedLassoClassifier.fit],
        {"warm_start"},
        {"start", "family", "quantile"},
    ),
    "cv classes": (
        [HuberFusedLassoClassifierCV, HuberFusedLassoClassifierCV.fit],
        {"random_state", "groups"},
        {"seed", "foldid", "family", "quantile", "screen"},
    ),
    "cv": (
        [HuberFusedLassoCV, HuberFusedLassoCV.fit],
        {"random_state", "groups"},
        {"seed", "foldid", "family", "class_weight"},
    ),
    "path": ([huberfl_path], set(), set()),
    "signal": ([huberfl_signal], set(), set()),
    "stability": ([huberfl_stability], {"random_state"}, {"seed"}),
    "simulate": ([simulate], set(), set()),
}
OWN_DEFAULTS = {("signal", "lambda1"): 0}  # which is what the core's own choice comes to


def as_python(option):
    if option.default == "":
        return "auto" if option.kind.endswith("_or_auto") else None
    if option.kind == "text" or option.default == "auto":
        return option.default
    if option.kind == "flag":
        return option.default == "true"
    numbers = [float(it) for it in option.default.split()]
    return numbers[0] if len(numbers) == 1 else numbers


@pytest.mark.parametrize("task", TASKS)
def test_signatures_hold_the_cores_options_and_defaults(task):
    functions, only_python, only_core = TASKS[task]
    defaults = {
        name: parameter.default
        for function in functions
        for name, parameter in inspect.signature(function).parameters.items()
        if name not in {"self", "X", "progress", *only_python}
    }
    options = declared(task.split()[0])
    assert set(defaults) == set(options) - only_core
    for name, default in defaults.items():
        if default not in (None, inspect.Parameter.empty):  # None is not sent
            assert default == OWN_DEFAULTS.get((task, name), as_python(options[name])), name
    documentation = "".join(it.__doc__ for it in functions)
    assert [name for name in defaults if name not in documentation] == []


@pytest.mark.parametrize(
    ("kind", "value", "sent"),
    [
        ("values", np.array(2), [2]),
        ("values_or_auto", (1, 2), [1, 2]),
        ("number_or_auto", "auto", "auto"),
        ("labels", ["b", "b", 7, "b"], [0, 0, 1, 0]),
        ("pairs", np.asfortranarray([[0, 1], [2, 3]]), [0, 1, 2, 3]),
        ("pairs", [], []),
        ("shape", (3, 4), [3, 4]),
    ],
)
def test_conversion_by_kind(kind, value, sent):
    np.testing.assert_array_equal(convert(value, "option", kind), sent)


def test_pairs_come_in_two_columns():
    with pytest.raises(ValueError, match=r"option should have shape \(m, 2\)"):
        convert([[0, 1, 2], [1, 2, 3]], "option", "pairs")


def test_a_subclass_may_have_parameters_of_its_own():
    class Noted(HuberFusedLasso):
        def __init__(self, start="today"):
            super().__init__(0.5, 0, tau=np.inf, tol=1e-14)
            self.start = start

    assert Noted().fit([[-1], [1]], [-3, 3]).coef_ == pytest.approx([2.5])
