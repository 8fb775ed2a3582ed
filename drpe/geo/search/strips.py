"""Parallel lines over a piece of ground."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.model.problem import Floats

_BRIDGED = 2.0  # spacings; across a narrower gap a line goes on, since stopping twice takes longer


def strips(ground: BaseGeometry, angle: float, spacing: float) -> Floats:
    """[line, end, xy], strip after strip. Each line runs as far as any ground in its strip, so nothing is missed.

    `angle` is the lines' direction, in radians from east toward north.
    """
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    level = shapely.transform(ground, lambda points: points @ turn).buffer(0)
    west, south, east, north = level.bounds
    count = max(1, math.ceil((north - south) / spacing - 1e-3))
    middles = (south + north) / 2 + spacing * (np.arange(count) - (count - 1) / 2)
    bands = shapely.box(west - 1, middles - spacing / 2, east + 1, middles + spacing / 2)
    lines: list[list[tuple[float, float]]] = []
    for y, band in zip(middles.tolist(), shapely.intersection(level, bands), strict=True):
        first = len(lines)
        for left, _, right, _ in sorted(part.bounds for part in shapely.get_parts(band) if part.area):
            if len(lines) > first and left <= lines[-1][1][0] + _BRIDGED * spacing:
                lines[-1][1] = max(right, lines[-1][1][0]), y
            else:
                lines.append([(left, y), (right, y)])
    return np.reshape(lines, (-1, 2, 2)) @ turn.T
