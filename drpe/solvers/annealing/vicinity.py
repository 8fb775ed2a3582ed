"""What lies near what, so that moves are tried only where they have a chance."""

from typing import NamedTuple

import numpy as np

from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.costs import Costs
from drpe.solvers.nearness import nearest, nearest_by_rows

_DESTINATIONS = 60
_RLS = 16


class Vicinity(NamedTuple):
    destinations: Ints  # [destination, rank]: itself first
    rls: Ints  # [destination, rank]
    rls_by_rover: Ints  # [RL, rank]: itself first


def vicinity_of(problem: Problem, costs: Costs) -> Vicinity:
    """A stretch of line is as near as its nearer end, and is listed in one direction only."""
    n, visits, rls, twin = costs.n, costs.n_visits, len(costs.carry), problem.twin
    along = np.where(twin == np.arange(n), 0.0, problem.service_time)

    def apart(rows: slice) -> Floats:
        ways = (rows, twin[rows]) if visits < n else (rows,)
        there = np.min([costs.time[way, :n] - along for way in ways], axis=0)
        back = np.min([costs.time_to[way, :n] - along[way, None] for way in ways], axis=0)
        return np.add(*(np.minimum(legs[:, :visits], legs[:, twin[:visits]]) for legs in (there, back)))

    near = nearest_by_rows(apart, (visits, visits), _DESTINATIONS, others_only=True)
    return Vicinity(
        np.c_[np.arange(n), near[np.minimum(np.arange(n), twin)]],
        nearest_by_rows(lambda rows: costs.time[rows, n:] + costs.launch_time[twin[rows]], (n, rls), _RLS),
        np.c_[np.arange(rls), nearest(costs.carry + costs.carry.T, _RLS)],
    )
