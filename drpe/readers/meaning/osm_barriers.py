"""What stops a vehicle at one node of a way: OpenStreetMap's barriers and fords."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from drpe.model.features import Vehicle
from drpe.readers.feature import Feature
from drpe.readers.meaning.osm_access import GRANTED, VEHICLES, Tags, cannot_ford, is_denied, is_signed_for

# The values that OpenStreetMap's wiki lists under Key:barrier, by whom they stop.
_LISTED: dict[tuple[Vehicle, ...], str] = {
    (): "no entrance gate lift_gate swing_gate sliding_gate sliding_beam bump_gate hampshire_gate sally_port "
    "cattle_grid toll_booth border_control checkpoint height_restrictor kerb",
    ("4x4",): "bollard block chain rope bar planter jersey_barrier delineator_kerb cycle_barrier motorcycle_barrier "
    "kent_carriage_gap bus_trap sump_buster tank_trap wicket_gate chicane",
    ("rover", "4x4"): "stile horse_stile kissing_gate turnstile full-height_turnstile step step_over log tree "
    "fallen_tree debris spikes tyres wedge barrier_board guard_rail cable_barrier handrail",
    VEHICLES: "wall city_wall retaining_wall fence hedge ditch",
}
_STOPS = {kind: vehicles for vehicles, kinds in _LISTED.items() for kind in kinds.split()}
_LAYER = "barriers and fords"


def stopped_at(tags: Tags) -> set[Vehicle]:
    """A gate is taken to open unless its tags say otherwise. A barrier that is not listed is taken to be shut."""
    stopped = {vehicle for vehicle in VEHICLES if cannot_ford(vehicle, tags)}
    if not tags.get("barrier"):
        return stopped
    unlisted = () if tags.get("access") in GRANTED else VEHICLES
    blocked = {vehicle for kind in tags["barrier"].split(";") for vehicle in _STOPS.get(kind.strip().lower(), unlisted)}
    if tags.get("kerb") == "raised":
        blocked.add("rover")
    stopped |= {
        each for each in VEHICLES if (each in blocked or is_denied(each, tags)) and not is_signed_for(each, tags)
    }
    return stopped | {"rover", "4x4"} if tags.get("locked") == "yes" else stopped


def stretches(stops: Sequence[Collection[Vehicle] | None]) -> Iterator[tuple[slice, tuple[Vehicle, ...]]]:
    """A way's nodes in runs, each with who is barred from it. `stops` is by node, and None for one that is missing."""

    def barred(segment: int) -> tuple[Vehicle, ...] | None:
        here, there = stops[segment], stops[segment + 1]
        return None if here is None or there is None else tuple(v for v in VEHICLES if v in here or v in there)

    for vehicles, run in groupby(range(len(stops) - 1), barred):
        if vehicles is not None:
            segments = list(run)
            yield slice(segments[0], segments[-1] + 2), vehicles


def as_node(point: Feature, tags: Tags) -> Feature:
    """A barrier or ford that a GIS has exported as a point is marked as closed, for `cut_at_barriers` to find."""
    if stopped_at(tags) or tags.get("barrier") in _STOPS:
        return replace(point, barred=tuple(each for each in VEHICLES if each in stopped_at(tags)), closed=True)
    return point


def cut_at_barriers(features: list[Feature]) -> list[Feature]:
    """A barrier or ford that is a vertex of a trail acts on it as a node does, and is no place to fly to."""
    stops = {each.position: each.barred for each in features if each.shape == "point" and each.closed}
    if not stops:
        return features
    met, cut = set(), []
    for feature in features:
        if feature.shape != "line" or feature.role != "trail":
            cut.append(feature)
            continue
        path = feature.paths[0]
        met |= stops.keys() & path
        for stretch, stopped in stretches([stops.get(position, ()) for position in path]):
            barred = tuple(each for each in VEHICLES if each in stopped or each in feature.barred)
            cut.append(replace(feature, paths=(path[stretch],), barred=barred))
    return [
        replace(each, role=None, layer=_LAYER, why="it marks a barrier or ford on a trail", evidence="stated")
        if each.shape == "point" and each.closed and each.position in met and each.evidence != "stated"
        else each
        for each in cut
    ]
