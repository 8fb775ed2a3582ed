"""A calibration in words, the same on the command line and in the dashboard."""

from typing import NamedTuple

from drpe.calibration.calibrating import ENOUGH_FLIGHTS, LEFT_ON_LANDING, Calibration
from drpe.model.dials import DIALS
from drpe.model.drone import Drone
from drpe.model.wording import counted

_FITTED = {  # each figure that a log can tell, and what the log has to hold for it
    "hover_current": "10 s of hovering",
    "cruise_current": "10 s of level flight at a steady speed",
    **dict.fromkeys(("acceleration", "turn_time"), "a mission with three straight legs from stop to stop"),
    **dict.fromkeys(("takeoff_time", "takeoff_charge", "spin_up_time"), "a take-off straight up to 5 m or more"),
    **dict.fromkeys(("landing_time", "landing_charge", "spin_down_time"), "a landing straight down from 15 m or more"),
    **dict.fromkeys(("slow_height", "slow_speed"), "a landing that slows down near the ground"),
}
_CHOSEN = "speed", "top_speed", "height", "health", "reserve", "swap_time", "time_on_station"


class Change(NamedTuple):
    figure: str
    before: str
    after: str


def changes(calibration: Calibration) -> list[Change]:
    names = [name for name in ("health", *_FITTED) if name in calibration.measured]
    return [
        Change(_name(name), _shown(calibration.former, name), _shown(calibration.drone, name))
        for name in ("capacity", *names)
    ]


def kept(calibration: Calibration) -> list[str]:
    """A sentence for each group of figures that the logs did not tell."""
    drone, sentences = calibration.drone, []
    untold = {name: need for name, need in _FITTED.items() if name not in calibration.measured}
    for need in dict.fromkeys(untold.values()):
        names = [name for name in untold if untold[name] == need]
        if same := [name for name in names if name not in calibration.raised]:
            sentences.append(f"{_listed(drone, same)}: it takes {need} to tell.")
        if raised := [name for name in names if name in calibration.raised]:
            sentences.append(f"{_listed(drone, raised)}: raised to match what was drawn. It takes {need} to tell.")
    chosen = [name for name in _CHOSEN if getattr(drone, name) == getattr(calibration.former, name)]
    return [*sentences, f"{_listed(drone, chosen)}, and the camera: these are yours to set."]


def accuracy(calibration: Calibration) -> str:
    if calibration.charge_error is None:
        return "One flight cannot check a fit made from it. Add the log of another to see the error."
    charge = f"{calibration.charge_error:.1%} in charge"
    if calibration.time_error is None:
        return (
            f"Flights left out of the fit are off by {charge}, on average. "
            "Their time cannot be checked, as none flew straight legs from stop to stop."
        )
    return f"Flights left out of the fit are off by {calibration.time_error:.1%} in time and {charge}, on average."


def reserve_advice(calibration: Calibration) -> str:
    flights = len(calibration.predictions)
    if flights < ENOUGH_FLIGHTS:
        why = f"That is cautious, as {counted(flights, 'flight')} cannot show how much flights differ."
    else:
        why = f"That lands with {LEFT_ON_LANDING:.0%} if a flight draws {calibration.overrun:.0%} more than predicted."
    return f"Suggested reserve: {calibration.suggested_reserve:.0%}. {why}"


def cautions(calibration: Calibration) -> list[str]:
    drone, sentences = calibration.drone, []
    if 0 < (fastest := max((band.speed for band in calibration.bands), default=0)) < drone.speed - 1:
        sentences.append(
            f"The logs show no steady flight above {fastest:.0f} m/s, "
            f"so the current at {drone.speed:g} m/s is an estimate."
        )
    if "cruise_current" not in calibration.measured:
        sentences.append("The logs show no steady flight at all, so the range is a guess. Add the log of a mission.")
    return sentences


def _name(field: str) -> str:
    return DIALS[f"drone.{field}"].setting.name


def _shown(drone: Drone, field: str) -> str:
    setting, value = DIALS[f"drone.{field}"].setting, getattr(drone, field)
    if value is None or not setting.unit:
        return setting.blank or ""
    size = value / setting.scale
    return f"{round(size, 0 if size >= 100 else 1 if size >= 3 else 2):,g} {setting.unit.symbol}".replace(" %", "%")


def _listed(drone: Drone, fields: list[str]) -> str:
    text = ", ".join(f"{_name(field).lower()} ({_shown(drone, field)})" for field in fields)
    return text[:1].upper() + text[1:]
