"""How much each sortie of a finished plan can stand before it breaks the reserve."""

import math
from typing import NamedTuple

import numpy as np

from drpe.model.physics import airframe, current
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie
from drpe.model.wording import duration
from drpe.planning.preparing import prepare
from drpe.planning.reflying import Reflight

_DIRECTIONS = 12
_PRECISION = 0.02  # m/s


class Margin(NamedTuple):
    """Each figure holds with the other two as planned. All are 0 for a sortie that already breaks the reserve."""

    sortie: int
    extra_wind: float  # m/s, added from the worst direction; NaN for a benchmark instance, which has no compass
    capacity_loss: float  # as a share of the capacity
    rover_delay: float  # seconds; infinite where waiting is free

    def in_words(self) -> str:
        """Rounded down, since a margin must never read larger than it is."""
        margins = [f"{math.floor(self.capacity_loss * 1000) / 10:g}% less capacity"]
        if math.isfinite(self.extra_wind):
            margins.insert(0, f"{math.floor(self.extra_wind * 10) / 10:g} m/s more wind")
        if math.isfinite(self.rover_delay):
            margins.append(f"a rover {duration(math.floor(self.rover_delay))} late")
        return ", or ".join(margins)


def stress_test(plan: Plan) -> tuple[Margin, ...]:
    """In the order of the plan's sorties."""
    return tuple(margin for part in plan.teams for margin in _stress_team(part))


def _stress_team(plan: Plan) -> list[Margin]:
    scenario, margins = plan.scenario, []
    if isinstance(scenario, Scenario):
        drone, stationary = scenario.drone, scenario.rover.stationary
        usable = drone.usable_charge
        waiting = 0.0 if drone.max_flight_time else current(airframe(drone), scenario.wind.speed, 0.0)
    else:
        problem = prepare(scenario).problem
        usable, waiting, stationary = problem.usable_charge, problem.wait_current, problem.stationary
    for sortie in plan.sorties:
        spare = usable - sortie.charge
        if spare <= 0:
            margins.append(Margin(sortie.number, 0.0, 0.0, 0.0))
            continue
        delay = sortie.idle + spare / waiting if waiting and not stationary else math.inf
        wind = _extra_wind(scenario, sortie) if isinstance(scenario, Scenario) else math.nan
        margins.append(Margin(sortie.number, wind, spare / usable, delay))
    return margins


def _extra_wind(scenario: Scenario, sortie: Sortie) -> float:
    flight = Reflight(scenario, sortie)
    planned = flight.planned_wind
    # Gusts along the planned wind come first, since they are most often the worst.
    gusts = (planned / abs(planned) if planned else 1) * np.exp(2j * np.pi * np.arange(_DIRECTIONS) / _DIRECTIONS)

    def holds(wind: complex) -> bool:
        return flight.flown(wind).charge <= scenario.drone.usable_charge

    margin = max(0.0, scenario.drone.speed - scenario.wind.speed - _PRECISION)
    for gust in gusts.tolist():
        if not holds(planned + margin * gust):
            safe, unsafe = 0.0, margin
            while unsafe - safe > _PRECISION:
                middle = (safe + unsafe) / 2
                safe, unsafe = (middle, unsafe) if holds(planned + middle * gust) else (safe, middle)
            margin = safe
    return margin
