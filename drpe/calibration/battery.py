"""What a flight drew from its battery, and whether that can be believed."""

from collections.abc import Sequence

import numpy as np

from drpe.calibration.flights import Flight
from drpe.calibration.logs.log import Floats
from drpe.calibration.timing import STEP
from drpe.errors import InputError
from drpe.model.setting import MAS_PER_MAH
from drpe.model.wording import duration

_FEWEST_STEPS = 4  # of the percent, for a current to be worked out from them
_SHORTEST = 20.0  # seconds in the air
_ENDURANCE = 120.0, 3 * 3600.0  # seconds; no multirotor lies outside
_TELLING_DROP = 20.0  # percent; over less, a gauge is too coarse to be set against the current


def current_of(flight: Flight, full_charge: float) -> Floats:
    """In mA for each sample. Raises an InputError if the flight cannot serve a fit."""
    if not flight.has_battery_data:
        raise InputError(
            f"{flight.name} has no battery data: neither current nor percent. "
            "Switch on the autopilot's battery monitor, or export the log with its battery columns."
        )
    if flight.seconds < _SHORTEST:
        raise InputError(f"{flight.name} is only {duration(flight.seconds)} in the air. Choose a longer flight.")
    current = flight.samples.current if flight.has_current else _from_percent(flight) * full_charge / 100
    mean = float(current[flight.air].mean())
    if not _ENDURANCE[0] * mean <= full_charge <= _ENDURANCE[1] * mean:
        raise InputError(
            f"{flight.name} draws {mean / 1000:,.1f} A, which no multirotor does from "
            f"{full_charge / MAS_PER_MAH:,.0f} mAh. Check the capacity, the current's unit and its sensor."
        )
    return current


def held_charge(flights: Sequence[Flight]) -> float | None:
    """What a full battery gave, by the current that was drawn while its gauge fell. None if the logs do not tell."""
    gauged = [each for each in flights if each.has_current and np.isfinite(each.samples.percent).all()]
    drops = [(each, each.samples.percent[0] - each.samples.percent[-1]) for each in gauged]
    telling = [(each.samples.current.sum() * STEP, drop) for each, drop in drops if drop >= _TELLING_DROP]
    return float(100 * sum(charge for charge, _ in telling) / sum(drop for _, drop in telling)) if telling else None


def _from_percent(flight: Flight) -> Floats:
    """Percent a second. A gauge moves in steps, so only the moments at which it falls are exact."""
    left = np.minimum.accumulate(flight.samples.percent)
    steps = np.flatnonzero(np.diff(left)) + 1
    if len(steps) < _FEWEST_STEPS:
        raise InputError(
            f"{flight.name} has no current, and its battery percent hardly falls. Choose a longer flight, "
            "or a log with the current."
        )
    rates = -np.diff(left[steps]) / (np.diff(steps) * STEP)
    return rates[(np.searchsorted(steps, np.arange(len(left)), "right") - 1).clip(0, len(rates) - 1)]
