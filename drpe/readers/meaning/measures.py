"""A zone's radius and floor, as files spell them. Where a figure can be read in two ways, the larger zone wins."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from drpe.readers.containers.text import tidy, words
from drpe.readers.coordinates.curves import LARGEST_RADIUS

FOOT, NAUTICAL_MILE = 0.3048, 1852.0
_UNITS = {
    word: metres
    for metres, names in {
        1.0: "m meter meters metre metres metri metros",
        1000.0: "km kilometer kilometers kilometre kilometres",
        FOOT: "f ft foot feet",
        0.9144: "yd yard yards",
        1609.344: "mi sm mile miles",
        NAUTICAL_MILE: "nm nmi",
    }.items()
    for word in names.split()
}
_RADIUS_WORDS = {"radius", "radio", "rayon", "raggio", "raio", "buffer", "diameter"}
_UNIT_KEYS = ("radiusunit", "radiusunits", "radiusuom", "unit", "units")
_SMALLEST_BARE_RADIUS = 10  # less than this is more likely kilometres or miles than metres
_WIDEST = 2000
_FLOOR_KEYS = ("lowerlimit", "lower", "lowerval", "floor", "loweralt", "loweraltitude", "minaltitude", "minalt")
_FLOOR_UNIT_KEYS = ("uomdimensions", "uom", "loweruom", "lowerunit", "lowerlimitunit", "floorunit")
_REFERENCE_KEYS = ("lowerverticalreference", "lowerreference", "lowerref", "lowercode", "floorabove")
_SURFACE = ("gnd", "sfc", "ground", "surface", "agl", "agnd", "asfc")
_SEA = ("msl", "amsl", "asl", "alt", "sea", "qnh")
_HIGHEST_GEOID = 90.0  # metres by which sea level can stand above the ellipsoid
_COLD, _LOW_PRESSURE = 0.9, 300.0  # how far a flight level sinks at 25 °C below standard and at 977 hPa


class Floor(NamedTuple):
    metres: float = 0.0
    above: Literal["ground", "sea"] = "ground"
    doubt: str = ""  # what to tell the user


@lru_cache(maxsize=1024)
def letters(key: str) -> str:
    """A property's key without the signs that tell lower_limit from lowerLimit."""
    return "".join(words(key))


def is_measure(key: str) -> bool:
    return _is_radius(key) or letters(key) in (*_UNIT_KEYS, *_FLOOR_KEYS, *_FLOOR_UNIT_KEYS, *_REFERENCE_KEYS)


def radius_in(properties: Mapping[str, object]) -> tuple[float | None, str]:
    """In metres, and what was assumed. Raises ValueError for one that cannot be used."""
    key = next((key for key, value in properties.items() if _is_radius(key) and tidy(value)), None)
    if key is None:
        return None, ""
    text = tidy(properties[key]).lower()
    match = re.fullmatch(r"(\d[\d ,.']{0,24}?|\.\d+) ?([a-z]*)\.?", text.replace("nautical miles", "nm"))
    named = [word for word in words(key.replace("nautical", "nm ")) if word in _UNITS] or [_glued_unit(key)]
    unit = (match and match[2]) or named[0] or _first(_by_letters(properties), _UNIT_KEYS).lower()
    numbers = _readings(match[1])[: 1 if isinstance(properties[key], float) else 2] if match else []
    if not numbers or (unit and unit not in _UNITS):
        raise ValueError(f"the radius {text[:40]!r} is not a length. Write it like 150 m, 500 ft or 2 NM")
    if not unit and 0 < max(numbers) < _SMALLEST_BARE_RADIUS:
        raise ValueError(f"the radius {text!r} has no unit. Write it like {text} km or {text} NM")
    radius = max(numbers) * _UNITS.get(unit, 1) / (2 if "diameter" in key else 1)
    if radius > LARGEST_RADIUS:
        raise ValueError(f"the radius {text[:40]!r} is more than {LARGEST_RADIUS / 1000:,.0f} km. Correct it")
    if len(numbers) > 1:
        return radius, "the radius could have decimals or thousands, and was read as the larger"
    return radius or None, "" if unit else "the radius has no unit, and was read as metres"


def width_in(properties: Mapping[str, object]) -> float | None:
    """Of a search line, in metres. Raises ValueError for one that cannot be used."""
    if not (text := tidy(properties.get("width")).lower()):
        return None
    match = re.fullmatch(r"(\d{1,4}(?:[.,]\d+)?) ?(m|ft|)", text)
    if not match or not 0 < (width := float(match[1].replace(",", ".")) * _UNITS.get(match[2], 1)) <= _WIDEST:
        raise ValueError(f"the width {text[:40]!r} is not a length of up to {_WIDEST:,} m. Write it like 60 or 200 ft.")
    return width


def floor_in(properties: Mapping[str, object]) -> Floor | None:
    known = _by_letters(properties)
    if isinstance(limit := known.get("lowerlimit"), dict):  # openAIP's codes
        unit = {"0": "m", "1": "ft", "6": "fl"}.get(tidy(limit.get("unit")), "?")
        reference = {"0": "agl", "1": "amsl", "2": "std"}.get(tidy(limit.get("referenceDatum")), "?")
        return parse_floor(f"{tidy(limit.get('value'))} {unit} {reference}")
    if not (value := _first(known, _FLOOR_KEYS)):
        return None
    unit, reference = _first(known, _FLOOR_UNIT_KEYS), _first(known, _REFERENCE_KEYS)
    if tidy(properties.get("role")) == "no-fly" and isinstance(properties.get("floor"), int | float):
        unit, reference = unit or "m", reference or "ground"  # as in a saved mission
    return parse_floor(f"{value} {unit} {reference}")


@lru_cache(maxsize=256)
def parse_floor(text: str) -> Floor:
    """Such as GND, 120 m AGL, 2500ft AMSL or FL 65. Anything else is the surface."""
    plain = text.lower().replace("wgs84", "ellipsoid").replace("wgs 84", "ellipsoid")
    numbers = re.findall(r"-?\d+(?:[.,]\d+)*", plain[:100])
    said = set(re.findall(r"[a-z]+", re.sub(r"(?<![a-z])(ft|m|f)(agl|amsl|msl|gnd)\b", r"\1 \2", plain)))
    said -= {"above", "mean", "level"}
    units = {_UNITS[word] for word in said & _UNITS.keys()}
    references = said - _UNITS.keys()
    values = _readings(numbers[0]) if len(numbers) == 1 else []
    if (not numbers and references <= {*_SURFACE, *_SEA}) or (values and min(values) <= 0):
        return Floor()
    kinds = [kind for kind in (_SURFACE, _SEA, ("fl", "std"), ("ellipsoid",)) if references <= set(kind)]
    if not values or not kinds or not units <= {1.0, FOOT} or len(units) > 1 or min(values) > 1e5:
        return Floor(doubt=f"the floor {text.strip()[:40]!r} is not understood, so the zone begins at the ground")
    if "fl" in said or "std" in said:
        pressure_altitude = min(values) * (100 * FOOT if "fl" in said else min(units, default=FOOT))
        return Floor(max(0, round(_COLD * pressure_altitude - _LOW_PRESSURE)), "sea")
    metres = min(values) * min(units, default=FOOT) - (_HIGHEST_GEOID if "ellipsoid" in said else 0)
    assumed = [*["in feet"] * (not units), *["above sea level"] * (not references)]
    doubt = f"the floor was taken to be {' and '.join(assumed)}, the lowest that it can mean" if assumed else ""
    return Floor(max(0, round(metres, 2)), "ground" if references & set(_SURFACE) else "sea", doubt)


@lru_cache(maxsize=1024)
def _is_radius(key: str) -> bool:
    parts = words(key)
    if "radio" in parts:  # Spanish, but more often a call sign or a channel
        return len(parts) == 2 and parts[1] in _UNITS
    return bool(_RADIUS_WORDS & set(parts) or _glued_unit(key)) and letters(key) not in _UNIT_KEYS


def _glued_unit(key: str) -> str:
    """Of radiusKm, whose key has come in lower case."""
    unit = letters(key).removeprefix("radius").removeprefix("in")
    return unit if letters(key).startswith("radius") and unit in _UNITS else ""


def _by_letters(properties: Mapping[str, object]) -> dict[str, object]:
    return {letters(key): value for key, value in properties.items()}


def _first(known: Mapping[str, object], keys: tuple[str, ...]) -> str:
    return next((text for key in keys if key in known and (text := tidy(known[key]))), "")


def _readings(number: str) -> list[float]:
    """All that it can mean: 1,500 has either decimals or thousands."""
    number = re.sub("[ ']", "", number)
    found = [float(number.replace(",", "."))] if re.fullmatch(r"-?\d*[.,]?\d+", number) else []
    if grouped := re.fullmatch(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", number):
        found.append(float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    return found
