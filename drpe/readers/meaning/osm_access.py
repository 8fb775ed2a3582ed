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
    "ford",
}
_FAST_ROADS = {"motorway", "trunk"}
_PATHS = {"path", "footway", "cycleway", "bridleway", "pedestrian"}
_USUAL: dict[Vehicle, set[str]] = {
    "rover": _ROADS | _PATHS,
    "4x4": _ROADS | _FAST_ROADS,
    "person": _ROADS | _PATHS | {"steps"},
}
KINDS = _ROADS | _FAST_ROADS | _PATHS | {"steps", "busway"}
_IF_SIGNED: dict[Vehicle, set[str]] = {"rover": set(), "4x4": _PATHS, "person": {"trunk"}}
_ACCESS_KEYS: dict[Vehicle, tuple[str, ...]] = {  # the most specific first
    "rover": ("vehicle", "access"),
    "4x4": ("motorcar", "motor_vehicle", "vehicle", "access"),
    "person": ("foot", "access"),
}
_DENIED = {"no", "private", "restricted", "military", "permit", "agricultural", "forestry", "delivery", "customers"}
GRANTED = {"yes", "designated", "permissive", "destination", "official"}
_CLIMBS = {"alpine_hiking", "demanding_alpine_hiking", "difficult_alpine_hiking"}
_TOO_ROUGH: dict[Vehicle, dict[str, set[str]]] = {
    "rover": {
        "sac_scale": _CLIMBS | {"demanding_mountain_hiking"},
        "smoothness": {"very_horrible", "impassable"},
        "motorroad": {"yes"},
    },
    "4x4": {"smoothness": {"very_horrible", "impassable"}},
    "person": {"sac_scale": _CLIMBS, "motorroad": {"yes"}},
}
_NO = ("no", "false", "f", "n", "0")  # as OpenStreetMap has it, and as the tables made from it do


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
    suits = kind in _USUAL[vehicle] or (kind in _IF_SIGNED[vehicle] and is_signed_for(vehicle, tags))
    too_rough = any(tags.get(key) in values for key, values in _TOO_ROUGH[vehicle].items())
    return suits and not too_rough and not cannot_ford(vehicle, tags) and not is_denied(vehicle, tags)


def cannot_ford(vehicle: Vehicle, tags: Tags) -> bool:
    """Of a way or a node. No sign makes the water shallower, so access tags do not count."""
    ford = tags.get("ford") or ("yes" if tags.get("highway") == "ford" else "no")
    return ford not in _NO and (vehicle == "rover" or ford == "boat" or (vehicle, ford) == ("4x4", "stepping_stones"))


def is_signed_for(vehicle: Vehicle, tags: Tags) -> bool:
    return next((tags[key] for key in _ACCESS_KEYS[vehicle][:-1] if key in tags), None) in GRANTED


def is_denied(vehicle: Vehicle, tags: Tags) -> bool:
    value = next((tags[key] for key in _ACCESS_KEYS[vehicle] if key in tags), "yes")
    return all(part.strip() in _DENIED for part in value.split(";"))


def _level(tags: Tags) -> int:
    layer = int(float(tags["layer"])) if re.fullmatch(r"[-+]?\d\d?(\.0*)?", tags.get("layer", "")) else 0
    if tags.get("bridge", "no") not in _NO:
        return max(layer, 1)
    if tags.get("tunnel", "no") not in (*_NO, "building_passage"):
        return min(layer, -1)
    return layer
