"""What the planner's model makes of a logged flight."""

from functools import cache
from typing import NamedTuple

import numpy as np

from drpe.calibration.fit.figures import ROOMY
from drpe.calibration.phases.anatomy import Anatomy
from drpe.calibration.timing import STEP, rate
from drpe.model.drone import Drone
from drpe.model.motion import CHARGE, SECONDS, flown_steps
from drpe.model.physics import Airframe, airframe
from drpe.model.rescaling import at_speed
from drpe.model.vertical import landing_cost, takeoff_cost

_CALM = 0.0, 0.0
_MOSTLY = 0.6  # of a flight's time has to be in its parts, for that time to count as predicted


class Prediction(NamedTuple):
    """From the start of the motors to their stop."""

    name: str
    flown_time: float
    flown_charge: float
    time: float | None  # None if no plan would fly like that
    charge: float

    @property
    def time_error(self) -> float | None:
        return None if self.time is None else self.time / self.flown_time - 1

    @property
    def charge_error(self) -> float:
        return self.charge / self.flown_charge - 1


def predict(drone: Drone, flight: Anatomy) -> Prediction:
    """Its parts as a plan would cost them. The rest takes the time that it took, at the current for its speed."""
    drone = drone.changed(capacity=ROOMY)  # so that no speed is refused

    @cache
    def craft_at(speed: float) -> Airframe:
        return airframe(at_speed(drone, min(speed, 100)).changed(top_speed=None))

    costs = [takeoff_cost(drone, flight.takeoff.height)] if flight.takeoff else []
    costs += [landing_cost(drone, flight.landing.height)] if flight.landing else []
    for leg in flight.legs:
        (flown,) = flown_steps(craft_at(leg.speed), _CALM, drone.hover_current, [(leg.length, 0, 0)], [0, 0])
        pause = drone.turn_time if leg.has_pause else 0.0
        costs.append((flown[SECONDS] + pause, flown[CHARGE] + pause * drone.hover_current))

    samples, free = flight.flight.samples, flight.free
    speeds, counts = np.unique(samples.speed[free].round(), return_counts=True)
    currents = [craft_at(speed).cruise_current if speed else drone.hover_current for speed in speeds.tolist()]
    gained = rate(samples.height, 3)[free].clip(0).sum() * STEP
    costs.append((free.sum() * STEP, np.dot(currents, counts) * STEP + gained * airframe(drone).climb_surcharge))
    time, charge = np.sum(costs, axis=0).tolist()
    is_planned = flight.legs and free.mean() <= 1 - _MOSTLY
    return Prediction(flight.flight.name, len(free) * STEP, flight.charge(), time if is_planned else None, charge)
