"""The features of a mission that is under way: what is flown, what is open, and where the rover is."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie
from drpe.planning.flown import broken_off
from drpe.ui.maps.features import Json, feature, place_feature
from drpe.ui.maps.plan_scene import ground, spare_rls
from drpe.ui.maps.sortie_scene import drive_feature, past, sortie_features
from drpe.ui.maps.team_marks import marked, team_marks

_ROUTE = ("sortie", "unsafe-sortie", "filmed", "meeting", "forced-landing", "violation")


class TeamState(NamedTuple):
    """As `replan` takes it."""

    flown: int
    rover_at: LonLat | None = None
    broke_off_at: LonLat | None = None
    in_air: bool = False
    on_duty: bool = True


def situation_scene(plan: Plan, now: Scenario, teams: Sequence[TeamState], still_open: Collection[int]) -> list[Json]:
    """`now` is the mission with what has changed since the plan. A break far from its sortie is refused."""
    assert isinstance(plan.scenario, Scenario)
    features, still_open = [*ground(now), *spare_rls(plan.scenario)], set(still_open)
    sortie_of: dict[int, tuple[str, bool]] = {}  # by destination: what its sortie is called, and whether that is flown
    for part, state, mark in zip(plan.teams, teams, team_marks(plan.scenario), strict=True):
        done = [sortie for sortie in part.sorties if sortie.number <= state.flown]
        for sortie in part.sorties:
            name = f"sortie {sortie.number}" + (f" of {mark.name}" if mark else "")
            sortie_of |= dict.fromkeys(sortie.visits, (name, sortie.number <= state.flown))
        if done and state.broke_off_at:
            done[-1], rest = broken_off(plan.scenario, done[-1], state.broke_off_at)
            still_open |= rest.keys()
        features += marked(_team(part, state, done), mark)
    return [*features, *_planned(plan, now, sortie_of, still_open), *_added(plan, now)]


def _team(part: Plan, state: TeamState, done: Sequence[Sortie]) -> Iterator[Json]:
    driven = [drive for drive in part.drives if done and drive.start < done[-1].end]
    yield from past([*part.history.sorties, *done[:-1]], [*part.history.drives, *driven])
    for last in past(done[-1:], ()):
        offer = {"number": part.team or 0, "words": f"Sortie {done[-1].number} broke off here"}
        yield last | ({"detail": "In the air, and left to finish"} if state.in_air else {"offer": offer})
    if state.on_duty:
        yield from map(drive_feature, part.drives[len(driven) :])
        for sortie in part.sorties[len(done) :]:
            yield from (each for each in sortie_features(part, sortie) if each["kind"] in _ROUTE)
    if done and state.broke_off_at:
        yield feature("broke-off", [done[-1].path[-2][:2]], f"Sortie {done[-1].number} broke off", text="Broke off")
    if state.rover_at:
        lon, lat = state.rover_at
        text = "Rover" + ", drone in the air" * state.in_air + ", drops out" * (not state.on_duty)
        yield feature("rover", [state.rover_at], "The rover", f"At {lat:.5f}, {lon:.5f}", text=text)


def _planned(
    plan: Plan, now: Scenario, sortie_of: Mapping[int, tuple[str, bool]], still_open: Collection[int]
) -> Iterator[Json]:
    """The plan's own destinations. Generated ones stand unless the planner has edited those."""
    assert isinstance(plan.scenario, Scenario)
    left_out = {each.destination: each for each in plan.left_out}
    present, edited = {place.position for place in now.destinations}, any(p.generated for p in now.destinations)
    for index, place in enumerate(plan.scenario.destinations):
        sortie, visited = sortie_of.get(index, ("no sortie", False))
        deleted = place.position not in present and (edited or not place.generated)
        if index not in still_open or deleted:
            kind, detail = ("done", f"Done in {sortie}") if visited else ("dropped", "No longer needed")
        elif index in left_out:
            kind, detail = "postponed" if left_out[index].postponed else "left-out", left_out[index].reason
        elif visited:
            kind, detail = "open", f"Still open after {sortie}"
        else:
            kind, detail = "open", f"Open, planned for {sortie}"
        yield place_feature(kind, place, plan.scenario.destination_names[index], detail)


def _added(plan: Plan, now: Scenario) -> Iterator[Json]:
    """The mission's destinations that the plan lacks: new ones, and those of the plans that it replaced."""
    assert isinstance(plan.scenario, Scenario)
    planned = {place.position for place in plan.scenario.destinations}
    earlier = {at[:2]: sortie.number for sortie in plan.history.sorties for at in sortie.path if at.destination}
    for place, name in zip(now.destinations, now.destination_names, strict=True):
        if place.position in planned:
            continue
        if number := earlier.get(place.position):
            yield place_feature("done", place, name, f"Done in sortie {number}")
        else:
            yield place_feature("open", place, name, "Open, and not in this plan")
