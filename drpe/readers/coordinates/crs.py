"""From a file's own coordinates to WGS84, catching swapped axes and metres that pose as degrees."""

import math
import re
from functools import lru_cache

from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from drpe.errors import InputError
from drpe.readers.feature import Path, Position
from drpe.readers.options import AnswerNeededError, ReadOptions

_NAME_IT = "Name the coordinate system, such as EPSG:32633 or UTM 33N."
_OPENS_FILES = re.compile(r"""grids\s*["=]|(?:init|model)\s*=|file\s*[=\[(]""", re.IGNORECASE)
_LEEWAY = 6  # degrees outside its area of use within which a system is still believed: one UTM zone


class Georeference:
    """Converts the coordinates of one layer. Its first position settles which system they are in."""

    def __init__(self, source: str, options: ReadOptions, declared: str | None = None) -> None:
        self._source, self._options, self._declared = source, options, declared
        self._crs: CRS | None = None  # None for WGS84
        self._first: str | None = None  # the place that settled it
        self.warnings: list[str] = []

    @property
    def name(self) -> str:
        return self._crs.name if self._crs else ""

    def to_lonlat(self, path: Path, where: str) -> Path:
        if self._options.swap_axes:
            path = tuple((y, x) for x, y in path)
        if self._first is None:
            self._crs, self._first = self._choose(path[0], where), where
        try:
            if self._crs is None or self._crs.is_geographic:
                path = checked_degrees(path, f"{self._source}, {where}")
            return self._convert(self._crs, path, where) if self._crs else path
        except AnswerNeededError as question:
            if where == self._first or not getattr(self._options, question.option):
                raise
            raise InputError(  # the answer fits one place and not the other, so asking again would lead nowhere
                f"{self._source}, {self._first} and {where} do not fit together: "
                f"{'one has its axes swapped' if question.option == 'swap_axes' else 'they are in different systems'}. "
                "Correct or remove the wrong one."
            ) from None

    def _choose(self, first: Position, where: str) -> CRS | None:
        declared = find_crs(self._declared) if self._declared else None
        named = find_crs(self._options.crs) if self._options.crs else None
        if self._options.crs and not named:
            raise AnswerNeededError(f"{self._source}: {self._options.crs!r} is no known system. {_NAME_IT}", "crs")
        in_degrees = looks_like_degrees(first)
        chosen = next((crs for crs in (declared, named) if crs and crs.is_geographic == in_degrees), None)
        if chosen:
            if named and chosen != named and not in_degrees:
                self.warnings.append(f"{self._source} declares {chosen.name}, which was used in place of {named.name}.")
            return None if chosen.name.startswith(("WGS 84", "GCS_WGS_1984")) and in_degrees else chosen
        if self._declared and not declared:
            raise AnswerNeededError(
                f"{self._source} declares a coordinate system that is unknown or kept in another file "
                f"({self._declared[:60]!r}). {_NAME_IT}",
                "crs",
            )
        if declared and in_degrees:
            raise AnswerNeededError(
                f"{self._source}, {where}: {_shown(first)} looks like degrees, but the file declares {declared.name}. "
                "Name the coordinate system: EPSG:4326 for longitude and latitude.",
                "crs",
            )
        return None

    def _convert(self, crs: CRS, path: Path, where: str) -> Path:
        transformer = transformer_from(crs)
        converted = tuple(zip(*transformer.transform([x for x, _ in path], [y for _, y in path]), strict=True))
        for (x, y), position in zip(path, converted, strict=True):
            if _covers(crs, position):
                continue
            problem = f"{self._source}, {where}: {_shown((x, y))} lies far outside the region of {crs.name}."
            if _covers(crs, transformer.transform(y, x)):
                raise AnswerNeededError(f"{problem} X and y look swapped: swap the axes.", "swap_axes")
            raise AnswerNeededError(f"{problem} Correct it, or name the right coordinate system.", "crs")
        return converted


def looks_like_degrees(position: Position) -> bool:
    return max(map(abs, position)) <= 360


def checked_degrees(path: Path, place: str) -> Path:
    """The path within ±180° and ±90°. A line drawn across the 180th meridian may run on past it."""
    if all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in path):
        return path
    if any(abs(lon) <= 180 for lon, _ in path) and all(abs(lon) <= 185 and abs(lat) <= 90 for lon, lat in path):
        return tuple((math.remainder(lon, 360), lat) for lon, lat in path)
    lon, lat = next((lon, lat) for lon, lat in path if abs(lon) > 180 or abs(lat) > 90)
    if not looks_like_degrees((lon, lat)):
        raise AnswerNeededError(
            f"{place}: {_shown((lon, lat))} looks like metres or feet, not degrees. {_NAME_IT}", "crs"
        )
    if abs(lon) <= 90 and abs(lat) <= 180:
        raise AnswerNeededError(
            f"{place}: latitude {lat:.10g} is beyond 90°, so latitude and longitude look swapped. "
            "Swap the axes if the whole file is like that, or else correct it.",
            "swap_axes",
        )
    raise InputError(
        f"{place}: latitude {lat:.10g}, longitude {lon:.10g} is not on Earth. Keep latitude within ±90° "
        "and longitude within ±180°."
    )


@lru_cache(maxsize=32)
def find_crs(text: str) -> CRS | None:
    """The horizontal system that a code, name, WKT or PROJ string stands for, unless it would open other files."""
    text = text.strip()
    if _OPENS_FILES.search(text.replace("+nadgrids=@null", "")):
        return None
    if utm := re.fullmatch(r"(?:wgs ?84\W*)?(?:utm\W*)?(?:zone\W*)?(\d\d?) ?(n|s|north|south)", text.lower()):
        text = f"EPSG:{(32600 if utm[2][0] == 'n' else 32700) + int(utm[1])}" if int(utm[1]) <= 60 else ""
    elif code := re.fullmatch(r"(?:epsg\W*)?(\d{4,6})", text.lower()):
        text = f"EPSG:{code[1]}"
    try:
        crs = CRS(text).to_2d()
        transformer_from(crs)
    except (ProjError, ValueError, RecursionError):
        return None
    if not re.search(r"[:\[=]", text) and _letters(text) != _letters(crs.name):
        return None  # PROJ matches names loosely, and "foo" finds Amersfoort
    return crs if crs.is_geographic or crs.is_projected else None


@lru_cache(maxsize=32)
def transformer_from(crs: CRS) -> Transformer:
    return Transformer.from_crs(crs, "EPSG:4326", always_xy=True)


def _covers(crs: CRS, position: Position) -> bool:
    lon, lat = position
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        return False
    if not (area := crs.area_of_use):
        return True
    width = (area.east - area.west) % 360 or 360
    across = _LEEWAY / max(math.cos(math.radians(lat)), 0.2)
    return (
        area.south - _LEEWAY <= lat <= area.north + _LEEWAY and (lon - area.west + across) % 360 <= width + 2 * across
    )


def _letters(name: str) -> str:
    return re.sub(r"\W", "", name).lower()


def _shown(position: Position) -> str:
    return f"{position[0]:.10g}, {position[1]:.10g}"
