"""Where everything is: photo points, RLs, start and target. Quick, and content with an unfinished scenario."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count

import numpy as np

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.air.flying import Flying
from drpe.geo.air.zones import airspace_of
from drpe.geo.coverage import cover, covering_radius, footprint_radius, seen_from
from drpe.geo.ground.driving import Driving
from drpe.geo.ground.meeting import Errand, Meeting, arrange_meetings
from drpe.geo.ground.placement import place_rls
from drpe.geo.mission_frame import frame_of
from drpe.geo.projection import LocalFrame
from drpe.model.features import Place
from drpe.model.problem import Floats
from drpe.model.scenario import RL_PREFIX, Scenario
from drpe.model.wording import counted

Line = Sequence[tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Layout:
    scenario: Scenario  # with the generated places written out
    flying: Flying
    meeting: Meeting | None  # None without RLs
    joins: Sequence[Line] = ()  # gaps between trails that the rover drives across
    cut_off: Sequence[Line] = ()  # trails that it cannot reach, or not return from
    unusable_rls: dict[int, str] = field(default_factory=dict)
    footprint_radius: float | None = None
    covered_share: float | None = None
    notes: Sequence[str] = ()

    @property
    def start(self) -> int | None:
        return self.meeting.start if self.meeting else None

    @property
    def target(self) -> int | None:
        return self.meeting.target if self.meeting else None


@lru_cache(maxsize=6)
def lay_out(scenario: Scenario) -> Layout:
    frame = frame_of(scenario)
    airspace = airspace_of(scenario, frame)
    flying = Flying(scenario.drone, scenario.wind, scenario.rules, scenario.terrain, airspace, frame)
    driving = Driving(scenario.rover, scenario.trails, frame)
    scenario = _with_photo_points(scenario, flying)
    start, target = (end and frame.to_metres(end)[0] for end in (scenario.start, scenario.target))
    errand = Errand(frame.locate(scenario.destinations), flying.reach, start, target)
    if scenario.destinations and not scenario.rls:
        scenario = scenario.changed(
            rls=_places(RL_PREFIX, _rl_points(driving, flying, errand), frame, scenario.destinations)
        )
    rls = [
        rl if rl.name == name else rl.changed(name=name)
        for rl, name in zip(scenario.rls, scenario.rl_names, strict=True)
    ]
    meeting = arrange_meetings(driving, rls, flying.barred(frame.locate(rls)), errand) if rls else None
    share = _covered_share(scenario, flying) if scenario.areas else None
    notes = []
    if share is not None:
        points = counted(len(scenario.destinations), "destination")
        notes.append(f"From {points} the drone sees {np.floor(share * 1000 + 1e-3) / 1000:.1%} of the search area.")
    return Layout(
        scenario,
        flying,
        meeting,
        joins=_as_lonlat(frame, driving.network.gaps) if driving.network else (),
        cut_off=_as_lonlat(frame, meeting.cut_off) if meeting else (),
        unusable_rls=meeting.unusable if meeting else {},
        footprint_radius=None if share is None else footprint_radius(scenario.drone, scenario.spacing),
        covered_share=share,
        notes=(*notes, *airspace.notes, *driving.notes(), *(meeting.notes if meeting else ())),
    )


def _with_photo_points(scenario: Scenario, flying: Flying) -> Scenario:
    if not scenario.areas or any(place.generated for place in scenario.destinations):
        return scenario
    area = shapes.union(scenario.areas, flying.frame)
    if area.is_empty:
        raise InputError("The search area encloses no ground: its corners lie on one line. Draw it again.")
    unseen = area.difference(
        seen_from(flying.frame.locate(scenario.destinations), footprint_radius(scenario.drone, scenario.spacing))
    )
    points = cover(unseen, covering_radius(scenario.drone, scenario.spacing), flying.airspace.keep_out)
    return scenario.changed(
        destinations=scenario.destinations + _places("P", points, flying.frame, scenario.destinations)
    )


def _rl_points(driving: Driving, flying: Flying, errand: Errand) -> Floats:
    ends = np.reshape(list({tuple(end): end for end in (errand.start, errand.target) if end is not None}), (-1, 2))
    if not driving.network:
        return ends
    if flying.barred(junctions := driving.network.graph.xy).all() and (advice := flying.advice_at(junctions)):
        raise InputError(f"No-fly zones cover the trails.{advice}")
    return place_rls(
        driving.network.graph,
        errand.destinations,
        ends=ends,
        reach=errand.reach,
        spacing=driving.rover.rl_spacing,
        allowed=flying.can_land,
        any_piece=driving.rover.stationary,
    )


def _as_lonlat(frame: LocalFrame, lines: Iterable[Floats]) -> list[Line]:
    return [[(lon, lat) for lon, lat in frame.to_lonlat(line).tolist()] for line in lines]


def _places(prefix: str, points: Floats, frame: LocalFrame, others: Sequence[Place]) -> tuple[Place, ...]:
    taken = {place.name for place in others}
    names = (name for number in count(1) if (name := f"{prefix}{number}") not in taken)
    positions = frame.to_lonlat(points).round(7).tolist()
    return tuple(Place(name=next(names), lon=lon, lat=lat, generated=True) for lon, lat in positions)


def _covered_share(scenario: Scenario, flying: Flying) -> float:
    area, points = shapes.union(scenario.areas, flying.frame), flying.frame.locate(scenario.destinations)
    flyable = points[~flying.barred(points)]
    return (
        area.intersection(seen_from(flyable, footprint_radius(scenario.drone, scenario.spacing))).area / area.area
        if area.area
        else 0.0
    )
