"""The starting order: given, proven shortest, or as short as chained Lin-Kernighan can quickly make it."""

import time
from collections.abc import Callable

import numpy as np

from drpe.errors import InputError
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.costs import best_directions
from drpe.solvers.ordering.lin_kernighan import kick_and_repair, nearest_neighbour_cycle
from drpe.solvers.randomness import stream
from drpe.solvers.search import Search

_KICKS_PER_DESTINATION = 20
_MOST_KICKS = 10_000
_SHARE_OF_TIME = 0.15


class Shortener:
    """Shortens the flight for as long as it is asked to. The cycle's last two nodes are start and target."""

    def __init__(self, problem: Problem, *seeds: int) -> None:
        self._times = flight_times(problem)
        self._twin = np.r_[problem.twin, len(self._times) - 2, len(self._times) - 1]
        # A node of the cycle is where a destination begins, which for a stretch of line is where its twin ends.
        length = self._times[self._twin]
        length = (length + length.T) / 2  # exact in a steady wind, which costs every order the same
        stretches = np.flatnonzero(self._twin != np.arange(len(length)))
        length[stretches, self._twin[stretches]] = length[-1, -2] = length[-2, -1] = -10 * length.max() - 1
        self._cycle, self._random = nearest_neighbour_cycle(length), stream(*seeds)

    def run(self, kicks: int, stopped: Callable[[], bool]) -> Ints:
        batch = max(10, 50_000 // len(self._times))
        kick_and_repair(self._cycle, self._random, 0)
        while kicks > 0 and len(self._times) > 4 and not stopped():
            kick_and_repair(self._cycle, self._random, min(batch, kicks))
            kicks -= batch
        n = len(self._times) - 2
        order = np.roll(self._cycle.node, -self._cycle.position[n])
        order = order[order < n]
        order = order[np.sort(np.unique(np.minimum(order, self._twin[order]), return_index=True)[1])]
        return min(order, self._twin[order[::-1]], key=lambda o: self._times[np.r_[n, o], np.r_[o, n + 1]].sum())


def flight_times(problem: Problem) -> Floats:
    """Over the destinations, then start and target. A leg that cannot be flown is only very long."""
    n = problem.n_destinations
    nodes = np.r_[np.arange(n), n + problem.start, n + problem.target]
    times = problem.flight_time[np.ix_(nodes, nodes)]
    return np.minimum(times, 3 * np.max(times, where=np.isfinite(times), initial=1.0))


def starting_order(search: Search) -> Ints:
    if search.order is not None:
        return best_directions(search.costs, search.order)
    if search.proven_order and search.costs.n_visits < search.costs.n:
        raise InputError("The shortest order can be proven only for points, not for lines. Plan without the proof.")
    until = time.perf_counter() + _SHARE_OF_TIME * search.seconds_left
    kicks = min(_MOST_KICKS, _KICKS_PER_DESTINATION * search.problem.n_destinations)
    order = Shortener(search.problem, search.seed).run(kicks, lambda: search.stopped or time.perf_counter() > until)
    if not search.proven_order:
        return order
    from drpe.solvers.ordering.proof import prove  # only this needs the integer programming solver

    proven = prove(flight_times(search.problem), order, lambda: search.seconds_left / 2)
    if proven is None:
        search.warn("There was no time to prove the starting order the shortest; the best one found was used.")
    return order if proven is None else proven
