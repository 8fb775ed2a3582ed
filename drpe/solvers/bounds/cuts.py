"""Rows that tie the linear programme's sorties to the start. Places are the visits and then the RLs.

A cut is a region of places without the start. The drone enters it, flying or carried, at least once if it holds a
visit. And for any one visit, the rover enters it at least as often as sorties launched there make that visit.
"""

from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from drpe.model.problem import Bools, Floats, Ints

ON_THE_DRONE = -1
_WHOLE = 200  # units of flow
_LEAST_SHORTFALL = 0.04


class Flow(NamedTuple):
    legs: Floats  # [from place, to place]: of the drone
    moves: Floats  # [from RL, to RL]: of the rover
    visits: Floats  # [launch RL, visit]


class Cuts(NamedTuple):
    inside: Bools  # [cut, place]
    visit: Ints  # [cut]: for the rover's cuts; else ON_THE_DRONE

    def only(self, chosen: Bools) -> Self:
        return type(self)(self.inside[chosen], self.visit[chosen])

    def joined(self, others: Self) -> Self:
        return type(self)(np.r_[self.inside, others.inside], np.r_[self.visit, others.visit])

    def entries(self, paths: Ints, visits: Floats) -> Floats:
        """[column, cut], for the columns' places in order, and how often each makes each visit."""
        inside = np.ascontiguousarray(self.inside.T)[paths.T]
        by_rover = np.where(inside[0], -visits[:, self.visit], inside[-1])
        return np.where(self.visit == ON_THE_DRONE, (inside[1:] > inside[:-1]).sum(axis=0, dtype=np.int16), by_rover)


def rover_cuts(flow: Flow, apart: Floats, start: int, visits: Ints) -> Cuts:
    """For each of these visits the one that is broken most, if any. `apart` is the time between RLs."""
    n, launched = flow.visits.shape[1], flow.visits.T[visits]
    regions = _beyond_least_cuts(flow.moves, start, launched)[:, _nearest_in_use(flow, apart, start)]
    short = (launched * regions).sum(axis=1) - _inflow(flow.moves, regions) > _LEAST_SHORTFALL
    return Cuts(np.pad(regions, ((0, 0), (n, 0))), visits).only(short & ~regions[:, start])


def drone_cuts(flow: Flow, apart: Floats, start: int, visits: Ints) -> Cuts:
    n = flow.visits.shape[1]
    regions = _beyond_least_cuts(flow.legs, n + start, 1.0 * (visits[:, None] == np.arange(len(flow.legs))))
    regions = np.unique(regions[:, np.r_[:n, n + _nearest_in_use(flow, apart, start)]], axis=0)
    short = regions[:, :n].any(axis=1) - _inflow(flow.legs, regions) > _LEAST_SHORTFALL
    return Cuts(regions, np.full(len(regions), ON_THE_DRONE)).only(short & ~regions[:, n + start])


def _nearest_in_use(flow: Flow, apart: Floats, start: int) -> Ints:
    """An unused RL goes with the nearest one in use, or the programme would only move next door."""
    used = np.union1d(np.flatnonzero(np.maximum(flow.moves.max(axis=0), flow.visits.max(axis=1)) * _WHOLE > 1), [start])
    nearest = used[apart[:, used].argmin(axis=1)]
    nearest[used] = used
    return nearest


def _inflow(arcs: Floats, regions: Bools) -> Floats:
    return ((csr_array(arcs) @ regions.T) * ~regions.T).sum(axis=0)


def _beyond_least_cuts(arcs: Floats, start: int, demands: Floats) -> Bools:
    """For each row of demands, the nodes that lie beyond the narrowest place on the way from the start."""
    (count, size), (capacity, wanted) = demands.shape, (np.rint(_WHOLE * part) for part in (arcs, demands))
    (origin, goal), (copy, node) = np.nonzero(capacity), np.nonzero(wanted)
    # One copy of the graph for each row, side by side between one source and one sink.
    offset, source, sink = size * np.arange(count), size * count, size * count + 1
    tails = np.r_[(offset[:, None] + origin).ravel(), offset[copy] + node, np.full(count, source)]
    heads = np.r_[(offset[:, None] + goal).ravel(), np.full(len(copy), sink), offset + start]
    enough = np.ceil(wanted.sum(axis=1) * (1 - _LEAST_SHORTFALL))
    room = np.r_[np.tile(capacity[origin, goal], count), wanted[copy, node], enough]
    graph = csr_array((room.astype(np.int32), (tails, heads)), (sink + 1, sink + 1))
    beyond = np.zeros(sink + 1, bool)
    beyond[breadth_first_order((graph - maximum_flow(graph, source, sink).flow).T > 0, sink)[0]] = True
    return beyond[:source].reshape(count, size)
