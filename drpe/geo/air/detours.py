"""The quickest ways round no-fly zones, from corner to corner.

A way that takes no more than some allowance stays within an ellipse round its ends. So a search looks only at the
corners in the ellipses of its targets, and widens those in which it found no way.
"""

import threading

import numpy as np

from drpe.compiled import allocating_kernel, inner_kernel
from drpe.geo.air.hops import least_seconds
from drpe.geo.air.sight_lines import Air, empty_memory, price_hop, recall
from drpe.model.problem import Floats, Ints

TIME, CHARGE, STRAY = range(3)  # of a way; the last is how far it leaves the straight line

_FIRST_ALLOWANCE = 0.08  # of a leg's least time, beside its stops
_WIDEST = 1e8  # seconds; an ellipse that holds every corner
_CORNERS_TIMES_TARGETS = 30_000  # among many corners, a search takes only a few targets that lie the same way


class Detours:
    def __init__(self, air: Air) -> None:
        self._air, self._memory, self._searching = air, empty_memory(air), threading.Lock()
        self._batch = max(4, _CORNERS_TIMES_TARGETS // (len(air.xy) - air.nodes))

    def ways(self, origin: int, targets: Ints) -> Floats:
        """[target, TIME | CHARGE | STRAY] by way of corners; infinite where there is no way."""
        by_bearing = np.argsort(np.arctan2(*(self._air.xy[targets] - self._air.xy[origin]).T))
        found = np.empty((len(targets), 3))
        for batch in np.array_split(by_bearing, -(-len(targets) // self._batch)):
            found[batch] = self._search(origin, targets[batch])[0]
        return found

    def via(self, origin: int, to: int) -> list[int]:
        """The corners of a leg, in order: none if it can be flown straight, or not at all."""
        if price_hop(self._air, int(min(origin, to)), int(max(origin, to)))[0] < np.inf:
            return []
        _, (corner,), previous = self._search(origin, np.array([to]))
        backward = []
        while corner != origin:
            backward.append(int(corner))
            corner = previous[corner]
        return backward[::-1]

    def _search(self, origin: int, targets: Ints) -> tuple[Floats, Ints, Ints]:
        found, last = np.full((len(targets), 3), np.inf), np.full(len(targets), origin)
        previous = np.empty(len(self._air.xy), np.int64)
        with self._searching:
            _search(self._air, self._memory, int(origin), targets, found, last, previous)
        return found, last, previous


@allocating_kernel
def _search(air: Air, memory: Floats, origin: int, targets: Ints, found: Floats, last: Ints, previous: Ints) -> None:
    """Fills `found`, the `last` corner by target and, for a lone target, the one `previous` to each corner."""
    size, count, craft = len(air.xy), len(targets), air.flyer.craft
    least, allowed, unsettled = np.empty(count), np.empty(count), np.arange(count)
    inside, latest, arrival, spent = np.empty(size, np.int64), np.empty(size), np.empty(size), np.empty(size)
    for k in range(count):
        least[k] = _least(air, origin, targets[k])
        allowed[k] = least[k] * (1 + _FIRST_ALLOWANCE) + 3 * (craft.speed / craft.acceleration + air.pause[-1]) + 1
    while count:
        ahead = _enclose(air, origin, targets, unsettled[:count], allowed, inside, latest, arrival)
        at, arrival[origin], spent[origin] = origin, 0.0, 0.0
        while at >= 0:  # Dijkstra's algorithm, over the first `ahead` of the corners inside
            for k in unsettled[:count] if at != origin else unsettled[:0]:
                if arrival[at] + _least(air, at, targets[k]) < min(allowed[k], found[k, TIME]):
                    time, charge = recall(air, memory, at, targets[k])
                    if arrival[at] + time < found[k, TIME]:
                        found[k, TIME], found[k, CHARGE], last[k] = arrival[at] + time, spent[at] + charge, at
                        found[k, STRAY] = _stray(air.xy, previous, origin, at, targets[k])
            first, earliest = -1, np.inf
            for rank in range(ahead):
                corner = inside[rank]
                if arrival[at] + _least(air, at, corner) < min(latest[corner], arrival[corner]):
                    time, charge = recall(air, memory, at, corner)
                    if arrival[at] + time < min(latest[corner], arrival[corner]):
                        arrival[corner], spent[corner], previous[corner] = arrival[at] + time, spent[at] + charge, at
                if arrival[corner] < earliest:
                    first, earliest = rank, arrival[corner]
            at, ahead = inside[first] if first >= 0 else -1, ahead - 1
            inside[first] = inside[ahead]

        still = 0
        for k in unsettled[:count]:
            if found[k, TIME] > allowed[k] and allowed[k] < _WIDEST:
                allowed[k] = min(found[k, TIME] + 1e-6, least[k] + 2.5 * (allowed[k] - least[k]))
                allowed[k] = _WIDEST if allowed[k] > 20 * least[k] + 1000 else allowed[k]
                found[k, TIME], unsettled[still], still = np.inf, k, still + 1
        count = still


@inner_kernel
def _enclose(
    air: Air, origin: int, targets: Ints, among: Ints, allowed: Floats, inside: Ints, latest: Floats, arrival: Floats
) -> int:
    """Lists the corners in any ellipse, each with the latest arrival that is of use. Returns how many."""
    count, longest = 0, 0.0
    for k in among:
        longest = max(longest, allowed[k])
    for corner in range(air.nodes, len(air.xy)):
        earliest = _least(air, origin, corner)
        if earliest < longest:
            latest[corner], arrival[corner] = 0.0, np.inf
            for k in among:
                latest[corner] = max(latest[corner], allowed[k] - _least(air, corner, targets[k]))
            if earliest < latest[corner]:
                inside[count], count = corner, count + 1
    return count


@inner_kernel
def _least(air: Air, origin: int, to: int) -> float:
    return least_seconds(air.flyer, air.xy[to, 0] - air.xy[origin, 0], air.xy[to, 1] - air.xy[origin, 1])


@inner_kernel
def _stray(xy: Floats, previous: Ints, origin: int, corner: int, to: int) -> float:
    east, north, farthest = xy[to, 0] - xy[origin, 0], xy[to, 1] - xy[origin, 1], 0.0
    while corner != origin:
        x, y = xy[corner, 0] - xy[origin, 0], xy[corner, 1] - xy[origin, 1]
        share = min(1.0, max(0.0, (x * east + y * north) / (east * east + north * north)))
        farthest, corner = max(farthest, (x - share * east) ** 2 + (y - share * north) ** 2), previous[corner]
    return np.sqrt(farthest)
