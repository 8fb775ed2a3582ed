"""Lower bounds on the rest of the mission from each step of the lattice, to prune the sweep."""

from typing import NamedTuple

import numpy as np

from drpe.compiled import kernel
from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.relaxation import Legs, Relaxation, Stop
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
