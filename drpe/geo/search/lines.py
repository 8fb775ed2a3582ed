"""Lines that see all of some ground: strips over areas, passes along corridors, and a skirt round the zones."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.errors import InputError
from drpe.geo.air.flying import Flying
from drpe.geo.search.direction import Director
from drpe.geo.search.footprints import STAND_OFF, pieces_of, seen_along, solid
from drpe.geo.search.ground import Corridor
from drpe.geo.search.refining import Density
from drpe.geo.search.strips import strips
from drpe.model.features import MAX_STRETCHES
from drpe.model.problem import Floats
from drpe.model.sight import ROUNDING
from drpe.model.wording import length

_SHORTEST = 2.0  # metres; ground stations refuse waypoints much closer than this
_LEAST_SIMPLIFICATION = 0.05  # metres


@dataclass(frozen=True)
class LinePattern:
    spacing: float
    bearing: float | None  # degrees from north; None for the quickest
    flying: Flying
    stops: Floats  # where the rover can meet the drone
    likely: Density | None = None  # where the likely ground is to come first

    def over(self, ground: BaseGeometry) -> list[BaseGeometry]:
        self._refuse_too_many(ground)
        lines: list[Floats] = []
        for piece in pieces_of(ground):
            if self.bearing is None:
                lines += list(Director(piece, self.spacing, self.flying, self.stops, self.likely).lines(piece))
            else:
                lines += list(strips(piece, math.radians(90 - self.bearing), self.spacing))
        return [_long_enough(line) for line in lines]

    def along(self, corridor: Corridor, wanted: BaseGeometry) -> list[BaseGeometry]:
        """What the passes see beyond the corridor's width pays for leaving out small bends."""
        passes = math.ceil(corridor.width / self.spacing - 1e-9)
        slack = (passes * self.spacing - corridor.width) / 2
        middle = corridor.line.simplify(max(_LEAST_SIMPLIFICATION, 0.8 * slack))
        if middle.length < _SHORTEST:
            return []
        offsets = self.spacing * (np.arange(passes) - (passes - 1) / 2)
        lines = [
            middle.offset_curve(offset, join_style="mitre", mitre_limit=2) if offset else middle for offset in offsets
        ]
        vicinity = wanted.buffer(self.spacing)
        lines = [line if vicinity.covers(line) else shapely.line_merge(line & vicinity) for line in lines]
        return [_drawn_on(line, min(slack, corridor.width / 2)) for line in _lines_in(lines)]

    def completed(self, lines: Sequence[BaseGeometry], wanted: BaseGeometry) -> list[BaseGeometry]:
        """These lines where they may be flown, and others for the wanted ground that they leave."""
        lines, left = self._round_zones(lines, wanted)
        return lines if left.is_empty else lines + self._round_zones(self.over(left), left)[0]

    def _round_zones(
        self, lines: Sequence[BaseGeometry], wanted: BaseGeometry
    ) -> tuple[list[BaseGeometry], BaseGeometry]:
        """A line that a zone cuts short leaves ground beside it, all within half a spacing of the zone's rim."""
        barred, half = self.flying.airspace.keep_out.buffer(STAND_OFF, join_style="mitre"), self.spacing / 2 / ROUNDING
        shapely.prepare(barred)
        lines = list(
            _lines_in(shapely.line_merge(line - barred) if barred.intersects(line) else line for line in lines)
        )
        left = solid(wanted - seen_along(lines, half))
        beside = shapely.MultiPolygon([piece for piece in left.geoms if barred.distance(piece) < half])
        if beside.is_empty:
            return lines, left
        skirt = list(_lines_in([shapely.line_merge(barred.boundary & beside.buffer(self.spacing))]))
        return lines + skirt, solid(left - seen_along(skirt, half))

    def _refuse_too_many(self, ground: BaseGeometry) -> None:
        """Before the work is done. A stretch is at most a third of the drone's range."""
        metres = ground.area / self.spacing
        needed = max(3 * metres / self.flying.drone.range, math.sqrt(ground.area) / self.spacing)
        if needed > MAX_STRETCHES:
            wide_enough = math.ceil(1.2 * self.spacing * needed / MAX_STRETCHES)
            raise InputError(
                f"The search area needs {length(metres)} of lines, {length(self.spacing)} apart, which is too much for "
                f"one mission. The nearest spacing that may work is {length(wide_enough)}; or split the area."
            )


def _lines_in(shapes: Iterable[BaseGeometry]) -> Iterator[BaseGeometry]:
    for part in shapely.get_parts(np.array(list(shapes), object)):
        if part.length >= 0.99 * _SHORTEST:
            yield part


def _long_enough(ends: Floats) -> BaseGeometry:
    line = shapely.LineString(ends)
    return _drawn_on(line, (_SHORTEST - line.length) / 2)


def _drawn_on(line: BaseGeometry, metres: float) -> BaseGeometry:
    """Longer by that much at each end."""
    points = shapely.get_coordinates(line)
    for end, inner in ((0, 1), (-1, -2)) if metres > 0 and not line.is_closed else ():
        outward = points[end] - points[inner]
        points[end] += metres * outward / np.linalg.norm(outward)
    return shapely.LineString(points)
