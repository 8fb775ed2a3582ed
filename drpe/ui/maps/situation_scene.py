"""The features of a mission that is under way: what is flown, what is open, and where the rover is."""

from collections.abc import Collection, Iterator

from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.maps.features import Json, feature, place_feature
from drpe.ui.maps.plan_scene import drive_feature, ground, past, sortie_features, spare_rls

_ROUTE = ("sortie", "unsafe-sortie", "filmed", "meeting", "forced-landing", "violation")


def situation_scene(
    plan: Plan, scenario: Scenario, *, flown: int, still_open: Collection[int], rover_at: LonLat | None
) -> list[Json]:
    """`scenario` is the mission as it is now, with what has changed since the plan. The rest is as for `replan`."""
    assert isinstance(plan.scenario, Scenario)
    done = [sortie for sortie in plan.sorties if sortie.number <= flown]
    driven = [drive for drive in plan.drives if done and drive.start < done[-1].end]
    features = [
        *ground(scenario),
        *spare_rls(plan.scenario),
        *past([*plan.history.sorties, *done], [*plan.history.drives, *driven]),
        *map(drive_feature, plan.drives[len(driven) :]),
        *(
            each
            for sortie in plan.sorties[len(done) :]
            for each in sortie_features(plan, sortie)
            if each["kind"] in _ROUTE
        ),
        *_planned(plan, scenario, flown, set(still_open)),
        *_added(plan, scenario),
    ]
    if rover_at:
        lon, lat = rover_at
        features.append(feature("rover", [rover_at], "The rover", f"At {lat:.5f}, {lon:.5f}", text="Rover"))
    return features


def _planned(plan: Plan, now: Scenario, flown: int, still_open: Collection[int]) -> Iterator[Json]:
    """The plan's own destinations. Generated ones stand unless the planner has edited those."""
    assert isinstance(plan.scenario, Scenario)
    sortie_of = {visit: sortie.number for sortie in plan.sorties for visit in sortie.visits}
    left_out = {each.destination: each.reason for each in plan.left_out}
    present, edited = {place.position for place in now.destinations}, any(p.generated for p in now.destinations)
    for index, place in enumerate(plan.scenario.destinations):
        number = sortie_of.get(index)
        visited = number is not None and number <= flown
        deleted = place.position not in present and (edited or not place.generated)
        if index not in still_open or deleted:
            kind, detail = ("done", f"Done in sortie {number}") if visited else ("dropped", "No longer needed")
        elif index in left_out:
            kind, detail = "left-out", left_out[index]
        elif visited:
            kind, detail = "open", f"To be visited again, after sortie {number}"
        else:
            kind, detail = "open", f"Open, planned for sortie {number}"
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
