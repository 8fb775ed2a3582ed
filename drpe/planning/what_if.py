"""How the mission time follows one setting, with the rover and from one fixed base."""

import threading
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from drpe.errors import DrpeError
from drpe.geo.layout import lay_out
from drpe.model.drone import MAS_PER_MAH
from drpe.model.plan import Plan
from drpe.model.scenario import Rover, Scenario
from drpe.planning.preparing import prepare
from drpe.planning.reach import OutOfReachError, out_of_reach


class Setting(NamedTuple):
    label: str
    part: str  # of the scenario
    field: str
    unit: float = 1.0  # what one of the label's units is in the model's

    def read(self, scenario: Scenario) -> float:
        return getattr(getattr(scenario, self.part), self.field) / self.unit

    def applied(self, scenario: Scenario, value: float) -> Scenario:
        part = getattr(scenario, self.part).changed(**{self.field: value * self.unit})
        return scenario.changed(**{self.part: part})


class Outcome(NamedTuple):
    value: float
    fixed_base: bool
    makespan: float | None  # None if there is no safe plan
    sorties: int = 0
    reason: str = ""  # why there is none


def settings_of(scenario: Scenario) -> dict[str, Setting]:
    by_time = Setting("Flight time on one battery (min)", "drone", "max_flight_time", 60)
    by_charge = Setting("Battery capacity (mAh)", "drone", "capacity", MAS_PER_MAH)
    return {
        "rover": Setting("Rover speed (m/s)", "rover", "speed"),
        "battery": by_time if scenario.drone.max_flight_time else by_charge,
        "swap": Setting("Battery swap (min)", "drone", "swap_time", 60),
        "wind": Setting("Wind (m/s)", "wind", "speed"),
    }


def sweep(
    scenario: Scenario,
    setting: Setting,
    values: Sequence[float],
    *,
    time_limit: float,
    fixed_base: bool = True,
    cancel: threading.Event | None = None,
) -> Iterator[Outcome]:
    """Plans each value in turn. A search that is cancelled gives no outcome, since it would not be comparable."""
    from drpe.planning.solving import solve  # numba is slow to import, and the settings are wanted without it

    same_job = _pinned(scenario)
    latest: dict[bool, Plan] = {}  # each search starts from its neighbour's flying order, which evens the line
    for value, from_base in product(values, (False, True) if fixed_base else (False,)):
        try:
            varied = setting.applied(same_job, value)
            varied = _from_one_base(varied) if from_base else varied
            plan = latest.get(from_base)
            if plan is None or plan.scenario.fingerprint != varied.fingerprint:  # no rover, no matter its speed
                plan = solve(varied, time_limit=time_limit, order=_flying_order(plan) if plan else None, cancel=cancel)
            latest[from_base] = plan
            outcome = Outcome(value, from_base, plan.makespan, len(plan.sorties))
        except OutOfReachError as error:
            outcome = Outcome(value, from_base, None, reason=f"{len(error.left_out):,} out of reach")
        except DrpeError as error:
            outcome = Outcome(value, from_base, None, reason=str(error))
        if cancel and cancel.is_set():
            return
        yield outcome


def _flying_order(plan: Plan) -> list[int]:
    visited = [visit for sortie in plan.sorties for visit in sortie.visits]
    return visited + [place.destination for place in plan.left_out]


def _pinned(scenario: Scenario) -> Scenario:
    """Fixes the places, so that every value does the same job: a plan that left more out would look quicker."""
    layout = lay_out(scenario)
    site = prepare(scenario)
    dropped = {place.destination for place in out_of_reach(site)} if scenario.skip_unreachable else set()
    rls = layout.scenario.rls
    return layout.scenario.changed(
        destinations=tuple(place for index, place in enumerate(layout.scenario.destinations) if index not in dropped),
        areas=(),
        start=rls[site.problem.start].position,
        target=rls[site.problem.target].position,
        skip_unreachable=False,
    )


def _from_one_base(scenario: Scenario) -> Scenario:
    """Every sortie leaves from the start and comes back to it."""
    base = next(rl for rl in scenario.rls if rl.position == scenario.start)
    return scenario.changed(rls=(base,), trails=(), target=None, rover=Rover(stationary=True))
