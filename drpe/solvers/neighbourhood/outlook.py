"""Lower bounds on the rest of the mission from each step of the lattice, to prune the sweep."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drpe.compiled import kernel
from drpe.model.problem import Floats, Ints, Problem
from drpe.solvers.bounds.relaxation import Legs, Relaxation, Stop, least_stop
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.neighbourhood.lattice import Lattice


class Outlook(NamedTuple):
    timed: Floats  # [step]: the least sum of the relaxed legs still to come
    priced: Floats  # [step]
    stop: Stop
    escape_charge: Floats  # [destination]
    longest_drive: Floats  # [launch RL]


def look_ahead(relaxed: Relaxation, lattice: Lattice, destination: Ints) -> Outlook:
    timed = _still_to_come(relaxed.timed, lattice, destination)
    priced = _still_to_come(relaxed.priced, lattice, destination) if relaxed.stop.time else timed
    return Outlook(timed, priced, relaxed.stop, relaxed.escape_charge, relaxed.longest_drive)


def look_around(problem: Problem, costs: Costs, order: Ints, steps: int) -> Outlook:
    """For one fixed order: no bound on the time, and only what it takes to get down."""
    escape = costs.charge[: costs.n, costs.n :].min(axis=1)
    ways = np.c_[order, costs.twin[order]][::-1].tolist()
    for after, before in pairwise(ways):
        for node in before:
            escape[node] = min(escape[node], *(costs.charge[node, to] + escape[to] for to in after))
    longest_drive = np.max(costs.drive, axis=1, where=costs.drive < NEVER, initial=0)
    return Outlook(np.zeros(steps), np.zeros(steps), least_stop(problem), escape, longest_drive)


def _still_to_come(legs: Legs, lattice: Lattice, destination: Ints) -> Floats:
    rest, last = np.full(len(destination), np.inf), slice(lattice.first_step[-2], None)
    rest[last] = legs.last[destination[last]]
    _sweep_back(lattice, destination, legs.between, rest)
    return rest


@kernel
def _sweep_back(lattice: Lattice, destination: Ints, between: Floats, rest: Floats) -> None:
    for step in range(len(destination) - 1, -1, -1):
        origin = lattice.origin[step]
        for before in range(lattice.first_step[origin], lattice.first_step[origin + 1]):
            rest[before] = min(rest[before], between[destination[before], destination[step]] + rest[step])
