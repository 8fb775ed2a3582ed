"""Take-off and landing over any height, from the drone's figures for its own flying height."""

from typing import NamedTuple

from drpe.model.drone import Drone

_FASTEST = 10.0  # m/s, up or down; figures that imply more cannot include their fixed parts
_MOST_SLOW = 0.9  # of the height; some of every descent is quick, or its rate could not be told from the figures


class Climb(NamedTuple):
    speed: float
    fixed_time: float


class Descent(NamedTuple):
    speed: float
    fixed_time: float
    slow_height: float
    slow_speed: float


def climb_of(drone: Drone) -> Climb:
    rising = drone.takeoff_time - drone.spin_up_time
    if rising * _FASTEST >= drone.height:
        return Climb(drone.height / rising, drone.spin_up_time)
    return Climb(drone.height / drone.takeoff_time if drone.takeoff_time else drone.speed, 0.0)


def descent_of(drone: Drone) -> Descent:
    slow = min(drone.slow_height, _MOST_SLOW * drone.height)
    sinking = drone.landing_time - drone.spin_down_time - slow / drone.slow_speed
    if sinking * _FASTEST >= drone.height - slow:
        return Descent((drone.height - slow) / sinking, drone.spin_down_time, drone.slow_height, drone.slow_speed)
    speed = drone.height / drone.landing_time if drone.landing_time else drone.speed
    return Descent(speed, 0.0, 0.0, speed)


def takeoff_cost(drone: Drone, height: float) -> tuple[float, float]:
    """Time and charge, from the ground to this height."""
    if not drone.takeoff_time:
        return 0.0, drone.takeoff_charge * height / drone.height
    time = drone.takeoff_time + (height - drone.height) / climb_of(drone).speed
    return time, drone.takeoff_charge * (time / drone.takeoff_time)


def landing_cost(drone: Drone, height: float) -> tuple[float, float]:
    """Time and charge, from this height to the ground."""
    if not drone.landing_time:
        return 0.0, drone.landing_charge * height / drone.height
    descent = descent_of(drone)

    def moving(height: float) -> float:
        slow = min(descent.slow_height, _MOST_SLOW * height)
        return (height - slow) / descent.speed + slow / descent.slow_speed

    time = drone.landing_time + (moving(height) - moving(drone.height))
    return time, drone.landing_charge * (time / drone.landing_time)
