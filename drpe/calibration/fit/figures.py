"""A drone with every figure that the flights can tell. The others stay, unless that would be unsafe."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from drpe.calibration.fit.currents import smooth_curve, speed_bands
from drpe.calibration.fit.motion import fit_motion
from drpe.calibration.fit.vertical import fit_landing, fit_takeoff
from drpe.calibration.phases.anatomy import Anatomy
from drpe.model.drone import Drone
from drpe.model.rescaling import at_speed

ROOMY = 1e12  # mAs; a drone that is half fitted must not be refused for its battery
_LEAST_MEASURED = 0.7  # of the hover current, in a take-off or a landing; less is a gauge's lag


class Fit(NamedTuple):
    drone: Drone
    measured: frozenset[str]  # names of its fields
    raised: frozenset[str]  # not measured, but too low beside those that were


def fit_figures(flights: Sequence[Anatomy], former: Drone, capacity: float) -> Fit:
    former = former.changed(capacity=ROOMY, max_flight_time=None)
    measured: dict[str, Any] = fit_motion([leg for flight in flights for leg in flight.legs])
    measured |= fit_takeoff(flights, former) | fit_landing(flights, former) | _currents(flights, former)
    drone = former.changed(**measured)

    in_flight = sum(each.charge(each.flight.air) for each in flights) / sum(each.flight.seconds for each in flights)
    floors = {name: in_flight for name in ("hover_current", "cruise_current") if name not in measured}
    hovering = measured.get("hover_current", in_flight)
    for name, time in ("takeoff_charge", drone.takeoff_time), ("landing_charge", drone.landing_time):
        floors[name] = hovering * time * (_LEAST_MEASURED if name in measured else 1)
    raised = {name: floor for name, floor in floors.items() if floor > getattr(drone, name)}
    rounded = {name: round(value, 2) for name, value in (measured | raised).items() if name != "currents"}
    return Fit(drone.changed(**rounded, capacity=capacity), frozenset(measured), frozenset(raised.keys() - measured))


def _currents(flights: Sequence[Anatomy], former: Drone) -> dict[str, Any]:
    bands = speed_bands(flights)
    hover = tuple((0.0, float(round(band.current))) for band in bands if not band.speed)
    figures: dict[str, Any] = {"hover_current": hover[0][1]} if hover else {}
    if moving := [band for band in bands if band.speed]:
        curve = hover + smooth_curve(moving)
        fastest = former.changed(currents=curve, speed=curve[-1][0], cruise_current=curve[-1][1])
        figures |= {"currents": curve, "cruise_current": at_speed(fastest, former.speed).cruise_current}
    return figures
