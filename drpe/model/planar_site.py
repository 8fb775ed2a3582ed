"""The site of a benchmark instance."""

import math
from collections.abc import Sequence
from typing import Self

import numpy as np

from drpe.model.instance import Instance
from drpe.model.problem import Floats, Problem
from drpe.model.scenario import RL_PREFIX
from drpe.model.site import Findings, LegPoint
from drpe.model.timeline import Drive, LeftOut, Sortie, Spot, TrackPoint


class PlanarSite:
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    excluded: Sequence[LeftOut] = ()

    def __init__(self, instance: Instance) -> None:
        self.scenario = instance
        self.problem = _problem(instance)
        self._points = instance.destinations + instance.rls

    def along(self, order: Sequence[int]) -> Self:
        return self

    def spot(self, node: int) -> Spot:
        n = self.problem.n_destinations
        return Spot(f"D{node + 1}" if node < n else f"{RL_PREFIX}{node - n + 1}", *self._points[node], ground=0.0)

    def distance(self, origin: int, to: int) -> float:
        return math.dist(self._points[origin], self._points[to])

    def flight_path(self, origin: int, to: int) -> Sequence[LegPoint]:
        drone = self.scenario.drone
        time = drone.times[origin][to] if drone.times else self.distance(origin, to) / (drone.speed or math.nan)
        charge = time if drone.max_flight_time else time * drone.cruise_current
        speed = self.distance(origin, to) / time if time else 0.0
        return (
            LegPoint(*self._points[origin], 0.0, 0.0, 0.0, 0.0, speed),
            LegPoint(*self._points[to], 0.0, 0.0, time, charge, speed),
        )

    def line_path(self, node: int) -> Sequence[LegPoint]:
        return ()

    def drive_path(self, origin: int, to: int) -> Sequence[TrackPoint]:
        (x, y), (end_x, end_y) = self.scenario.rls[origin], self.scenario.rls[to]
        rover, time = self.scenario.rover, float(self.problem.drive_time[origin, to])
        manhattan = rover.speed and not (rover.times or rover.stationary)
        corner = [TrackPoint(end_x, y, min(time, abs(end_x - x) / rover.speed))] if manhattan and rover.speed else []
        return TrackPoint(x, y, 0.0), *corner, TrackPoint(end_x, end_y, time)

    def audit(self, sortie: Sortie, drive: Drive) -> Findings:
        return Findings()


def _problem(instance: Instance) -> Problem:
    drone, n, m = instance.drone, len(instance.destinations), len(instance.rls)
    basic = drone.max_flight_time is not None
    flight_time = _times(drone.times, instance.destinations + instance.rls, drone.speed, norm=2)
    rover, service_time = instance.rover, np.array(instance.service or np.zeros(n))
    return Problem(
        flight_time=flight_time,
        flight_charge=flight_time if basic else flight_time * drone.cruise_current,
        service_time=service_time,
        service_charge=service_time * (1.0 if basic else drone.hover_current),
        twin=np.arange(n),
        drive_time=np.zeros((m, m)) if rover.stationary else _times(rover.times, instance.rls, rover.speed, norm=1),
        takeoff_time=np.full(m, drone.takeoff_time),
        takeoff_charge=np.full(m, 0.0 if basic else drone.takeoff_charge),
        landing_time=np.full(m, drone.landing_time),
        landing_charge=np.full(m, 0.0 if basic else drone.landing_charge),
        service_current=1.0 if basic else drone.hover_current,
        wait_current=0.0 if basic else drone.hover_current,
        swap_time=drone.swap_time,
        full_charge=drone.max_flight_time or drone.capacity,
        usable_charge=drone.max_flight_time or drone.capacity * (1 - drone.reserve),
        start=instance.start,
        target=instance.target,
        stationary=rover.stationary,
    )


def _times(given: object, points: Sequence[tuple[float, float]], speed: float | None, norm: int) -> Floats:
    if given is not None:
        return np.array(given, float)
    east, north = (np.abs(axis[:, None] - axis) for axis in np.transpose(points))
    return (np.hypot(east, north) if norm == 2 else east + north) / speed
