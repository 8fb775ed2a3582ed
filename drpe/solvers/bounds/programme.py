"""The linear programme: shares of sorties and carries that visit everything, and add up to one walk of the rover.

Its rows, in order: each visit is made; the rover leaves each RL as often as it arrives; the sorties from each RL last
as long as their drives; the number of sorties; and the cuts.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, hstack, vstack

from drpe.model.problem import Floats, Ints, Operation
from drpe.solvers.bounds.cuts import ON_THE_DRONE, Cuts, Flow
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
    rebate: Floats  # [from place, to place]: on the drone's move, flown or carried
    rover_share: Floats  # [launch RL]: how far the drive counts in place of the flight


class Programme:
    def __init__(self, costs: Costs, guess: float, sorties: int) -> None:
        """`guess` is about its value, with about so many sorties."""
        self._costs, n, m = costs, costs.n_visits, len(costs.carry)
        self._walk, self._pace, self._count = slice(n, n + m), slice(n + m, n + 2 * m), n + 2 * m
        self._scale, self._sortie_time = _SCALE * guess / n, guess / sorties
        self._place = np.r_[np.minimum(np.arange(costs.n), costs.twin[: costs.n]), n : n + m]  # [node]
        self._rows = Rows(*np.zeros((3, self._count + 1)))
        needed, least, most = self._rows
        needed[:n], least[self._walk], most[: n + m], most[self._pace] = 1, -np.inf, np.inf, self._sortie_time
        needed[self._walk] = 1.0 * (np.arange(m) == costs.start) - (np.arange(m) == costs.target)
        self._duals = np.r_[np.full(n, guess / n), np.zeros(2 * m + 1)]
        self._columns, self._cost, self._shares = csr_array((0, len(needed))), np.empty(0), np.empty(0)
        self._paths = np.empty((0, 2), np.int64)  # [column, turn]: its places, the last one repeated to fill the row
        self._cuts = Cuts(np.empty((0, n + m), bool), np.empty(0, np.int64))

    def add(self, operations: list[Operation]) -> None:
        """One with no visits is a carry."""
        if not operations:
            return
        costs, n, each = self._costs, self._costs.n, np.arange(len(operations))
        width = max(self._paths.shape[1], *(2 + len(operation.visits) for operation in operations))
        nodes = np.array([[n + up, *order] + [n + down] * (width - 1 - len(order)) for up, order, down in operations])
        paths, launch, land, flown = self._place[nodes], nodes[:, 0] - n, nodes[:, -1] - n, nodes[:, 1] < n
        aloft = (nodes[:, :-1] < n) | (nodes[:, 1:] < n)
        air = costs.time[nodes[:, :-1], nodes[:, 1:]].sum(axis=1, where=aloft, dtype=float)
        columns = np.zeros((len(each), self._count + 1))
        np.add.at(columns, (each[:, None], paths), nodes < n)
        columns[each, paths[:, 0]] += 1
        columns[each, paths[:, -1]] -= 1
        columns[each, self._pace.start + launch] = flown * (air - costs.drive[launch, land]) / self._sortie_time
        columns[:, self._count] = flown
        columns = np.c_[columns, self._cuts.entries(paths, columns)]
        self._columns = vstack([self._columns, csr_array(columns)], format="csr")
        self._cost = np.r_[self._cost, np.where(flown, air + costs.turnaround[land], costs.carry[launch, land])]
        self._paths = np.r_[self._paths[:, np.minimum(np.arange(width), self._paths.shape[1] - 1)], paths]
        self._shares = np.r_[self._shares, np.zeros(len(each))]

    def cut(self, cuts: Cuts) -> None:
        entries = cuts.entries(self._paths, self._columns[:, : self._costs.n_visits].toarray())
        zeros = np.zeros(len(cuts.visit))
        self._columns = hstack([self._columns, csr_array(entries)], format="csr")
        self._rows = Rows(*np.c_[self._rows, [cuts.visit == ON_THE_DRONE, zeros, zeros + np.inf]])
        self._duals, self._cuts = np.r_[self._duals, zeros], self._cuts.joined(cuts)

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
        kept = reduced.argsort()[: np.count_nonzero(self._shares) + _SPARE_COLUMNS * self._costs.n_visits]
        binding = (self._duals > 0) | (self._shares @ self._columns < self._rows.needed + 0.02)
        binding[: self._count + 1] = True
        self._columns, self._paths = self._columns[kept][:, binding], self._paths[kept]
        self._cost, self._shares = self._cost[kept], self._shares[kept]
        self._rows, self._duals = Rows(*(part[binding] for part in self._rows)), self._duals[binding]
        self._cuts = self._cuts.only(binding[self._count + 1 :])

    @property
    def prices(self) -> Prices:
        n, duals, (inside, visit) = self._costs.n_visits, self._duals, self._cuts
        potential, worth, on_drone = duals[self._walk], duals[self._count + 1 :], visit == ON_THE_DRONE
        drone, rover = csr_array(inside.T * (worth * on_drone)), csr_array(inside.T[n:] * (worth * ~on_drone))
        return Prices(
            base=duals[:n].sum() + potential @ self._rows.needed[self._walk] + worth @ on_drone,
            sortie=duals[self._count],
            prize=duals[:n] - rover @ (visit[:, None] == np.arange(n)),
            toll=potential - potential[:, None] - (rover @ ~inside[:, n:]).T,
            rebate=(drone @ ~inside).T,
            rover_share=duals[self._pace] / self._sortie_time,
        )

    @property
    def sorties(self) -> float:
        return (self._shares @ self._columns)[self._count]

    @property
    def flow(self) -> Flow:
        n, size, used = self._costs.n_visits, self._walk.stop, self._shares > 0
        paths, shares = self._paths[used], self._shares[used, None]

        def total(origins: Ints, goals: Ints) -> Floats:
            arcs, weights = origins * size + goals, shares * (origins != goals)
            return np.bincount(arcs.ravel(), weights.ravel(), size * size).reshape(size, size).astype(float)

        launched = total(paths[:, :1], paths)[n:, :n]
        return Flow(total(paths[:, :-1], paths[:, 1:]), total(paths[:, :1], paths[:, -1:])[n:, n:], launched)
