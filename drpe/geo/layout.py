"""Where everything is: photo points, lines, RLs, start and target. Quick, and content with an unfinished scenario."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
from scipy.spatial import KDTree

from drpe.errors import InputError
from drpe.geo.air.flying import Flying
from drpe.geo.air.zones import airspace_of
from drpe.geo.ground.driving import Driving
from drpe.geo.ground.meeting import Errand, Meeting, arrange_meetings
from drpe.geo.ground.placement import place_rls
from drpe.geo.likelihood.field import field_of, is_uneven
from drpe.geo.mission_frame import frame_of
from drpe.geo.projection import LocalFrame
from drpe.geo.search.covering import Covering, numbered
from drpe.geo.search.ground import ground_of
from drpe.geo.search.lines import LinePattern
from drpe.model.coverage import Coverage
from drpe.model.features import MAX_RLS
from drpe.model.problem import Floats
from drpe.model.resolution import describe_pictures
from drpe.model.scenario import RL_PREFIX, Scenario

_SHARED_WITHIN = 80.0  # metres; another team's rover can leave its trail for this far
Line = Sequence[tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Layout:
    scenario: Scenario  # with the generated places written out
    flying: Flying
    covering: Covering
    meeting: Meeting | None  # None without RLs
    joins: Sequence[Line] = ()  # gaps between trails that the rover drives across
    cut_off: Sequence[Line] = ()  # trails that it cannot reach, or not return from
    unusable_rls: dict[int, str] = field(default_factory=dict)
    notes: Sequence[str] = ()

    @cached_property
    def coverage(self) -> Coverage | None:
        """If every destination outside the zones is visited, over level ground."""
        covering, flying = self.covering, self.flying
        if covering.ground.whole.is_empty:
            return None
        return covering.ground.coverage(covering.seen_by(self.scenario.destinations), flying.margins, flying.frame)

    @property
    def covered_share(self) -> float | None:
        return self.coverage.share if self.coverage else None

    @property
    def footprint_radius(self) -> float | None:
        """Of a photo point, where those search an area."""
        return self.scenario.sight.radius if self.scenario.areas and not self.scenario.flies_lines else None

    @property
    def start(self) -> int | None:
        return self.meeting.start if self.meeting else None

    @property
    def target(self) -> int | None:
        return self.meeting.target if self.meeting else None


@lru_cache(maxsize=6)
def lay_out(scenario: Scenario, as_is: bool = False) -> Layout:
    """`as_is` keeps the destinations and their numbers, whatever ground they leave unseen."""
    frame = frame_of(scenario)
    teams = [scenario.of_team(index) for index, team in enumerate(scenario.teams) if not team.stands_down] or [scenario]
    # The destinations are laid out so that any team can fly them.
    airspace = airspace_of(max(teams, key=lambda team: team.drone.height), frame)
    flying = Flying(
        min((team.drone for team in teams), key=lambda drone: drone.range),
        scenario.wind,
        scenario.rules,
        scenario.terrain,
        airspace,
        frame,
    )
    driving = Driving(scenario.rover, scenario.trails, frame)
    covering = _covering(scenario, flying, driving)
    scenario = scenario if as_is else _with_destinations(scenario, covering)
    destinations = frame.locate(scenario.destinations)
    if scenario.destinations and not scenario.rls:
        scenario = scenario.changed(
            rls=tuple(numbered(RL_PREFIX, _rl_points(teams, flying, destinations), frame, scenario.destinations))
        )
    rls = [
        rl if rl.name == name else rl.changed(name=name)
        for rl, name in zip(scenario.rls, scenario.rl_names, strict=True)
    ]
    errand = _errand(scenario, flying, destinations)
    meeting = arrange_meetings(driving, rls, flying.barred(frame.locate(rls)), errand) if rls else None
    return Layout(
        scenario,
        flying,
        covering,
        meeting,
        joins=_as_lonlat(frame, driving.network.gaps) if driving.network else (),
        cut_off=_as_lonlat(frame, meeting.cut_off) if meeting else (),
        unusable_rls=meeting.unusable if meeting else {},
        notes=(
            *filter(None, [describe_pictures(scenario)]),
            *airspace.notes,
            *driving.notes(),
            *(meeting.notes if meeting else ()),
        ),
    )


def _covering(scenario: Scenario, flying: Flying, driving: Driving) -> Covering:
    own = [rl.position for rl in scenario.rls if not rl.generated]
    stops = flying.frame.to_metres(own or ([scenario.start] if scenario.start else []))
    if driving.network and not own:
        stops = driving.network.graph.lines.xy
    sight, ground = scenario.sight, ground_of(scenario, flying.frame)
    likely = (
        field_of(scenario, ground, flying.frame).density if scenario.puts_likely_first and is_uneven(scenario) else None
    )
    pattern = LinePattern(sight.line_spacing, scenario.line_direction, flying, stops, likely)
    return Covering(ground, sight, scenario.flies_lines, pattern, flying)


def _with_destinations(scenario: Scenario, covering: Covering) -> Scenario:
    places = scenario.destinations
    if covering.ground.whole.is_empty:
        return scenario
    generated = any(place.generated for place in places)
    complete = covering.mended(places) if generated else covering.covered(places, covering.wanted)
    return scenario if complete == places else scenario.changed(destinations=complete)


def _errand(team: Scenario, flying: Flying, destinations: Floats) -> Errand:
    start, target = (end and flying.frame.to_metres(end)[0] for end in (team.start, team.target))
    return Errand(destinations, replace(flying, drone=team.drone).reach, start, target)


def _rl_points(teams: Sequence[Scenario], flying: Flying, destinations: Floats) -> Floats:
    """Those of the first team, and then what each other team lacks."""
    found = np.empty((0, 2))
    for team in {(team.rover, team.start, team.target, team.drone.range): team for team in teams}.values():
        errand = _errand(team, flying, destinations)
        own = _placed(Driving(team.rover, team.trails, flying.frame), flying, errand)
        if len(found) and len(own):
            is_end = np.arange(len(own)) < len({team.start, team.target} - {None})
            own = own[KDTree(found).query(own)[0] > np.where(is_end, 1.0, _SHARED_WITHIN)]
        found = np.r_[found, own]
    return found[:MAX_RLS]


def _placed(driving: Driving, flying: Flying, errand: Errand) -> Floats:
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
