"""Which RLs the rover can use, and where the mission starts and ends."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.geo.ground.driving import Driving
from drpe.geo.ground.placement import best_piece
from drpe.geo.ground.roads import LONGEST_SPUR, AlongTrails, OpenGround, Roads
from drpe.model.features import Place
from drpe.model.problem import Bools, Floats, Ints
from drpe.model.wording import counted, length

_NOTICEABLE = 25.0  # metres between a chosen start or target and its RL


class Meeting(NamedTuple):
    roads: Roads
    start: int | None  # None if no RL is usable
    target: int | None
    unusable: dict[int, str]  # why, by RL
    cut_off: list[Floats]
    notes: list[str]


class Errand(NamedTuple):
    """What the rover has to serve, in metres."""

    destinations: Floats
    reach: float  # of the drone, from an RL
    start: Floats | None  # as the planner chose it
    target: Floats | None


def arrange_meetings(driving: Driving, places: Sequence[Place], in_zone: Bools, errand: Errand) -> Meeting:
    rls, rover = driving.frame.locate(places), driving.rover
    if driving.trails and not driving.network and not rover.stationary:
        raise InputError(f"Every trail is closed, or barred to a {rover.vehicle}. Open one, or choose another vehicle.")
    roads: Roads = OpenGround(rls, manhattan=rover.off_trail == "manhattan")
    if driving.network and not rover.stationary:
        roads = AlongTrails(driving.network.graph, rls)
    unusable = {
        int(rl): f"It is {length(roads.off_trail[rl])} from the nearest trail. Move it, or draw a trail to it."
        for rl in np.flatnonzero(roads.off_trail > max(LONGEST_SPUR, rover.join_distance))
    }
    for rl in np.flatnonzero(in_zone):
        unusable[int(rl)] = "It lies in a no-fly zone or its margin."
    usable = np.setdiff1d(np.arange(len(rls)), list(unusable)).astype(int)
    if not len(usable):
        return Meeting(roads, None, None, unusable, [], list(_describe_rls(driving, places, roads, unusable)))

    destinations = errand.destinations if len(errand.destinations) else rls
    piece = best_piece(rls[usable], roads.piece[usable], destinations, errand.reach, errand.start)
    for rl in usable[roads.piece[usable] != piece]:
        unusable[int(rl)] = "No trail leads to it from the start and back. Draw one, or raise the joining distance."
    usable = usable[roads.piece[usable] == piece]

    own = [rl for rl in usable if not places[rl].generated]
    default = own[0] if len(own) == len(usable) else _nearest(rls, usable, destinations.mean(axis=0))
    start = int(default) if errand.start is None else _nearest(rls, usable, errand.start)
    target = start if errand.target is None else _nearest(rls, usable, errand.target)
    cut_off = _cut_off(roads, piece)
    notes = [*_describe_rls(driving, places, roads, unusable), *_describe_ends(errand, places, rls, start, target)]
    if cut_off:
        metres = sum(shapely.LineString(line).length for line in cut_off)
        notes.append(f"Left out: {length(metres)} of trail that the rover cannot reach from the start.")
    return Meeting(roads, start, target, unusable, cut_off, notes)


def _nearest(rls: Floats, among: Ints, point: Floats) -> int:
    return int(among[np.hypot(*(rls[among] - point).T).argmin()])


def _cut_off(roads: Roads, piece: int) -> list[Floats]:
    if not isinstance(roads, AlongTrails):
        return []
    graph = roads.graph
    outside = (graph.piece[graph.tail] != piece) | (graph.piece[graph.head] != piece)
    return [graph.shape(edge) for edge in np.flatnonzero(outside).tolist()]


def _describe_rls(driving: Driving, places: Sequence[Place], roads: Roads, unusable: dict[int, str]) -> Iterator[str]:
    rover = driving.rover
    if driving.trails and (generated := sum(rl.generated for rl in places)):
        yield f"Placed along the trails: {counted(generated, 'meeting point')}."
    if isinstance(roads, OpenGround) and not rover.stationary and len(places) > 1:
        way = "east-west and then north-south" if rover.off_trail == "manhattan" else "in straight lines"
        yield f"With no trails, the rover is taken to drive {way}."
    for index, rl in enumerate(places):
        if index in unusable:
            yield f"{rl.name} is not used. {unusable[index]}"
        elif roads.off_trail[index] > max(rover.join_distance, 1):
            distance = length(roads.off_trail[index])
            yield f"{rl.name} is {distance} from the nearest trail; the rover drives straight to it."


def _describe_ends(errand: Errand, places: Sequence[Place], rls: Floats, start: int, target: int) -> Iterator[str]:
    if errand.start is None:
        yield f"No start was chosen, so the mission starts at {places[start].name}."
    for word, chosen, rl in ("start", errand.start, start), ("target", errand.target, target):
        if chosen is not None and (off := np.hypot(*(rls[rl] - chosen))) > _NOTICEABLE:
            name = places[rl].name
            yield f"The {word} is {name}, the nearest usable meeting point, {length(off)} from the place chosen."
