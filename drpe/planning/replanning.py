"""Plans the rest of a mission that is under way."""

import inspect
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from scipy.spatial import KDTree

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.search.covering import numbered
from drpe.model.features import MAX_RLS, Place
from drpe.model.plan import Plan
from drpe.model.scenario import RL_PREFIX, Scenario
from drpe.model.timeline import Sortie
from drpe.planning import arguments
from drpe.planning.flown import broken_off, history_of
from drpe.planning.remaining import remaining
from drpe.planning.solving import solve

TIME_LIMIT = 5.0  # seconds, so that the crew has its plan within ten, opening the old one included
_OPTIONS = [name for name in inspect.signature(solve).parameters if name not in ("scenario", "history")]
_SAME_MEETING_POINT = 150.0  # metres
_SAME_SPOT = 5e-5  # degrees; about five metres


def replan(
    plan: Plan,
    *,
    flown: int,
    now: float | None = None,
    rover_at: tuple[float, float] | None = None,
    still_open: Sequence[int] | None = None,
    scenario: Scenario | None = None,
    broke_off_at: tuple[float, float] | None = None,
    **options: Any,
) -> Plan:
    """The best way on from here, with the flown part kept as its history.

    Args:
        flown: sorties 1 up to this number are done.
        now: seconds since the mission began, when the drone is ready again; by default as the plan has it.
        rover_at: longitude and latitude; by default where the last flown sortie landed.
        still_open: indices into the plan's destinations; by default those that no flown sortie visited.
        scenario: the plan's scenario with whatever has changed: wind, zones, destinations or closed trails.
        broke_off_at: where the last flown sortie gave up its route, as on a line that is partly flown.
        options: as for `solve`.
    """
    if not isinstance(plan, Plan):
        arguments.refuse("The plan", plan, "one from drpe.solve or drpe.load_plan")
    if scenario is not None and not isinstance(scenario, Scenario):
        arguments.refuse("scenario", scenario, "the plan's scenario with its changes, from plan.scenario.changed")
    if unknown := sorted(options.keys() - _OPTIONS):
        raise InputError(f"replan has no option called {unknown[0]!r}. It takes {', '.join(_OPTIONS)}.")
    flown = arguments.whole_number("flown", flown, 0)
    now = None if now is None else arguments.seconds("now", now, "the time since the mission began", zero=True)
    rover_at = None if rover_at is None else arguments.position("rover_at", rover_at)
    still_open = None if still_open is None else arguments.indices("still_open", still_open)
    before = plan.scenario
    if not isinstance(before, Scenario):
        raise InputError("A benchmark instance has no place on Earth, so it cannot be re-planned. Use a real mission.")
    history = history_of(plan, before.drone.swap_time, flown, now)
    earlier, done = plan.history.sorties, list(history.sorties[len(plan.history.sorties) :])
    open_places = _open_places(before, done, still_open)
    if broke_off_at is not None:
        if not done:
            raise InputError("No sortie of this plan is flown, so none broke off. Count the broken one as flown.")
        done[-1], unfinished = broken_off(before, done[-1], arguments.position("broke_off_at", broke_off_at))
        history, open_places = replace(history, sorties=(*earlier, *done)), unfinished | open_places
    rest = remaining(before, scenario or before, open_places, earlier, done)
    if not rest.destinations:
        raise InputError("Every destination is done, so nothing is left to plan. Mark some as still open, or add some.")

    old = lay_out(before, as_is=True)
    rover_at = rover_at or before.rls[done[-1].land if done else old.start or 0].position
    target = rest.target or before.rls[old.target or 0].position
    rest = rest.changed(rls=rest.rls or _meeting_points(before, rest), start=rover_at, target=target)
    if options.get("iterations") is None:
        options["time_limit"] = options.get("time_limit") or TIME_LIMIT
    rest = _with_rover_as_rl(rest, rover_at)
    new = solve(rest, history=history, **options)
    start = rest.rls[lay_out(rest, as_is=True).start or 0]
    if math.dist(start.position, rover_at) < _SAME_SPOT:
        return new
    warning = f"The rover's position cannot be used, so the plan starts at {start.name}. The way there is not timed."
    return replace(new, warnings=(warning, *new.warnings))


def _open_places(scenario: Scenario, done: Sequence[Sortie], still_open: Sequence[int] | None) -> dict[int, Place]:
    places = dict(enumerate(scenario.destinations))
    if still_open is None:
        still_open = sorted(places.keys() - {visit for sortie in done for visit in sortie.visits})
    if wrong := [index for index in still_open if index not in places]:
        raise InputError(f"There is no destination {wrong[0]}: the plan numbers them 0 to {len(places) - 1}.")
    return {index: places[index] for index in still_open}


def _meeting_points(before: Scenario, rest: Scenario) -> tuple[Place, ...]:
    """The old plan's, so that each keeps its name, and new ones wherever the rest of the mission lacks them."""
    kept = tuple(rl for rl in before.rls if rl.generated)
    layout = lay_out(rest, as_is=True)
    frame, fresh = layout.flying.frame, layout.flying.frame.locate(layout.scenario.rls)
    if kept and len(fresh):
        fresh = fresh[KDTree(frame.locate(kept)).query(fresh)[0] > _SAME_MEETING_POINT]
    return (*kept, *numbered(RL_PREFIX, fresh, frame, before.rls + rest.destinations))[: MAX_RLS - 1]


def _with_rover_as_rl(scenario: Scenario, position: tuple[float, float]) -> Scenario:
    """So that the way from where the rover stands is timed, and the drone may take off right there."""
    if scenario.rover.stationary or any(math.dist(rl.position, position) < _SAME_SPOT for rl in scenario.rls):
        return scenario
    here = Place(name="Rover's position", lon=position[0], lat=position[1])
    return scenario.changed(rls=(*scenario.rls, here))
