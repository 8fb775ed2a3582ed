"""The hops between places and the zones' corners, priced when a search first asks for them."""

from typing import NamedTuple

import numpy as np

from drpe.compiled import allocating_kernel, inner_kernel
from drpe.geo.air.hops import BEYOND_RANGE, Flyer, hop_over, level_hop
from drpe.geo.air.relief import Relief
from drpe.geo.air.walls import Walls, is_blocked
from drpe.model.problem import Floats

LEVEL = Relief(np.empty((0, 0)), 0.0, 0.0, 1.0, 0.0)
_MOST_REMEMBERED = 1_000_003  # pairs, in 40 MB; a prime, so that they spread evenly


class Air(NamedTuple):
    flyer: Flyer
    relief: Relief
    walls: Walls
    xy: Floats  # the places, and then the corners
    pause: Floats
    nodes: int  # how many places


def empty_memory(air: Air) -> Floats:
    """[slot]: a pair's number, and its time and charge either way. A pair displaces whichever had its slot."""
    return np.zeros((min(len(air.xy) * (len(air.xy) + 1) // 2, _MOST_REMEMBERED), 5))


@inner_kernel
def recall(air: Air, memory: Floats, origin: int, to: int) -> tuple[float, float]:
    """The time and charge of a hop."""
    low, high = min(origin, to), max(origin, to)
    pair = high * (high + 1) // 2 + low
    slot, column = pair % _MOST_REMEMBERED, 1 if origin == low else 3
    if memory[slot, 0] != pair:
        memory[slot, 0] = pair
        memory[slot, 1], memory[slot, 2], memory[slot, 3], memory[slot, 4] = price_hop(air, low, high)
    return memory[slot, column], memory[slot, column + 1]


@allocating_kernel
def price_hop(air: Air, low: int, high: int) -> tuple[float, float, float, float]:
    """Time and charge from the lower number to the higher, and back."""
    xy, flyer = air.xy, air.flyer
    if is_blocked(air.walls, xy[high, 0], xy[high, 1], xy[low, 0], xy[low, 1]):
        return np.inf, np.inf, np.inf, np.inf
    east, north = xy[high, 0] - xy[low, 0], xy[high, 1] - xy[low, 1]
    there, back = level_hop(flyer, air.pause[low], east, north), level_hop(flyer, air.pause[high], -east, -north)
    if len(air.relief.floor) and min(there[1], back[1]) <= BEYOND_RANGE * flyer.battery:
        there, back = hop_over(air.relief, flyer, xy[low], xy[high], air.pause[low], air.pause[high])
    return there[0], there[1], back[0], back[1]
