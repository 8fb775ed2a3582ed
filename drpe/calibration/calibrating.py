"""The whole way: logbooks to a drone, with how well it predicts flights that it was not fitted to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from drpe.calibration.battery import current_of, held_charge
from drpe.calibration.fit.currents import Band, speed_bands
from drpe.calibration.fit.figures import ROOMY, Fit, fit_figures
from drpe.calibration.logbook import Logbook
from drpe.calibration.phases.anatomy import Anatomy, dissect
from drpe.calibration.prediction import Prediction, predict
from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.rescaling import at_speed
from drpe.model.setting import MAS_PER_MAH
from drpe.model.wording import counted

LEFT_ON_LANDING = 0.15  # of the battery, even when the prediction is at its worst
UNCHECKED_RESERVE = 0.25  # the least that is suggested from few flights
ENOUGH_FLIGHTS = 5
_MOST_FOLDS = 10
_FASTEST_MISSION = 15.0  # m/s; a pilot may fly faster than DJI's waypoints can
_GAUGE_TOLERANCE = 0.9
_MOST_SAID = 5  # reasons, when no flight will do


@dataclass(frozen=True)
class Calibration:
    drone: Drone
    former: Drone
    measured: frozenset[str]  # names of the drone's fields
    raised: frozenset[str]
    bands: tuple[Band, ...]
    predictions: tuple[Prediction, ...]  # each by a fit without that flight, unless it is the only one
    warnings: tuple[str, ...]

    @property
    def is_checked(self) -> bool:
        return len(self.predictions) > 1

    @property
    def time_error(self) -> float | None:
        """The mean size of the errors, as a share, like `charge_error`."""
        errors = [abs(each.time_error) for each in self.predictions if each.time_error is not None]
        return float(np.mean(errors)) if errors and self.is_checked else None

    @property
    def charge_error(self) -> float | None:
        return float(np.mean([abs(each.charge_error) for each in self.predictions])) if self.is_checked else None

    @property
    def overrun(self) -> float:
        """How much more than predicted a flight may draw: the worst seen, or two deviations above the mean."""
        excess = np.array([each.flown_charge / each.charge - 1 for each in self.predictions])
        return max(0.0, float(excess.max()), float(excess.mean() + 2 * excess.std(ddof=1))) if self.is_checked else 0.0

    @property
    def suggested_reserve(self) -> float:
        reserve = math.ceil(100 * (1 - (1 - LEFT_ON_LANDING) / (1 + self.overrun)) - 1e-9) / 100
        return min(0.9, reserve if len(self.predictions) >= ENOUGH_FLIGHTS else max(reserve, UNCHECKED_RESERVE))

    def with_suggested_reserve(self) -> Self:
        """A reserve is never lowered for the planner."""
        return replace(self, drone=self.drone.changed(reserve=max(self.drone.reserve, self.suggested_reserve)))

    def as_flown(self) -> Self:
        """Cruising at the speed at which the most ground was covered."""
        usual = max(self.bands, key=lambda band: band.speed * band.seconds, default=None)
        if not usual or not usual.speed:
            return self
        return replace(self, drone=at_speed(self.drone, min(round(2 * usual.speed) / 2, _FASTEST_MISSION)))


def calibrate(logbooks: Sequence[Logbook], former: Drone, capacity: float) -> Calibration:
    """`capacity` is in mAs. A flight that cannot serve is left out with a warning; if none can, that is the error."""
    if not 0 < capacity < ROOMY:
        raise InputError(f"The capacity is {capacity / MAS_PER_MAH:g} mAh. Give the figure on the battery's label.")
    flights, warnings = _usable(logbooks, capacity * former.health)
    start, held = former, held_charge([each.flight for each in flights])
    if held and held < _GAUGE_TOLERANCE * capacity * former.health:
        start = former.changed(capacity=ROOMY, health=max(0.01, round(held / capacity, 2)))
        warnings.append(
            f"By its gauge a full battery gave only {held / MAS_PER_MAH:,.0f} mAh, so its health is set to "
            f"{start.health:.0%}. If the pack is sound, check the capacity, the gauge and the current sensor."
        )
    fit = _fit(flights, start, capacity)
    folds = min(len(flights), _MOST_FOLDS)
    others = ([each for at, each in enumerate(flights) if at % folds != fold] for fold in range(folds))
    drones = [fit_figures(some, start, ROOMY).drone if some else fit.drone for some in others]
    note = f"Fitted to the logs of {counted(len(flights), 'flight')}; what they cannot tell is as it was before."
    return Calibration(
        fit.drone.changed(note=note),
        former,
        fit.measured | ({"health"} if start.health < former.health else set()),
        fit.raised,
        tuple(speed_bands(flights)),
        tuple(predict(drones[at % folds], flight) for at, flight in enumerate(flights)),
        tuple(warnings),
    )


def _fit(flights: list[Anatomy], former: Drone, capacity: float) -> Fit:
    try:
        return fit_figures(flights, former, capacity)
    except InputError:
        raise InputError(
            f"With {capacity / MAS_PER_MAH:,.0f} mAh this drone could not take off to {former.height:g} m and land "
            "again within its reserve. Check the capacity, or start from a preset that is more like the aircraft."
        ) from None


def _usable(logbooks: Sequence[Logbook], full_charge: float) -> tuple[list[Anatomy], list[str]]:
    flights: dict[bytes, Anatomy] = {}
    reasons = [book.nothing_flown for book in logbooks if not book.flights]
    for flight in (flight for book in logbooks for flight in book.flights):
        try:
            # Counted twice, a flight would be checked against itself.
            if twin := flights.get(key := flight.samples.height.tobytes() + flight.samples.east.tobytes()):
                raise InputError(f"{flight.name} is the same flight as {twin.flight.name}.")
            flights[key] = dissect(flight, current_of(flight, full_charge))
        except InputError as error:
            reasons.append(str(error))
    if not flights:
        raise InputError(" ".join(reasons[:_MOST_SAID]) or "There is no log to fit to. Choose at least one.")
    notes = [note for book in logbooks for note in book.notes]
    return list(flights.values()), notes + [f"Left out: {reason}" for reason in reasons]
