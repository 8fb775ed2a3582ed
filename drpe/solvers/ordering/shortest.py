"""The starting order: given, proven shortest, or as short as chained Lin-Kernighan can quickly make it."""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from drpe.errors import InputError
from drpe.model.blocks import blocks, empty_matrix
from drpe.model.problem import Ints, Problem
from drpe.solvers.costs import best_directions
from drpe.solvers.ordering.cycle import nearest_neighbour_cycle
from drpe.solvers.ordering.escorts import escorts, not_alone, with_runs
from drpe.solvers.ordering.lin_kernighan import kick_and_repair
from drpe.solvers.randomness import stream
from drpe.solvers.search import Search

_KICKS_PER_DESTINATION = 20
_MOST_KICKS = 10_000
_SHARE_OF_TIME = 0.15
_USUAL_SECONDS = 1.5  # in which all the kicks fit, so that a time limit seldom changes the order


class Shortener:
    """Shortens the flight for as long as it is asked to. The cycle's last two nodes are start and target."""

    def __init__(self, problem: Problem, *seeds: int) -> None:
        n = problem.n_destinations
        self._problem, self._twin = problem, np.r_[problem.twin, n, n + 1]
        self._cycle, self._random = nearest_neighbour_cycle(_lengths(problem, self._twin)), stream(*seeds)

    def run(self, kicks: int, stopped: Callable[[], bool]) -> Ints:
        batch = max(10, 50_000 // len(self._twin))
        kick_and_repair(self._cycle, self._random, 0)
        while kicks > 0 and len(self._twin) > 4 and not stopped():
            kick_and_repair(self._cycle, self._random, min(batch, kicks))
            kicks -= batch
        n = len(self._twin) - 2
        order = np.roll(self._cycle.node, -self._cycle.position[n])
        order = order[order < n]
        order = order[np.sort(np.unique(np.minimum(order, self._twin[order]), return_index=True)[1])]
        return min(order, self._twin[order[::-1]], key=self._flight_time)

    def _flight_time(self, order: Ints) -> tuple[int, float]:
        """How many legs cannot be flown, and the time of the others."""
        nodes = _nodes(self._problem)
        legs = self._problem.flight_time[np.r_[nodes[-2], order], np.r_[order, nodes[-1]]]
        return int(np.isinf(legs).sum()), float(np.sum(legs, where=legs < np.inf))


def flight_times(problem: Problem, dtype: type = np.float64) -> np.ndarray:
    """Over the destinations, then start and target. A leg that cannot be flown is only very long."""
    nodes, longest = _nodes(problem), 1.0
    times = empty_matrix(len(nodes), len(nodes), dtype)
    for rows in blocks(*times.shape):
        times[rows] = problem.flight_time[nodes[rows]].take(nodes, axis=1)
        longest = np.max(times[rows], where=times[rows] < np.inf, initial=longest)
    return np.minimum(times, 3 * longest, out=times)


def _nodes(problem: Problem) -> Ints:
    n = problem.n_destinations
    return np.r_[np.arange(n), n + problem.start, n + problem.target]


def _lengths(problem: Problem, twin: Ints) -> NDArray[np.float32]:
    """A node of the cycle is where a destination begins, which for a stretch of line is where its twin ends."""
    length, stretches = flight_times(problem, np.float32), np.flatnonzero(twin != np.arange(len(twin)))
    for node in stretches[stretches < twin[stretches]].tolist():
        length[[node, twin[node]]] = length[[twin[node], node]]
    for rows in blocks(*length.shape):  # the mean is exact in a steady wind, which costs every order the same
        mean = (length[rows, rows.start :] + length[rows.start :, rows].T) / 2
        length[rows, rows.start :], length[rows.start :, rows] = mean, mean.T
    length[stretches, twin[stretches]] = length[-1, -2] = length[-2, -1] = -10 * length.max() - 1
    return length


def seconds_for_order(left: float) -> float:
    """After this long the starting order is taken as it is."""
    return max(_SHARE_OF_TIME * left, min(_USUAL_SECONDS, 0.5 * left))


def starting_order(search: Search) -> Ints:
    if search.order is not None:
        return best_directions(search.costs, search.order)
    if search.proven_order and search.costs.n_visits < search.costs.n:
        raise InputError("The shortest order can be proven only for points, not for lines. Plan without the proof.")
    until = time.perf_counter() + seconds_for_order(search.seconds_left)
    kicks = min(_MOST_KICKS, _KICKS_PER_DESTINATION * search.problem.n_destinations)
    order = Shortener(search.problem, search.seed).run(kicks, lambda: search.stopped or time.perf_counter() > until)
    if not search.proven_order:
        return _flyable(search, order)
    from drpe.solvers.ordering.proof import prove  # only this needs the integer programming solver

    proven = prove(flight_times(search.problem), order, lambda: search.seconds_left / 2)
    if proven is None:
        search.warn("There was no time to prove the starting order the shortest; the best one found was used.")
    return _flyable(search, order if proven is None else proven)


def _flyable(search: Search, order: Ints) -> Ints:
    """Where some destinations can be served only by way of others, the shortest order may not put them together."""
    problem, costs, rls = search.problem, search.costs, np.arange(search.problem.n_rls)
    trips = (costs.launch_charge[rows] + costs.charge[rows, costs.n :] for rows in blocks(costs.n, len(rls)))
    if all(trip.min(axis=1).max() <= 1 for trip in trips):
        return order
    return with_runs(order, escorts(problem, rls, not_alone(problem, rls))[0], problem.twin)
