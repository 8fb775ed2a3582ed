"""What is left of a mission: its open destinations, and new ones for ground that none of those will see."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from drpe.geo.air.legs import RUN_IN
from drpe.geo.layout import Layout, lay_out
from drpe.geo.projection import LocalFrame
from drpe.geo.search.footprints import pieces_of, seen_by, solid
from drpe.geo.search.ground import as_outlines, from_outlines
from drpe.geo.search.seen import camerawork, ground_seen
from drpe.model.features import Place
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie, Waypoint
from drpe.planning.second_look import reopened, with_looks_counted


def remaining(
    before: Scenario,
    after: Scenario,
    still_open: Mapping[int, Place],
    earlier: Sequence[Sortie],
    done: Sequence[Sortie],
) -> Scenario:
    """`after`, with only what is still to be flown, and with the ground that is seen.

    `still_open` has what is left of each open destination of `before`. Of the flown sorties, `done` were planned for
    `before`, and `earlier` ones for plans that it replaced.
    """
    old, flown = lay_out(before, as_is=True), {visit for sortie in done for visit in sortie.visits}
    seen = _seen(old, still_open, earlier, done)
    searched = as_outlines(pieces_of(seen | old.covering.ground.searched), old.flying.frame, "Searched ")
    after = with_looks_counted(after.changed(searched=searched), old, seen, flown - still_open.keys())
    still_open = reopened(before, after, still_open, flown)
    if not any(place.generated for place in after.destinations) and (after.areas or after.search_lines):
        after = after.changed(destinations=(*after.destinations, *(p for p in before.destinations if p.generated)))
    places = _resumed(_open_places(before, after, still_open, earlier), before, done)
    if not (after.areas or after.search_lines):
        return after.changed(destinations=places)

    layout = lay_out(after, as_is=True)
    covering = layout.covering
    if _pattern(after) != _pattern(before):
        places = tuple(place for place in places if not place.generated)
    wanted = covering.wanted - _given_up(before, still_open, layout)
    unseen = covering.ground.whole - covering.ground.cleared
    frame, known = layout.flying.frame, set(still_open.values())
    places = tuple(
        place
        for place in places
        if not place.generated
        or seen_by([place], after.sight, frame).intersects(covering.ground.whole if place in known else unseen)
    )
    places = covering.mended(places)
    if not (unplanned := solid(wanted - covering.seen_by(places))).is_empty:
        places = covering.covered(places, unplanned)
    return after.changed(destinations=places)


def _seen(
    old: Layout, still_open: Mapping[int, Place], earlier: Sequence[Sortie], done: Sequence[Sortie]
) -> BaseGeometry:
    """Without what is to be flown again."""
    before = old.scenario
    again = {before.destination_names[visit] for sortie in done for visit in sortie.visits if visit in still_open}

    def counted(point: Waypoint) -> Waypoint:
        return (
            point._replace(destination=None, stretch=None) if (point.destination or point.stretch) in again else point
        )

    flown = [(sortie.team, [counted(point) for point in sortie.path]) for sortie in done]
    flown += [] if before.searched else [(s.team, list(s.path)) for s in earlier]  # a file of version 1 has only these
    seen: BaseGeometry = Polygon()
    for team in {team for team, _ in flown}:
        sight = before.of_team(team).sight
        seen |= ground_seen(camerawork((path for own, path in flown if own == team), sight), sight, old.flying)
    return seen


def _open_places(
    before: Scenario, after: Scenario, still_open: Mapping[int, Place], earlier: Sequence[Sortie]
) -> list[Place]:
    """Each place of `after` is at most one known place: by name and position, or else, if renamed, by position."""
    known = [(place.name, place.position) for place in before.destinations]
    known += [(p.destination, (p.lon, p.lat)) for sortie in earlier for p in sortie.path if p.destination is not None]
    same: dict[int, int] = {}
    for part in slice(0, 2), slice(1, 2):
        free: dict[Hashable, list[int]] = defaultdict(list)
        for index in sorted(set(range(len(known))) - set(same.values()), reverse=True):
            free[known[index][part]].append(index)
        for index, place in enumerate(after.destinations):
            if index not in same and (candidates := free[(place.name, place.position)[part]]):
                same[index] = candidates.pop()
    return [
        still_open[same[index]] if index in same and place.line else place
        for index, place in enumerate(after.destinations)
        if index not in same or same[index] in still_open
    ]


def _resumed(places: Sequence[Place], before: Scenario, done: Sequence[Sortie]) -> tuple[Place, ...]:
    """A stretch that goes on from a flown one reaches back into it."""
    flown = {before.destinations[visit] for sortie in done for visit in sortie.visits} - set(places)
    inward = {line[0]: line[1] for place in flown if place.line for line in (place.line, place.line[::-1])}

    def overlap(end: tuple[float, float]) -> list[list[float]]:
        if end not in inward:
            return []
        frame = LocalFrame(*end)
        toward = frame.to_metres(inward[end])
        return frame.to_lonlat(toward * min(1.0, 2 * RUN_IN / float(np.linalg.norm(toward)))).round(7).tolist()

    return tuple(
        Place.along(
            [*overlap(p.line[0]), *p.line, *overlap(p.line[-1])], name=p.name, generated=p.generated, weight=p.weight
        )
        if p.line
        else p
        for p in places
    )


def _given_up(before: Scenario, still_open: Mapping[int, Place], layout: Layout) -> BaseGeometry:
    """Ground that the old plan could have flown over, but that none of its open destinations sees."""
    old, frame = lay_out(before, as_is=True), layout.flying.frame
    left = old.covering.wanted - old.covering.seen_by(list(still_open.values()))
    outlines = as_outlines(pieces_of(left), old.flying.frame, "")  # a new trail or area can have moved the frame
    return from_outlines(outlines, frame)


def _pattern(scenario: Scenario) -> tuple[object, ...]:
    """What the generated places were laid out for."""
    sight = scenario.sight
    return scenario.flies_lines, scenario.line_direction, sight.covering_radius, sight.radius, sight.line_spacing
