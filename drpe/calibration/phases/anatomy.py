"""One flight with its parts and the current that it drew."""

from dataclasses import dataclass

import numpy as np

from drpe.calibration.flights import Flight
from drpe.calibration.logs.log import Floats
from drpe.calibration.phases.legs import LONGEST_PAUSE, Leg, find_legs
from drpe.calibration.phases.vertical import Vertical, find_landing, find_takeoff
from drpe.calibration.timing import STEP, Flags


@dataclass(frozen=True, eq=False)
class Anatomy:
    flight: Flight
    current: Floats  # mA, measured or worked out from the percent
    takeoff: Vertical | None
    legs: list[Leg]
    landing: Vertical | None

    @property
    def free(self) -> Flags:
        """The samples in no part: hovering, curves, and whatever was flown by hand."""
        free = np.ones(len(self.current), bool)
        for part in self.takeoff, *self.legs, self.landing:
            if part:
                free[part.span] = False
        return free

    def charge(self, span: slice = slice(None)) -> float:
        return float(self.current[span].sum() * STEP)


def dissect(flight: Flight, current: Floats) -> Anatomy:
    takeoff, landing = find_takeoff(flight), find_landing(flight)
    start = takeoff.span.stop if takeoff else flight.air.start
    if landing and landing.span.start < start:  # straight up and down
        landing = landing._replace(span=slice(start, landing.span.stop))
    legs = find_legs(flight.samples, slice(start, landing.span.start if landing else flight.air.stop))
    if landing and legs and (landing.span.start - legs[-1].span.stop) * STEP <= LONGEST_PAUSE:
        landing = landing._replace(span=slice(legs[-1].span.stop, landing.span.stop))  # a plan has no pause there
    return Anatomy(flight, current, takeoff, legs, landing)
