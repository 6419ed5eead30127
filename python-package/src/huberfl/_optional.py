"""Optional dependencies, which are never imported before they are needed."""

import importlib
import sys
from typing import Any


def require(module: str, extra: str, purpose: str) -> Any:
    """Import `module`, or name the extra that brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{purpose} needs {package}: install huberfl[{extra}], or run: pip install {package}"
        ) from error


def is_a(value: object, package: str, *class_names: str) -> bool:
    """Tell whether `value` is of one of the named classes, which it cannot be before an import."""
    module = sys.modules.get(package)
    if module is not None:
        for name in class_names:
            if isinstance(value, getattr(module, name, ())):
                return True
    return False
