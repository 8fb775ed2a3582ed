"""The features of a plan's map."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, duration, elapsed, length
from drpe.solvers.catalogue import METHODS
from drpe.ui.maps.features import Json, feature, place_feature
from drpe.ui.maps.ground_scene import searched, unseen
from drpe.ui.maps.heat import heat
from drpe.ui.maps.playback import drone_track, playback
from drpe.ui.maps.shape_scene import shapes
from drpe.ui.maps.sortie_scene import drive_feature, past, sortie_features
from drpe.ui.maps.team_marks import TeamMark, ends_of_teams, marked, team_marks

_FLIGHTS = "sortie", "unsafe-sortie", "filmed"


def surroundings(scenario: Scenario | Instance) -> list[Json]:
    """What all plans of one scenario have in common."""
    if isinstance(scenario, Scenario):
        return ground(scenario) + spare_rls(scenario)
    return [feature("spare-rl", [at], "Possible meeting point") for at in scenario.rls]


def ground(scenario: Scenario) -> list[Json]:
    quiet = {"kind": "planned-area"}  # its usual outline would pass for a sortie
    drawn = [shape | quiet if shape["kind"] == "area" else shape for shape in shapes(scenario)]
    return [*drawn, *searched(scenario), *heat(scenario)]


def spare_rls(scenario: Scenario) -> list[Json]:
    named = zip(scenario.rls, scenario.rl_names, strict=True)
    return [feature("spare-rl", [rl.position], name, "Possible meeting point") for rl, name in named]


@lru_cache(maxsize=8)
def plan_scene(plan: Plan, team: int | None = None) -> Json:
    """All teams; or one as if it were alone, over the pale flights of the others."""
    marks = team_marks(plan.scenario)
    shown = list(zip(plan.teams, marks, strict=True)) if team is None else [(plan.teams[team], None)]
    postponed = sum(each.postponed for each in plan.left_out)
    features = [*_left_out(plan), *unseen(plan.coverage, next_shift=bool(postponed)), *_closest(plan, marks, team)]
    for part, mark in shown:
        features += marked(_work(part), mark)
    tracks = [(mark, drone_track(part)) for part, mark in shown]
    features += ends_of_teams([(mark, track[0][:2], track[-1][:2]) for mark, track in tracks if track])

    told, facts = plan, []
    if team is not None and (own := marks[team]):
        told, facts = plan.teams[team], [own.name]
        features += _other_flights(plan, marks, team)
    facts += [duration(told.makespan) + (" to go" if plan.history.until else ""), counted(len(told.sorties), "sortie")]
    if len(plan.left_out) > postponed:
        facts.append(f"{len(plan.left_out) - postponed:,} left out")
    if postponed:
        facts.append("some left for the next shift")
    return {
        "title": METHODS[plan.method].label if plan.method in METHODS else plan.method,
        "facts": " · ".join(facts),
        "violations": [violation.message for violation in plan.violations],
        "features": features,
        "playbacks": [playback(part) | {"team": mark and mark._asdict()} for part, mark in shown],
    }


def _work(part: Plan) -> Iterator[Json]:
    yield from past(part.history.sorties, part.history.drives)
    yield from map(drive_feature, part.drives)
    for sortie in part.sorties:
        yield from sortie_features(part, sortie)


def _other_flights(plan: Plan, marks: Sequence[TeamMark | None], team: int) -> Iterator[Json]:
    for index, (part, mark) in enumerate(zip(plan.teams, marks, strict=True)):
        if index != team:
            for each in marked((each for each in _work(part) if each["kind"] in _FLIGHTS), mark):
                look = {name: value for name, value in each.items() if name not in ("sortie", "team")}
                yield look | {"faded": True, "note": "Pale: where the other teams fly."}


def _closest(plan: Plan, marks: Sequence[TeamMark | None], team: int | None) -> Iterator[Json]:
    if (near := plan.closest_approach) and team in (None, *near.teams):
        names = [mark.name for mark in marks if mark]
        pair = " and ".join(f"{names[t]}'s sortie {number}" for t, number in zip(near.teams, near.sorties, strict=True))
        title = f"Closest approach: {length(math.floor(near.distance))}"
        yield feature("closest", [(near.lon, near.lat)], title, f"{pair}, at {elapsed(near.time)}", text=title)


def _left_out(plan: Plan) -> Iterator[Json]:
    for each in plan.left_out:
        place = plan.scenario.destinations[each.destination]
        kind = "postponed" if each.postponed else "left-out"
        if isinstance(place, tuple):
            yield feature(kind, [place], each.name, each.reason)
        else:
            yield place_feature(kind, place, each.name, each.reason)
