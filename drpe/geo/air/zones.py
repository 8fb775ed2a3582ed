"""Which no-fly zones stand in a mission's way, and their ground in the local frame."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.air import walls
from drpe.geo.air.floors import Heights, floor_of
from drpe.geo.air.room import room_for_detours
from drpe.geo.projection import LocalFrame
from drpe.model.features import Zone
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.model.wording import counted

Standing = Literal["blocks", "lifted", "above", "far"]

DETOUR_ROOM = 1500.0  # metres round the places, over terrain
_SLACK = 50.0  # metres round the places
_RIM = 10.0  # metres; zones are cut off this far outside the room, so that no detour turns at the cut
_FEW_CORNERS = 1500
_NAMED = 8  # zones in a note


class Airspace(NamedTuple):
    zones: Sequence[tuple[str, BaseGeometry]]  # those that block the flight, by name; cut off beyond its reach
    keep_out: BaseGeometry  # all of them with at least their margin, in few corners
    notes: Sequence[str]  # on those that do not block it
    standing: Sequence[Standing] = ()  # of each of the scenario's zones
    advice: Mapping[str, str] = {}  # by name, for a zone that blocks but might not have to
    arena: BaseGeometry = shapely.Polygon()  # convex; the floors were judged for flights that stay within it

    def in_the_way(self, places: Floats, over_terrain: bool = False) -> tuple[BaseGeometry, Floats]:
        """What hops among these places and the corners must not cross, and the corners that detours may turn at."""
        if self.keep_out.is_empty or not len(places):
            return self.keep_out, places[:0]
        ground = shapely.multipoints(places).convex_hull.buffer(1, quad_segs=1)
        room = (self.arena | ground).convex_hull
        # Round a hill, the quickest way may turn at any corner, even of a zone that is not in its way.
        if not over_terrain or shapely.get_num_coordinates(self.keep_out) > _FEW_CORNERS:
            room = room_for_detours(ground, self.keep_out, room)
        near = (self.keep_out & room.buffer(_RIM, join_style="mitre")).buffer(0)
        corners = walls.corners(self.keep_out)  # uncut: a hop's profile depends on which end comes first
        return near, corners[shapely.intersects_xy(room, *corners.T)]


def airspace_of(scenario: Scenario, frame: LocalFrame) -> Airspace:
    return _airspace(scenario, frame.centre) if scenario.no_fly else Airspace((), shapely.Polygon(), ())


def with_lifted(scenario: Scenario, names: Iterable[str]) -> Scenario:
    """Lifts the zones of those names. A prohibited zone stays if it shares its name with one that may be entered."""
    zones = list(scenario.no_fly)
    for name in names:
        named = [at for at, zone in enumerate(zones) if zone.name.casefold() == name.strip().casefold()]
        if not named:
            known = list(dict.fromkeys(zone.name for zone in zones))
            alike = [each for each in known if name.casefold() in each.casefold()] or get_close_matches(name, known)
            remedy = f"Choose from {_listed(map(repr, alike or known))}" if known else "The mission has none"
            raise InputError(f"There is no no-fly zone called {name!r} to lift. {remedy}.")
        for at in [at for at in named if zones[at].needs_authorisation] or named:
            zones[at] = zones[at].changed(lifted=True)
    return scenario.changed(no_fly=zones)


@lru_cache(maxsize=4)
def _airspace(scenario: Scenario, centre: tuple[float, float]) -> Airspace:
    frame, zones, margin = LocalFrame(*centre), scenario.no_fly, scenario.rules.zone_margin
    ground = _mission_ground(scenario, frame)
    near = shapes.cropped(zones, frame, ground.buffer(1.05 * (_reach(scenario) + margin), quad_segs=4))
    limit = ground.buffer(_reach(scenario))
    if scenario.terrain:
        limit &= ground.envelope.buffer(DETOUR_ROOM, join_style="mitre")
    blocking = {at: "" for at in near if not zones[at].lifted and not zones[at].floor}  # with the reason, if any
    overhead = [at for at in near if not zones[at].lifted and zones[at].floor]
    while True:  # a zone that blocks sends the drone round it, perhaps over higher ground and so into another
        keep_out = shapes.with_margin([near[at] for at in blocking], margin)
        arena = room_for_detours(ground, keep_out, limit) if overhead and scenario.terrain else limit
        heights = Heights(scenario.drone.height, scenario.terrain, frame, arena.buffer(_in_view(scenario)))
        conflicts = {
            at: why for at in overhead if at not in blocking and (why := heights.conflict(zones[at], near[at], margin))
        }
        if not conflicts:
            break
        blocking |= conflicts

    standing: list[Standing] = ["far"] * len(zones)
    for at in near:
        standing[at] = "blocks" if at in blocking else "lifted" if zones[at].lifted else "above"
    nearest_first = sorted(near, key=lambda at: ground.distance(near[at]))
    return Airspace(
        zones=[(zones[at].name, near[at]) for at in sorted(blocking)],
        keep_out=keep_out,
        notes=tuple(_notes([(zones[at], standing[at]) for at in nearest_first], standing.count("far"))),
        standing=tuple(standing),
        advice={zones[at].name: text for at, why in blocking.items() if (text := _advice(zones[at], why))},
        arena=arena,
    )


def _reach(scenario: Scenario) -> float:
    """No flight gets farther than this from the nearer of its two ends."""
    return scenario.drone.endurance * (scenario.drone.speed + scenario.wind.speed) / 2


def _in_view(scenario: Scenario) -> float:
    """How far off a hill can still raise the drone: to the corner of a square round its picture."""
    lines = scenario.sight.half_swath if scenario.flies_lines or scenario.search_lines else 0.0
    return math.sqrt(2) * max(lines, scenario.sight.radius if scenario.drone.camera and scenario.areas else 0.0)


def _mission_ground(scenario: Scenario, frame: LocalFrame) -> BaseGeometry:
    """A convex shape round all places. It allows for those yet to be generated, and so stays as it is once they are."""

    def hull(positions: list[tuple[float, float]]) -> BaseGeometry:
        points = frame.to_metres(positions)
        return shapely.multipoints(points[np.isfinite(points).all(axis=1)]).convex_hull

    places = scenario.destinations + scenario.rls
    ends = [end for end in (scenario.start, scenario.target) if end]
    areas = hull([corner for area in scenario.areas for corner in area.rings[0]])
    areas |= hull([point for line in scenario.search_lines for point in line.points])
    widest = max((line.width or scenario.line_width for line in scenario.search_lines), default=0)
    overhang = max(scenario.sight.covering_radius, scenario.sight.radius) + widest  # places may lie outside their area
    own = hull([at for place in places if not place.generated for at in place.line or [place.position]] + ends)
    ground = shapely.GeometryCollection([own, areas.buffer(overhang, quad_segs=4)]).convex_hull
    if scenario.trails and all(rl.generated for rl in scenario.rls):
        trails = hull([point for trail in scenario.trails for point in trail.points])
        near = trails if ground.is_empty else trails & ground.buffer(_reach(scenario), quad_segs=4)
        ground = shapely.GeometryCollection([ground, near]).convex_hull
    ground = ground.buffer(_SLACK, quad_segs=4)
    if not ground.covers(
        generated := hull([at for place in places if place.generated for at in place.line or [place.position]])
    ):
        ground = (ground | generated.buffer(_SLACK, quad_segs=4)).convex_hull
    return shapely.Point(0, 0).buffer(_SLACK) if ground.is_empty else ground


def _advice(zone: Zone, conflict: str) -> str:
    return f"{conflict} {'It needs authorisation: lift it once you have that.' * zone.needs_authorisation}".strip()


def _notes(near: Sequence[tuple[Zone, Standing]], far: int) -> Iterator[str]:
    if lifted := [repr(zone.name) for zone, standing in near if standing == "lifted"]:
        yield f"Lifted by the planner, so the drone may enter: {_listed(lifted)}."
    if above := [f"{zone.name!r} from {floor_of(zone)}" for zone, standing in near if standing == "above"]:
        yield f"Airspace that begins above the flight, so do not climb into it: {_listed(above)}."
    if closed := [repr(zone.name) for zone, standing in near if standing == "blocks" and zone.needs_authorisation]:
        yield f"Kept out of, for want of authorisation: {_listed(closed)}. Lift a zone once you have it."
    if far:
        yield f"Beyond the drone's reach: {counted(far, 'no-fly zone')}."


def _listed(labels: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(labels))
    return ", ".join(distinct[:_NAMED]) + (f" and {len(distinct) - _NAMED:,} more" if len(distinct) > _NAMED else "")
