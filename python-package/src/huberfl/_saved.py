"""How models are pickled: with a format version, and such that older ones open whole."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, ClassVar

FORMAT_VERSION = 1


class Saved:
    """Plain data that records its format when pickled, and refuses a newer one when loaded.

    Public subclasses set `__module__` to "huberfl", so that no pickle names a private module.

    What an older pickle lacks is filled in. A constructor's parameter or a dataclass's field takes
    its default, which must therefore mean what the older version did. An estimator lists each
    fitted attribute that older versions did not set in `_ADDED`, with a function of the model that
    gives its value.
    """

    _ADDED: ClassVar[Mapping[str, Callable[[Any], Any]]] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "format_version": FORMAT_VERSION}

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(state)
        version = state.pop("format_version")
        if version > FORMAT_VERSION:
            raise ValueError(
                f"This {type(self).__name__} was saved in format {version}, but this version of "
                f"huberfl reads formats up to {FORMAT_VERSION}. Upgrade huberfl to load it."
            )
        vars(self).update(_defaults(type(self)) | state)
        if any(name.endswith("_") for name in state):  # scikit-learn's sign of a fitted model
            for name, value_for in self._ADDED.items():
                if name not in state:
                    vars(self)[name] = value_for(self)


def saved_without(what: str) -> str:
    """Word the error for a part that an older model lacks."""
    return f"This model was saved by an earlier huberfl, without {what}. Fit it again."


def _defaults(kind: type) -> dict[str, Any]:
    defaults = dict(_parameter_defaults(kind))
    for field in dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ():
        if field.default_factory is not dataclasses.MISSING:
            defaults[field.name] = field.default_factory()
    return defaults


@cache
def _parameter_defaults(kind: type) -> dict[str, Any]:
    """Read the bases' constructors too: a user's subclass may pass on only some parameters."""
    return {
        name: parameter.default
        for base in reversed(kind.__mro__)
        if issubclass(base, Saved) and "__init__" in vars(base)
        for name, parameter in inspect.signature(vars(base)["__init__"]).parameters.items()
        if parameter.default is not parameter.empty
    }
