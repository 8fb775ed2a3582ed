"""What an incident map holds beside the things to plan with: searchers' tracks, range rings, the command post."""

import re
from collections.abc import Mapping

from drpe.readers.containers.text import tidy
from drpe.readers.coordinates import curves
from drpe.readers.feature import Feature
from drpe.readers.meaning.phrases import SEARCH, said

COMMAND_POST = "it is the command post, or belongs to it"
LINE_ASSIGNMENT = "it is a line assignment, and no trail. To fly along it, make it a search line"
_TRACK = "it is a searcher's track, which a rover may be unable to follow"
_RING = "it is a range ring"
_CALTOPO = ("Shape", "Marker", "Assignment", "AppTrack", "LiveTrack", "Clue", "Resource")
_COMMAND = r"icp|command (post|center|centre)|incident (command|base)|staging( area)?|einsatzleitung"
_SYMBOLS = re.compile(r"cp|icp|staging|(incident-?)?base|camp|heli(base|port|spot)|repeater|radiotower|first-?aid")
_SIZE = re.compile(r"\d ?(%|(k?m|mi|miles?|ft|nm)\b)", re.IGNORECASE)


def why_not_used(feature: Feature, properties: Mapping[str, object]) -> str:
    """Nothing, for a feature that a mission can use."""
    kind, labels = tidy(properties.get("class")), (feature.name, feature.layer)
    if kind in ("AppTrack", "LiveTrack"):
        return _TRACK
    if kind == "measurement":
        return "it only measures a range and a bearing"
    if feature.shape == "point":
        symbol = tidy(properties.get("marker-symbol")).lower().partition("$")[0]
        if said(_COMMAND, feature.name) or (kind == "Marker" and (symbol == "cp" or feature.name.upper() == "CP")):
            return COMMAND_POST
        is_facility = kind == "Resource" or (kind == "Marker" and _SYMBOLS.fullmatch(symbol))
        return "it marks the searchers' own people or equipment" if is_facility else ""
    if kind == "Assignment":
        return LINE_ASSIGNMENT if feature.shape == "line" else ""
    if said(SEARCH, feature.name):
        return ""
    if any(said("range ?ring", label) for label in (*labels, kind)):
        return _RING
    if kind not in _CALTOPO:
        return ""
    is_sized = feature.shape == "line" or _SIZE.search(feature.name) or any(said("ring", label) for label in labels)
    if is_sized and curves.is_circle(feature.paths[0]):
        return _RING
    is_walked = properties.get("is_recorded") or said("track|tracklog", feature.layer)
    return _TRACK if feature.shape == "line" and is_walked and not said("trail|road", feature.name) else ""
