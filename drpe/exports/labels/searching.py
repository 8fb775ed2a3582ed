"""What a plan searches and what it leaves, as a crew speaks of it: whole lines, not the stretches they are cut into."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import shapely

from drpe.exports.earth import WGS84, cut_outline, scenario_of
from drpe.model.features import Place
from drpe.model.plan import Plan
from drpe.model.timeline import LeftOut, Sortie, Waypoint
from drpe.model.wording import surface


class Unseen(NamedTuple):
    name: str
    pieces: list[shapely.Polygon]  # more than one where the 180th meridian cuts it
    size: str
    barred: bool
    advice: str
    lon: float  # a point inside it
    lat: float


class Omission(NamedTuple):
    name: str
    places: list[Place]  # a point, or stretches of one line
    reason: str


def unseen_ground(plan: Plan) -> list[Unseen]:
    """The largest first, under the names that every export gives them."""
    if not plan.coverage:
        return []
    kinds = (plan.coverage.missed, False), (plan.coverage.barred, True)
    found = [(cut, barred) for outlines, barred in kinds for outline in outlines if (cut := cut_outline(outline))]
    areas = [sum(WGS84.geometry_area_perimeter(piece)[0] for piece in pieces) for pieces, _ in found]
    postponed = any(missed.postponed for missed in plan.left_out)
    advice = {
        True: "The drone may not fly there: search it from the ground.",
        False: "Left for the next shift." if postponed else "This plan does not reach it: search it from the ground.",
    }
    ranked = sorted(zip(areas, found, strict=True), key=lambda entry: -entry[0])
    return [
        Unseen(f"U{rank}", pieces, surface(area), barred, advice[barred], *pieces[0].representative_point().coords[0])
        for rank, (area, (pieces, barred)) in enumerate(ranked, 1)
    ]


def omissions(plan: Plan) -> Iterator[Omission]:
    places = scenario_of(plan).destinations

    def whole(missed: LeftOut) -> str | int:
        return _line_of(missed.name) if places[missed.destination].line else missed.destination

    for _, grouped in groupby((missed for missed in plan.left_out if not missed.postponed), whole):
        first, *rest = group = list(grouped)
        name = f"{first.name} and {len(rest)} more of its line" if rest else first.name
        yield Omission(name, [places[missed.destination] for missed in group], first.reason)


def next_shift(plan: Plan) -> list[Place]:
    """The planner's own places that time or batteries did not allow. For the generated ones there is unseen ground."""
    later = ((scenario_of(plan).destinations[each.destination], each.name) for each in plan.left_out if each.postponed)
    return [place.changed(name=name) for place, name in later if not (place.generated and plan.coverage)]


def tasks(sortie: Sortie) -> Iterator[tuple[str, Waypoint]]:
    """Its destinations and lines in flying order, each with the waypoint at which it begins."""
    for line, points in groupby(sortie.path, lambda point: point.stretch and _line_of(point.stretch)):
        if line:
            yield line, next(points)
        else:
            yield from ((point.destination, point) for point in points if point.destination is not None)


def _line_of(stretch: str) -> str:
    return re.sub(r"\.\d+$", "", stretch)
