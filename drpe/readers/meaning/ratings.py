"""How likely the person is at a feature, as files spell it: a weight, a probability or a priority."""

import re
from collections.abc import Mapping
from functools import lru_cache

from drpe.readers.containers.text import tidy, words
from drpe.readers.feature import Rating, Scale

_SCALES: dict[str, Scale] = {  # where a feature has several, the first counts
    "weight": "weight",
    "weighting": "weight",
    "poa": "probability",
    "poc": "probability",
    "probabilityofarea": "probability",
    "probabilityofcontainment": "probability",
    "probability": "probability",
    "prob": "probability",
    "likelihood": "probability",
    "priority": "priority",
    "prio": "priority",
}
_PER_CENT = ("percent", "percentage", "pct", "per", "cent")
_LEVELS = {"very low": 0.5, "low": 1.0, "medium": 2.0, "med": 2.0, "normal": 2.0, "high": 3.0, "very high": 4.0}
_NUMBER = re.compile(r"p?([-+]?(?:\d{1,15}(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d\d?)?) ?(%?)")
# Marks that can only group thousands: a space, an apostrophe, or one of two unlike marks.
_THOUSANDS = re.compile(r"(?<=\d)(?:[ '’](?=\d{3}(?!\d))|,(?=[\d,]+\.)|\.(?=[\d.]+,))")


@lru_cache(maxsize=1024)
def _name_of(key: str) -> str:
    return "".join(word for word in words(key) if word not in (*_PER_CENT, "in"))


def is_rating(key: str) -> bool:
    return _name_of(key) in _SCALES


def rating_in(properties: Mapping[str, object]) -> Rating | None:
    """As written: it is judged only if the feature turns out to be something to search."""
    keys = [key for key, value in properties.items() if is_rating(key) and tidy(value)]
    if not keys:
        return None
    key = min(keys, key=lambda key: list(_SCALES).index(_name_of(key)))
    scale, text = _SCALES[_name_of(key)], tidy(properties[key])[:40]
    plain = " ".join(text.lower().replace("−", "-").replace("_", " ").split())
    if plain in _LEVELS:
        return Rating(key, text, "level", _LEVELS[plain])
    if not (number := _NUMBER.fullmatch(_THOUSANDS.sub("", plain))):
        return Rating(key, text, scale, None)
    is_per_cent = number[2] or "%" in key or set(words(key)) & set(_PER_CENT)
    return Rating(key, text, "per cent" if is_per_cent else scale, float(number[1].replace(",", ".")))
