"""OpenStreetMap's tags, as what each vehicle may do."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from drpe.model.features import Vehicle
from drpe.readers.feature import Feature

Tags = Mapping[str, str]
VEHICLES: tuple[Vehicle, ...] = get_args(Vehicle)

_ROADS = {
    "primary",
    "secondary",
    "tertiary",
    "unclassified",
    "residential",
    "living_street",
    "service",
    "road",
    "track",
}
_FAST_ROADS = {"motorway", "trunk"}
_PATHS = {"path", "footway", "cycleway", "bridleway", "pedestrian"}
_USUAL: dict[Vehicle, set[str]] = {
    "rover": _ROADS | _PATHS,
    "4x4": _ROADS | _FAST_ROADS,
    "person": _ROADS | _PATHS | {"steps"},
}
_IF_SIGNED: dict[Vehicle, set[str]] = {"rover": set(), "4x4": _PATHS, "person": {"trunk"}}
_ACCESS_KEYS: dict[Vehicle, tuple[str, ...]] = {  # the most specific first
    "rover": ("vehicle", "access"),
    "4x4": ("motorcar", "motor_vehicle", "vehicle", "access"),
    "person": ("foot", "access"),
}
_DENIED = {"no", "private", "restricted", "military", "permit", "agricultural", "forestry", "delivery", "customers"}
_GRANTED = {"yes", "designated", "permissive", "destination", "official"}
_CLIMBS = {"alpine_hiking", "demanding_alpine_hiking", "difficult_alpine_hiking"}
_TOO_ROUGH: dict[Vehicle, dict[str, set[str]]] = {
    "rover": {
        "sac_scale": _CLIMBS | {"demanding_mountain_hiking"},
        "smoothness": {"very_horrible", "impassable"},
        "ford": {"yes", "stepping_stones"},
        "motorroad": {"yes"},
    },
    "4x4": {"smoothness": {"very_horrible", "impassable"}},
    "person": {"sac_scale": _CLIMBS, "motorroad": {"yes"}},
}
_WALLS = {"wall", "fence", "hedge", "ditch", "retaining_wall"}
_STILES = {"stile", "kissing_gate", "turnstile", "full-height_turnstile", "log", "debris"}
_POSTS = {"bollard", "block", "chain", "cycle_barrier", "jersey_barrier", "motorcycle_barrier"}
_STOPPED_BY: dict[Vehicle, set[str]] = {"rover": _WALLS | _STILES, "4x4": _WALLS | _STILES | _POSTS, "person": _WALLS}


def as_way(line: Feature, tags: Tags) -> Feature:
    """The line as a trail, with who may use it, which way and at what level; not used if nobody may."""
    barred = tuple(vehicle for vehicle in VEHICLES if vehicle in line.barred or not may_use(vehicle, tags))
    if barred == VEHICLES:
        return replace(line, role=None, why="its tags close it to every vehicle", evidence="stated", barred=barred)
    implied = tags.get("junction") in ("roundabout", "circular") or tags["highway"] == "motorway"
    one_way = tags.get("oneway", "yes" if implied else "no")
    backward = one_way in ("-1", "reverse")
    one_way_for: tuple[Vehicle, ...] = ("rover", "4x4") if backward or one_way in ("yes", "true", "1") else ()
    if tags.get("oneway:foot") == "yes" and not backward:
        one_way_for += ("person",)
    return replace(
        line,
        paths=(line.paths[0][::-1],) if backward else line.paths,
        layer=f"highway={tags['highway']}",
        role="trail",
        why="it is a way that a vehicle or a person can use",
        evidence="stated",
        barred=barred,
        one_way_for=one_way_for,
        level=_level(tags),
    )


def may_use(vehicle: Vehicle, tags: Tags) -> bool:
    kind = tags.get("highway", "").removesuffix("_link")
    suits = kind in _USUAL[vehicle] or (kind in _IF_SIGNED[vehicle] and _is_signed_for(vehicle, tags))
    too_rough = any(tags.get(key) in values for key, values in _TOO_ROUGH[vehicle].items())
    return suits and not too_rough and not _is_denied(vehicle, tags)


def stopped_at(tags: Tags) -> set[Vehicle]:
    """Who cannot pass a barrier. A gate is taken to open unless its tags say otherwise."""
    return {
        vehicle
        for vehicle in VEHICLES
        if not _is_signed_for(vehicle, tags)
        and (
            tags["barrier"] in _STOPPED_BY[vehicle]
            or _is_denied(vehicle, tags)
            or (tags.get("locked") == "yes" and vehicle != "person")
        )
    }


def _is_signed_for(vehicle: Vehicle, tags: Tags) -> bool:
    return next((tags[key] for key in _ACCESS_KEYS[vehicle][:-1] if key in tags), None) in _GRANTED


def _is_denied(vehicle: Vehicle, tags: Tags) -> bool:
    value = next((tags[key] for key in _ACCESS_KEYS[vehicle] if key in tags), "yes")
    return all(part.strip() in _DENIED for part in value.split(";"))


def _level(tags: Tags) -> int:
    layer = int(tags["layer"]) if re.fullmatch(r"[-+]?\d\d?", tags.get("layer", "")) else 0
    if tags.get("bridge", "no") != "no":
        return max(layer, 1)
    if tags.get("tunnel", "no") not in ("no", "building_passage"):
        return min(layer, -1)
    return layer
