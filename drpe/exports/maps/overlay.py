"""The plan as titled, coloured shapes, which the map formats write each in its own way."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely

from drpe.exports.earth import cut_line, cut_outline, ground_length, positions, scenario_of
from drpe.exports.labels import colours
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.meetings import Meeting, Meetings
from drpe.exports.labels.notices import flagged, sortie_violations
from drpe.exports.labels.searching import Omission, next_shift, omissions, unseen_ground
from drpe.exports.labels.teams import holding, of_team
from drpe.exports.labels.waiting import who_waits
from drpe.exports.labels.zones import blocking_zones
from drpe.model.features import Place
from drpe.model.plan import Plan
from drpe.model.timeline import Drive, Sortie
from drpe.model.wording import length
from drpe.model.work import describe_work


class Shape(NamedTuple):
    role: str
    title: str
    description: str
    colour: str
    pieces: list[shapely.Geometry]  # more than one where the 180th meridian cuts it
    facts: Mapping[str, object] = {}


def overlay(plan: Plan, clock: Clock) -> dict[str, list[Shape]]:
    """Shapes by folder. A sortie's heights are above sea level, or without terrain above the ground."""
    scenario, meetings = scenario_of(plan), Meetings(plan)
    folders = {
        "Search areas": [
            Shape("area", area.name or "Search area", "", colours.AREA, cut_outline(area)) for area in scenario.areas
        ],
        "Search lines": [
            Shape("search-line", line.name or "Search line", "", colours.AREA, _lines(line.points))
            for line in scenario.search_lines
        ],
        "Unseen ground": [
            Shape(
                "unseen",
                f"UNSEEN {ground.name}",
                f"{ground.size}. {ground.advice}",
                colours.UNSEEN,
                ground.pieces,
                {"barred": ground.barred},
            )
            for ground in unseen_ground(plan)
        ],
        "No-fly zones": [
            Shape("no-fly", zone.name or "No-fly zone", "No-fly zone.", colours.DANGER, cut_outline(zone))
            for zone in blocking_zones(plan)
        ],
        **{name: shapes for part in plan.teams for name, shapes in _routes(part, meetings, clock).items()},
        "Next shift": list(map(_postponed, next_shift(plan))),
        "Not visited": list(map(_left_out, omissions(plan))),
        "Meeting points": [_meeting(meeting, clock) for meeting in meetings],
    }
    return {name: shapes for name, shapes in folders.items() if shapes}


def _routes(part: Plan, meetings: Meetings, clock: Clock) -> dict[str, list[Shape]]:
    """One team's folders."""
    folders = {
        "Already flown": [
            *(_flown(_sortie(part, sortie, meetings, clock)) for sortie in part.history.sorties),
            *(_flown(_drive(part, drive, meetings, clock)) for drive in part.history.drives),
        ],
        "Rover": [_drive(part, drive, meetings, clock) for drive in part.drives],
        "Sorties": [_sortie(part, sortie, meetings, clock, ahead=True) for sortie in part.sorties],
        "Destinations": list(_destinations(part, clock)),
    }
    return {of_team(part, name): shapes for name, shapes in folders.items()}


def _sortie(plan: Plan, sortie: Sortie, meetings: Meetings, clock: Clock, *, ahead: bool = False) -> Shape:
    title = of_team(plan, f"Sortie {sortie.number}")
    sentences = [
        f"{meetings.way(sortie)}, {clock.span(sortie.start, sortie.end)}: "
        f"{describe_work(sortie)}, a flight of {length(ground_length(sortie.path))}, "
        f"{sortie.battery_used:.0%} of the battery."
    ]
    if ahead:
        title = flagged(plan, title)
        sentences += [f"{who_waits(plan, sortie)}.", *holding(sortie), *sortie_violations(plan, sortie.number)]
    pieces = _lines([(point.lon, point.lat, point.altitude) for point in sortie.path])
    facts = {"team": sortie.team, "sortie": sortie.number, "start": round(sortie.start, 1), "end": round(sortie.end, 1)}
    colour = colours.team_colour(plan, sortie)
    return Shape("sortie", title, " ".join(sentences), colour, pieces, facts)


def _drive(plan: Plan, drive: Drive, meetings: Meetings, clock: Clock) -> Shape:
    title = of_team(plan, f"Rover {meetings.way(drive)}")
    task = "carrying the drone" if drive.carrying else f"during sortie {drive.sortie}"
    description = f"{clock.span(drive.start, drive.end)}, {length(ground_length(drive.path))}, {task}."
    facts = {
        "team": drive.team,
        "sortie": drive.sortie,
        "carrying": drive.carrying,
        "start": round(drive.start, 1),
        "end": round(drive.end, 1),
    }
    pieces = _lines(positions(drive.path))
    return Shape("drive", title, description, colours.CARRYING if drive.carrying else colours.ROVER, pieces, facts)


def _flown(shape: Shape) -> Shape:
    return shape._replace(role=f"flown-{shape.role}", title=f"{shape.title} (done)", colour=colours.FLOWN)


def _meeting(meeting: Meeting, clock: Clock) -> Shape:
    description = f"Meeting point: {'; '.join(meeting.agenda(clock))}."
    return Shape("rl", meeting.name, description, colours.ROVER, [shapely.Point(meeting.lon, meeting.lat)])


def _left_out(missed: Omission) -> Shape:
    pieces = [piece for place in missed.places if place.line for piece in _lines(place.line)]
    point = shapely.Point(missed.places[0].position)
    return Shape("left-out", f"NOT VISITED: {missed.name}", missed.reason, colours.DANGER, pieces or [point])


def _postponed(place: Place) -> Shape:
    pieces = _lines(place.line) if place.line else [shapely.Point(place.position)]
    description = "Left for the next shift, for want of time or batteries."
    return Shape("left-out", f"NEXT SHIFT: {place.name}", description, colours.UNSEEN, pieces, {"postponed": True})


def _lines(points: Sequence[tuple[float, ...]]) -> list[shapely.Geometry]:
    return list(map(shapely.LineString, cut_line(points)))


def _destinations(plan: Plan, clock: Clock) -> Iterator[Shape]:
    for sortie in plan.sorties:
        for point in sortie.path:
            if point.destination is not None:
                description = of_team(plan, f"Sortie {sortie.number}, at {clock.minute(point.time)}.")
                facts = {"team": sortie.team, "sortie": sortie.number}
                place, colour = shapely.Point(point.lon, point.lat), colours.team_colour(plan, sortie)
                yield Shape("destination", point.destination, description, colour, [place], facts)
