"""The datums of old maps, on which a position lies up to some hundred metres from the same figures in WGS84."""

import re

from drpe.readers.coordinates.crs import find_crs, transformer_from
from drpe.readers.feature import Position

BRITISH = "EPSG:4277"
_OLD = {
    "EPSG:4267": r"NAD ?(19)?27( CONUS| ALASKA| CANADA)?",
    "EPSG:4230": r"ED ?(19)?50|European 1950",
    BRITISH: r"OSGB ?(19)?36|Ord Srvy Grt Britn",
    "EPSG:4299": r"Ireland 1965|TM65",
}
_ANY = re.compile("|".join(_OLD.values()), re.IGNORECASE)


def old_datum(text: str) -> str | None:
    """Its system of latitude and longitude, if the text is the name of one."""
    if not _ANY.fullmatch(text):
        return None
    return next(code for code, names in _OLD.items() if re.fullmatch(names, text, re.IGNORECASE))


def geographic(system: str | None) -> str | None:
    """The latitude and longitude that a system is built on."""
    crs = find_crs(system) if system else None
    return crs.geodetic_crs.to_wkt() if crs and crs.geodetic_crs else None


def to_wgs84(position: Position, system: str | None) -> Position:
    crs = find_crs(system) if system else None
    return transformer_from(crs).transform(*position) if crs else position


def shifted_from(name: str) -> str:
    return f"converted from the datum {name[:40]!r}, which is good to about 10 m"
