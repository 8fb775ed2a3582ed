"""Where everything is: photo points, RLs, start and target. Quick, and content with an unfinished scenario."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.coverage import cover, covering_radius, footprint_radius, seen_from
from drpe.geo.ground.meeting import Meeting, arrange_meetings
from drpe.geo.ground.placement import place_rls
from drpe.geo.surroundings import Surroundings
from drpe.model.features import Place
from drpe.model.problem import Floats
from drpe.model.scenario import RL_PREFIX, Scenario
from drpe.model.wording import counted

Line = Sequence[tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Layout:
    scenario: Scenario  # with the generated places written out
    surroundings: Surroundings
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
    around = Surroundings(scenario)
    scenario = _with_rls(_with_photo_points(scenario, around), around)
    meeting = arrange_meetings(scenario, around) if scenario.rls else None
    share = _covered_share(scenario, around) if scenario.areas else None
    notes = []
    if share is not None:
        points = counted(len(scenario.destinations), "destination")
        notes.append(f"From {points} the drone sees {np.floor(share * 1000 + 1e-3) / 1000:.1%} of the search area.")
    return Layout(
        scenario,
        around,
        meeting,
        joins=around.as_lonlat(around.network.gaps) if around.network else (),
        cut_off=around.as_lonlat(meeting.cut_off) if meeting else (),
        unusable_rls=meeting.unusable if meeting else {},
        footprint_radius=None if share is None else footprint_radius(scenario),
        covered_share=share,
        notes=(*notes, *around.notes, *(meeting.notes if meeting else ())),
    )


def _with_photo_points(scenario: Scenario, around: Surroundings) -> Scenario:
    if not scenario.areas or any(place.generated for place in scenario.destinations):
        return scenario
    area = shapes.union(scenario.areas, around.frame)
    if area.is_empty:
        raise InputError("The search area encloses no ground: its corners lie on one line. Draw it again.")
    unseen = area.difference(seen_from(around.locate(scenario.destinations), footprint_radius(scenario)))
    points = cover(unseen, covering_radius(scenario), around.keep_out)
    return scenario.changed(destinations=scenario.destinations + _places("P", points, around, scenario.destinations))


def _with_rls(scenario: Scenario, around: Surroundings) -> Scenario:
    if scenario.rls or not scenario.destinations:
        return scenario
    points = around.frame.to_metres(list(dict.fromkeys(end for end in (scenario.start, scenario.target) if end)))
    if around.network:
        points = place_rls(
            around.network.graph,
            around.locate(scenario.destinations),
            ends=points,
            reach=around.reach,
            spacing=scenario.rover.rl_spacing,
            allowed=around.can_land,
            any_piece=scenario.rover.stationary,
        )
    return scenario.changed(rls=_places(RL_PREFIX, points, around, scenario.destinations))


def _places(prefix: str, points: Floats, around: Surroundings, others: Sequence[Place]) -> tuple[Place, ...]:
    taken = {place.name for place in others}
    names = (name for number in count(1) if (name := f"{prefix}{number}") not in taken)
    positions = around.frame.to_lonlat(points).round(7).tolist()
    return tuple(Place(name=next(names), lon=lon, lat=lat, generated=True) for lon, lat in positions)


def _covered_share(scenario: Scenario, around: Surroundings) -> float:
    area, points = shapes.union(scenario.areas, around.frame), around.locate(scenario.destinations)
    flyable = points[~shapely.intersects_xy(around.keep_out, *points.T)]
    return area.intersection(seen_from(flyable, footprint_radius(scenario))).area / area.area if area.area else 0.0
