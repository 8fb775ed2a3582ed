"""The costs of all legs, held once: in the form that the solvers want, and read back in the plain one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

NEVER = 1e11  # seconds, or batteries; finite, so that differences of costs stay numbers


class FixedCosts(NamedTuple):
    """What leaving a node and arriving at one add to a leg."""

    leaving: NDArray[np.float64]
    arriving: NDArray[np.float64]
    unit: float = 1.0

    def fold_into(self, legs: NDArray[np.float64]) -> NDArray[np.float64]:
        """In place."""
        legs /= self.unit
        legs += self.arriving / self.unit
        legs += self.leaving[:, None] / self.unit
        return np.minimum(legs, NEVER, out=legs)

    def same_as(self, other: "FixedCosts") -> bool:
        return self.unit == other.unit and all(map(np.array_equal, self[:2], other[:2]))


@dataclass(frozen=True, eq=False)
class LegTable:
    """Indexed like a matrix of legs. Nothing is priced until it is first read."""

    folded: Callable[[], NDArray[np.float64]]  # always the same array
    fixed: FixedCosts

    def __getitem__(self, key: Any) -> NDArray[np.float64]:
        whole, (leaving, arriving, unit) = self.folded(), self.fixed
        folded = whole[key]
        first, second = (np.broadcast_to(part / unit, whole.shape)[key] for part in (arriving, leaving[:, None]))
        legs = np.asarray(first + second)  # as they were folded in, so that a leg of no length costs exactly nothing
        np.subtract(folded, legs, out=legs)
        legs *= unit
        np.copyto(legs, np.inf, where=folded >= NEVER)
        return legs[()]

    def among(self, nodes: NDArray[np.int64]) -> "LegTable":
        fixed = FixedCosts(self.fixed.leaving[nodes], self.fixed.arriving[nodes], self.fixed.unit)
        return LegTable(cache(lambda: self.folded()[np.ix_(nodes, nodes)]), fixed)


Table = NDArray[np.float64] | LegTable


def among(legs: Table, nodes: NDArray[np.int64]) -> Table:
    return legs.among(nodes) if isinstance(legs, LegTable) else legs[np.ix_(nodes, nodes)]


def folded(legs: Table, fixed: FixedCosts) -> NDArray[np.float64]:
    """Not to be written to: it may be the table's own."""
    if isinstance(legs, LegTable) and legs.fixed.same_as(fixed):
        return legs.folded()
    return fixed.fold_into(np.array(legs[:], float, order="C"))
