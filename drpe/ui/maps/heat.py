"""Where the person may be, as a heat map with the last known position and its rings."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial import KDTree

from drpe.errors import DrpeError
from drpe.geo.likelihood.field import field_of, has_ratings, is_uneven
from drpe.geo.mission_frame import frame_of
from drpe.geo.projection import LocalFrame
from drpe.geo.search.ground import ground_of
from drpe.model.likelihood import Likelihood
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario
from drpe.model.wording import length
from drpe.readers.region import Region
from drpe.ui.maps.features import Json, feature
from drpe.ui.maps.hillshade import centres

SHADES = 6  # as in web/heat.js
_LONGER_SIDE = 400  # pixels
_SURROUNDINGS = 0.3  # of the mission's longer side
_SMALLEST_SPOT = 4  # pixels round a rated destination
_TAILS = 0.02  # of the probability at either end, which does not stretch the scale
_MERCATOR_LIMIT = 85.0


def heat(scenario: Scenario) -> list[Json]:
    """Nothing, where all ground is alike."""
    marks = list(_rings(scenario.likelihood))
    if not (has_ratings(scenario) or is_uneven(scenario)):
        return marks
    try:
        return [*marks, *_picture(scenario)]
    except DrpeError:  # the page says what is wrong, and the map is where the planner mends it
        return marks


@lru_cache(maxsize=4)
def _picture(scenario: Scenario) -> tuple[Json, ...]:
    """Its shades are in runs, row by row from the north-west, in Web Mercator."""
    if not (region := Region.round(scenario.changed(rls=(), start=None, target=None), 0.0)):
        return ()
    region = region.grown(max(_SURROUNDINGS * max(region.size), 2 * scenario.sight.radius))
    south, north = np.clip([region.south, region.north], -_MERCATOR_LIMIT, _MERCATOR_LIMIT)
    left, right, bottom, top = *np.radians([region.west, region.east]), *np.arcsinh(np.tan(np.radians([south, north])))
    pixel = max(right - left, top - bottom) / _LONGER_SIDE
    lon, lat = centres(left, right, pixel), np.arctan(np.sinh(centres(top, bottom, pixel)))
    positions = np.degrees(np.stack(np.meshgrid(lon, lat), axis=-1).reshape(-1, 2))
    density = _density(scenario, positions, max(region.size) / _LONGER_SIDE)
    if not density.any():
        return ()
    shades, ratio = shades_of(density)
    starts = np.flatnonzero(np.diff(shades, prepend=-1))
    runs = np.c_[shades[starts], np.diff(starts, append=len(shades))].ravel().tolist()
    times = f"{ratio:.1f}" if ratio < 10 else f"{float(f'{ratio:.2g}'):,.0f}"
    note = (
        f"A hectare in the strongest shade is about {times} times as likely as one in the faintest."
        if ratio > 1.05
        else ""
    )
    corners = [(region.west, north), (region.east, south)]
    return (feature("heat", corners, "", columns=len(lon), rows=len(lat), runs=runs, note=note),)


def shades_of(density: Floats) -> tuple[np.ndarray, float]:
    """From 1 to SHADES in equal ratios, and 0 where there is nothing; and the ratio of the ends."""
    some = density[density > 0]
    low, high = np.quantile(some, [_TAILS, 1 - _TAILS], weights=some, method="inverted_cdf")
    low = min(low, np.median(some))  # wide, faint ground holds little, and still has to differ from the rest
    if high < 1.05 * low:
        return np.where(density > 0, SHADES // 2, 0), 1.0
    steps = np.log(np.clip(density, low, high) / low) / math.log(high / low) * (SHADES - 1)
    return np.where(density > 0, 1 + np.round(steps), 0).astype(int), float(high / low)


def _density(scenario: Scenario, positions: Floats, pixel: float) -> Floats:
    """A destination's own weight lies on the ground that it sees."""
    frame = frame_of(scenario)
    field, points = field_of(scenario, ground_of(scenario, frame), frame), frame.to_metres(positions)
    density, radius = field.density(points), max(scenario.sight.radius, _SMALLEST_SPOT * pixel)
    if (own := field.own > 0).any():
        distance, nearest = KDTree(frame.locate(scenario.destinations)[own]).query(points, distance_upper_bound=radius)
        near = np.isfinite(distance)
        density[near] += field.own[own][nearest[near]] / (math.pi * radius**2)
    return density


def _rings(known: Likelihood) -> Iterator[Json]:
    if not known.last_known:
        return
    (lon, lat), frame = known.last_known, LocalFrame(*known.last_known)
    yield feature("last-known", [known.last_known], "Last known position", f"At {lat:.5f}, {lon:.5f}")
    for ring in known.rings:
        circle = frame.to_lonlat(shapely.Point(0, 0).buffer(ring.radius, quad_segs=24).exterior.coords)
        yield feature("distance-ring", [circle], f"{ring.share:.0%} within {length(ring.radius)}")
