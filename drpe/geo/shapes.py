"""Outlines as polygons in the local frame."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.projection import LocalFrame
from drpe.model.features import Outline
from drpe.model.problem import Floats

_STEP = 0.01  # degrees; an edge that is straight in longitude and latitude bends in metres
_SIMPLIFY = 1.0  # metres
_DEGREE = 110_000.0  # metres of latitude, rounded down so that a window is never too small


def polygon(outline: Outline, frame: LocalFrame) -> BaseGeometry:
    """All that the outline encloses, also where its border crosses itself."""
    return _projected(_in_degrees(outline, frame), frame)


def union(outlines: Iterable[Outline], frame: LocalFrame) -> BaseGeometry:
    return shapely.union_all([polygon(outline, frame) for outline in outlines])


def cropped(outlines: Sequence[Outline], frame: LocalFrame, region: BaseGeometry) -> dict[int, BaseGeometry]:
    """By index, those that meet the region, cut off a little beyond it. The frame is of no use for a whole country."""
    window, found = _window(region, frame), {}
    west, south, east, north = window.bounds
    shapely.prepare([window, region])
    for index, outline in enumerate(outlines):
        lats = [lat for ring in outline.rings for _, lat in ring]
        if min(lats) > north or max(lats) < south:
            continue
        lons = np.concatenate([_unwrapped(ring, frame)[:, 0] for ring in outline.rings])
        if lons.min() > east or lons.max() < west:
            continue
        whole = _in_degrees(outline, frame)
        part = _projected(whole if window.covers(whole) else whole & window, frame)
        if region.intersects(part):
            found[index] = part
    return found


def with_margin(zones: Sequence[BaseGeometry], margin: float) -> BaseGeometry:
    """The zones with at least their margin, in few corners. Saved plans turn at them, so they must not move."""
    if not len(zones):
        return shapely.Polygon()
    tolerance = max(_SIMPLIFY, margin / 10)
    joined = shapely.union_all(shapely.orient_polygons(np.array(zones, object), exterior_cw=True))
    return joined.simplify(tolerance).buffer(margin + tolerance, join_style="mitre", mitre_limit=1.1)


def _window(region: BaseGeometry, frame: LocalFrame) -> BaseGeometry:
    """A box of longitude and latitude that holds the region."""
    border = shapely.segmentize(region.envelope.buffer(_STEP * _DEGREE, join_style="mitre"), 10_000)
    lon, lat = frame.to_lonlat(shapely.get_coordinates(border)).T
    offset = (lon - frame.centre[0] + 180) % 360 - 180
    if np.ptp(offset) > 180:  # round a pole
        south, north = (lat.min(), 90) if frame.centre[1] > 0 else (-90, lat.max())
        return shapely.box(frame.centre[0] - 360, south, frame.centre[0] + 360, north)
    return shapely.box(frame.centre[0] + offset.min(), lat.min(), frame.centre[0] + offset.max(), lat.max())


def _in_degrees(outline: Outline, frame: LocalFrame) -> BaseGeometry:
    border, *holes = (_filled(_unwrapped(ring, frame)) for ring in outline.rings)
    if not holes:
        return border
    rest = border.difference(shapely.union_all(holes))
    return shapely.union_all([border, *holes]) if rest.is_empty else rest  # the border was written as a hole


def _unwrapped(ring: tuple[tuple[float, float], ...], frame: LocalFrame) -> Floats:
    """With no jump at the 180th meridian, and on the frame's side of it."""
    corners = np.array(ring)
    lon = corners[:, 0]
    if lon.max() - lon.min() > 180:
        lon += 360 * np.round((np.unwrap(lon, period=360) - lon) / 360)  # exact, so the ring stays closed
    lon -= 360 * math.floor(((lon.min() + lon.max()) / 2 - frame.centre[0]) / 360 + 0.5)
    return corners


def _filled(ring: Floats) -> BaseGeometry:
    if (simple := shapely.polygons(ring)).is_valid:
        return simple
    return shapely.union_all(shapely.get_parts(shapely.polygonize([shapely.node(simple.exterior)])))


def _projected(shape: BaseGeometry, frame: LocalFrame) -> BaseGeometry:
    projected = shapely.transform(shapely.segmentize(shape, _STEP), frame.to_metres)
    if projected.is_valid:
        return projected
    return shapely.make_valid(projected, method="structure", keep_collapsed=False)  # edges that touched now cross
