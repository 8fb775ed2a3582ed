"""Plans the rest of a mission that is under way."""

import inspect
import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from scipy.spatial import KDTree

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.search.covering import numbered
from drpe.model.features import MAX_RLS, LonLat, Place
from drpe.model.plan import Plan
from drpe.model.scenario import RL_PREFIX, Scenario
from drpe.model.team import Team
from drpe.model.timeline import History, Sortie
from drpe.planning import arguments
from drpe.planning.flown import TeamProgress, TeamState, progress_of
from drpe.planning.remaining import remaining
from drpe.planning.solving import solve

TIME_LIMIT = 5.0  # seconds, so that the crew has its plan within ten, opening the old one included
_OPTIONS = [name for name in inspect.signature(solve).parameters if name not in ("scenario", "history")]
_SAME_MEETING_POINT = 150.0  # metres
_SAME_SPOT = 5e-5  # degrees; about five metres


def replan(
    plan: Plan,
    *,
    flown: int | Sequence[int],
    now: float | None = None,
    rover_at: LonLat | Sequence[LonLat | None] | None = None,
    still_open: Sequence[int] | None = None,
    scenario: Scenario | None = None,
    broke_off_at: LonLat | Sequence[LonLat | None] | None = None,
    in_air: bool | Sequence[bool] | None = None,
    on_duty: bool | Sequence[bool] | None = None,
    **options: Any,
) -> Plan:
    """The best way on from here, with the flown part kept as its history.

    With several teams, `flown`, `rover_at`, `broke_off_at`, `in_air` and `on_duty` are lists with an entry for each.

    Args:
        flown: sorties 1 up to this number are done.
        now: seconds since the mission began, when the drone is ready again; by default as the plan has it.
        rover_at: longitude and latitude; by default where the last flown sortie landed.
        still_open: indices into the plan's destinations; by default those that no flown sortie visited.
        scenario: the plan's scenario with whatever has changed: wind, zones, destinations, closed trails or teams.
        broke_off_at: where the last flown sortie gave up its route, as on a line that is partly flown.
        in_air: the last flown sortie is still in the air, and is left to finish.
        on_duty: False for a team that drops out. A team joins by being added to `scenario`.
        options: as for `solve`.
    """
    if not isinstance(plan, Plan):
        arguments.refuse("The plan", plan, "one from drpe.solve or drpe.load_plan")
    if scenario is not None and not isinstance(scenario, Scenario):
        arguments.refuse("scenario", scenario, "the plan's scenario with its changes, from plan.scenario.changed")
    if unknown := sorted(options.keys() - _OPTIONS):
        raise InputError(f"replan has no option called {unknown[0]!r}. It takes {', '.join(_OPTIONS)}.")
    if not isinstance(before := plan.scenario, Scenario):
        raise InputError("A benchmark instance has no place on Earth, so it cannot be re-planned. Use a real mission.")
    states = _states(before.n_teams, flown, rover_at, broke_off_at, in_air, on_duty)
    now = None if now is None else arguments.seconds("now", now, "the time since the mission began", zero=True)
    still_open = None if still_open is None else arguments.indices("still_open", still_open)

    progress = [progress_of(part, state, now) for part, state in zip(plan.teams, states, strict=True)]
    done = [sortie for team in progress for sortie in team.done]
    open_places = {k: place for team in progress for k, place in team.unfinished.items()} | _open_places(
        before, done, still_open
    )
    after = scenario or before
    teams = list(_teams(before, after, states, progress))
    rest = remaining(before, after.flown_by(teams), open_places, plan.history.sorties, done)
    if not rest.destinations:
        raise InputError("Every destination is done, so nothing is left to plan. Mark some as still open, or add some.")

    on_call = [own.ready for own, team in zip(progress, teams, strict=False) if not team.stands_down]
    until = min(on_call or [own.ready for own in progress]) if now is None else now
    rest = _with_rovers_as_rls(rest.changed(rls=rest.rls or _meeting_points(before, rest)), before.n_teams)
    history = History(
        until,
        (*plan.history.sorties, *done),
        (*plan.history.drives, *(drive for team in progress for drive in team.drives)),
        tuple(_cautions(rest, states, progress, until)),
    )
    if options.get("iterations") is None:
        options["time_limit"] = options.get("time_limit") or TIME_LIMIT
    return solve(rest, history=history, **options)


def _states(teams: int, flown: Any, rover_at: Any, broke_off_at: Any, in_air: Any, on_duty: Any) -> list[TeamState]:
    counts = arguments.by_team("flown", flown, teams, partial(arguments.whole_number, least=0))
    members = zip(
        [arguments.whole_number("flown", number, 0) for number in counts],
        arguments.by_team("rover_at", rover_at, teams, arguments.position),
        arguments.by_team("broke_off_at", broke_off_at, teams, arguments.position),
        arguments.by_team("in_air", in_air, teams, arguments.switch),
        arguments.by_team("on_duty", on_duty, teams, arguments.switch),
        strict=True,
    )
    return [TeamState(*own) for own in members]


def _teams(before: Scenario, after: Scenario, states: list[TeamState], progress: list[TeamProgress]) -> Iterator[Team]:
    """The plan's teams keep their numbers, which its history uses. One that `after` lacks has dropped out."""
    changed = {team.name: after.spelt_out(team) for team in after.teams}
    first_start = before.rls[lay_out(before.of_team(0), as_is=True).start or 0].position
    known = {team.name for team in before.teams}
    for index, (old, state, own) in enumerate(zip(before.teams, states, progress, strict=True)):
        renamed = [team.name for team in after.teams[index : index + 1] if team.name not in known]
        team = changed.pop(old.name, None) or (changed.pop(renamed[0]) if renamed else None)
        stands_down = (
            not state.on_duty if state.on_duty is not None else not team or old.stands_down or team.stands_down
        )
        team = team or before.spelt_out(old)
        yield team.changed(
            start=own.rover_at, target=team.target or own.target, joins_at=own.ready, stands_down=stands_down
        )
    for team in changed.values():  # those that join; with no start of their own, they set out as the first team did
        start = team.start or first_start
        yield team.changed(start=start, target=team.target or start)


def _cautions(rest: Scenario, states: list[TeamState], progress: list[TeamProgress], now: float) -> Iterator[str]:
    for index, (state, own) in enumerate(zip(states, progress, strict=True)):
        team = rest.of_team(index)
        whose = f"{team.team_name}: " if rest.other_teams else ""
        if state.in_air and own.done[-1].end < now:
            yield (
                f"{whose}Sortie {own.done[-1].number} should have landed by now, so nobody knows where it flies. "
                "Launch no drone until it is down."
            )
        start = team.rls[lay_out(team, as_is=True).start or 0]
        if not team.stands_down and math.dist(start.position, own.rover_at) >= _SAME_SPOT:
            yield (
                f"{whose}The rover's position cannot be used, so the plan starts at {start.name}. The way there is "
                "not timed."
            )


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
    return (*kept, *numbered(RL_PREFIX, fresh, frame, before.rls + rest.destinations))[: MAX_RLS - rest.n_teams]


def _with_rovers_as_rls(scenario: Scenario, under_way: int) -> Scenario:
    """So that the way from where each rover stands is timed, and its drone may take off right there."""
    rls = list(scenario.rls)
    for team in scenario.teams[:under_way]:
        assert team.start and team.rover
        new = all(math.dist(rl.position, team.start) >= _SAME_SPOT for rl in rls)
        if new and not (team.rover.stationary or team.stands_down):
            name = f"{team.name}'s rover" if scenario.other_teams else "Rover's position"
            rls.append(Place(name=name, lon=team.start[0], lat=team.start[1]))
    return scenario.changed(rls=rls)
