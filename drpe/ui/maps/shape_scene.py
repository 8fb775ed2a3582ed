"""Search areas, search lines, no-fly zones and trails, as every map shows them."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from drpe.model.features import LonLat, Outline, Role, SearchLine, Trail, Vehicle
from drpe.model.scenario import FIELD_OF_ROLE, Scenario
from drpe.model.wording import counted, length
from drpe.ui.maps.features import Json, feature, reference, weight_of
from drpe.ui.maps.thinning import Path, boxes, by_interest, thinned
from drpe.ui.maps.zone_scene import standings, zone_look

Shape = Outline | Trail | SearchLine
Held = tuple[Role, int]  # the shape that is being reshaped, by its index among its kind

MOST_FAR_ZONES = 1500
_FAR_CORNERS = 30_000


def shapes(scenario: Scenario, held: Held | None = None) -> list[Json]:
    """All but the `held` one lack the corners that would not show, and are then marked `abridged`."""
    features = [*_areas(scenario.areas), *_zones(scenario), *_trails(scenario.trails, scenario.rover.vehicle)]
    features += _search_lines(scenario)
    return [_whole(each, scenario) if (each["role"], each["index"]) == held else each for each in features]


def paths_of(shape: Shape) -> Sequence[Path]:
    return shape.rings if isinstance(shape, Outline) else (shape.points,)


def trail_look(closed: bool, barred: Sequence[Vehicle], vehicle: Vehicle) -> tuple[str, str]:
    """Its kind, and why the rover keeps off it if it does."""
    if closed:
        return "closed-trail", "Closed"
    return ("barred-trail", f"Not open to a {vehicle}") if vehicle in barred else ("trail", "")


def whereabouts(scenario: Scenario) -> list[LonLat]:
    """Positions that span the search; failing that, the trails."""
    return [
        *(place.position for place in (*scenario.destinations, *scenario.rls)),
        *(corner for area in scenario.areas for corner in area.rings[0]),
        *(point for line in scenario.search_lines for point in line.points),
    ] or [trail.points[0] for trail in scenario.trails]


@lru_cache(maxsize=4)
def _areas(areas: tuple[Outline, ...]) -> list[Json]:
    features = _drawn("area", dict(enumerate(areas)))
    for area, drawn in zip(areas, features, strict=True):
        facts = ["Search area"] * bool(area.name) + [f"For {area.team}"] * bool(area.team)
        detail = ("\n".join(facts) + weight_of(area)).strip()
        drawn.update(kind="area", title=area.name or "Search area", detail=detail, text=area.team)
    return features


def _search_lines(scenario: Scenario) -> list[Json]:
    features = _drawn("search-line", dict(enumerate(scenario.search_lines)))
    for line, drawn in zip(scenario.search_lines, features, strict=True):
        width = line.width or scenario.line_width
        detail = f"Searched {length(width)} wide" + f"\nFor {line.team}" * bool(line.team) + weight_of(line)
        drawn.update(kind="search-line", title=line.name or "Search line", detail=detail, width=width)
    return features


@lru_cache(maxsize=4)  # thousands of trails stay the same from one click to the next
def _trails(trails: tuple[Trail, ...], vehicle: Vehicle) -> list[Json]:
    features = _drawn("trail", dict(enumerate(trails)))
    for trail, drawn in zip(trails, features, strict=True):
        kind, why = trail_look(trail.closed, trail.barred, vehicle)
        drawn.update(kind=kind, title=trail.name or "Trail", detail=why or "One way" * (vehicle in trail.one_way_for))
    return features


@lru_cache(maxsize=4)
def _zones(scenario: Scenario) -> list[Json]:
    """All that the drone could reach. Of a national file's others only the nearest, and coarsely."""
    zones, standing, around = scenario.no_fly, standings(scenario), whereabouts(scenario)
    order = by_interest(_boxes(zones), around)
    far = {index: zones[index] for index in order if standing[index] == "far" or not around}
    features = [
        *_drawn("no-fly", {index: zone for index, zone in enumerate(zones) if index not in far}),
        *_drawn("no-fly", dict(islice(far.items(), MOST_FAR_ZONES)), _FAR_CORNERS),
    ]
    for drawn in features:
        drawn.update(zone_look(zones[drawn["index"]], standing[drawn["index"]], scenario.rules.zone_margin))
    if missing := len(zones) - len(features):
        which = "beyond the drone's reach" if around else "until the mission is near them"
        features[-1]["note"] = f"Not drawn: {counted(missing, 'no-fly zone')} {which}."
    return features


@lru_cache(maxsize=2)
def _boxes(zones: tuple[Outline, ...]) -> NDArray[np.float64]:
    return boxes([zone.rings[0] for zone in zones])


def _drawn(role: Role, things: Mapping[int, Shape], budget: float = np.inf) -> list[Json]:
    flat = iter(thinned([path for thing in things.values() for path in paths_of(thing)], budget))
    features = []
    for index, thing in things.items():
        paths = paths_of(thing)
        parts = list(islice(flat, len(paths)))
        features.append({"parts": parts, "role": role, "index": index, "ref": reference(thing)})
        if sum(map(len, parts)) < 2 * sum(map(len, paths)):
            features[-1]["abridged"] = True
    return features


def _whole(drawn: Json, scenario: Scenario) -> Json:
    shape = getattr(scenario, FIELD_OF_ROLE[drawn["role"]])[drawn["index"]]
    return drawn | {"parts": feature("", paths_of(shape), "")["parts"], "abridged": False}
