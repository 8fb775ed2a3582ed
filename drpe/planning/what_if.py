"""How the mission time follows one setting, with the rover and from one fixed base."""

import threading
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from drpe.errors import DrpeError
from drpe.geo.layout import lay_out
from drpe.model.dials import DIALS, Dial
from drpe.model.plan import Plan
from drpe.model.scenario import Rover, Scenario
from drpe.model.setting import COUNT, Setting
from drpe.model.team import MAX_TEAMS
from drpe.planning.preparing import deploy
from drpe.planning.reach import OutOfReachError, reach_of


class Outcome(NamedTuple):
    value: float
    fixed_base: bool
    makespan: float | None  # None if there is no safe plan
    sorties: int = 0
    reason: str = ""  # why there is none


class _TeamCount(Dial):
    def read(self, scenario: Scenario) -> int:
        return scenario.n_teams

    def turned(self, scenario: Scenario, value: float) -> Scenario:
        fewer = scenario.with_teams(round(value))
        names = {None, *(team.name for team in fewer.teams)}
        return fewer.changed(
            **{
                field: [part if part.team in names else part.changed(team=None) for part in getattr(fewer, field)]
                for field in ("areas", "search_lines")
            }
        )


_TEAMS = _TeamCount("teams", Setting("Teams", COUNT), 1, MAX_TEAMS)


def dials_to_vary(scenario: Scenario) -> dict[str, Dial]:
    battery = "drone.max_flight_time" if scenario.drone.max_flight_time else "drone.capacity"
    paths = {
        "rover": "rover.speed",
        "margin": "rover.margin",
        "battery": battery,
        "swap": "drone.swap_time",
        "wind": "wind.speed",
    }
    return {name: DIALS[path] for name, path in paths.items()} | {"teams": _TEAMS}


def sweep(
    scenario: Scenario,
    dial: Dial,
    values: Sequence[float],
    *,
    time_limit: float,
    fixed_base: bool = True,
    cancel: threading.Event | None = None,
) -> Iterator[Outcome]:
    """Plans each value, given in the form's unit. A cancelled search gives no outcome: it would not be comparable."""
    from drpe.planning.solving import solve  # numba is slow to import, and the settings are wanted without it

    same_job = _pinned(scenario)
    latest: dict[bool, Plan] = {}  # each search starts from its neighbour's flying order, which evens the line
    for value, from_base in product(values, (False, True) if fixed_base else (False,)):
        try:
            varied = dial.turned(same_job, value * dial.setting.scale)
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
    """Fixes the places and lifts the limits, so that every value does the same job: a plan that left more out would
    look quicker.
    """
    deployment = deploy(scenario)
    placed, problem = lay_out(scenario).scenario, next(iter(deployment.sites.values())).problem
    dropped = {place.destination for place in reach_of(deployment).too_far} if scenario.skip_unreachable else set()
    return placed.changed(
        destinations=tuple(place for index, place in enumerate(placed.destinations) if index not in dropped),
        start=placed.rls[problem.start].position,
        target=placed.rls[problem.target].position,
        skip_unreachable=False,
        goal="finish",
        deadline=None,
        batteries=None,
    )


def _from_one_base(scenario: Scenario) -> Scenario:
    """Every sortie leaves from the start and comes back to it."""
    base = next(rl for rl in scenario.rls if rl.position == scenario.start)
    others = [team.changed(rover=None, start=None, target=None) for team in scenario.other_teams]
    return scenario.changed(rls=(base,), trails=(), target=None, rover=Rover(stationary=True), other_teams=others)
