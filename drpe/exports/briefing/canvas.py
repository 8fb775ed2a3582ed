"""An SVG map of a piece of ground, with north up."""

import math
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from drpe.exports.markup import tag
from drpe.model.problem import Floats

_PADDING = 34  # pixels between what must be seen and the frame
_SMALLEST_SPAN = 150.0  # metres
_DETAIL = 0.4  # pixels; finer bends are dropped, which keeps the file small
_LETTER_WIDTH, _LINE_HEIGHT = 7.5, 12
_DIRECTIONS = ((1, -1), (1, 1), (-1, -1), (-1, 1), (0, -1.3), (0, 1.3), (1.2, 0), (-1.2, 0))


class Size(NamedTuple):
    width: int
    height: int


class Canvas:
    """Takes metres east and north. Labels come last, each in the free place nearest to its point."""

    def __init__(self, size: Size, must_show: Floats) -> None:
        self._size = np.array(size, float)
        low, high = must_show.min(axis=0), must_show.max(axis=0)
        self._centre = (low + high) / 2
        self._scale = float(np.min((self._size - 2 * _PADDING) / np.maximum(high - low, _SMALLEST_SPAN)))
        self._drawn: list[Element] = []
        self._labels: list[tuple[Floats, str, dict[str, str], bool]] = []
        self._taken: list[shapely.Geometry] = []  # no label may cover these
        self._routes: list[shapely.Geometry] = []  # nor these, if it can be helped

    def shape(self, geometry: shapely.Geometry, kind: str, **style: str) -> None:
        half = (self._size / 2 + 5) / self._scale
        seen = shapely.clip_by_rect(geometry, *(self._centre - half), *(self._centre + half))
        commands = []
        for part in shapely.get_parts(shapely.simplify(seen, _DETAIL / self._scale)):
            for line in shapely.get_rings(part) if isinstance(part, shapely.Polygon) else [part]:
                commands.append("M" + pixel_list(self._pixels(shapely.get_coordinates(line))))
        if commands:
            self._drawn.append(tag("path", d="".join(commands), **{"class": kind}, **style))

    def arrows(self, line: Floats, colour: str, every: float) -> None:
        """Heads along the line, about that many pixels apart."""
        path = shapely.LineString(self._pixels(line))
        self._routes.append(path)
        count = max(1, round(path.length / every)) if path.length > 20 else 0
        for step in range(count):
            at = (step + 0.5) / count * path.length
            here, ahead = path.interpolate(at), path.interpolate(at + 1)
            angle = math.degrees(math.atan2(ahead.y - here.y, ahead.x - here.x))
            placed = f"translate({here.x:.1f} {here.y:.1f}) rotate({angle:.0f})"
            self._drawn.append(tag("path", d="M5 0L-4 4L-2 0L-4-4Z", fill=colour, transform=placed))

    def symbol(self, point: Floats, name: str, colour: str) -> None:
        """One of the symbols that the page defines."""
        x, y = self._pixels(point)
        if 0 <= x <= self._size[0] and 0 <= y <= self._size[1]:
            self._drawn.append(tag("use", href=f"#{name}", x=f"{x:.1f}", y=f"{y:.1f}", color=colour))
            self._taken.append(shapely.box(x - 3, y - 3, x + 3, y + 3))

    def badge(self, point: Floats, text: str, colour: str) -> None:
        x, y = self._pixels(point)
        half = max(9, 3.5 * len(text) + 2)
        box = {"x": f"{-half:g}", "y": "-9", "width": f"{2 * half:g}", "height": "18", "rx": "9"}
        ring, number = tag("rect", stroke=colour, **box), tag("text", text, y="4")
        self._drawn.append(tag("g", ring, number, transform=f"translate({x:.1f} {y:.1f})", **{"class": "badge"}))
        self._taken.append(shapely.box(x - half - 1, y - 10, x + half + 1, y + 10))

    def label(self, point: Floats, text: str, kind: str, *, needed: bool = False) -> None:
        self._labels.append((self._pixels(point), text, {"class": f"label {kind}"}, needed))

    def finished(self, title: str) -> Element:
        """Labels are placed in the order given; one with no free place is left out, unless it is needed."""
        width, height = self._size
        furniture = [self._scale_bar(), tag("use", href="#north", x=f"{width - 16:g}", y="8")]
        self._taken.append(shapely.box(width - 28, 0, width, 44))
        labels = [self._placed(*label) for label in self._labels]
        box = f"0 0 {width:g} {height:g}"
        return tag("svg", tag("title", title), *self._drawn, *labels, *furniture, viewBox=box, role="img")

    def _placed(self, pixel: Floats, text: str, style: dict[str, str], needed: bool) -> Element | None:
        half = np.array([len(text) * _LETTER_WIDTH, _LINE_HEIGHT]) / 2
        middles = [pixel + (half + gap) * direction for gap in (4, 10) for direction in _DIRECTIONS]
        rooms = [
            shapely.box(*(middle - half), *(middle + half)) for middle in np.clip(middles, half, self._size - half)
        ]
        covering = shapely.STRtree(rooms).query(self._taken, "intersects")[1]
        free = [room for index, room in enumerate(rooms) if index not in covering]
        if free:
            room = min(free, key=lambda room: shapely.intersects(self._routes, room).sum())
        elif needed:
            room = min(rooms, key=lambda room: shapely.area(shapely.intersection(self._taken, room)).sum())
        else:
            return None
        self._taken.append(room)
        # Its width is only estimated, so it is set against the side that faces its point.
        left, _, right, _ = room.bounds
        x, anchor = min(
            (left, "start"), (room.centroid.x, "middle"), (right, "end"), key=lambda at: abs(at[0] - pixel[0])
        )
        return tag("text", text, x=f"{x:.1f}", y=f"{room.centroid.y + 4:.1f}", style=f"text-anchor:{anchor}", **style)

    def _scale_bar(self) -> Element:
        metres = round_step(self._size[0] / 4 / self._scale)
        reach, base = metres * self._scale, self._size[1] - 8
        self._taken.append(shapely.box(0, base - 18, reach + 12, base + 8))
        text = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
        bar = tag("path", d=f"M8 {base - 4:g}v4h{reach:.1f}v-4", **{"class": "scale-bar"})
        return tag("g", bar, tag("text", text, x=f"{8 + reach / 2:.1f}", y=f"{base - 5:g}", **{"class": "label"}))

    def _pixels(self, metres: Floats) -> Floats:
        return (metres - self._centre) * (self._scale, -self._scale) + self._size / 2


def round_step(most: float) -> float:
    """The largest of 1, 2, 5, 10, 20... that is not above it."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 5) if step == 1 or step * power <= most)


def pixel_list(pixels: Floats) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in pixels)
