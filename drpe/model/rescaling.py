"""The same drone at another height or speed, and a drone from a data sheet."""

import numpy as np

from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.physics import airframe, current
from drpe.model.vertical import landing_cost, takeoff_cost

_LEAST_CLIMB_SURCHARGE = 1.15  # on the hover current, for a fitted drone: a data sheet does not give it
_DRAG_SHARE = 0.15  # of the current at the fastest known speed, taken to grow with the cube of the speed beyond it
_DRAG_SPEED = 8.0  # m/s; below this, drag is too small a part of the current to scale from


def at_height(drone: Drone, height: float) -> Drone:
    """Climbing and descending at the same rates."""
    takeoff_time, takeoff_charge = takeoff_cost(drone, height)
    landing_time, landing_charge = landing_cost(drone, height)
    return drone.changed(
        height=height,
        takeoff_time=takeoff_time,
        takeoff_charge=takeoff_charge,
        landing_time=landing_time,
        landing_charge=landing_charge,
    )


def at_speed(drone: Drone, speed: float) -> Drone:
    """The cruise current follows the drone's own curve, or else the paper's equation."""
    craft = airframe(drone)
    if drone.max_flight_time or speed == drone.speed:
        return drone.changed(speed=speed)
    if craft.drag_per_weight and not drone.currents:
        return drone.changed(speed=speed, cruise_current=current(craft, speed, 0.0))
    # Where the equation cannot serve, the two known currents become the curve, so that the change can be undone.
    curve = drone.currents or ((0.0, drone.hover_current), (drone.speed, drone.cruise_current))
    growth = _on_curve(curve, speed) / _on_curve(curve, drone.speed)
    return drone.changed(speed=speed, cruise_current=drone.cruise_current * growth, currents=curve)


def _on_curve(curve: tuple[tuple[float, float], ...], speed: float) -> float:
    speeds, currents = np.transpose(sorted(curve))
    beyond = max(0.0, speed**3 - speeds[-1] ** 3) / max(speeds[-1], _DRAG_SPEED) ** 3
    return float(np.interp(speed, speeds, currents) * (1 + _DRAG_SHARE * beyond))


def fit_drone(
    drone: Drone, *, capacity: float, hover_endurance: float, cruise_speed: float, cruise_endurance: float
) -> Drone:
    """The currents that a data sheet implies, whose endurances run the pack from full to empty."""
    if min(capacity, hover_endurance, cruise_speed, cruise_endurance) <= 0:
        raise InputError("Capacity, both endurances and the cruise speed must be above zero. Check the data sheet.")
    fitted = drone.changed(
        speed=cruise_speed,
        capacity=capacity,
        hover_current=capacity / hover_endurance,
        cruise_current=capacity / cruise_endurance,
        takeoff_charge=0.0,
        landing_charge=0.0,
        max_flight_time=None,
        currents=(),
    )
    craft = airframe(fitted)
    climbing = max(current(craft, craft.climb_speed, 1), craft.hover_current * _LEAST_CLIMB_SURCHARGE)
    descending = current(craft, craft.descent_speed, -1) if craft.drag_per_weight else craft.hover_current
    return fitted.changed(takeoff_charge=climbing * drone.takeoff_time, landing_charge=descending * drone.landing_time)
