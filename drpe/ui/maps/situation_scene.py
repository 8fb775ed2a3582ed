"""The features of a mission that is under way: what is flown, what is open, and where the rover is."""

from collections.abc import Collection, Iterator

from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.maps.features import Json, feature
from drpe.ui.maps.plan_scene import drive_feature, past, sortie_features, surroundings
from drpe.ui.maps.zone_scene import layout_if_any

_ROUTE = ("sortie", "unsafe-sortie", "meeting", "forced-landing", "violation")


def situation_scene(
    plan: Plan, scenario: Scenario, *, flown: int, still_open: Collection[int], rover_at: LonLat | None
) -> list[Json]:
    """`scenario` is the mission as it is now, with what has changed since the plan. The rest is as for `replan`."""
    layout = layout_if_any(scenario)
    now = layout.scenario if layout else scenario
    done = [sortie for sortie in plan.sorties if sortie.number <= flown]
    driven = [drive for drive in plan.drives if done and drive.start < done[-1].end]
    features = [
        *surroundings(now),
        *past([*plan.history.sorties, *done], [*plan.history.drives, *driven]),
        *map(drive_feature, plan.drives[len(driven) :]),
        *(
            each
            for sortie in plan.sorties[len(done) :]
            for each in sortie_features(plan, sortie)
            if each["kind"] in _ROUTE
        ),
        *_destinations(plan, now, flown, still_open),
    ]
    if rover_at:
        lon, lat = rover_at
        features.append(feature("rover", [rover_at], "The rover", f"At {lat:.5f}, {lon:.5f}", text="Rover"))
    return features


def _destinations(plan: Plan, now: Scenario, flown: int, still_open: Collection[int]) -> Iterator[Json]:
    assert isinstance(plan.scenario, Scenario)
    planned = [place.position for place in plan.scenario.destinations]
    sortie_at = {at[:2]: sortie.number for sortie in plan.history.sorties for at in sortie.path if at.destination}
    sortie_at |= {planned[visit]: sortie.number for sortie in plan.sorties for visit in sortie.visits}
    settled = {*sortie_at, *planned} - {planned[index] for index in still_open}
    left_out = {planned[each.destination]: each.reason for each in plan.left_out}
    for place, name in zip(now.destinations, now.destination_names, strict=True):
        number = sortie_at.get(place.position)
        visited = number is not None and number <= flown
        if place.position in settled:
            kind, detail = ("done", f"Done in sortie {number}") if visited else ("dropped", "No longer needed")
        elif place.position in left_out:
            kind, detail = "left-out", left_out[place.position]
        elif visited:
            kind, detail = "open", f"To be visited again, after sortie {number}"
        else:
            kind, detail = "open", f"Open, planned for sortie {number}" if number else "Open, and not in this plan"
        yield feature(kind, [place.position], name, detail)
