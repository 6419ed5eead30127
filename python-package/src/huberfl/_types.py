"""Type aliases shared by the package."""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import sparray, spmatrix

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Labels: TypeAlias = NDArray[Any]
Segments: TypeAlias = "np.recarray[Any, Any]"
Regions: TypeAlias = "np.recarray[Any, Any]"
MatrixLike: TypeAlias = "ArrayLike | sparray | spmatrix"
Seed: TypeAlias = int | np.random.RandomState | np.random.Generator | None
Tau: TypeAlias = float | Literal["auto"]
Solver: TypeAlias = Literal["auto", "spadmm", "fhadmm"]
StopRule: TypeAlias = Literal["gap", "relerr"]
Family: TypeAlias = Literal["regression", "binary"]
ClassWeight: TypeAlias = Mapping[Any, float] | Literal["balanced"] | None
