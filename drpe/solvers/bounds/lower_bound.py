"""A proven lower bound on the cost of any tour. It is kept for each number of sorties, which is a whole number."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from drpe.model.problem import Floats, Ints, Problem, Tour
from drpe.solvers.bounds.held_karp import path_bound
from drpe.solvers.bounds.relaxation import Legs, least_stop, relaxed_legs
from drpe.solvers.bounds.sorties import SortieBound
from drpe.solvers.costs import NEVER, Costs, either_way, fold

_SKEW_SAMPLE = 200  # destinations
_MOST_PLACES = 1000  # beyond it, one search for sorties from every RL takes minutes
_MOST_VISITS = 40  # in the mean sortie; longer ones have too many labels
_LEAST_EFFORT = 1.5e5  # for each pair of a destination and an RL


class LowerBound:
    """At first the greater of what the drone and what the rover must do, each on its own."""

    def __init__(self, problem: Problem, costs: Costs, order: Ints, stopped: Callable[[], bool]) -> None:
        """`order` is any short one; it only steers the ascent."""
        if problem.cautious:  # the bound must hold for every safe plan
            problem = problem.relaxed()
            costs = fold(problem)
        self._costs = costs
        self._by_count = np.maximum(_flying(problem, costs, order, stopped), _driving(problem, costs))

    @property
    def value(self) -> float:
        return float(self._by_count.min() * (1 - 1e-12))

    def tighten(self, tour: Tour, effort: float, stopped: Callable[[], bool]) -> Iterator[float]:
        """Ever better values, from what the two must do together, for an effort in about nanoseconds."""
        n, rls = self._costs.n, len(self._costs.carry)
        manageable = n + rls <= _MOST_PLACES and self._costs.n_visits <= _MOST_VISITS * len(tour)
        if manageable and effort >= _LEAST_EFFORT * n * rls and self.value > 0:
            for by_count in SortieBound(self._costs, tour, self._by_count, effort, stopped).bounds():
                self._by_count = by_count
                yield self.value


def _flying(problem: Problem, costs: Costs, order: Ints, stopped: Callable[[], bool]) -> Floats:
    order, stop, stops = np.minimum(order, problem.twin[order]), least_stop(problem), np.arange(costs.n_visits)
    time_skew, charge_skew = _skew(costs, costs.time), _skew(costs, costs.charge)

    def legs(*, priced: bool) -> Legs:
        return Legs(*(either_way(problem, part) for part in relaxed_legs(costs, stop, priced=priced)))

    timed = priced = path_bound(legs(priced=False), time_skew, order, stopped)
    if stop.time:
        priced = path_bound(legs(priced=True), time_skew + stop.price * charge_skew, order, stopped, like=timed)
    return stop.time * stops + np.maximum(timed.value, priced.value - stop.price * (1 + stop.gain * stops))


def _driving(problem: Problem, costs: Costs) -> float:
    """The rover drives from start to target at least, and stands still for the last landing."""
    if costs.start == costs.target:
        return costs.turnaround.min()
    roads = csgraph_from_dense(problem.drive_time, null_value=np.inf)
    return dijkstra(roads, indices=costs.start)[costs.target] + costs.turnaround.min()


def _skew(costs: Costs, legs: Floats) -> Floats:
    """Tolls for leaving a node that equal its rebates for entering cancel out. These make the legs nearly symmetric."""
    visits = np.arange(costs.n_visits)
    ways, sample = (visits, costs.twin[visits]), visits[:: 1 + len(visits) // _SKEW_SAMPLE]
    pairs = [(own[:, None], other[sample]) for own in ways for other in ways]
    difference = np.min([legs[pair] for pair in pairs], 0) - np.min([legs[pair[::-1]] for pair in pairs], 0)
    return np.sum(difference, axis=1, where=np.abs(difference) < NEVER / 2, dtype=float) / (2 * len(sample))
