"""One task in the Java core: send the arguments, wait, and read the results."""

import re
import threading
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from functools import cache, lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning

from huberfl._jvm import Java, java, note_a_fit
from huberfl._labels import describe_column
from huberfl._matrix import Matrix
from huberfl._options import Value, as_flag, by_position, convert
from huberfl._progress import wait
from huberfl._results import split
from huberfl._types import Floats, Labels

Split = tuple[NDArray[np.int32], NDArray[np.int32]]

_ERRORS = {"input": ValueError, "memory": MemoryError}
_WARNINGS = {"convergence": ConvergenceWarning}
_LARGEST_INDEX = 2**31 - 1
_LARGE_RESULTS = ("coef", "x")
_MOST_COPIED = 2048  # so few cells are copied sooner than a buffer is wrapped around them


class Option(NamedTuple):
    """An argument as the core declares it. The default is "" where the data decide."""

    kind: str
    default: str


@cache
def declared(task: str) -> dict[str, Option]:
    """Return the arguments that `task` takes, by their Python names."""
    with _open_call(java(), task) as call:
        lines = [str(line).split("\t") for line in call.options()]
    return {name: Option(kind, default) for name, kind, default in lines}


def run(
    task: str,
    arguments: Mapping[str, Any],
    results: tuple[str, ...],
    *,
    matrix: Matrix | None = None,
    splits: Iterable[Split] = (),
    labels: Labels | None = None,
) -> dict[str, Floats]:
    """Run `task` and return the named results.

    The arguments are `progress` and any that the core declares. None takes the core's default.
    Messages call columns by the matrix's labels, or without a matrix by `labels`.
    """
    progress = arguments.get("progress", False)
    if progress is not None:
        as_flag(progress, "progress")
    labels = labels if matrix is None else matrix.labels
    if matrix is not None and arguments.get("edges") is not None:
        arguments = {**arguments, "edges": by_position(arguments["edges"], labels)}
    options = declared(task)
    values = {
        name: convert(value, name, options[name].kind)
        for name, value in arguments.items()
        if value is not None and name != "progress"
    }
    bridge = java()
    with _open_call(bridge, task) as call:
        _set(bridge, call, values)
        for train, test in splits:
            call.addSplit(bridge.ints(train), bridge.ints(test))
        if matrix is not None:
            _upload(bridge, call, matrix)
        wait(call.waitFor, call.progress, progress)
        found = _download(call, results)
        notes = _read_outcome(call, labels) if call.hasNews() else []
    if "objective" in results:
        note_a_fit()
    for note, kind in notes:
        warnings.warn(note, _WARNINGS.get(kind, UserWarning), stacklevel=3)
    return found


@contextmanager
def _open_call(bridge: Java, task: str) -> Iterator[Any]:
    """Yield a Call, and close it however the block ends: that also cancels work after Ctrl-C."""
    try:
        with closing(bridge.call(task, "python")) as call:
            yield call
    except bridge.out_of_memory:  # while JPype made an array, which the core cannot see
        raise MemoryError(
            "The data do not fit in Java's heap. Grant more by setting the environment variable "
            "JAVA_TOOL_OPTIONS=-Xmx<N>g, for N gigabytes, before starting Python."
        ) from None
    except bridge.not_running:
        exiting = not threading.main_thread().is_alive()
        if exiting and threading.current_thread() is not threading.main_thread():
            raise SystemExit from None  # ends a daemon thread without a traceback
        raise RuntimeError(
            "Java has been shut down in this process and cannot start again. Restart Python."
        ) from None


def _set(bridge: Java, call: Any, values: dict[str, Value]) -> None:
    """Send the arguments, with one crossing for all single numbers and one for all texts."""
    numbers, texts = {}, {}
    for key, value in values.items():
        if isinstance(value, float):
            numbers[key] = value
        elif isinstance(value, str):
            texts[key] = value
        else:
            call.setNumbers(key, bridge.doubles(value))
    call.setEachNumber(_java_strings(tuple(numbers)), bridge.doubles(np.array([*numbers.values()])))
    call.setEachText(_java_strings(tuple(texts)), _java_strings(tuple(texts.values())))


def _read_outcome(call: Any, labels: Labels | None) -> list[tuple[str, str]]:
    """Raise the call's failure, or return its warnings with their kinds."""
    if failure := str(call.failure()):
        raise _ERRORS.get(failure, RuntimeError)(_name_columns(str(call.message()), labels))
    notes = zip(call.warnings(), call.warningKinds(), strict=True)
    return [(_name_columns(str(note), labels), str(kind)) for note, kind in notes]


def _name_columns(message: str, labels: Labels | None) -> str:
    return re.sub(r"<<column (\d+)>>", lambda it: describe_column(labels, int(it[1])), message)


def _download(call: Any, keys: tuple[str, ...]) -> dict[str, Floats]:
    """Fetch the small results in one crossing, and large ones alone: packing would copy them."""
    small, large = _by_size(keys)
    packed = _to_numpy(call.packed(_java_strings(small)))
    lengths, values = packed[: len(small)], packed[len(small) :]
    found = dict(zip(small, split(values, lengths), strict=False))  # none after a failure
    for key in large:
        found[key] = _to_numpy(call.numbers(key))
    return found


@cache
def _by_size(keys: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    small = tuple(key for key in keys if key not in _LARGE_RESULTS)
    return small, tuple(key for key in keys if key in _LARGE_RESULTS)


@lru_cache(maxsize=256)
def _java_strings(texts: tuple[str, ...]) -> Any:
    return java().strings(texts)


def _to_numpy(doubles: Any) -> Floats:
    return np.array(memoryview(doubles), dtype=np.float64)


def _upload(bridge: Java, call: Any, matrix: Matrix) -> None:
    sparse = matrix.sparse
    if max(*matrix.shape, 0 if sparse is None else sparse.nnz) > _LARGEST_INDEX:
        raise ValueError(f"X may have at most {_LARGEST_INDEX} rows, columns and sparse entries.")
    if sparse is not None:
        call.sparse(
            *matrix.shape,
            bridge.ints(np.ascontiguousarray(sparse.indptr, dtype=np.int32)),
            bridge.ints(np.ascontiguousarray(sparse.indices[: sparse.nnz], dtype=np.int32)),
            bridge.doubles(np.ascontiguousarray(sparse.data[: sparse.nnz])),
        )
    elif call.dense(*matrix.shape):
        for of_rows, first, values in matrix.blocks():
            if values.size <= _MOST_COPIED:
                put = call.putRows if of_rows else call.putColumns
                put(first, bridge.doubles(values.ravel()))
            else:
                put = call.putRowBuffer if of_rows else call.putColumnBuffer
                put(first, bridge.direct_buffer(_borrow(values)))


def _borrow(values: Floats) -> NDArray[np.uint8]:
    """View the bytes of `values` without keeping it alive; the caller must do that.

    JPype holds whatever backs a direct buffer until Java's next garbage collection, which may
    never come. An ordinary view would pin the user's whole matrix for that long. The view is
    marked writable only because older JPype insists on it: the core just reads.
    """
    address = values.__array_interface__["data"][0]
    interface = {
        "data": (address, False),
        "shape": (values.nbytes,),
        "typestr": "|u1",
        "version": 3,
    }
    return np.asarray(SimpleNamespace(__array_interface__=interface))
