"""A sortie from the side: its path over the ground."""

import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element

import numpy as np

from drpe.exports.briefing.canvas import Size, pixel_list, round_step
from drpe.exports.earth import positions
from drpe.exports.markup import tag
from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import elevations
from drpe.model.features import ElevationGrid
from drpe.model.problem import Floats
from drpe.model.timeline import Sortie

_SIZE = Size(700, 80)
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 680, 6, 65
_SAMPLES = 400


def height_profile(sortie: Sortie, terrain: Sequence[ElevationGrid], colour: str) -> Element:
    frame = LocalFrame.around(positions(sortie.path))
    corners = frame.to_metres(positions(sortie.path))
    flown = np.r_[0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T))]
    samples = np.linspace(0, flown[-1], _SAMPLES)
    ground = elevations(terrain, frame.to_lonlat(np.transpose([np.interp(samples, flown, axis) for axis in corners.T])))
    samples, ground = samples[~np.isnan(ground)], ground[~np.isnan(ground)]
    altitudes = np.array([point.altitude for point in sortie.path])

    lowest, highest = ground.min(initial=sortie.launch_spot.ground), altitudes.max()
    lowest -= (highest - lowest) / 10
    span = max(float(flown[-1]), 1.0)

    def pixels(distances: Floats, heights: Floats) -> Floats:
        return np.c_[
            np.interp(distances, (0, span), (_LEFT, _RIGHT)), np.interp(heights, (lowest, highest), (_BOTTOM, _TOP))
        ]

    land = pixels(np.r_[0, samples, flown[-1]], np.r_[lowest, ground, lowest])
    air = pixels(np.r_[0, flown, flown[-1]], np.r_[sortie.launch_spot.ground, altitudes, sortie.land_spot.ground])
    drawing = tag("svg", tag("title", f"Heights of sortie {sortie.number}, above sea level"), role="img")
    drawing.set("viewBox", f"0 0 {_SIZE.width} {_SIZE.height}")
    drawing.append(tag("path", d=f"M{pixel_list(land)}Z", **{"class": "ground"}))
    heights, distances = _ticks(lowest, highest, 2), _ticks(0, span, 5)
    for height, (_, y) in zip(heights, pixels(heights * 0, heights), strict=True):
        drawing.append(tag("path", d=f"M{_LEFT} {y:.1f}H{_RIGHT}", **{"class": "grid"}))
        drawing.append(tag("text", f"{height:,.0f} m", x=str(_LEFT - 4), y=f"{y + 3:.1f}", **{"class": "tick end"}))
    for distance, (x, _) in zip(distances, pixels(distances, distances * 0), strict=True):
        text = f"{distance / 1000:g} km" if span >= 1000 else f"{distance:g} m"
        drawing.append(tag("text", text, x=f"{x:.1f}", y=str(_BOTTOM + 12), **{"class": "tick"}))
    drawing.append(tag("path", d=f"M{pixel_list(air)}", stroke=colour, **{"class": "sortie"}))
    for point, (x, y) in zip(sortie.path, air[1:-1], strict=True):
        if point.destination is not None:
            drawing.append(tag("use", href="#destination", x=f"{x:.1f}", y=f"{y:.1f}", color=colour))
    return drawing


def _ticks(low: float, high: float, least: int) -> Floats:
    step = round_step((high - low) / least)
    return np.arange(math.ceil(low / step), math.floor(high / step) + 1, dtype=float) * step
