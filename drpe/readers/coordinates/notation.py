"""Numbers, angles and positions as people type them. A NotationError says what is wrong; the caller says where."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

from drpe.readers.feature import Position


class NotationError(ValueError):
    """Its text completes a sentence that begins with the offending value."""


class Angle(NamedTuple):
    degrees: float
    axis: Literal["lat", "lon"] | None  # known only from a hemisphere letter
    parts: int  # 1 for decimal degrees, 2 with minutes, 3 with seconds


_SIGNS = str.maketrans(
    dict.fromkeys("º˚*", "°") | dict.fromkeys("′’‘´`ʹʼ", "'") | dict.fromkeys("″”“ʺ", '"') | dict.fromkeys("−–—‐‑", "-")
)
_NUMBER = r"\d+(?:[.,]\d*)?(?!\d)"
_ANGLE = re.compile(
    rf"""(?P<before>[nsew])?[ .:]?(?P<sign>[-+])?\ ?
    (?P<degrees>{_NUMBER}|\.\d+)\ ?(?:°|degrees?|deg\.?|d|o(?=\ ?\d))?
    (?:[ :-]?(?P<minutes>{_NUMBER})\ ?(?:'|(?P<spelled>minutes?|min\.?|m))?
        (?:[ :-]?(?P<seconds>{_NUMBER})(?:\ ?(?:"|''|seconds?|sec\.?)|(?(spelled)s))?)?
    )?\ ?(?P<after>[nsew])?""",
    re.VERBOSE,
)
_LONGEST = 80
_FORMS = "Write it like 41.5700, 41°34.2'N or 41°34'12\"N"


def plain(text: str) -> str:
    """Lower case, with keyboard signs for typographic ones and letters for the compass words."""
    text = " ".join(unicodedata.normalize("NFKC", text.translate(_SIGNS)).lower().split())
    return re.sub(r"(?<![a-z])(north|south|east|west)(?![a-z])", lambda word: word[0][0], text)


def parse_number(text: str) -> float:
    """A finite number, with a decimal point or a decimal comma."""
    try:
        number = float(plain(text).replace(",", ".").replace("_", "?"))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise NotationError("is not a number. Correct it")
    return number


def parse_grid_numbers(x: str, y: str) -> Position:
    """An easting and a northing. Either may show which sign groups the thousands of both."""
    texts = [re.sub(r"[ ']|(?:m ?[en]?|[en]|ft)$|^[en]", "", plain(text)) for text in (x, y)]
    for mark, decimal in (",.", ".,"):
        if any(re.fullmatch(rf"-?\d{{1,3}}(\{mark}\d{{3}})+(\{mark}\d{{3}}|\{decimal}\d*)", text) for text in texts):
            texts = [
                text.replace(mark, "") if re.match(rf"-?\d{{1,3}}\{mark}\d{{3}}", text) else text for text in texts
            ]
            break
    first, second = map(parse_number, texts)
    if max(abs(first), abs(second)) > 180 and any(re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", text) for text in texts):
        raise NotationError("could have decimals or thousands. Write the numbers without thousands separators")
    return first, second


def parse_angle(text: str) -> Angle:
    """Decimal degrees, degrees and minutes, or degrees, minutes and seconds, in any usual spelling."""
    if len(text) > _LONGEST:
        raise NotationError(f"is too long for a coordinate. {_FORMS}")
    text = plain(text).lstrip("'")  # the apostrophe that keeps a spreadsheet's cell as text
    if re.fullmatch(r"[-+]?\d+[.,]?\d*e[-+]\d+|[-+]?\d[.,]\d+e\d", text):
        return Angle(parse_number(text), None, 1)
    match = _ANGLE.fullmatch(text)
    if not match or (match["before"] and match["after"]):
        raise NotationError(f"is not a coordinate. {_FORMS}")
    letter = match["before"] or match["after"]
    parts = [part.replace(",", ".") for part in match.group("degrees", "minutes", "seconds") if part]
    if letter and len(parts) == 1:
        parts = _unpacked(parts[0])
    if any("." in part for part in parts[:-1]):
        raise NotationError(f"has decimals before its last part. {_FORMS}")
    if any(float(part) >= 60 for part in parts[1:2]) or any(float(part) > 60 for part in parts[2:]):
        raise NotationError("has minutes or seconds of 60 or more. Correct it")
    if match["sign"] == "-" and letter in ("n", "e"):
        raise NotationError(f"has both a minus sign and {letter.upper()}. Keep one of them")
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    axis: Literal["lat", "lon"] | None = None if not letter else "lat" if letter in "ns" else "lon"
    return Angle(-size if match["sign"] == "-" or letter in ("s", "w") else size, axis, len(parts))


def parse_angle_pair(text: str) -> tuple[Angle, Angle]:
    """Two angles in one piece of text, in the order written."""
    text = plain(text).strip("()[] ")
    cuts = [cut.start() for cut in re.finditer(r"(?<![\d.])|(?![\d.])", text)] if len(text) <= _LONGEST else []
    pairs = set()
    for cut in cuts:
        try:
            first, second = parse_angle(text[:cut].rstrip(",;/ ")), parse_angle(text[cut:].lstrip(",;/ "))
        except NotationError:
            continue
        if {first.axis, second.axis} == {"lat", "lon"} or (first[1:] == second[1:] and not first.axis):
            pairs.add((first, second))
    if len(pairs) != 1:
        raise NotationError(
            "is not a position. Write it like 41.57, 14.97 or 41°34'12\"N 14°58'12\"E, "
            "as UTM like 33T 497499 4602036, or as MGRS like 33T VG 97499 02036"
        )
    return pairs.pop()


def lonlat(lat: Angle, lon: Angle) -> Position:
    """Hemisphere letters outrank the order in which the angles came."""
    if lat.axis and lat.axis == lon.axis:
        raise NotationError(f"has two {'latitudes' if lat.axis == 'lat' else 'longitudes'}. Correct the letters")
    if lat.axis == "lon" or lon.axis == "lat":
        lat, lon = lon, lat
    return lon.degrees, lat.degrees


def _unpacked(number: str) -> list[str]:
    """The parts of 4134.2 or 413412, as receivers and airspace notices write them."""
    match = re.fullmatch(r"(\d{2,3})(\d\d)(\d\d(?:\.\d*)?)", number) or re.fullmatch(
        r"(\d{2,3})(\d\d(?:\.\d*)?)", number
    )
    return list(match.groups()) if match else [number]
