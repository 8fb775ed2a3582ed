"""The level ground that points and lines see, in the local frame."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.model.features import Place
from drpe.model.problem import Floats
from drpe.model.sight import Sight

STAND_OFF = 1.0  # metres that a generated place keeps from the zones' margins
_HAIRLINE = 0.05  # metres; rounded coordinates leave gaps this thin
_SPECK = 1.0  # square metres


def seen_from(points: Floats, radius: float) -> BaseGeometry:
    return shapely.union_all(shapely.buffer(shapely.points(points), radius, quad_segs=16))


def seen_along(lines: Sequence[BaseGeometry], half_swath: ArrayLike) -> BaseGeometry:
    return shapely.union_all(shapely.buffer(np.array(lines, object), half_swath, quad_segs=16, cap_style="flat"))


def seen_by(places: Iterable[Place], sight: Sight, frame: LocalFrame) -> BaseGeometry:
    places = list(places)
    lines = shapely.multilinestrings([track(place, frame) for place in places if place.line] or np.empty(0, object))
    joined = shapely.get_parts(shapely.line_merge(lines)) if lines else []
    return seen_from(frame.locate(p for p in places if not p.line), sight.radius) | seen_along(joined, sight.half_swath)


def track(place: Place, frame: LocalFrame) -> BaseGeometry:
    points = frame.to_metres(place.line or place.position)
    return shapely.LineString(points) if place.line else shapely.Point(points[0])


def pieces_of(ground: BaseGeometry) -> list[shapely.Polygon]:
    """Without hairlines and specks, the largest first."""
    parts = shapely.get_parts(shapely.get_parts(ground))
    solid = [part for part in parts if part.area > _SPECK and not part.buffer(-_HAIRLINE).is_empty]
    return sorted(solid, key=lambda part: -part.area)


def solid(ground: BaseGeometry) -> BaseGeometry:
    """Also without the hairlines that hang on its pieces."""
    opened = ground.buffer(-_HAIRLINE, join_style="mitre").buffer(_HAIRLINE, join_style="mitre")
    return shapely.MultiPolygon(pieces_of(opened & ground))
