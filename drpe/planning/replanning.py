"""Plans the rest of a mission that is under way."""

import inspect
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.model.features import Place
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import History
from drpe.planning import arguments
from drpe.planning.solving import solve

TIME_LIMIT = 5.0  # seconds, so that the crew has its plan within ten, opening the old one included
_OPTIONS = [name for name in inspect.signature(solve).parameters if name not in ("scenario", "history")]
_SAME_SPOT = 5e-5  # degrees; about five metres


def replan(
    plan: Plan,
    *,
    flown: int,
    now: float | None = None,
    rover_at: tuple[float, float] | None = None,
    still_open: Sequence[int] | None = None,
    scenario: Scenario | None = None,
    **options: Any,
) -> Plan:
    """The best way on from here, with the flown part kept as its history.

    Args:
        flown: sorties 1 up to this number are done.
        now: seconds since the mission began, when the drone is ready again; by default as the plan has it.
        rover_at: longitude and latitude; by default where the last flown sortie landed.
        still_open: indices into the plan's destinations; by default those that no flown sortie visited.
        scenario: the plan's scenario with whatever has changed: wind, zones, destinations or closed trails.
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
    history = _history(plan, before, flown, now)
    done = plan.sorties[: flown - len(plan.history.sorties)]
    if rover_at is None:
        rover_at = before.rls[done[-1].land].position if done else before.rls[lay_out(before).start or 0].position

    seen = {before.destinations[visit].position for sortie in done for visit in sortie.visits}
    seen |= {(p.lon, p.lat) for sortie in plan.history.sorties for p in sortie.path if p.destination is not None}
    if still_open is not None:
        if wrong := [index for index in still_open if not 0 <= index < len(before.destinations)]:
            raise InputError(
                f"There is no destination {wrong[0]}: the plan numbers them 0 to {len(before.destinations) - 1}."
            )
        seen |= {place.position for place in before.destinations}
        seen -= {before.destinations[index].position for index in still_open}

    after = lay_out(scenario or before).scenario
    remaining = [place for place in after.destinations if place.position not in seen]
    if not remaining:
        raise InputError("Every destination is done, so nothing is left to plan. Mark some as still open, or add some.")
    target = after.target or before.rls[lay_out(before).target or 0].position
    # Without its areas, or they would be covered anew.
    rest = after.changed(destinations=remaining, areas=(), start=rover_at, target=target)
    if options.get("iterations") is None:
        options["time_limit"] = options.get("time_limit") or TIME_LIMIT
    rest = _with_rover_as_rl(rest, rover_at)
    new = solve(rest, history=history, **options)
    start = rest.rls[lay_out(rest).start or 0]
    if math.dist(start.position, rover_at) < _SAME_SPOT:
        return new
    warning = f"The rover's position cannot be used, so the plan starts at {start.name}. The way there is not timed."
    return replace(new, warnings=(warning, *new.warnings))


def _history(plan: Plan, scenario: Scenario, flown: int, now: float | None) -> History:
    earlier, sorties = plan.history, plan.history.sorties + plan.sorties
    if not len(earlier.sorties) <= flown <= len(sorties):
        raise InputError(
            f"The number of flown sorties is {flown}. Give one from {len(earlier.sorties)} to {len(sorties)}."
        )
    landed = sorties[flown - 1].end if flown > len(earlier.sorties) else None
    if now is None:
        now = earlier.until if landed is None else landed + scenario.drone.swap_time
    drives = tuple(drive for drive in plan.drives if landed is not None and drive.start < landed)
    return History(float(now), sorties[:flown], earlier.drives + drives)


def _with_rover_as_rl(scenario: Scenario, position: tuple[float, float]) -> Scenario:
    """So that the way from where the rover stands is timed, and the drone may take off right there."""
    if scenario.rover.stationary or any(math.dist(rl.position, position) < _SAME_SPOT for rl in scenario.rls):
        return scenario
    here = Place(name="Rover's position", lon=position[0], lat=position[1])
    return scenario.changed(rls=(*scenario.rls, here))
