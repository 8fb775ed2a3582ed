"""What each leg costs, and the path that it takes."""

import math
from itertools import pairwise

import numpy as np

from drpe.errors import InfeasibleError
from drpe.geo.air import detours
from drpe.geo.air.flying import Flying
from drpe.geo.air.following import HEADROOM, profile
from drpe.geo.air.hops import Flyer, hops_over, level_hops
from drpe.geo.air.relief import Relief, survey
from drpe.geo.terrain import elevations
from drpe.model.motion import flown_steps
from drpe.model.physics import airframe, current, wind_vector
from drpe.model.problem import Bools, Floats
from drpe.model.site import LegPoint


class Sky:
    """The air over the nodes at these longitudes and latitudes. No leg leads to or from a node that is not `usable`."""

    def __init__(self, flying: Flying, positions: Floats, usable: Bools) -> None:
        drone, wind, nodes, xy = flying.drone, flying.wind, len(positions), flying.frame.to_metres(positions)
        if wind.speed >= drone.speed:
            raise InfeasibleError(
                f"The wind of {wind.speed:g} m/s is too strong for {drone.name}, which flies at {drone.speed:g} m/s: "
                "it could not fly upwind or hold its position. Choose a faster drone, or wait for less wind."
            )
        self._flying, self._frame = flying, flying.frame
        craft, through = airframe(drone), 0.0 if flying.rules.stop_at_waypoints else math.inf
        self.hover_current = current(craft, wind.speed, 0.0)
        self._flyer = Flyer(craft, wind_vector(wind.speed, wind.from_direction), self.hover_current, through)
        self._relief: Relief | None = survey(flying, xy[usable]) if flying.terrain else None

        obstacles, corners = flying.airspace.in_the_way(xy[usable])
        self._xy = np.concatenate([xy, self._within_reach(corners, xy[usable])])
        self._lonlat = flying.frame.to_lonlat(self._xy)
        self._lonlat[:nodes] = positions
        self.ground, self.altitude = np.zeros(len(self._xy)), np.full(len(self._xy), drone.height)
        if self._relief:
            self.ground = np.nan_to_num(elevations(flying.terrain, self._lonlat))  # unknown only at unusable nodes
            self.altitude = np.fmax(self._relief.altitudes(self._xy), self.ground + drone.height)

        self._pause = np.full(len(self._xy), drone.turn_time)
        time, charge = np.empty((2, len(self._xy), len(self._xy)))
        level_hops(self._flyer, self._xy, self._pause, time, charge)
        barred = np.flatnonzero(~usable)
        time[barred], time[:, barred] = np.inf, np.inf
        if flying.airspace.zones:
            detours.block_hops(obstacles, self._xy, time)
        charge[time == np.inf] = np.inf
        if self._relief:
            hops_over(self._relief, self._flyer, drone.usable_charge, self._xy, self._pause, time, charge)
        self._detours = detours.Detours(self._xy, nodes, time, charge) if len(self._xy) > nodes else None
        self.flight_time, self.flight_charge = (np.ascontiguousarray(costs[:nodes, :nodes]) for costs in (time, charge))

    @property
    def stray(self) -> np.ndarray | None:
        """[node, node]: how far a leg leaves its straight line; None if none does."""
        return self._detours.stray if self._detours else None

    def greatest_height_difference(self) -> float:
        """Between the drone and any ground in the mission's surroundings."""
        if not self._relief:
            return self._flying.drone.height
        return float(np.nanmax(self._relief.floor) + HEADROOM - self._relief.lowest_ground)

    def path(self, origin: int, to: int) -> list[LegPoint]:
        stops = [origin, *(self._detours.via(origin, to) if self._detours else ()), to]
        hops = [self._hop(one, other) for one, other in pairwise(stops)]
        points = np.concatenate([hops[0][:1], *(hop[1:] for hop in hops)])
        lonlat, ground = self._lonlat[stops], self.ground[stops]
        if len(points) > len(stops):
            lonlat = np.vstack([lonlat[0], self._frame.to_lonlat(points[1:-1, :2]), lonlat[-1]])
            ground = elevations(self._flying.terrain, lonlat)

        pace, pauses = np.full(len(points), self._flyer.through), np.zeros(len(points))
        at_stops = np.cumsum([0, *(len(hop) - 1 for hop in hops)])
        pace[at_stops], pauses[at_stops[:-1]] = 0.0, self._pause[stops[:-1]]
        steps = np.diff(points, axis=0).tolist()
        flown = flown_steps(*self._flyer[:3], steps, pace.tolist())
        path, time, charge, speed = [], 0.0, 0.0, self._flyer.craft.speed
        for k, place in enumerate(np.c_[lonlat, points[:, 2], ground].tolist()):
            seconds, spent, steady, length = flown[k] if k < len(steps) else (0.0, 0.0, 0.0, 0.0)
            if seconds and (run := math.hypot(*steps[k][:2])):
                speed = steady * run / length
            pause = float(pauses[k]) if seconds else 0.0
            path.append(LegPoint(*place, time, charge, speed, halt=not pace[k], pause=pause))  # type: ignore[call-arg, misc]
            time, charge = time + pause + seconds, charge + pause * self.hover_current + spent
        return path

    def _within_reach(self, corners: Floats, places: Floats) -> Floats:
        """The corners that a sortie could reach, over known ground."""
        beyond = np.maximum(places.min(axis=0) - corners, corners - places.max(axis=0)).max(axis=1)
        corners = corners[beyond <= self._flying.drone.range]
        return corners[np.isfinite(self._relief.altitudes(corners))] if self._relief else corners

    def _hop(self, origin: int, to: int) -> Floats:
        """Rows of x, y and altitude. A hop has one profile, whichever way it is flown."""
        ends = self._xy[[min(origin, to), max(origin, to)]]
        if self._relief and np.isfinite(self._relief.altitudes(ends)).all():
            share, altitude = profile(self._relief, ends[0], ends[1]).T
            if np.isfinite(altitude).all():
                points = np.c_[ends[0] + share[:, None] * (ends[1] - ends[0]), altitude]
                return points if origin <= to else points[::-1]
        return np.c_[self._xy[[origin, to]], self.altitude[[origin, to]]]
