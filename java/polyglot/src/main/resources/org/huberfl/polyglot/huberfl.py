"""Robust regression for ordered features, with the names of the CPython package.

Java converts and checks every argument and holds every default: an option of None is unset.
Results are plain lists. Annotations are never evaluated, as importing `typing` is slow here.
"""

from __future__ import annotations

import sys
from collections import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any, NoReturn, TextIO, TypeVar

    Vector = Sequence[float]
    Matrix = Sequence[Vector]
    _Self = TypeVar("_Self", bound="_Estimator")

__all__ = [
    "Changes",
    "Cohort",
    "ConvergenceWarning",
    "FitPath",
    "HuberFusedLasso",
    "HuberFusedLassoCV",
    "HuberFusedLassoClassifier",
    "HuberFusedLassoClassifierCV",
    "NotFittedError",
    "SignalFit",
    "Simulation",
    "Stability",
    "huberfl_changes",
    "huberfl_path",
    "huberfl_signal",
    "huberfl_stability",
    "metrics",
    "simulate",
]

_ERRORS = {"type": TypeError, "input": ValueError, "memory": MemoryError}
_IMMUTABLE = {"_fit", "_at", "_half_width", "_frame", "_part"}  # the attributes that are Java's
_java: Any = None
__version__: str

metrics = type(sys)("huberfl.metrics", "Measures of an estimate: f(truth, estimate).")
Simulation = namedtuple("Simulation", ["X", "y", "coef"])
_record_types: dict[tuple[str, ...], Any] = {}


class ConvergenceWarning(UserWarning):
    """A fit stopped before it reached its tolerance."""


class NotFittedError(ValueError, AttributeError):
    """An estimator was used before `fit`."""


class _Records(list["Any"]):
    """Records, such as segments, whose fields are also columns, as in a NumPy record array."""

    _fields: Sequence[str] = ()

    def __getattr__(self, name: str) -> list[Any]:
        if name not in self._fields:
            raise AttributeError(f"The fields are {', '.join(self._fields)}; there is no {name}.")
        return [getattr(record, name) for record in self]

    def __getitem__(self, key: Any) -> Any:
        return getattr(self, key) if isinstance(key, str) else super().__getitem__(key)


class _Frame(dict[str, "Any"]):
    """A list for each column, by key or as an attribute, as in a data frame."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"The columns are {', '.join(self)}; there is no {name}.")
        return self[name]


class _Result:
    """An object whose attributes come from Java."""

    def __init__(self, attributes: dict[str, Any]) -> None:
        vars(self).update(attributes)

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        from copy import copy, deepcopy

        twin = memo[id(self)] = copy(self)
        for name in vars(self).keys() - _IMMUTABLE:
            setattr(twin, name, deepcopy(getattr(self, name), memo))
        return twin

    def _table(self, name: str) -> _Frame:
        return _Frame(self._frame(name))

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


class _Fit(_Result):
    def segments_frame(self) -> _Frame:
        """Return the segments as columns, with their lengths and any chains."""
        return self._table("segments")

    def regions_frame(self) -> _Frame:
        """Return the regions as columns, with their sizes and their bounds on a grid."""
        return self._table("regions")


class _Estimator(_Fit):
    _task: str

    def __init__(self, **options: Any) -> None:
        super().__init__(dict.fromkeys(_java.options(self._task)))
        self.set_params(**options)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the options."""
        return {name: getattr(self, name) for name in _java.options(self._task)}

    def set_params(self: _Self, **options: Any) -> _Self:
        """Change options for the next fit."""
        vars(self).update(_java.check(self._task, options))
        return self

    def fit(self: _Self, X: Matrix, y: Sequence[Any], sample_weight: Vector | None = None) -> _Self:
        """Fit the model. No argument is changed or kept, and a failure changes nothing."""
        previous = getattr(self, "coef_", None)
        data = {"X": X, "y": y, "sample_weight": sample_weight, "previous": previous}
        vars(self).update(_java.run(self._task, self.get_params(), data))
        return self

    def predict(self, X: Matrix) -> Any:
        """Return a list with a prediction for each row of X."""
        return self._scores(X)

    def diagnostics_frame(self) -> _Frame:
        """Return columns that say how each training row stands to the fit."""
        if hasattr(self, "coef_") and not hasattr(self, "diagnostics_"):
            raise ValueError("A path keeps no diagnostics. Call this model's fit to get them.")
        return self._table("diagnostics")

    def _table(self, name: str) -> _Frame:
        self._require("_frame")
        return super()._table(name)

    def _scores(self, X: Matrix) -> Any:
        self._require("coef_")
        return _java.predict(X, self.coef_, self.intercept_)

    def _require(self, attribute: str) -> None:
        if not hasattr(self, attribute):
            raise NotFittedError(f"This {type(self).__name__} is not fitted yet: call fit first.")

    def score(self, X: Matrix, y: Vector, sample_weight: Vector | None = None) -> float:
        """Return R^2, the share of the variance of y that the predictions explain."""
        return float(_java.score(y, self.predict(X), sample_weight))

    def __repr__(self) -> str:
        given = (f"{name}={it!r}" for name, it in self.get_params().items() if it is not None)
        return f"{type(self).__name__}({', '.join(given)})"


class _Single(_Estimator):
    def __init__(
        self, lambda1: float | None = None, lambda2: float | None = None, **options: Any
    ) -> None:
        super().__init__(lambda1=lambda1, lambda2=lambda2, **options)


class _Search(_Estimator):
    def fit(
        self: _Self,
        X: Matrix,
        y: Sequence[Any],
        sample_weight: Vector | None = None,
        groups: Sequence[Any] | None = None,
    ) -> _Self:
        """Search and fit. When `cv` is a number, each of the `groups` stays within one fold."""
        data = {"X": X, "y": y, "sample_weight": sample_weight, "groups": groups}
        vars(self).update(_java.run(self._task, self.get_params(), data))
        return self


class _Classifier(_Estimator):
    def decision_function(self, X: Matrix) -> Any:
        """Return a score for each row of X, which is positive for the second of `classes_`."""
        return self._scores(X)

    def predict(self, X: Matrix) -> Any:
        """Return a label for each row of X."""
        return [self.classes_[score > 0] for score in self._scores(X)]

    def score(self, X: Matrix, y: Sequence[Any], sample_weight: Vector | None = None) -> float:
        """Return the accuracy."""
        return float(_java.accuracy(y, self.predict(X), sample_weight, self.classes_))


class HuberFusedLasso(_Single):
    """Linear regression with the Huber loss and the fused lasso penalty."""

    _task = "fit"


class HuberFusedLassoCV(_Search):
    """The Huber fused lasso with lambda, l1_ratio and tau chosen by cross-validation."""

    _task = "cv"

    def predict_interval(self, X: Matrix, level: float = 0.9) -> list[list[float]]:
        """Return the lower and the upper end of an interval for each row of X."""
        centres, half = self.predict(X), self._half_width(level)
        return [[centre - half, centre + half] for centre in centres]


class HuberFusedLassoClassifier(_Classifier, _Single):
    """A classifier of two classes, with the Huberised hinge and the fused lasso penalty."""

    _task = "fit_classes"


class HuberFusedLassoClassifierCV(_Classifier, _Search):
    """The classifier tuned by cross-validation, with calibrated probabilities."""

    _task = "cv_classes"

    def predict_proba(self, X: Matrix) -> Any:
        """Return the probability of each of `classes_`, for each row of X."""
        return _java.probabilities(self._scores(X), self.log_odds_slopes_)

    def predict_log_proba(self, X: Matrix) -> Any:
        """Return the logarithm of `predict_proba`, which stays finite where that rounds to 0."""
        return _java.log_probabilities(self._scores(X), self.log_odds_slopes_)


class FitPath(_Result):
    """The result of `huberfl_path`: an entry per lambda in each attribute but `l1_ratio`."""

    classes: list[Any] | None = None

    def at(self, lambda_: float) -> _Single:
        """Return the fit at one of `lambdas`, as a fitted estimator."""
        fit = self._at(lambda_)
        kind: type[_Single] = HuberFusedLasso
        if self.classes:
            kind, fit["classes_"] = HuberFusedLassoClassifier, self.classes
        model = kind(fit["lambda1_"], fit["lambda2_"])
        shared = {name: it for name, it in self._options.items() if name in vars(model)}
        vars(model).update(shared, tau=fit["tau_"], **fit)
        return model

    def predict(self, X: Matrix, lambda_: float | None = None) -> Any:
        """Predict at one of `lambdas`, or by default at all of them, with a column for each."""
        if lambda_ is not None:
            return self.at(lambda_).predict(X)
        scores, labels = self.decision_function(X), self.classes
        return [[labels[it > 0] for it in row] for row in scores] if labels else scores

    def decision_function(self, X: Matrix, lambda_: float | None = None) -> Any:
        """Return the linear scores, in the shape of `predict`."""
        if lambda_ is None:
            return _java.predict_each(X, self.coef, self.intercept)
        return self.at(lambda_)._scores(X)

    def __len__(self) -> int:
        return len(self.lambdas)

    def __repr__(self) -> str:
        return f"<FitPath of {len(self)} lambdas>"


class SignalFit(_Fit):
    """The result of `huberfl_signal`."""

    def __repr__(self) -> str:
        parts = f"{len(self.regions)} regions" if len(self.regions) < len(self.segments) else ""
        parts = parts or f"{len(self.segments)} segments"
        return f"<SignalFit of {self.segments[-1].last + 1} points: {parts}>"


class Stability(_Result):
    """The result of `huberfl_stability`."""

    @staticmethod
    def combine(parts: Iterable[Stability]) -> Stability:
        """Add up parts that had the same data, options and `random_state`, and another `skip`."""
        return Stability(_java.combine([getattr(it, "_part", None) for it in parts]))

    def features_frame(self) -> _Frame:
        """Return columns with an entry for each feature."""
        return self._table("features")

    def boundaries_frame(self) -> _Frame:
        """Return columns with an entry for each pair of neighbours."""
        return self._table("boundaries")

    def __repr__(self) -> str:
        return f"<Stability of {len(self.frequency)} features>"


class Changes(_Result):
    """The result of `huberfl_changes` for one series."""

    def segments_frame(self) -> _Frame:
        """Return the segments as columns."""
        return self._table("segments")

    def changes_frame(self) -> _Frame:
        """Return each change's place, its interval and the levels beside it, as columns."""
        return self._table("changes")

    def write_seg(self, file: TextIO, sample: str | None = None) -> None:
        """Write the segments as SEG to an open stream, by default under the series' name."""
        self._as_cohort(sample).write_seg(file)

    def write_bed(self, file: TextIO, sample: str | None = None) -> None:
        """Write the segments as BED to an open stream, by default under the series' name."""
        self._as_cohort(sample).write_bed(file)

    def _as_cohort(self, sample: str | None) -> Cohort:
        own = "sample" if self.name in (None, "") else self.name
        return Cohort({own if sample is None else sample: self})

    def to_seg(self, sample: str = "sample") -> str:
        """Return the segments as the text of a SEG file."""
        return Cohort({sample: self}).to_seg()

    def to_bed(self, sample: str = "sample") -> str:
        """Return the segments as the text of a BED file."""
        return Cohort({sample: self}).to_bed()

    def __repr__(self) -> str:
        return f"<Changes in {len(self.fitted)} points: {len(self.segments)} segments>"


class Cohort:
    """The result of `huberfl_changes` for several samples: their `Changes`, by name."""

    def __init__(self, samples: dict[Any, Changes]) -> None:
        fits = list(samples.values()) if hasattr(samples, "values") else []
        if not fits or not all(isinstance(fit, Changes) for fit in fits):
            raise TypeError("samples must map at least one name to a result of huberfl_changes.")
        self.samples = samples
        rows = [[name, *it] for name, fit in samples.items() for it in fit.segments]
        self.segments = _records("SampleSegment", ["sample", *fits[0].segments._fields], rows)
        self.changes = [fit.changes for fit in fits]
        self.intervals = [fit.intervals for fit in fits]
        self.outliers = [fit.outliers for fit in fits]
        self.noise_scale = [fit.noise_scale for fit in fits]
        self.penalty = [fit.penalty for fit in fits]

    def __getitem__(self, name: Any) -> Changes:
        return self.samples[name]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.samples)

    def __len__(self) -> int:
        return len(self.samples)

    @property
    def fitted(self) -> Any:
        """The levels, with a row for each point and a column for each sample."""
        return _java.levels([fit.fitted for fit in self.samples.values()])

    def segments_frame(self) -> _Frame:
        """Return the segments of all samples as columns."""
        return self._long("segments")

    def changes_frame(self) -> _Frame:
        """Return the changes of all samples as columns."""
        return self._long("changes")

    def _long(self, table: str) -> _Frame:
        frame = _Frame(sample=[])
        for name, fit in self.samples.items():
            part = fit._table(table)
            frame["sample"] += [name] * len(part["chain"])
            for key, column in part.items():
                frame.setdefault(key, []).extend(column)
        return frame

    def frequency(self, threshold: float = 0.2) -> _Frame:
        """Return each point's shares of samples above `threshold`, and below minus it."""
        levels = [fit.fitted for fit in self.samples.values()]
        return _Frame(_java.frequency(levels, threshold))

    def to_seg(self) -> str:
        """Return the segments as the text of a SEG file."""
        return self._track("seg")

    def to_bed(self) -> str:
        """Return the segments as the text of a BED file."""
        return self._track("bed")

    def write_seg(self, file: TextIO) -> None:
        """Write the segments as SEG to an open stream, such as `sys.stdout`."""
        self._write("seg", file)

    def write_bed(self, file: TextIO) -> None:
        """Write the segments as BED to an open stream."""
        self._write("bed", file)

    def _write(self, kind: str, file: TextIO) -> None:
        if not hasattr(file, "write"):
            raise TypeError(f"file must be an open text stream, but is {file!r}. See to_{kind}().")
        file.write(self._track(kind))

    def _track(self, kind: str) -> str:
        rows = [
            [name, it.chain, it.start + fit._shift, it.end + fit._shift, it.points, it.level]
            for name, fit in self.samples.items()
            for it in fit.segments
        ]
        return str(_java.track(kind, rows))

    def __repr__(self) -> str:
        return f"<Cohort of {len(self.samples)} samples: {len(self.segments)} segments>"


def huberfl_changes(y: Vector | Matrix | dict[Any, Vector], **options: Any) -> Changes | Cohort:
    """Find where a level changes. A list of rows, or a dict of named columns, is a cohort."""
    data = {"y": list(y.values()), "by_column": True} if isinstance(y, dict) else {"y": y}
    found = _java.run("changes", options, data)
    if "samples" not in found:
        return Changes(found)
    names = list(y) if isinstance(y, dict) else range(len(found["samples"]))
    pairs = zip(names, found["samples"], strict=True)
    return Cohort({name: Changes(it | {"name": name}) for name, it in pairs})


def huberfl_path(X: Matrix, y: Sequence[Any], **options: Any) -> FitPath:
    """Fit at a sequence of lambdas, each fit starting from the last."""
    return FitPath(_java.run("path", options, {"X": X, "y": y}) | {"_options": options})


def huberfl_stability(X: Matrix, y: Sequence[Any], **options: Any) -> Stability:
    """Count how often each feature and each boundary is selected in fits to half of the rows."""
    return Stability(_java.run("stability", options, {"X": X, "y": y}))


def huberfl_signal(y: Sequence[Any], **options: Any) -> SignalFit:
    """Fit a piecewise-constant signal or image. NaN and None are missing points."""
    return SignalFit(_java.run("signal", options, {"y": y}))


def simulate(
    n: int, p: int, noise: str | None = None, seed: int | None = None, scaled: bool | None = None
) -> Simulation:
    """Draw a problem with correlated features and blocks of equal coefficients."""
    options = {"noise": noise, "seed": seed, "scaled": scaled}
    return Simulation(**_java.run("simulate", options, {"n": n, "p": p}))


def _metric(name: str) -> Callable[[Vector, Vector], float]:
    def measure(truth: Vector, estimate: Vector) -> float:
        data = {"truth": truth, "estimate": estimate}
        return float(_java.run("metric", {"metric": name}, data)["value"])

    return measure


def _records(name: str, fields: list[str], rows: list[list[Any]]) -> _Records:
    key = (name, *fields)  # a fit's segments and a series' share their name
    if key not in _record_types:
        _record_types[key] = namedtuple(name, fields)
    records = _Records(map(_record_types[key]._make, rows))
    records._fields = fields
    return records


def _raise(kind: str, message: str) -> NoReturn:
    raise _ERRORS.get(kind, RuntimeError)(message)


def _warn(kind: str, message: str) -> None:
    import warnings

    category = ConvergenceWarning if kind == "convergence" else UserWarning
    warnings.warn(message, category, stacklevel=3)


def _refuse_signals(*arguments: Any) -> NoReturn:
    raise PermissionError("Signals belong to the Java host.")


def _start(connect: Callable[[dict[str, Any]], Any]) -> None:
    """Give Java the means to make Python's own values, and take its functions in return."""
    global _java, __version__
    _java = connect(
        {
            "list": list,
            "table": dict,
            "records": _records,
            "raise": _raise,
            "warn": _warn,
        }
    )
    __version__ = _java.version()
    for name in ("rlne", "mae", "mse", "accuracy", "recall"):
        setattr(metrics, name, _metric(name))
    sys.modules[metrics.__name__] = metrics
    # No permission of GraalVM's covers these, and a signal such as SIGTERM ends the whole JVM.
    for name in ("raise_signal", "signal", "alarm", "setitimer"):
        setattr(__import__("_signal"), name, _refuse_signals)
