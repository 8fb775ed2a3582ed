"""The linear programme: shares of sorties and carries that visit everything, and add up to one walk of the rover.

Its rows, in order: each visit is made; the rover leaves each RL as often as it arrives; the sorties from each RL last
as long as their drives; the number of sorties; and the cuts. A cut is a region without the start, and a visit: the
rover enters the region at least as often as sorties launched there make that visit.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, hstack, vstack

from drpe.model.problem import Bools, Floats, Ints, Operation
from drpe.solvers.bounds.primal_dual import Rows, approach
from drpe.solvers.costs import Costs

_SCALE = 1.5  # of prices to shares, in times the cost of a visit
_SPARE_COLUMNS = 8  # for each visit, beside those in use


class Prices(NamedTuple):
    """Whatever they are, a plan costs at least `base`, `sortie` for each sortie, and what its parts cost at them."""

    base: float
    sortie: float
    prize: Floats  # [launch RL, visit]
    toll: Floats  # [from RL, to RL]: on the rover's move, with or without the drone
    rover_share: Floats  # [launch RL]: how far the drive counts in place of the flight


class Flow(NamedTuple):
    moves: Floats  # [from RL, to RL]
    visits: Floats  # [launch RL, visit]
    sorties: float


class Programme:
    def __init__(self, costs: Costs, guess: float, sorties: int) -> None:
        """`guess` is about its value, with about so many sorties."""
        self._costs, n, m = costs, costs.n_visits, len(costs.carry)
        self._walk, self._pace, self._count = slice(n, n + m), slice(n + m, n + 2 * m), n + 2 * m
        self._scale, self._sortie_time = _SCALE * guess / n, guess / sorties
        self._rows = Rows(*np.zeros((3, self._count + 1)))
        needed, least, most = self._rows
        needed[:n], least[self._walk], most[: n + m], most[self._pace] = 1, -np.inf, np.inf, self._sortie_time
        needed[self._walk] = 1.0 * (np.arange(m) == costs.start) - (np.arange(m) == costs.target)
        self._duals = np.r_[np.full(n, guess / n), np.zeros(2 * m + 1)]
        self._columns, self._ends = csr_array((0, len(needed))), np.empty((0, 2), np.int64)
        self._cost, self._shares = np.empty(0), np.empty(0)
        self._regions, self._cut_visit = np.empty((0, m), bool), np.empty(0, np.int64)

    def add(self, operations: list[Operation]) -> None:
        """One with no visits is a carry."""
        costs, n = self._costs, self._costs.n
        ends = np.array([(launch, land) for launch, _, land in operations], np.int64).reshape(-1, 2)
        columns, air = np.zeros((len(ends), self._count + 1)), np.zeros(len(ends))
        for k, (up, order, down) in enumerate(operations):
            if order:
                nodes = np.array([n + up, *order, n + down])
                air[k] = costs.time[nodes[:-1], nodes[1:]].sum(dtype=float)
                np.add.at(columns[k], np.minimum(nodes, costs.twin[nodes])[1:-1], 1)
        (launch, land), flown, each = ends.T, columns.any(axis=1), np.arange(len(ends))
        columns[each, self._walk.start + launch] += 1
        columns[each, self._walk.start + land] -= 1
        columns[each, self._pace.start + launch] = flown * (air - costs.drive[launch, land]) / self._sortie_time
        columns[:, self._count] = flown
        cuts = _in_cuts(ends, columns[:, self._cut_visit], self._regions)
        self._columns = vstack([self._columns, csr_array(np.c_[columns, cuts])], format="csr")
        self._cost = np.r_[self._cost, np.where(flown, air + costs.turnaround[land], costs.carry[launch, land])]
        self._ends, self._shares = np.r_[self._ends, ends], np.r_[self._shares, np.zeros(len(ends))]

    def cut(self, regions: Bools, visit: Ints) -> None:
        cuts, zeros = _in_cuts(self._ends, self._columns[:, visit].toarray(), regions), np.zeros(len(visit))
        self._columns = hstack([self._columns, csr_array(cuts)], format="csr")
        self._rows = Rows(*np.c_[self._rows, [zeros, zeros, zeros + np.inf]])
        self._duals = np.r_[self._duals, zeros]
        self._regions, self._cut_visit = np.r_[self._regions, regions], np.r_[self._cut_visit, visit]

    def fix_sorties(self, count: int) -> None:
        for row, value in zip(self._rows, (count, -np.inf, np.inf), strict=True):
            row[self._count] = value

    def improve(self, steps: int) -> int:
        """Returns the effort, in entries read."""
        self._shares, self._duals = approach(
            self._columns, self._cost, self._rows, self._shares, self._duals, self._scale, steps
        )
        return steps * self._columns.nnz

    def prune(self) -> None:
        """Drops the columns that are furthest from paying, and the cuts that hold with room to spare."""
        reduced = np.where(self._shares > 0, -np.inf, self._cost - self._columns @ self._duals)
        kept = reduced.argsort()[: np.count_nonzero(self._shares) + int(_SPARE_COLUMNS * self._costs.n_visits)]
        binding = (self._duals > 0) | (self._shares @ self._columns < 0.1)
        binding[: self._count + 1], cuts = True, binding[self._count + 1 :]
        self._columns, self._ends = self._columns[kept][:, binding], self._ends[kept]
        self._cost, self._shares = self._cost[kept], self._shares[kept]
        self._rows, self._duals = Rows(*(part[binding] for part in self._rows)), self._duals[binding]
        self._regions, self._cut_visit = self._regions[cuts], self._cut_visit[cuts]

    @property
    def prices(self) -> Prices:
        n, duals = self._costs.n_visits, self._duals
        prize, potential, worth = duals[:n], duals[self._walk], duals[self._count + 1 :]
        weighted = csr_array(self._regions.T * worth)
        return Prices(
            base=prize.sum() + potential @ self._rows.needed[self._walk],
            sortie=duals[self._count],
            prize=prize - weighted @ (self._cut_visit[:, None] == np.arange(n)),
            toll=potential - potential[:, None] - (weighted @ ~self._regions).T,
            rover_share=duals[self._pace] / self._sortie_time,
        )

    @property
    def flow(self) -> Flow:
        m, (launch, land) = len(self._costs.carry), self._ends.T
        made = csr_array((self._shares, (launch, np.arange(len(launch)))), (m, len(launch))) @ self._columns
        moves, by_launch = csr_array((self._shares, (launch, land)), (m, m)), made.toarray()
        return Flow(moves.toarray(), by_launch[:, : self._costs.n_visits], by_launch[:, self._count].sum())


def _in_cuts(ends: Ints, visits: Floats, regions: Bools) -> Floats:
    """[column, cut], as `visits` is."""
    return np.where(regions.T[ends[:, 0]], -visits, regions.T[ends[:, 1]])
