"""What a feature is for, judged from its properties, its name, its folder and last its shape."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from drpe.readers.containers.text import tidy
from drpe.readers.coordinates import outlines
from drpe.readers.feature import Evidence, Feature, Shape, Use
from drpe.readers.meaning.incidents import COMMAND_POST, why_not_used
from drpe.readers.meaning.no_fly import NO_RADIUS
from drpe.readers.meaning.phrases import NO_FLY, SEARCH, TRAIL, phrase, said

_SYNONYMS: dict[Use | None, str] = {
    "destination": "destination, dest, waypoint, wp, wpt, photo, photo point, poi, point of interest, "
    "search point, visit",
    "rl": "rl, replenishment, replenishment location, meeting, meeting point, rendezvous, rendezvous point, rv, swap, "
    "swap point, battery swap, station, charging station, lz, landing, landing zone, landing site, launch, launch site",
    "start": "start, start point, starting point, start rl, home, base, depot",
    "target": "target, target rl, end, end point, finish",
    "trail": "trail, road, track, path, route, footpath, street",
    "area": "area, search area, survey area, search, aoi, area of interest, segment, sector, region, boundary",
    "search-line": "search line, searchline",
    "no-fly": "no fly, nofly, no fly zone, noflyzone, no fly area, nfz, restricted, restricted area, keep out, "
    "exclusion, exclusion zone, prohibited, tfr",
    None: "sortie, drive, flown sortie, flown drive, left out, unseen, ignore, skip, unused, not used, none",
}
_ROLE_OF = {word + plural: use for use, text in _SYNONYMS.items() for word in text.split(", ") for plural in ("", "s")}
_KIND_KEYS = ("type", "kind", "category", "use", "purpose")
_NOT_WAYS = ("waterway", "railway", "power", "barrier", "building", "aerialway")

_PHRASES: dict[Shape, tuple[tuple[Use, str], ...]] = {
    "point": (
        ("destination", r"destination|photo point"),
        ("rl", r"rl|lz|replenishment|meeting point|rendezvous|landing (zone|site)|swap point"),
    ),
    "line": (("search-line", "search ?line"), ("area", SEARCH), ("trail", TRAIL)),
    "polygon": (("area", SEARCH),),
}
_RING = "the line ends where it began"


def guess_role(feature: Feature, properties: Mapping[str, object], file_stem: str) -> Feature:
    """The feature with a role and the reason for it. The keys of `properties` are in lower case."""
    is_ring = feature.shape == "line" and outlines.is_ring(feature.paths[0])
    labelled = _from_labels(feature, file_stem, is_ring)
    role, why, evidence = (
        _from_properties(feature, properties)
        or _from_incident(feature, properties, labelled)
        or labelled
        or _by_shape(feature, is_ring)
    )
    return replace(feature, role=role, why=why, evidence=evidence)


def in_context(features: list[Feature]) -> list[Feature]:
    """Revises the guesses that the rest of the file speaks against."""
    rings = sum(feature.why == _RING for feature in features)
    has_loops = sum(feature.role == "trail" for feature in features) > rings
    has_many_targets = sum(feature.role == "target" for feature in features) > 1

    is_pin = _pin_test(features)

    def revised(feature: Feature) -> Feature:
        if feature.shape == "point" and feature.evidence != "stated" and is_pin(feature):
            return replace(feature, role=None, why="it is only the label of an outline", evidence="stated")
        if has_loops and feature.why == _RING:
            return replace(feature, role="trail", why="it is a loop among other trails")
        if has_many_targets and feature.role == "target":
            return replace(feature, role="destination", why="a mission has one end, so these targets are to be visited")
        return feature

    return [revised(feature) for feature in features]


def _pin_test(features: list[Feature]) -> Callable[[Feature], bool]:
    """A pin is part of a polygon's own feature, has a zone's name, or stands for a no-fly place within a zone."""
    zones = [feature for feature in features if feature.role == "no-fly"]
    polygons = {feature.where for feature in features if feature.shape == "polygon"} | {zone.where for zone in zones}
    names = {zone.name for zone in zones} - {""}
    is_within = cache(lambda: outlines.containment([zone.paths[0] for zone in zones if len(zone.paths[0]) > 3]))
    return lambda point: (
        point.where in polygons
        or ((point.name in names or point.why == NO_RADIUS) and is_within()(point.position))
        or (point.name in names and point.why == NO_RADIUS)
    )


Guess = tuple[Use | None, str, Evidence]


def _from_properties(feature: Feature, properties: Mapping[str, object]) -> Guess | None:
    for key in ("role", *_KIND_KEYS):
        value = phrase(tidy(properties.get(key)))
        if value not in _ROLE_OF:
            continue
        role = _ROLE_OF[value]
        if key == "role" and (feature.shape, role) == ("line", "destination"):
            return None, "it is a stretch that was placed for a saved mission", "stated"
        if key == "role" and (role is None or role in feature.uses):
            return role, f"its role is {value!r}", "stated"
        if role is None and value in ("sortie", "drive"):
            return None, f"its {key} is {value!r}", "stated"
        if role in feature.uses and (feature.shape, role) != ("polygon", "trail"):
            is_vague = role == "area" and not said(f"search|{SEARCH}", value)  # a zone too can be a sector or a region
            return role, f"its {key} is {value!r}", "weak" if is_vague else "likely"
    if feature.shape != "point" and not properties.get("highway"):
        for key in _NOT_WAYS:
            if tidy(properties.get(key)).lower() not in ("", "no", "n", "0", "false"):
                return None, f"it is tagged as a {key}", "likely"
    return None


def _from_labels(feature: Feature, file_stem: str, is_ring: bool) -> Guess | None:
    if feature.shape == "point" and (name := feature.name.lower()) in ("start", "finish"):
        return _ROLE_OF[name], f"it is named {name!r}", "weak"
    labels = [("name", feature.name), *(("layer", layer) for layer in (feature.layer, *feature.outer_layers))]
    labels.append(("file's name", file_stem))
    if feature.shape == "line" and not is_ring:
        if found := next(filter(None, (said("search ?line", label) for _, label in labels)), ""):
            return "search-line", f"its name, layer or file says {found!r}", "likely"
        if re.search(TRAIL, phrase(feature.name)):
            return None
        labels = labels[:1]  # only its own name makes an area of a line that was left open
    for kind, label in labels:
        if kind != "name" and said(NO_FLY, label):
            continue  # such as "Search area and no-fly zones", which settles nothing
        for role, pattern in _PHRASES[feature.shape]:
            if role in feature.uses and (found := said(pattern, label)):
                is_weak = feature.shape == "point" and kind == "name"  # a destination may well be called "Old LZ"
                return role, f"its {kind} says {found!r}", "weak" if is_weak else "likely"
    return None


def _from_incident(feature: Feature, properties: Mapping[str, object], labelled: Guess | None) -> Guess | None:
    why = why_not_used(feature, properties)
    is_only_named = why == COMMAND_POST and not properties.get("class")
    if labelled and (labelled[0] == "rl" or is_only_named):
        return None  # the rover may well wait at the command post
    if why:
        return None, why, "weak" if is_only_named else "likely"
    if properties.get("class") == "Assignment" and feature.shape == "polygon":
        return "area", "it is an assignment", "likely"
    return None


def _by_shape(feature: Feature, is_ring: bool) -> Guess:
    if feature.shape == "polygon":
        return "area", "it is a polygon", "weak"
    if feature.shape == "line":
        return ("area", _RING, "weak") if is_ring else ("trail", "it is a line", "weak")
    return "destination", "it is a point", "weak"
