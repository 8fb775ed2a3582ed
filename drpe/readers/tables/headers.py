"""What people call the columns of a table of places."""

from collections.abc import Sequence

from drpe.readers.containers.text import words
from drpe.readers.options import ColumnField

_HEADERS: dict[ColumnField, str] = {  # the likeliest first
    "lat": "lat latitude latitudine latitud breite breitengrad latdd ddlat",
    "lon": "lon lng long longitude longitudine longitud lange langengrad laenge londd longdd ddlon",
    "x": "x easting east eastings e xcoord utme utmx ostwert rechtswert est",
    "y": "y northing north northings n ycoord utmn utmy nordwert hochwert nord",
    "zone": "zone utmzone gzd zona fuso gridsquare square gridletters",
    "hemisphere": "hemisphere band hemi utmch zoneletter latitudeband latband",
    "position": "wkt mgrs usng utm latlon latlng latlong coordinates coordinate coords position geometry gridref "
    "gridreference osgridref osgridreference osgr ngr irishgrid pluscode olc openlocationcode location gps",
    "name": "name title label nome nom nombre bezeichnung ident waypoint point site destination id",
    "role": "role",
    "time_on_station": "timeonstation dwell dwelltime hover hovertime holdtime servicetime",
}
_RANKS = {field: headers.split() for field, headers in _HEADERS.items()}
_QUALIFIERS = {  # words that leave a header's meaning as it is
    *("decimal", "degrees", "degree", "deg", "d", "dd", "dm", "ddm", "dms", "wgs", "nad", "epsg", "gps", "utm", "o"),
    *("point", "coord", "coordinate", "grid", "ref", "reference", "in", "m", "metres", "meters", "ft", "feet"),
    *("s", "sec", "seconds", "min", "minutes", "n", "e", "w", "north", "south", "east", "west"),
    *("os", "bng", "osgb", "itm", "lv"),
}
_GRIDS = {"utm", "os", "bng", "osgb", "itm", "lv"}
_MINUTES, _SECONDS = {"min", "mins", "minute", "minutes"}, {"sec", "secs", "second", "seconds"}
_FILLERS = {"decimal", "gps", "column"}  # the last is how a repeated header is told apart
_COMPASS = {"ns", "ew", "hem", "hemi", "hemisphere", "dir", "direction", "ref"}


def fields_named(cells: Sequence[str]) -> dict[ColumnField, int]:
    ranked = sorted((found[1], at, found[0]) for at, cell in enumerate(cells) if (found := meaning(cell)))
    index: dict[ColumnField, int] = {}
    for _, at, field in ranked:
        index.setdefault(field, at)
    return index


def meaning(header: str) -> tuple[ColumnField, int] | None:
    """The field that a header names, and a rank that is lower the surer it is."""
    parts = words(header)
    core = [word for word in parts if word not in _QUALIFIERS]
    if len(core) == 2 and {_field_named(word) for word in core} == {"lat", "lon"}:
        return "position", 10
    axis = [word for word in parts if word in ("e", "n", "east", "north")] if _GRIDS & set(parts) and not core else []
    for penalty, key in ((0, parts), (0, core), (20, axis), (20, [] if core else parts[:1])):
        if field := _field_named("".join(key)):
            is_letter = len("".join(key)) == 1 or field not in ("lat", "lon", "x", "y")
            return field, penalty + (_RANKS[field].index("".join(key)) if is_letter else 0)
    if len(core) == 2 and core[1] == "zone" and (field := _field_named(core[0])) in ("x", "y"):
        return field, 30  # as in "Easting (UTM zone 32N)"
    if len(core) == 2 and (field := _field_named(core[1])) in ("lat", "lon", "name"):
        return field, 40 if field != "name" else 5
    return None


def _field_named(word: str) -> ColumnField | None:
    return next((field for field, headers in _RANKS.items() if word in headers), None)


def is_angle_part(header: str) -> bool:
    """Whether it names the minutes, the seconds or the hemisphere of the angle in the column before it."""
    rest = [word for word in words(header) if _field_named(word) not in ("lat", "lon") and word not in _FILLERS]
    return "".join(rest) in _MINUTES | _SECONDS | _COMPASS | {"m", "s"}


def names_a_band(header: str) -> bool:
    """Whether its S is UTM's band of latitude, and not the southern hemisphere."""
    return bool({"band", "ch", "letter"} & set(words(header)))


def implies_negative(header: str) -> bool:
    """Whether it says "Longitude W" or "Latitude S", so that the numbers below go without a sign."""
    parts = set(words(header))
    is_compass = not parts & {"d", "m", "n", "north", "e", "east"}
    return is_compass and bool(parts & {"w", "west", "s", "south"})


def puts_longitude_first(header: str) -> bool:
    return next((field for word in words(header) if (field := _field_named(word)) in ("lat", "lon")), None) == "lon"


def counts_minutes(header: str) -> bool:
    return bool(_MINUTES & set(words(header)))
