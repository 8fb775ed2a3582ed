"""A planned sortie flown otherwise: in another wind, or by an aircraft that stops elsewhere."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drpe.geo.projection import LocalFrame
from drpe.model.motion import CHARGE, SECONDS, corner_speeds, flown_steps
from drpe.model.physics import airframe, current, wind_vector
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie


class Reflown(NamedTuple):
    flight_time: float
    charge: float  # of the whole sortie, with the rover on time


class Reflight:
    def __init__(self, scenario: Scenario, sortie: Sortie) -> None:
        self._scenario, self._sortie, self._craft = scenario, sortie, airframe(scenario.drone)
        positions = [(point.lon, point.lat) for point in sortie.path]
        track = np.c_[LocalFrame.around(positions).to_metres(positions), [point.altitude for point in sortie.path]]
        self._steps = np.diff(track, axis=0).tolist()
        self._corners = [0.0, *corner_speeds(self._steps, self._craft.acceleration), 0.0]
        self.planned_wind = complex(*wind_vector(scenario.wind.speed, scenario.wind.from_direction))
        self._as_planned = self._moving(self.planned_wind, None)

    def flown(self, wind: complex | None = None, halts: Sequence[bool] | None = None) -> Reflown:
        """`wind` is the air's velocity, east and north; `halts` says at which waypoints the drone comes to rest."""
        sortie, wind = self._sortie, self.planned_wind if wind is None else wind
        seconds, spent = self._moving(wind, halts) - self._as_planned
        flight_time = sortie.flight_time + seconds
        if self._scenario.drone.max_flight_time:
            return Reflown(flight_time, sortie.charge + spent)
        hovering, usual = (current(self._craft, abs(air), 0.0) for air in (wind, self.planned_wind))
        first, last = sortie.path[0], sortie.path[-1]
        at_rest = sum(point.stay + point.pause for point in sortie.path[:-1])
        rover_due = 0.0 if self._scenario.rover.stationary else sortie.flight_time + sortie.hover - sortie.idle
        up_and_down = first.charge + sortie.charge - last.charge - sortie.hover * usual
        moving = last.charge - first.charge - at_rest * usual + spent
        return Reflown(
            flight_time, moving + hovering * (at_rest + max(0.0, rover_due - flight_time) + up_and_down / usual)
        )

    def _moving(self, wind: complex, halts: Sequence[bool] | None) -> np.ndarray:
        halts = [point.halt for point in self._sortie.path] if halts is None else halts
        pace = [0.0 if halt else speed for halt, speed in zip(halts, self._corners, strict=True)]
        hovering = current(self._craft, abs(wind), 0.0)
        flown = flown_steps(self._craft, (wind.real, wind.imag), hovering, self._steps, pace)
        return np.sum(flown, axis=0)[[SECONDS, CHARGE]]
