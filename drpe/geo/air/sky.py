"""What each leg costs, and the path that it takes."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drpe.errors import InfeasibleError
from drpe.geo.air.detours import Detours
from drpe.geo.air.flying import Flying
from drpe.geo.air.following import profile
from drpe.geo.air.hops import Flyer
from drpe.geo.air.relief import Relief, survey
from drpe.geo.air.sight_lines import LEVEL, Air
from drpe.geo.air.walls import walls_of
from drpe.geo.terrain import elevations
from drpe.model.motion import CHARGE, SECONDS, corner_speeds, flown_steps
from drpe.model.physics import airframe, current, wind_vector
from drpe.model.problem import Bools, Floats
from drpe.model.site import LegPoint


class Stops(NamedTuple):
    positions: Floats  # longitude and latitude
    usable: Bools  # no leg leads to or from the others
    pauses: Bools  # whether the drone turns on the spot before it flies on
    overflown: Floats  # further points, in metres, whose ground must be known
    beside: float  # metres to either side of the path, over which the flying height is kept


class Sky:
    """The flights from rest to rest between some points."""

    def __init__(self, flying: Flying, stops: Stops) -> None:
        positions, usable = stops.positions, stops.usable
        drone, wind, nodes, xy = flying.drone, flying.wind, len(positions), flying.frame.to_metres(positions)
        if wind.speed >= drone.speed:
            raise InfeasibleError(
                f"The wind of {wind.speed:g} m/s is too strong for {drone.name}, which flies at {drone.speed:g} m/s: "
                "it could not fly upwind or hold its position. Choose a faster drone, or wait for less wind."
            )
        self._flying, self._frame = flying, flying.frame
        craft, through = airframe(drone), 0.0 if flying.rules.stop_at_waypoints else math.inf
        self.hover_current = current(craft, wind.speed, 0.0)
        air_velocity = wind_vector(wind.speed, wind.from_direction)
        self.flyer = Flyer(craft, air_velocity, self.hover_current, through, drone.usable_charge)
        self.relief: Relief | None = (
            survey(flying, np.r_[xy[usable], stops.overflown], stops.beside) if flying.terrain else None
        )

        obstacles, corners = flying.airspace.in_the_way(xy[usable], bool(flying.terrain))
        self.places, self.corners = xy, self._within_reach(corners, xy[usable])
        self.usable, self.range, self._xy = usable, drone.range, np.concatenate([xy, self.corners])
        self._lonlat = flying.frame.to_lonlat(self._xy)
        self._lonlat[:nodes] = positions
        self.ground, self.altitude = np.zeros(len(self._xy)), np.full(len(self._xy), drone.height)
        if self.relief:
            self.ground = np.nan_to_num(elevations(flying.terrain, self._lonlat))  # unknown only at unusable nodes
            self.altitude = np.fmax(self.relief.altitudes(self._xy), self.ground + drone.height)

        self.pause = drone.turn_time * np.r_[stops.pauses, np.ones(len(self._xy) - nodes)]
        self.walls = None if obstacles.is_empty else walls_of(obstacles)
        self.detours = None
        if self.walls and len(self.corners):
            self.detours = Detours(Air(self.flyer, self.relief or LEVEL, self.walls, self._xy, self.pause, nodes))

    def path(self, origin: int, to: int) -> list[LegPoint]:
        detours = self.detours if self.usable[origin] and self.usable[to] else None
        stops = [origin, *(detours.via(origin, to) if detours else ()), to]
        hops = [self._hop(one, other) for one, other in pairwise(stops)]
        points = np.concatenate([hops[0][:1], *(hop[1:] for hop in hops)])
        lonlat, ground = self._lonlat[stops], self.ground[stops]
        if len(points) > len(stops):
            lonlat = np.concatenate([lonlat[:1], self._frame.to_lonlat(points[1:-1, :2]), lonlat[-1:]])
            ground = elevations(self._flying.terrain, lonlat)

        pace, pauses = [], []
        for stop, hop in zip(stops, hops, strict=False):
            pace += [0.0] + [self.flyer.through] * (len(hop) - 2)
            pauses += [float(self.pause[stop])] + [0.0] * (len(hop) - 2)
        return self._timed(points, lonlat, ground, [*pace, 0.0], [*pauses, 0.0])

    def follow(self, track: Floats) -> Floats:
        """Rows of x, y and altitude along a line through these points."""
        hops = [self._profile(ends) for ends in np.stack([track[:-1], track[1:]], axis=1)]
        return np.concatenate([hops[0][:1], *(hop[1:] for hop in hops)])

    def cost_through(self, points: Floats, *, from_rest: bool = False, to_rest: bool = False) -> Floats:
        """Time and charge through rows of x, y and altitude, slowing only for the corners."""
        steps = np.diff(points, axis=0).tolist()
        pace = [0.0 if from_rest else math.inf, *self._corner_speeds(steps), 0.0 if to_rest else math.inf]
        flown = flown_steps(*self.flyer[:3], steps, pace)
        return np.array([sum(row[column] for row in flown) for column in (SECONDS, CHARGE)])

    def path_through(self, points: Floats) -> list[LegPoint]:
        lonlat = self._frame.to_lonlat(points[:, :2])
        ground = np.nan_to_num(elevations(self._flying.terrain, lonlat))
        pace = [math.inf, *self._corner_speeds(np.diff(points, axis=0).tolist()), math.inf]
        return self._timed(points, lonlat, ground, pace, [0.0] * len(points))

    def _corner_speeds(self, steps: list[list[float]]) -> list[float]:
        return corner_speeds(steps, self.flyer.craft.acceleration)

    def _timed(
        self, points: Floats, lonlat: Floats, grounds: Floats, pace: list[float], pauses: list[float]
    ) -> list[LegPoint]:
        steps = (points[1:] - points[:-1]).tolist()
        places = zip(lonlat.tolist(), points[:, 2].tolist(), grounds.tolist(), strict=True)
        flown = flown_steps(*self.flyer[:3], steps, pace)
        path, time, charge, speed = [], 0.0, 0.0, self.flyer.craft.speed
        for k, ((lon, lat), altitude, ground) in enumerate(places):
            seconds, spent, steady, length = flown[k] if k < len(steps) else (0.0, 0.0, 0.0, 0.0)
            if seconds and (run := math.hypot(*steps[k][:2])):
                speed = steady * run / length
            pause = pauses[k] if seconds else 0.0
            path.append(LegPoint(lon, lat, altitude, ground, time, charge, speed, halt=not pace[k], pause=pause))
            time, charge = time + pause + seconds, charge + pause * self.hover_current + spent
        return path

    def _within_reach(self, corners: Floats, places: Floats) -> Floats:
        """The corners that a sortie could reach, over known ground."""
        beyond = np.maximum(places.min(axis=0) - corners, corners - places.max(axis=0)).max(axis=1)
        corners = corners[beyond <= self._flying.drone.range]
        return corners[np.isfinite(self.relief.altitudes(corners))] if self.relief else corners

    def _hop(self, origin: int, to: int) -> Floats:
        """Rows of x, y and altitude. A hop has one profile, whichever way it is flown."""
        ends = [min(origin, to), max(origin, to)]
        points = self._profile(self._xy[ends], self.altitude[ends])
        return points if origin <= to else points[::-1]

    def _profile(self, ends: Floats, otherwise: Floats | None = None) -> Floats:
        """Straight between the altitudes `otherwise`, where the ground is level or unknown."""
        if self.relief and np.isfinite(self.relief.altitudes(ends)).all():
            waypoints = profile(self.relief, ends[0], ends[1])
            if np.isfinite(waypoints).all():
                return np.concatenate([ends[0] + waypoints[:, :1] * (ends[1] - ends[0]), waypoints[:, 1:]], axis=1)
        return np.column_stack([ends, [self._flying.drone.height] * 2 if otherwise is None else otherwise])
