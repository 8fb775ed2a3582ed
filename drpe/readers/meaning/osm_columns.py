"""OpenStreetMap's tags, recovered from the columns into which GDAL, Geofabrik and others put them."""

import json
import re
from collections.abc import Mapping

from drpe.readers.containers.text import tidy
from drpe.readers.meaning.osm_access import KINDS

_PACKED = ("tags", "all_tags", "other_tags")
_PAIR = re.compile(r'"((?:[^"\\]|\\.){1,255})"\s*(?:=>|:)\s*"((?:[^"\\]|\\.){0,255})"')
_CUT_BY_SHAPEFILES = {"motor_vehi": "motor_vehicle", "oneway_foo": "oneway:foot"}
_GEOFABRIK_OTHERS = {
    "railway": "rail light_rail subway tram monorail narrow_gauge miniature miniature_railway funicular rack",
    "aerialway": "drag_lift chair_lift cable_car gondola goods other_lift",
    "waterway": "river stream canal drain",
}
_GEOFABRIK_KEYS = {kind: key for key, kinds in _GEOFABRIK_OTHERS.items() for kind in kinds.split()}
_GEOFABRIK_ONE_WAY = {"b": "no", "f": "yes", "t": "-1"}  # both ways, as the line is drawn, and against it
_ABSENT = ("", "nan", "null")


def tags_in(properties: Mapping[str, object]) -> dict[str, str]:
    """In lower case. A column that has a value outranks the same tag in a packed column."""
    pairs = [pair for key in _PACKED for pair in _unpacked(properties.get(key))]
    pairs += [(_CUT_BY_SHAPEFILES.get(key, key), value) for key, value in properties.items() if key not in _PACKED]
    tags = {key.lower(): text for key, value in pairs if (text := tidy(value).lower()) not in _ABSENT}
    return tags | _from_geofabrik(tags) if "fclass" in tags and "highway" not in tags else tags


def _unpacked(packed: object) -> list[tuple[str, object]]:
    """From an object, or from text in hstore's or JSON's notation, which a shapefile may have cut short."""
    text = json.dumps(packed, default=str) if isinstance(packed, dict) else packed
    return _PAIR.findall(text) if isinstance(text, str) else []


def _from_geofabrik(tags: Mapping[str, str]) -> dict[str, str]:
    """Road agencies have an `fclass` too, with numbers and words of their own, which say nothing here."""
    kind = re.sub(r"_grade\d$", "", tags["fclass"])
    if kind in _GEOFABRIK_KEYS:
        return {_GEOFABRIK_KEYS[kind]: kind}
    if kind.removesuffix("_link") not in KINDS and "osm_id" not in tags:
        return {}
    if kind == "ford":
        return {"ford": "yes"}
    found = {"highway": "road" if kind == "unknown" else kind}
    return found | {"oneway": _GEOFABRIK_ONE_WAY[tags["oneway"]]} if tags.get("oneway") in _GEOFABRIK_ONE_WAY else found
