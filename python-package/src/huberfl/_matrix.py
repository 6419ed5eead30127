"""X as numbers, whatever held it: sparse, or in float64 blocks so that it is never copied whole."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array

from huberfl._labels import describe_column
from huberfl._types import Floats, Labels


class Block(NamedTuple):
    """Whole rows or whole columns from `first` on, each a row of the C-ordered `values`."""

    of_rows: bool
    first: int
    values: Floats


@dataclass(frozen=True)
class Matrix:
    """A matrix of real numbers, which has either `blocks` or `sparse`."""

    shape: tuple[int, int]
    labels: Labels | None
    blocks: Callable[[], Iterable[Block]] = tuple
    sparse: "csc_array[np.float64] | None" = None

    def times(self, coef: Floats) -> Floats:
        """Return X @ coef, refusing NaN and infinity."""
        if self.sparse is not None:
            if not np.isfinite(self.sparse.data).all():
                cells = self.sparse.tocoo()
                at = np.isfinite(cells.data).argmin()
                raise self._not_finite(cells.data[at], cells.row[at], cells.col[at])
            return np.asarray(self.sparse @ coef)
        product = np.zeros((self.shape[0], *coef.shape[1:]))
        for of_rows, first, values in self.blocks():
            finite = np.isfinite(values)
            if not finite.all():
                line, within = divmod(int(finite.argmin()), values.shape[1])
                place = (first + line, within) if of_rows else (within, first + line)
                raise self._not_finite(values[line, within], *place)
            part = slice(first, first + len(values))
            if of_rows:
                product[part] = values @ coef
            else:
                product += values.T @ coef[part]
        return product

    def _not_finite(self, value: float, row: int, column: int) -> ValueError:
        found = "NaN" if np.isnan(value) else "infinity"
        place = f"row {row}, {describe_column(self.labels, column)}"
        return ValueError(f"X contains {found} at {place}.")
