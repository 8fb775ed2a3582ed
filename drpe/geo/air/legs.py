"""The legs between a problem's nodes, where a node is a point or a stretch of line flown one way.

A stretch is priced at full speed from end to end. A leg between two stretches that meet costs only its corner. Any
other leg runs out of one stretch to a stop, flies from rest to rest, and runs into the next. Where a line goes on, the
run-out and the run-in lie on it, so that a broken line resumes with some overlap.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from drpe.geo.air.flying import Flying
from drpe.geo.air.pricing import Prices
from drpe.geo.air.sky import Sky, Stops
from drpe.model.problem import Bools, Floats, Ints
from drpe.model.site import LegPoint

RUN_IN = 10.0  # metres; twice this is flown twice


class Legs:
    def __init__(
        self, flying: Flying, tracks: Sequence[Floats], names: Sequence[str], twin: Ints, usable: Bools, beside: float
    ) -> None:
        """By node: the longitudes and latitudes in flying order, the name, the twin, and whether it may be used."""
        self._names, self._twin = names, twin
        lines = np.flatnonzero(twin != np.arange(len(twin))).tolist()
        xy = {node: flying.frame.to_metres(tracks[node]) for node in lines}
        self._joints = _joints(tracks, twin, [node for node in lines if usable[node]])
        starts = np.array([track[0] for track in tracks])
        leads = {to: _before_end(xy[origin]) for origin, to in self._joints}
        starts[list(leads)] = flying.frame.to_lonlat(list(leads.values()))
        overflown = np.concatenate([np.empty((0, 2)), *(xy[node] for node in lines if usable[node])])
        sky = self.sky = Sky(flying, Stops(starts, usable, twin == np.arange(len(twin)), overflown, beside))

        self._profiles = {node: sky.follow(xy[node]) for node in lines if node < twin[node]}
        self._profiles |= {int(twin[node]): points[::-1] for node, points in self._profiles.items()}
        self._leads = {node: np.r_[lead, sky.altitude[node]] for node, lead in leads.items()}
        self.along, self._run_in, self._run_out = np.zeros((3, len(twin), 2))  # [node]: time and charge
        for node in lines:
            self._price(node)
        self.origins = sky.places[twin]  # [node]: where the hops from it begin

    def between_nodes(self, hops: Prices) -> Prices:
        """In place of the sky's own, to save memory. A stretch ends where its twin begins."""
        if not self._profiles:
            return hops
        for matrix in (matrix for matrix in hops if matrix is not None):
            for node in self._profiles:
                if node < (twin := self._twin[node]):
                    matrix[[node, twin]] = matrix[[twin, node]]
        for column, matrix in enumerate(hops[:2]):
            matrix += self._run_out[:, column, None]
            matrix += self._run_in[:, column]
        for origin, to in self._joints:
            hops.time[origin, to], hops.charge[origin, to] = self._corner(origin, to)
        return hops

    def path(self, origin: int, to: int) -> list[LegPoint]:
        """From where one node ends to where another begins."""
        if (origin, to) in self._joints:
            time, charge = self._corner(origin, to).tolist()
            return [self.line(to)[0]._replace(time=time, charge=charge)]
        path = [_later(point, self._run_out[origin]) for point in self.sky.path(self._twin[origin], to)]
        if self._twin[origin] in self._leads:
            path.insert(0, self.line(origin)[-1]._replace(time=0.0, charge=0.0, stretch=self._names[origin]))
        if to in self._leads:
            entry = self.line(to)[0]
            path[-1] = path[-1]._replace(speed=entry.speed, stretch=entry.stretch)
            path.append(entry._replace(time=path[-1].time, charge=path[-1].charge))
        return [*path[:-1], _later(path[-1], self._run_in[to])]

    def line(self, node: int) -> list[LegPoint]:
        *points, last = self.sky.path_through(self._profiles[node])
        return [*(point._replace(stretch=self._names[node]) for point in points), last]

    def _price(self, node: int) -> None:
        points, twin = self._profiles[node], int(self._twin[node])
        before, after = (np.reshape(self._leads.get(end, ()), (-1, 3)) for end in (node, twin))
        self.along[node] = self.sky.cost_through(points)
        self._run_in[node] = self.sky.cost_through(np.r_[before, points], from_rest=True) - self.along[node]
        self._run_out[node] = self.sky.cost_through(np.r_[points, after], to_rest=True) - self.along[node]

    def _corner(self, origin: int, to: int) -> Floats:
        both = self.sky.cost_through(np.r_[self._profiles[origin], self._profiles[to][1:]])
        return np.maximum(0.0, both - self.along[origin] - self.along[to])


def _joints(tracks: Sequence[Floats], twin: Ints, lines: list[int]) -> dict[tuple[int, int], None]:
    """The pairs of stretches of which the second begins where the first ends."""
    beginning = defaultdict(list)
    for node in lines:
        beginning[tuple(tracks[node][0])].append(node)
    pairs = ((node, to) for node in lines for to in beginning[tuple(tracks[node][-1])])
    return dict.fromkeys((node, to) for node, to in pairs if to not in (node, twin[node]))


def _before_end(track: Floats) -> Floats:
    back = track[-2] - track[-1]
    return track[-1] + back * min(1.0, RUN_IN / float(np.linalg.norm(back)))


def _later(point: LegPoint, cost: Floats) -> LegPoint:
    return point._replace(time=point.time + float(cost[0]), charge=point.charge + float(cost[1]))
