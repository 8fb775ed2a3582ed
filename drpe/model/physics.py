"""Current and time in wind and on slopes, after the paper's appendix B.1.

The appendix gives  i = k (W² + 2 W C sin(γ) V² + C² V⁴)^(3/4)  for weight W, drag C, airspeed V and glide angle γ.
Divided by its value in hover, only the ratio C / W is left, and the cruise current fixes that.
`current`, `cruise_time` and `slope_cost` are plain arithmetic, so that numba can compile them too.
"""

import math
from typing import NamedTuple

from drpe.model.drone import Drone
from drpe.model.vertical import climb_of, descent_of


class Airframe(NamedTuple):
    speed: float
    cruise_current: float
    hover_current: float
    drag_per_weight: float  # C / W; 0 where cruising draws less than hovering, which the equation cannot express
    climb_speed: float
    descent_speed: float
    climb_surcharge: float  # charge a metre gained, beyond hovering, as the take-off figures imply
    top_speed: float  # over the ground; infinite if there is none
    acceleration: float  # infinite in the paper's model


def airframe(drone: Drone) -> Airframe:
    climb = climb_of(drone)
    rates = climb.speed, descent_of(drone).speed
    limits = drone.top_speed or math.inf, drone.acceleration or math.inf
    if drone.max_flight_time:  # charge is time
        return Airframe(drone.speed, 1.0, 1.0, 0.0, *rates, 0.0, *limits)
    drag = _drag_per_weight(drone.hover_current, drone.cruise_current, drone.speed)
    rising = drone.takeoff_charge * (1 - climb.fixed_time / drone.takeoff_time if climb.fixed_time else 1)
    surcharge = max(0.0, rising - drone.hover_current * drone.height / climb.speed) / drone.height
    return Airframe(drone.speed, drone.cruise_current, drone.hover_current, drag, *rates, surcharge, *limits)


def current(craft: Airframe, airspeed: float, glide_sine: float) -> float:
    """Appendix B.1. `glide_sine` is 1 straight up, 0 level and -1 straight down."""
    if craft.drag_per_weight == 0:
        return craft.cruise_current if airspeed >= craft.speed * (1 - 1e-9) else craft.hover_current
    drag = craft.drag_per_weight * airspeed * airspeed
    thrust = math.sqrt(max(0.0, 1 + 2 * drag * glide_sine + drag * drag))
    return craft.hover_current * thrust * math.sqrt(thrust)


def cruise_time(speed: float, wind_east: float, wind_north: float, east: float, north: float, up: float) -> float:
    """The wind triangle: the time t at which the way through the air, displacement - wind * t, is speed * t long."""
    spare = speed * speed - wind_east * wind_east - wind_north * wind_north
    tailwind = east * wind_east + north * wind_north
    return ((tailwind * tailwind + spare * (east * east + north * north + up * up)) ** 0.5 - tailwind) / spare


def slope_cost(craft: Airframe, wind: tuple[float, float], east: float, north: float, up: float) -> tuple[float, float]:
    """Time and charge of a steady, straight flight, slowed where it would climb, sink or cover ground too fast."""
    if math.isnan(up):
        return math.inf, math.inf
    time = cruise_time(craft.speed, wind[0], wind[1], east, north, up)
    time = max(time, up / craft.climb_speed, -up / craft.descent_speed, math.hypot(east, north) / craft.top_speed)
    if time == 0:
        return 0.0, 0.0
    through_air = math.sqrt((east - wind[0] * time) ** 2 + (north - wind[1] * time) ** 2 + up * up)
    airspeed = through_air / time
    charge = current(craft, airspeed, up / through_air if up else 0.0) * time
    if up > 0:  # the equation knows only drag, and would let a sleek drone climb for nothing
        charge = max(charge, current(craft, airspeed, 0.0) * time + craft.climb_surcharge * up)
    return time, charge


def wind_vector(speed: float, from_direction: float) -> tuple[float, float]:
    """The air's velocity, east and north."""
    angle = math.radians(from_direction)
    return -speed * math.sin(angle), -speed * math.cos(angle)


def _drag_per_weight(hover_current: float, cruise_current: float, speed: float) -> float:
    return math.sqrt(max(0.0, (cruise_current / hover_current) ** (4 / 3) - 1)) / speed**2
