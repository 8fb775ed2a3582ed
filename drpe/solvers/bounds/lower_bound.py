"""A proven lower bound on the cost of any tour: the greater of what the drone and what the rover must do."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from drpe.compiled import allocating_kernel
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.bounds.relaxation import Legs, Relaxation, least_time, relax
from drpe.solvers.costs import NEVER, Costs, either_way, fold

_MOST_ROUNDS = 300
_MOST_WORK = 1e8  # pairs of nodes, over all rounds


def lower_bound(problem: Problem, costs: Costs, relaxed: Relaxation, order: Ints, stopped: Callable[[], bool]) -> float:
    """`order` is any short one; it only steers the ascent."""
    if problem.radio:  # the solvers' radio rule is cautious, and the bound must hold for every safe plan
        problem = replace(problem, radio=None)
        costs = fold(problem)
        relaxed = relax(problem, costs)
    order, n = np.minimum(order, problem.twin[order]), costs.n
    time_skew, charge_skew = (_skew(either_way(problem, legs[:n, :n])) for legs in (costs.time, costs.charge))

    def path_bound(legs: Legs, skew: Floats) -> float:
        return _path_bound(Legs(*(either_way(problem, part) for part in legs)), skew, order, stopped)

    timed = priced = path_bound(relaxed.timed, time_skew)
    if relaxed.stop.time:
        priced = path_bound(relaxed.priced, time_skew + relaxed.stop.price * charge_skew)
    flying = least_time(relaxed.stop, timed, priced, 0.0)

    # The rover drives from start to target at least, and stands still for the last landing.
    roads = csgraph_from_dense(problem.drive_time, null_value=np.inf)
    driving = dijkstra(roads, indices=costs.start)[costs.target] + costs.turnaround.min()
    return float(max(flying, driving) * (1 - 1e-12))


def _skew(legs: Floats) -> Floats:
    """Tolls for leaving a node that equal its rebates for entering cancel out. These make the legs nearly symmetric."""
    difference = legs - legs.T
    return np.sum(difference, axis=1, where=np.abs(difference) < NEVER / 2) / (2 * len(legs))


def _path_bound(relaxed: Legs, skew: Floats, order: Ints, stopped: Callable[[], bool]) -> float:
    """Held and Karp's bound on a path through all nodes."""
    (first, legs, last), n = relaxed, len(order)
    known = first[order[0]] + legs[order[:-1], order[1:]].sum() + last[order[-1]]
    edges = legs - skew[:, None] + skew
    edges = np.ascontiguousarray(np.minimum(edges, edges.T))
    first, last = first + skew, last - skew

    penalty, momentum, best, pace, stalled = np.zeros(n), np.zeros(n), -np.inf, 1.0, 0
    for _ in range(int(np.clip(_MOST_WORK / n**2, 3, _MOST_ROUNDS))):
        length, degree = _spanning_tree(edges, penalty)
        for end in first + penalty, last + penalty:
            length += end.min()
            degree[end.argmin()] += 1
        value = length - 2 * penalty.sum()
        best, stalled = (value, 0) if value > best else (best, stalled + 1)
        momentum = degree - 2 + 0.5 * momentum
        if stopped() or np.all(degree == 2) or not momentum.any():
            break
        pace *= 0.7 if stalled and stalled % 5 == 0 else 1
        penalty += pace * min(known - value, 0.15 * abs(value)) / (momentum @ momentum) * momentum
    return best


@allocating_kernel
def _spanning_tree(edges: Floats, penalty: Floats) -> tuple[float, Ints]:
    """Prim's algorithm, with each node's penalty added to its edges. Returns the length and the degrees."""
    n = len(edges)
    outside, degree = np.arange(n), np.zeros(n, np.int64)
    distance, parent = np.full(n, np.inf), np.zeros(n, np.int64)
    length, newest = 0.0, n - 1
    for left in range(n - 1, 0, -1):
        nearest, least = 0, np.inf
        for k in range(left):
            via_newest = edges[newest, outside[k]] + penalty[newest] + penalty[outside[k]]
            if via_newest < distance[k]:
                distance[k], parent[k] = via_newest, newest
            if distance[k] < least:
                nearest, least = k, distance[k]
        length, newest = length + least, outside[nearest]
        degree[newest] += 1
        degree[parent[nearest]] += 1
        outside[nearest], distance[nearest], parent[nearest] = outside[left - 1], distance[left - 1], parent[left - 1]
    return length, degree
