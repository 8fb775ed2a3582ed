"""Positions written as a code: UTM, MGRS and USNG, plus codes, and the British and Irish grids."""

import re
import warnings
from functools import cache

from mgrs import MGRS
from mgrs.core import MGRSError
from openlocationcode import openlocationcode
from pyproj import Proj

from drpe.readers.coordinates.crs import find_crs
from drpe.readers.coordinates.datums import to_wgs84
from drpe.readers.coordinates.national_grids import parse_national_grid
from drpe.readers.coordinates.notation import NotationError, lonlat, parse_angle_pair, parse_grid_numbers
from drpe.readers.feature import Position

_BANDS = "CDEFGHJKLMNPQRSTUVWX"  # of 8 degrees each, northward from 80° S
_ZONE = r"(?:UTM ?)?(?:ZONE ?)?(?P<zone>\d{1,2})(?!\d) ?(?P<letter>NORTH|SOUTH|[A-Z])?"
_UTM = re.compile(
    rf"{_ZONE}[ ,;/]*(?:E ?)?(?P<x>\d{{6,7}}(?:[.,]\d+)?)(?: ?M? ?E?[ ,;/]+|M?E)"
    r"(?:N ?)?(?P<y>\d{1,8}(?:[.,]\d+)?) ?M? ?N?"
)
_MGRS = re.compile(r"(?P<square>(?:\d{1,2} ?[C-X]|[ABYZ]) ?[A-Z] ?[A-Z]) ?(?P<east>\d{1,10})(?: (?P<north>\d{1,5}))?")
_PLUS_CODE = re.compile(r"(?P<code>[2-9CFGHJMPQRVWX][02-9CFGHJMPQRVWX]{3,7}\+[0-9A-Z]{0,7})(?:[ ,]+\D.*)?")


def parse_position(text: str, datum: str | None = None) -> Position:
    """Longitude and latitude in WGS84, from any grid reference, or a latitude followed by a longitude."""
    return parse_reference(text, datum) or to_wgs84(lonlat(*parse_angle_pair(text)), datum)


def parse_reference(text: str, datum: str | None = None) -> Position | None:
    """None if the text has the form of no grid reference or plus code. Only UTM depends on the datum."""
    text = " ".join(text.upper().split())
    if match := _MGRS.fullmatch(text):
        if datum:
            raise NotationError("is MGRS on an old datum, whose squares have other letters. Give it as UTM")
        return _from_mgrs(match["square"].replace(" ", ""), match["east"], match["north"] or "")
    if match := _UTM.fullmatch(text):
        return from_utm(match["zone"] + (match["letter"] or ""), *parse_grid_numbers(match["x"], match["y"]), datum)
    if match := _PLUS_CODE.fullmatch(text):
        return _from_plus_code(match["code"])
    return parse_national_grid(text)


def from_utm(zone: str, easting: float, northing: float, datum: str | None = None) -> Position:
    """The zone ends in a latitude band or a hemisphere. S is the band where the northing lies in it, else south."""
    match = re.fullmatch(_ZONE, zone.upper().strip())
    if not match or not 1 <= int(match["zone"]) <= 60:
        raise NotationError("has no UTM zone from 1 to 60. Write the zone like 33T")
    number, letter = int(match["zone"]), match["letter"]
    if not letter:
        raise NotationError(
            f"does not say which hemisphere it is in. Write the zone as {number} north or {number} south"
        )
    if not (100_000 <= easting <= 900_000 and 0 <= northing <= 10_000_000):
        raise NotationError("is not a UTM position, whose easting has six digits. Check the order and the digits")
    north, south = (
        to_wgs84(_utm(number, southern, datum)(easting, northing, inverse=True), datum) for southern in (False, True)
    )
    if letter in ("N", "NORTH"):
        return north
    if letter == "SOUTH" or (letter == "S" and not _in_band(north, "S")):
        return south
    position = north if letter > "N" else south
    if not _in_band(position, letter):
        raise NotationError(f"does not lie in latitude band {letter}. Check the letter and the northing")
    return position


def has_doubtful_s(text: str, position: Position) -> bool:
    """Whether a UTM zone's S was taken for the band, though its writer may have meant the far south."""
    return position[1] > 0 and bool(re.match(r"\D*\d\d? ?S(?! ?[A-Z] ?[A-Z])", text.upper()))


def _in_band(position: Position, letter: str) -> bool:
    if letter not in _BANDS:
        return False
    bottom = -80 + 8 * _BANDS.index(letter)
    return bottom - 0.2 <= position[1] <= bottom + (12 if letter == "X" else 8) + 0.2


@cache
def _utm(zone: int, southern: bool, datum: str | None) -> Proj:
    earth = crs.ellipsoid if datum and (crs := find_crs(datum)) else None
    axes = {"a": earth.semi_major_metre, "b": earth.semi_minor_metre} if earth else {"ellps": "WGS84"}
    return Proj(proj="utm", zone=zone, south=southern, **axes)


def _from_plus_code(code: str) -> Position:
    """The centre of its cell."""
    if openlocationcode.isShort(code):
        raise NotationError(
            "is a short plus code, which repeats every 100 km or less. Give all of it, like 8FRH8C6C+22"
        )
    if not openlocationcode.isFull(code) or code.endswith("0+"):
        raise NotationError("is not the plus code of one place. Write it like 8FRH8C6C+22")
    cell = openlocationcode.decode(code)
    return cell.longitudeCenter, cell.latitudeCenter


def _from_mgrs(square: str, east: str, north: str) -> Position:
    digits = east + north
    if len(digits) % 2 or not 4 <= len(digits) <= 10 or len(north) not in (0, len(east)):
        raise NotationError("needs an easting and a northing of equal length, 2 to 5 digits each. Correct it")
    try:
        with warnings.catch_warnings(action="ignore"):  # the library only warns of a wrong band, checked below
            lat, lon = MGRS().toLatLon(square + digits)
    except (MGRSError, UnicodeError):
        raise NotationError("is not in any MGRS square. Check its zone and letters") from None
    if square[0].isdigit() and not _in_band((lon, lat), square[-3]):
        raise NotationError(f"does not lie in latitude band {square[-3]}. Check its zone and letters")
    return lon, lat
