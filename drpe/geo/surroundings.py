"""What a scenario's places stand in: the local frame, the trail network and the no-fly zones."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.ground.joining import Network, join
from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import elevations
from drpe.model.features import Place, Trail, Vehicle
from drpe.model.problem import Bools, Floats
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, length

_WIDEST = 380_000.0  # metres from the centre; past this the frame is more than 0.1% out


class Surroundings:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.frame = LocalFrame(*_centre(scenario))
        self._refuse_far_flung()
        self.keep_out = shapes.keep_out(scenario.no_fly, scenario.rules.zone_margin, self.frame)
        rover = scenario.rover
        self.network = _network(scenario.trails, rover.vehicle, rover.join_distance, self.frame.centre)
        self.notes = list(self._describe_trails())

    @property
    def reach(self) -> float:
        """How far from an RL the drone can fly out and back, across the wind, which is its best case."""
        drone, radio = self._scenario.drone, self._scenario.rules.radio_range
        slowed = np.sqrt(max(0.01, 1 - (self._scenario.wind.speed / drone.speed) ** 2))
        return min(drone.range / 2 * slowed, radio or np.inf)

    def locate(self, places: Sequence[Place]) -> Floats:
        return self.frame.to_metres([place.position for place in places])

    def as_lonlat(self, lines: Iterable[Floats]) -> list[list[tuple[float, float]]]:
        return [[(lon, lat) for lon, lat in self.frame.to_lonlat(line).tolist()] for line in lines]

    def can_land(self, points: Floats) -> Bools:
        """Outside the zones; and on the terrain, unless that misses them all, which is an error for later."""
        free = ~shapely.intersects_xy(self.keep_out.buffer(0.1), *points.T)
        if not self._scenario.terrain:
            return free
        margins = [(-30, -30), (-30, 30), (30, -30), (30, 30)]
        heights = [elevations(self._scenario.terrain, self.frame.to_lonlat(points + shift)) for shift in margins]
        known = np.isfinite(heights).all(axis=0)
        return free & known if (free & known).any() else free

    def _refuse_far_flung(self) -> None:
        scenario = self._scenario
        named = [
            *((f"Destination {place.name!r}", place.position) for place in scenario.destinations),
            *((f"Meeting point {place.name!r}", place.position) for place in scenario.rls),
            *((f"The area {area.name!r}", corner) for area in scenario.areas for corner in area.rings[0]),
            *((f"The trail {trail.name!r}", trail.points[0]) for trail in scenario.trails),
            *(("The start or target", end) for end in (scenario.start, scenario.target) if end),
        ]
        distance = np.nan_to_num(np.hypot(*self.frame.to_metres([position for _, position in named]).T), nan=np.inf)
        if len(named) and distance.max() > _WIDEST:
            name, (lon, lat) = named[distance.argmax()]
            raise InputError(
                f"{name}, at latitude {lat:.4f} and longitude {lon:.4f}, lies more than {length(_WIDEST)} from the "
                "rest of the mission. Check whether latitude and longitude are swapped, or remove it."
            )

    def _describe_trails(self) -> Iterable[str]:
        trails, rover = self._scenario.trails, self._scenario.rover
        if closed := sum(trail.closed for trail in trails):
            yield f"The rover keeps off {counted(closed, 'closed trail')}."
        if barred := sum(rover.vehicle in trail.barred for trail in trails):
            yield f"Left out: {counted(barred, 'way')} that a {rover.vehicle} cannot use."
        if self.network and (self.network.crossings or len(self.network.gaps)):
            yield (
                f"Trails were joined at {counted(self.network.crossings, 'crossing')} and across "
                f"{counted(len(self.network.gaps), 'gap')} of up to {length(rover.join_distance)}."
            )


def _centre(scenario: Scenario) -> tuple[float, float]:
    """Among the user's own features and rounded, so that generating or moving a place keeps the frame."""
    anchors = (
        [trail.points[0] for trail in scenario.trails]
        or [area.rings[0][0] for area in scenario.areas]
        or [place.position for place in scenario.destinations or scenario.rls]
        or [zone.rings[0][0] for zone in scenario.no_fly]
        or [scenario.start or scenario.target or (0.0, 0.0)]
    )
    lon, lat = np.transpose(anchors)
    mean_lon = LocalFrame.around(anchors).centre[0]
    median_lon = mean_lon + np.median((lon - mean_lon + 180) % 360 - 180)  # a median, which one typo cannot drag away
    return round(float(median_lon + 180) % 360 - 180, 2), round(float(np.median(lat)), 2)


@lru_cache(maxsize=3)
def _network(
    trails: tuple[Trail, ...], vehicle: Vehicle, join_distance: float, centre: tuple[float, float]
) -> Network | None:
    return join(trails, vehicle, join_distance, LocalFrame(*centre))
