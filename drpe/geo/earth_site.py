"""The site of a scenario on Earth: its ground and its sky, as one problem."""

import copy
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NoReturn, Self

import numpy as np
import shapely

from drpe.errors import InfeasibleError, InputError
from drpe.geo.air.audit import Auditor
from drpe.geo.air.legs import Legs
from drpe.geo.layout import Layout
from drpe.geo.search.footprints import track
from drpe.geo.tariff import Tariff
from drpe.model.problem import Problem
from drpe.model.resolution import camera_warnings
from drpe.model.scenario import Scenario
from drpe.model.site import Findings, LegPoint
from drpe.model.timeline import Drive, LeftOut, Sortie, Spot, TrackPoint
from drpe.model.vertical import landing_cost, takeoff_cost
from drpe.model.wording import length

_NO_MOTION = (
    "Stops and turns are not counted, because this drone has no acceleration, so real flights take longer and use more "
    "charge. Give it one, and plan again."
)


class EarthSite:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        scenario = self.scenario = layout.scenario
        if not scenario.destinations:
            _refuse_empty(layout)
        if not layout.meeting:
            raise InputError(
                "The drone has nowhere to take off. Add trails or meeting points, or at least choose a start."
            )
        if layout.start is None or layout.target is None:
            name, advice = scenario.rl_names[0], layout.flying.advice_at(layout.flying.frame.locate(scenario.rls[:1]))
            raise InfeasibleError(f"No meeting point can be used. {name}, for one: {layout.unusable_rls[0]}{advice}")
        self._flying, self._roads, self._covering = layout.flying, layout.meeting.roads, layout.covering
        self._auditor = Auditor(layout.flying, scenario.rover.stationary)
        self.excluded = tuple(self._in_zones())
        self.notes = (*layout.notes, *([] if scenario.drone.acceleration else [_NO_MOTION]), self._describe_altitude())
        self.warnings = tuple(camera_warnings(scenario))

        n = len(scenario.twins)
        self._twin = np.r_[scenario.twins, n + np.arange(len(scenario.rls))]
        visits = np.minimum(np.arange(n), scenario.twins).tolist()
        self._places = [*(scenario.destinations[visit] for visit in visits), *scenario.rls]
        self._names = [*(scenario.destination_names[visit] for visit in visits), *scenario.rl_names]
        self._xy = layout.flying.frame.locate(self._places)
        self._tracks = [
            np.array(place.line[:: 1 if node < self._twin[node] else -1] or [place.position])
            for node, place in enumerate(self._places)
        ]
        usable = np.ones(len(self._places), bool)
        usable[[*(entry.destination for entry in self.excluded), *(n + rl for rl in layout.unusable_rls)]] = False
        usable &= usable[self._twin]
        self._legs = Legs(layout.flying, self._tracks, self._names, self._twin, usable, _ground_in_view(scenario))
        self._sky = self._legs.sky
        self._path = lru_cache(maxsize=2 * len(self._places))(self._legs.path)  # a better plan keeps most of its legs
        self.problem = Tariff(layout, self._legs, self._tracks, self._unpriced(layout.start, layout.target)).problem

    def along(self, order: Sequence[int]) -> Self:
        if not self.problem.least_legs:
            return self
        site, order = copy.copy(self), [visit for visit in order if 0 <= visit < self.problem.n_visits]
        site.problem = Tariff(self.layout, self._legs, self._tracks, self.problem, order).problem
        return site

    def spot(self, node: int) -> Spot:
        place = self._places[node]
        return Spot(self._names[node], place.lon, place.lat, float(self._sky.ground[node]))

    def distance(self, origin: int, to: int) -> float:
        return math.dist(self._xy[origin], self._xy[to])

    def flight_path(self, origin: int, to: int) -> Sequence[LegPoint]:
        return self._path(origin, to)

    def line_path(self, node: int) -> Sequence[LegPoint]:
        return self._legs.line(node)

    def drive_path(self, origin: int, to: int) -> Sequence[TrackPoint]:
        first, last, rover = self.scenario.rls[origin], self.scenario.rls[to], self.scenario.rover
        if origin == to or rover.stationary:
            return TrackPoint(*first.position, 0.0), TrackPoint(*last.position, 0.0)
        time, n = self.problem.drive_time[origin, to], self.problem.n_destinations
        route = self._roads.route(origin, to, time * rover.speed) if time < np.inf else self._xy[[n + origin, n + to]]
        times = np.cumsum(np.hypot(*np.diff(route, axis=0).T)) / rover.speed
        between = np.c_[self._flying.frame.to_lonlat(route[1:-1]), times[:-1]].tolist()
        # Vertices within a centimetre count as one, so the route's own length can be that much out at each.
        arrival = float(time if time < np.inf else times[-1])
        corners = (TrackPoint(lon, lat, min(time, arrival)) for lon, lat, time in between)
        return TrackPoint(*first.position, 0.0), *corners, TrackPoint(*last.position, arrival)

    def audit(self, sortie: Sortie, drive: Drive) -> Findings:
        return self._auditor.audit(sortie, drive)

    def _unpriced(self, start: int, target: int) -> Problem:
        drone, rover, sky = self.scenario.drone, self.scenario.rover, self._sky
        n = len(self.scenario.twins)
        rls = slice(n, len(self._places))
        heights = (sky.altitude[rls] - sky.ground[rls]).tolist()
        up, down = (np.transpose([cost(drone, height) for height in heights]) for cost in (takeoff_cost, landing_cost))
        effort = 0.0 if drone.max_flight_time else sky.hover_current / drone.hover_current
        stays = np.array(
            [drone.time_on_station if p.time_on_station is None else p.time_on_station for p in self._places[:n]]
        )
        stays[self._twin[:n] != np.arange(n)] = 0.0
        driving, unusable = self._roads.distances(), list(self.layout.unusable_rls)
        driving /= rover.speed
        driving[unusable], driving[:, unusable] = np.inf, np.inf
        return Problem(
            flight_time=np.empty((0, 0)),
            flight_charge=np.empty((0, 0)),
            service_time=stays + self._legs.along[:n, 0],
            service_charge=stays * sky.hover_current + self._legs.along[:n, 1],
            twin=self._twin[:n],
            drive_time=np.where(driving < np.inf, 0.0, np.inf) if rover.stationary else driving,
            takeoff_time=up[0].copy(),
            takeoff_charge=up[1] * effort,
            landing_time=down[0].copy(),
            landing_charge=down[1] * effort,
            service_current=sky.hover_current,
            wait_current=0.0 if drone.max_flight_time else sky.hover_current,
            swap_time=drone.swap_time,
            full_charge=drone.full_charge,
            usable_charge=drone.usable_charge,
            start=start,
            target=target,
            stationary=rover.stationary,
            rover_margin=rover.margin,
        )

    def _in_zones(self) -> Iterator[LeftOut]:
        if not self._flying.airspace.zones:
            return
        destinations = self.scenario.destinations
        zones = [shape for _, shape in self._flying.airspace.zones]
        for index in np.flatnonzero(self._covering.barred(destinations)).tolist():
            distances = np.nan_to_num(
                shapely.distance(zones, track(destinations[index], self._flying.frame)), nan=np.inf
            )
            name, zone = self.scenario.destination_names[index], self._flying.airspace.zones[distances.argmin()][0]
            where = "within the margin of" if distances.min() else "inside"
            remedy = self._flying.airspace.advice.get(zone, "Search it from the ground.")
            yield LeftOut(index, name, f"{name} lies {where} the no-fly zone {zone!r}. {remedy}")

    def _describe_altitude(self) -> str:
        height = length(self.scenario.drone.height)
        if not self.scenario.terrain:
            return (
                f"Level ground is assumed: no terrain is loaded, and the drone flies {height} above its launch point."
            )
        if self.scenario.rules.altitude == "constant":
            return f"The drone flies at one altitude, {height} above the highest ground."
        return f"The drone follows the terrain, at least {height} above the ground."


def _refuse_empty(layout: Layout) -> NoReturn:
    ground = layout.covering.ground.whole - layout.covering.ground.searched
    if ground.is_empty or not layout.flying.airspace.zones:
        raise InputError("The mission has nowhere to fly to. Add destinations or a search area.")
    advice = layout.flying.advice_at(shapely.get_coordinates(ground)) or " Search it from the ground."
    raise InfeasibleError(f"No-fly zones and their margins cover all of the search area.{advice}")


def _ground_in_view(scenario: Scenario) -> float:
    """How far beside its path the drone keeps its flying height, so that the overlap holds on the highest ground."""
    sight = scenario.sight
    if len(scenario.twins) > len(scenario.destinations):
        return min(sight.half_swath, sight.line_spacing / 2 / (1 - scenario.drone.overlap))
    return sight.radius if scenario.drone.camera and scenario.areas else 0.0
