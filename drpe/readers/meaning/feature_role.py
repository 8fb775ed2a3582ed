"""What a feature is for, judged from its properties, its name, its folder and last its shape."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from drpe.readers.containers.text import tidy, words
from drpe.readers.coordinates import outlines
from drpe.readers.feature import Evidence, Feature, Shape, Use

_SYNONYMS: dict[Use | None, str] = {
    "destination": "destination, dest, waypoint, wp, wpt, photo, photo point, poi, point of interest, "
    "search point, visit",
    "rl": "rl, replenishment, replenishment location, meeting, meeting point, rendezvous, rendezvous point, rv, swap, "
    "swap point, battery swap, station, charging station, lz, landing, landing zone, landing site, launch, launch site",
    "start": "start, start point, starting point, start rl, home, base, depot",
    "target": "target, target rl, end, end point, finish",
    "trail": "trail, road, track, path, route, footpath, street",
    "area": "area, search area, survey area, search, aoi, area of interest, segment, sector, region, boundary",
    "no-fly": "no fly, nofly, no fly zone, noflyzone, no fly area, nfz, restricted, restricted area, keep out, "
    "exclusion, exclusion zone, prohibited, tfr",
    None: "sortie, drive, flown sortie, flown drive, left out, ignore, skip, unused, not used, none",
}
_ROLE_OF = {word + plural: use for use, text in _SYNONYMS.items() for word in text.split(", ") for plural in ("", "s")}
_KIND_KEYS = ("type", "kind", "category", "use", "purpose")
_NOT_WAYS = ("waterway", "railway", "power", "barrier", "building", "aerialway")

_NO_FLY = r"no ?fly|nfz|restricted|keep ?out|exclusion|prohibited|tfr"
_TRAIL = r"trail|road|loop|track|route"
_SEARCH = r"search ?area|survey area|search zone|aoi|area of interest"
_PHRASES: dict[Shape, tuple[tuple[Use, str], ...]] = {
    "point": (
        ("destination", r"destination|photo point"),
        ("rl", r"rl|lz|replenishment|meeting point|rendezvous|landing (zone|site)|swap point"),
    ),
    "line": (("no-fly", _NO_FLY), ("area", _SEARCH), ("trail", _TRAIL)),
    "polygon": (("no-fly", _NO_FLY), ("area", _SEARCH)),
}
_RING = "the line ends where it began"


def guess_role(feature: Feature, properties: Mapping[str, object], file_stem: str) -> Feature:
    """The feature with a role and the reason for it. The keys of `properties` are in lower case."""
    is_ring = feature.shape == "line" and outlines.is_ring(feature.paths[0])
    role, why, evidence = (
        _from_properties(feature, properties)
        or _from_labels(feature, file_stem, is_ring)
        or _by_shape(feature, is_ring)
    )
    return replace(feature, role=role, why=why, evidence=evidence)


def in_context(features: list[Feature]) -> list[Feature]:
    """Revises the guesses that the rest of the file speaks against."""
    rings = sum(feature.why == _RING for feature in features)
    has_loops = sum(feature.role == "trail" for feature in features) > rings
    has_many_targets = sum(feature.role == "target" for feature in features) > 1

    def revised(feature: Feature) -> Feature:
        if has_loops and feature.why == _RING:
            return replace(feature, role="trail", why="it is a loop among other trails")
        if has_many_targets and feature.role == "target":
            return replace(feature, role="destination", why="a mission has one end, so these targets are to be visited")
        return feature

    return [revised(feature) for feature in features]


Guess = tuple[Use | None, str, Evidence]


def _from_properties(feature: Feature, properties: Mapping[str, object]) -> Guess | None:
    for key in ("role", *_KIND_KEYS):
        value = _phrase(tidy(properties.get(key)))
        if value not in _ROLE_OF:
            continue
        role = _ROLE_OF[value]
        if key == "role" and (role is None or role in feature.uses):
            return role, f"its role is {value!r}", "stated"
        if role is None and value in ("sortie", "drive"):
            return None, f"its {key} is {value!r}", "stated"
        if role in feature.uses and (feature.shape, role) != ("polygon", "trail"):
            return role, f"its {key} is {value!r}", "likely"
    if feature.shape != "point" and not properties.get("highway"):
        for key in _NOT_WAYS:
            if tidy(properties.get(key)).lower() not in ("", "no", "n", "0", "false"):
                return None, f"it is tagged as a {key}", "likely"
    return None


def _from_labels(feature: Feature, file_stem: str, is_ring: bool) -> Guess | None:
    if feature.shape == "point" and (name := feature.name.lower()) in ("start", "finish"):
        return _ROLE_OF[name], f"it is named {name!r}", "weak"
    labels = {"name": feature.name, "layer": feature.layer, "file's name": file_stem}
    if feature.shape == "line" and not is_ring:
        if re.search(_TRAIL, _phrase(feature.name)):
            return None
        labels = {"name": feature.name}  # only its own name makes an outline of a line that was left open
    for kind, label in labels.items():
        for role, pattern in _PHRASES[feature.shape]:
            if role in feature.uses and (found := re.search(rf"\b({pattern})s?\b", _phrase(label))):
                is_weak = feature.shape == "point" and kind == "name"  # a destination may well be called "Old LZ"
                return role, f"its {kind} says {found[0]!r}", "weak" if is_weak else "likely"
    return None


def _by_shape(feature: Feature, is_ring: bool) -> Guess:
    if feature.shape == "polygon":
        return "area", "it is a polygon", "weak"
    if feature.shape == "line":
        return ("area", _RING, "weak") if is_ring else ("trail", "it is a line", "weak")
    return "destination", "it is a point", "weak"


@lru_cache(maxsize=1024)
def _phrase(label: str) -> str:
    return " ".join(words(label))
