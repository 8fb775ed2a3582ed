"""What a feature's properties say besides its role: its name, the time to spend there, and who may drive it."""

import re
from collections.abc import Mapping
from dataclasses import replace

from drpe.model.features import Vehicle
from drpe.readers.containers.text import plain_text, tidy
from drpe.readers.coordinates import outlines
from drpe.readers.coordinates.notation import parse_number
from drpe.readers.feature import Feature
from drpe.readers.meaning import osm_access, osm_barriers
from drpe.readers.meaning.osm_columns import tags_in

_NAME_KEYS = ("name", "title", "label", "trail_name", "trailname", "trlname", "ident", "nom", "nome", "nombre")
_NOT_WAYS = ("waterway", "railway", "aerialway", "power")
_SECONDS = {"": 1, "s": 1, "sec": 1, "min": 60}


def name_in(properties: Mapping[str, object]) -> str:
    return next((name for key in (*_NAME_KEYS, "identifier") if (name := plain_text(properties.get(key)))), "")


def with_attributes(feature: Feature, properties: Mapping[str, object]) -> Feature:
    """Raises ValueError for a value that cannot be used."""
    if feature.shape == "point" and (time := tidy(properties.get("time_on_station"))):
        return replace(feature, time_on_station=_seconds(time))
    if feature.shape == "polygon" or not properties:
        return feature
    tags = tags_in(properties)
    if feature.shape == "point":
        return osm_barriers.as_node(feature, tags)
    if "highway" in tags:
        return osm_access.as_way(feature, tags)
    if why := _not_a_way(feature, properties, tags):
        return replace(feature, role=None, why=why, evidence="likely")
    level = properties.get("level")
    return replace(
        feature,
        closed=tidy(properties.get("closed")).lower() in ("true", "yes", "y", "1"),
        barred=_vehicles(properties.get("barred")),
        one_way_for=_vehicles(properties.get("one_way_for")),
        level=level if isinstance(level, int) and tidy(properties.get("role")) == "trail" else 0,
    )


def _not_a_way(line: Feature, properties: Mapping[str, object], tags: osm_access.Tags) -> str | None:
    """The reason, where only OpenStreetMap's tags give it. A ring is left to the guess, since it may be a zone."""
    if "role" in tags or outlines.is_ring(line.paths[0]):
        return None
    if kinds := [key for key in _NOT_WAYS if tags.get(key, "no") != "no" and not tidy(properties.get(key))]:
        return f"it is tagged as a {kinds[0]}"
    if "other_tags" in properties and "route" not in tags and tags.get("type") != "route":
        return "it is from OpenStreetMap, and no road or path"
    return None


def _seconds(text: str) -> float:
    if clock := re.fullmatch(r"(\d\d?):(\d\d):(\d\d)", text):
        return sum(int(part) * unit for part, unit in zip(clock.groups(), (3600, 60, 1), strict=True))
    if match := re.fullmatch(r"(\d{1,9}(?:[.,]\d+)?(?:e[-+]?\d\d?)?) ?(s|sec|min|)", text.lower()):
        return parse_number(match[1]) * _SECONDS[match[2]]
    raise ValueError(f"the time on station {text[:40]!r} is not a number of seconds. Write it like 30 or 2 min.")


def _vehicles(listed: object) -> tuple[Vehicle, ...]:
    return tuple(vehicle for vehicle in osm_access.VEHICLES if vehicle in str(listed).lower())
