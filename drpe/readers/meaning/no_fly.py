"""Whether anything about a feature says no-fly. Where other evidence says otherwise, the safe reading wins."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

from drpe.readers.containers.text import plain_text
from drpe.readers.coordinates import outlines
from drpe.readers.feature import USE_LABELS, Evidence, Feature
from drpe.readers.meaning.measures import letters
from drpe.readers.meaning.phrases import NO_FLY, PERMISSION, SEARCH, TRAIL, phrase, said

NO_RADIUS = "it marks a no-fly place, but has no radius. Give it one, or draw the zone"
_KIND_KEY = re.compile(r"\w*type|role|kind|category|class|status|zone|layer|folder|style(url)?|designation|military")
_NO = ("no", "n", "false")
_NOTHING = ("", "none", "null", "nil", "na", "n a", "no restrictions", "unrestricted", "allowed")
_LIMIT_KEYS = ({"lowerlimit", "upperlimit"}, {"lowerval", "upperval"}, {"lowerreference"}, {"uomdimensions"})
_DESCRIBED = re.compile(r"\b(no[ _-]?fly|nfz|prohibited|req_authori[sz]ation|no[ _-]drones?)\b", re.IGNORECASE)


class _Sign(NamedTuple):
    why: str
    scope: Literal["property", "name", "folder", "file", "description"]
    needs_authorisation: bool = False
    is_mixed: bool = False  # it could be said of a search area too


def weighed(guess: Feature, properties: Mapping[str, object], titles: Sequence[str]) -> tuple[Feature, str]:
    """The guess or else a no-fly zone, and any conflict that the user should know of. `titles` name the whole file."""
    is_open = guess.shape == "line" and not outlines.is_ring(guess.paths[0])
    is_place = guess.shape == "point" and not guess.radius
    if guess.evidence == "stated" and (guess.role is None or is_open or is_place):
        return guess, ""
    own = None if is_open else next(_in_properties(properties, guess.shape == "line", is_place), None)
    if any(value == "NO_RESTRICTION" for value in properties.values()) and guess.role != "no-fly":
        if not (sign := next(_in_labels(guess, {}, (), is_open), None)):
            return replace(guess, role=None, why="it is a zone with no restriction", evidence="stated"), ""
        return _as_zone(guess, sign), _safely(f"it claims no restriction, but {sign.why}")
    sign = own or next(_in_labels(guess, properties, titles, is_open), None)
    if guess.role == "no-fly":
        return replace(guess, needs_authorisation=bool(sign and sign.needs_authorisation)), ""
    if not sign:
        return guess, ""
    if is_place or (is_open and guess.evidence != "weak" and sign.scope != "name"):
        has_a_use = guess.evidence != "weak" or (guess.role != "destination" and sign.scope == "file")
        if has_a_use and sign.scope != "property":
            return guess, ""
        evidence: Evidence = "likely" if sign.scope in ("property", "folder") else "weak"
        return replace(guess, role=None, why=NO_RADIUS, evidence=evidence), ""
    if guess.evidence == "weak" or guess.role is None:
        is_doubtful = sign.is_mixed or sign.scope == "description"
        return _as_zone(guess, sign), _safely(f"it might be a search area, but {sign.why}") if is_doubtful else ""
    is_outweighed = sign.is_mixed and sign.scope in ("folder", "file")
    if is_outweighed or sign.scope == "description" or (sign.scope == "file" and guess.evidence == "stated"):
        return guess, f"taken as {USE_LABELS[guess.role]}, because {guess.why}, although {sign.why}"
    return _as_zone(guess, sign), _safely(f"{guess.why}, but {sign.why}")


def is_telling(key: str) -> bool:
    """Whether a property or column of this name could say no-fly."""
    return bool(_kind_of_key(key))


def _as_zone(guess: Feature, sign: _Sign) -> Feature:
    evidence: Evidence = "stated" if sign.scope == "property" else "likely"
    return replace(guess, role="no-fly", why=sign.why, evidence=evidence, needs_authorisation=sign.needs_authorisation)


def _safely(conflict: str) -> str:
    return f"{conflict}, so it is taken as a no-fly zone, the safe reading"


def _in_properties(properties: Mapping[str, object], is_line: bool, is_place: bool) -> Iterator[_Sign]:
    for key, value in sorted(properties.items(), key=lambda pair: _kind_of_key(pair[0]) != "restriction"):
        if not (kind := _kind_of_key(key)) or not (text := _text_of(value)):
            continue
        if is_place and (kind == "restriction" or key == "status") and not said(f"prohibited|{PERMISSION}", text):
            continue  # a place to visit may well have some restriction
        says_so, is_no = bool(said(NO_FLY, text)) or text == "CONDITIONAL", text == "0" or phrase(text) in _NO
        is_set = not is_no and (phrase(text) not in _NOTHING or text.isdigit())
        is_vague = kind == "restriction" and is_set and not says_so and not is_line  # a trail's is for its walkers
        if says_so or is_vague or (kind == "flag" and is_set) or (kind == "permit" and is_no):
            may_enter = bool(said(f"conditional|{PERMISSION}", f"{key} {text}"))
            yield _Sign(f"its {key} is {text[:40]!r}", "property", may_enter, is_vague)
    keys = {letters(key) for key, value in properties.items() if value not in (None, "")}
    if any(limits <= keys for limits in _LIMIT_KEYS):
        yield _Sign("it has the vertical limits of airspace", "property")


def _in_labels(
    feature: Feature, properties: Mapping[str, object], titles: Sequence[str], is_open: bool
) -> Iterator[_Sign]:
    """From the nearest outward."""
    labels: list[tuple[str, Literal["name", "folder", "file"], str]] = [
        ("its name", "name", feature.name),
        *(("its folder or layer", "folder", folder) for folder in (feature.layer, *feature.outer_layers)),
        *(("its file's name or title", "file", title) for title in titles),
    ]
    is_trail = is_open and any(said(TRAIL, label) for _, _, label in labels)
    for subject, scope, label in labels:
        if is_trail and (scope == "file" or said(TRAIL, label)):
            continue  # such as "Restricted access road"
        if found := said(NO_FLY, label):
            yield _Sign(f"{subject} says {found!r}", scope, bool(said(PERMISSION, label)), bool(said(SEARCH, label)))
    is_outline = not is_open and feature.shape != "point"
    if is_outline and (described := _DESCRIBED.search(str(properties.get("description") or "")[:20_000])):
        found = phrase(described[0])
        yield _Sign(f"its description says {found!r}", "description", bool(said(PERMISSION, found)))


def _text_of(value: object) -> str:
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else [value]
    return " ".join(filter(None, map(plain_text, parts)))


@lru_cache(maxsize=1024)
def _kind_of_key(key: str) -> Literal["restriction", "flag", "permit", "kind"] | None:
    name = letters(key)
    if re.fullmatch(r"(zone)?restrict(ion)?(s|type|code)?", name):
        return "restriction"
    if re.fullmatch(rf"(is ?)?({NO_FLY})( ?zone| ?area| ?required)?", phrase(key)):
        return "flag"
    if re.fullmatch(r"(drone|uas|uav|fly|flying|flight)s?(allowed|permitted)|drones|flying", name):
        return "permit"
    return "kind" if _KIND_KEY.fullmatch(name) else None
