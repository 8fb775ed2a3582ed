"""What lies near what, so that moves are tried only where they have a chance."""

from typing import NamedTuple

import numpy as np

from drpe.model.problem import Ints, Problem
from drpe.solvers.costs import Costs, either_way
from drpe.solvers.ordering.lin_kernighan import nearest

_DESTINATIONS = 60
_RLS = 16


class Vicinity(NamedTuple):
    destinations: Ints  # [destination, rank]: itself first
    rls: Ints  # [destination, rank]
    rls_by_rover: Ints  # [RL, rank]: itself first


def vicinity_of(problem: Problem, costs: Costs) -> Vicinity:
    """A stretch of line is as near as its nearer end, and is listed in one direction only."""
    n, rls = costs.n, len(costs.carry)
    along = np.where(problem.twin == np.arange(n), 0.0, problem.service_time)
    apart = either_way(problem, costs.time[:n, :n] - along)
    visit = np.minimum(np.arange(n), problem.twin)
    return Vicinity(
        np.c_[np.arange(n), nearest(apart + apart.T, _DESTINATIONS)[visit]],
        np.ascontiguousarray((costs.time[:n, n:] + costs.time_to[problem.twin, n:]).argsort(axis=1)[:, :_RLS]),
        np.c_[np.arange(rls), nearest(costs.carry + costs.carry.T, _RLS)],
    )
