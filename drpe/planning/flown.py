"""What has been flown of a plan."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from drpe.errors import InputError
from drpe.geo.air.legs import RUN_IN
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.features import LonLat, Place
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Drive, Sortie
from drpe.model.wording import length

_NEAR_THE_PATH = 200.0  # metres
_AS_NEAR = 10.0  # metres; where the path passes twice, the earlier pass is meant, which claims less


class BrokenOff(NamedTuple):
    sortie: Sortie  # as far as it was flown, and then straight to its landing
    rest: dict[int, Place]  # what is left of each destination that it did not finish


class TeamState(NamedTuple):
    """As its crew reports it. None means as planned."""

    flown: int
    rover_at: LonLat | None
    broke_off_at: LonLat | None
    in_air: bool | None  # the last of the flown sorties is left to finish
    on_duty: bool | None


class TeamProgress(NamedTuple):
    done: tuple[Sortie, ...]  # of the plan's own sorties
    drives: tuple[Drive, ...]
    unfinished: dict[int, Place]
    ready: float  # to fly again
    rover_at: LonLat
    target: LonLat


def progress_of(part: Plan, state: TeamState, now: float | None) -> TeamProgress:
    """Of one team, by its part of the plan."""
    scenario, earlier = part.scenario, len(part.history.sorties)
    assert isinstance(scenario, Scenario)
    whose = "" if part.team is None else f" for {scenario.team_name}"
    if not earlier <= state.flown <= earlier + len(part.sorties):
        raise InputError(
            f"The number of flown sorties{whose} is {state.flown}. Give one from {earlier} to "
            f"{earlier + len(part.sorties)}."
        )
    done, unfinished = part.sorties[: state.flown - earlier], dict[int, Place]()
    if (state.broke_off_at or state.in_air) and not done:
        raise InputError(
            f"No sortie of this plan is flown{whose}. Count one that broke off, or is in the air, as flown."
        )
    if state.broke_off_at:
        last, unfinished = broken_off(scenario, done[-1], state.broke_off_at)
        done = (*done[:-1], last)
    ready = done[-1].end + scenario.drone.swap_time if done else max(part.history.until, scenario.joins_at)
    if now is not None:
        not_yet = ready if state.in_air else 0.0 if done else scenario.joins_at
        ready = max(now + scenario.drone.swap_time * bool(state.in_air), not_yet)
    layout = lay_out(scenario, as_is=True)
    start, target = (scenario.rls[end or 0].position for end in (layout.start, layout.target))
    rover_at = state.rover_at or (scenario.rls[done[-1].land].position if done else start)
    drives = tuple(drive for drive in part.drives if done and drive.start < done[-1].end)
    return TeamProgress(done, drives, unfinished, ready, rover_at, target)


def broken_off(scenario: Scenario, sortie: Sortie, position: tuple[float, float]) -> BrokenOff:
    frame, here = LocalFrame(*position), shapely.Point(0, 0)
    track = frame.to_metres([point[:2] for point in sortie.path])
    legs = shapely.linestrings(np.stack([track[:-1], track[1:]], axis=1))
    distances = shapely.distance(legs, here)
    if not distances.min() <= _NEAR_THE_PATH:
        raise InputError(
            f"Sortie {sortie.number} does not come within {length(_NEAR_THE_PATH)} of where it is said to have broken "
            "off. Check that position, and the number of flown sorties."
        )
    k = int(np.argmax(distances <= distances.min() + _AS_NEAR))
    at, share = sortie.path[k], np.nan_to_num(legs[k].project(here, normalized=True))
    lon, lat = frame.to_lonlat(track[k] + share * (track[k + 1] - track[k]))[0].tolist()
    altitude, ground, time, charge = (
        a + share * (b - a) for a, b in zip(at[2:6], sortie.path[k + 1][2:6], strict=True)
    )
    end = at._replace(lon=lon, lat=lat, altitude=altitude, ground=ground, time=time, charge=charge)
    end = end._replace(stay=0.0, pause=0.0, destination=None, stretch=None)

    names = scenario.destination_names
    finished = {point.destination or point.stretch for point in sortie.path[: k + 1]} - {at.stretch}
    rest = {visit: scenario.destinations[visit] for visit in sortie.visits if names[visit] not in finished}
    if at.stretch:
        visit = names.index(at.stretch)
        rest[visit] = _onward(rest[visit], frame, backward=visit in sortie.backward)
    visits = tuple(visit for visit in sortie.visits if visit not in rest)
    path = (*sortie.path[: k + 1], end, sortie.path[-1])
    return BrokenOff(
        replace(sortie, visits=visits, backward=tuple(v for v in sortie.backward if v in visits), path=path), rest
    )


def _onward(stretch: Place, frame: LocalFrame, *, backward: bool) -> Place:
    """From a little before the frame's centre."""
    line = shapely.LineString(frame.to_metres(stretch.line[::-1] if backward else stretch.line))
    first = line.project(shapely.Point(0, 0)) - 2 * RUN_IN
    if first <= 0:
        return stretch
    points = frame.to_lonlat(substring(line, first, line.length).coords).round(7).tolist()
    points[-1] = stretch.line[0 if backward else -1]
    return Place.along(points[::-1] if backward else points, name=stretch.name, generated=stretch.generated)
