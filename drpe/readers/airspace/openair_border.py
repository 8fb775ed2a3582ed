"""The outline of one OpenAir airspace: corners, arcs, circles and airways, all in nautical miles."""

import re
from typing import NamedTuple

import numpy as np
import shapely
from pyproj import Proj

from drpe.readers.coordinates import curves
from drpe.readers.coordinates.notation import NotationError, lonlat, parse_angle, parse_number
from drpe.readers.feature import Path, Position
from drpe.readers.meaning.measures import NAUTICAL_MILE

_POSITION = re.compile(r"[ ,]*(\d[^NS]{0,30}[NS])[ ,]*(\d[^EW]{0,30}[EW])", re.IGNORECASE)
_AIRWAY_WIDTH = 10 * NAUTICAL_MILE  # the usual one, where none is given


class _Arc(NamedTuple):
    centre: Position
    bearing: float
    sweep: float
    radii: tuple[float, float]


class Border:
    def __init__(self, centre: Position | None = None) -> None:
        self.centre = centre
        self._is_clockwise, self._width = True, _AIRWAY_WIDTH
        self._steps: list[Position | _Arc] = []
        self._circles: list[Path] = []
        self._airway: list[Position] = []

    def take(self, record: str, value: str) -> None:
        """Raises a NotationError for a record that cannot be used."""
        match record:
            case "V":
                self._set(*(part.strip() for part in value.partition("=")[::2]))
            case "DP":
                self._steps += _positions(value, 1)
            case "DY":
                self._airway += _positions(value, 1)
            case "DC":
                self._circles.append(curves.circle(self._known_centre(), _miles(value)))
            case "DA":
                if len(fields := value.split(",")) != 3:
                    raise NotationError("needs a radius and two bearings. Correct it")
                self._add_arc(parse_number(fields[1]), parse_number(fields[2]), (_miles(fields[0]),) * 2)
            case "DB":
                first, last = (curves.EARTH.inv(*self._known_centre(), *end) for end in _positions(value, 2))
                self._add_arc(first[0], last[0], (first[2], last[2]))
            case _:
                raise NotationError("is no OpenAir record. Correct it, or begin it with * if it is a comment")

    def rings(self) -> list[Path]:
        rings = [*self._circles, *([self._corridor()] if self._airway else [])]
        if not self._steps:
            return rings
        ring = self._ring(outward=0)
        if len(ring) > 2 and any(isinstance(step, _Arc) for step in self._steps):
            lon, lat = np.transpose(ring)
            ring = self._ring(outward=-1 if shapely.linearrings(np.unwrap(lon, period=360), lat).is_ccw else 1)
        return [ring, *rings]

    def _ring(self, outward: int) -> Path:
        """An arc that turns the same way as the ring, clockwise if `outward` is positive, bulges out of it."""
        ring: list[Position] = []
        for step in self._steps:
            ring += curves.arc(*step, outside=step.sweep * outward > 0) if isinstance(step, _Arc) else [step]
        return tuple((round(lon, 7), round(lat, 7)) for lon, lat in ring)

    def _corridor(self) -> Path:
        plane = Proj(proj="aeqd", lon_0=self._airway[0][0], lat_0=self._airway[0][1], ellps="WGS84")
        axis = shapely.linestrings(*plane(*np.transpose([*self._airway, self._airway[-1]])))
        border = axis.buffer(self._width / 2, cap_style="square", join_style="mitre").exterior.segmentize(5000)
        return tuple(plane(x, y, inverse=True) for x, y in border.coords)

    def _set(self, name: str, value: str) -> None:
        match name.upper():
            case "X":
                (self.centre,) = _positions(value, 1)
            case "D" if value in ("+", "-"):
                self._is_clockwise = value == "+"
            case "W":
                self._width = _miles(value)
            case "Z" | "T":  # how a map shows it
                pass
            case _:
                raise NotationError("sets neither a centre X, a direction D of + or -, nor a width W. Correct it")

    def _add_arc(self, first: float, last: float, radii: tuple[float, float]) -> None:
        if max(radii) > curves.LARGEST_RADIUS:
            raise NotationError("lies thousands of kilometres from its centre. Correct one of them")
        sweep = ((last - first) % 360 or 360) if self._is_clockwise else -((first - last) % 360 or 360)
        self._steps.append(_Arc(self._known_centre(), first % 360, sweep, radii))

    def _known_centre(self) -> Position:
        if not self.centre:
            raise NotationError("has no centre. Put a line like V X=46:18:30 N 011:25:00 E before it")
        return self.centre


def _positions(text: str, count: int) -> list[Position]:
    pairs = _POSITION.findall(text[:200])
    if len(pairs) != count or any(map(str.isdigit, _POSITION.sub("", text[:200]))):
        raise NotationError(f"needs {'a position' if count == 1 else 'two positions'} like 46:18:30 N 011:25:00 E")
    positions = [lonlat(parse_angle(lat), parse_angle(lon)) for lat, lon in pairs]
    if any(abs(lon) > 180 or abs(lat) > 90 for lon, lat in positions):
        raise NotationError("is not on Earth. Correct it")
    return positions


def _miles(text: str) -> float:
    metres = parse_number(text.lower().removesuffix("nm")) * NAUTICAL_MILE
    if not 0 < metres <= curves.LARGEST_RADIUS:
        raise NotationError("needs a length in nautical miles, above 0 and up to 1,000. Correct it")
    return metres
