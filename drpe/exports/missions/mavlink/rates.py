"""How briskly the plan has the drone move, in the terms of an autopilot's parameters."""

import math
from typing import NamedTuple

from drpe.exports.earth import scenario_of
from drpe.model.drone import Drone
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie
from drpe.model.vertical import climb_of, descent_of

JERK = 10.0  # m/s³; at ArduPilot's default of 1, every stop would take 2.5 s longer than planned
_LOWEST_QUICK = 5.0  # metres above the ground; no terrain model is good enough to come down quickly any further
_FIRMEST_TOUCHDOWN = 1.0  # m/s


class Rates(NamedTuple):
    acceleration: float | None
    climb: float
    descent: float
    slow_speed: float
    slow_height: float  # above the meeting point
    slow_below: int  # above the launch point, where autopilots count it from: enough for the highest landing


def rates_of(plan: Plan) -> Rates:
    drone = scenario_of(plan).drone
    descent = descent_of(drone)
    slow_height = max(descent.slow_height, _LOWEST_QUICK)
    return Rates(
        acceleration=_peak_acceleration(drone),
        climb=_rounded_up(climb_of(drone).speed),
        descent=_rounded_up(descent.speed),
        slow_speed=min(_rounded_up(drone.slow_speed), _FIRMEST_TOUCHDOWN),
        slow_height=slow_height,
        slow_below=math.ceil(slow_height + max([0.0, *map(rise, plan.sorties)])),
    )


def rise(sortie: Sortie) -> float:
    return sortie.land_spot.ground - sortie.launch_spot.ground


def _peak_acceleration(drone: Drone) -> float | None:
    """The autopilot eases in and out, so it needs a peak p with v/p + p/JERK equal to the plan's v/a."""
    if not drone.acceleration:
        return None
    easing = 4 * drone.acceleration**2 / (JERK * drone.speed)
    return _rounded_up(2 * drone.acceleration / (1 + math.sqrt(max(0.0, 1 - easing))))


def _rounded_up(rate: float) -> float:
    return math.ceil(round(rate * 10, 6)) / 10
