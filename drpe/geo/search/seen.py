"""The ground that a flight sees, from its waypoints and the terrain alone."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.air.flying import Flying
from drpe.geo.search.footprints import seen_along, seen_from
from drpe.geo.terrain import elevations
from drpe.model.problem import Floats
from drpe.model.sight import Sight
from drpe.model.timeline import Waypoint

_RAYS, _CORNERS = 16, 64  # round a photo point: where the terrain is sampled, and of the outline drawn through that
_SAMPLES = 8  # along a ray
_FARTHEST = 1.5  # times the footprint on level ground, however steeply the ground falls away
_LINE_STEP = 20.0  # metres

Camerawork = tuple[frozenset[tuple[float, ...]], tuple[tuple[tuple[float, ...], ...], ...]]


def camerawork(paths: Iterable[Sequence[Waypoint]], sight: Sight) -> Camerawork:
    """Where photos are taken, and the runs along which the camera keeps up. Positions come with their altitudes."""
    paths = list(paths)
    photos = frozenset(point[:3] for path in paths for point in path if point.destination is not None)
    return photos, tuple(run for path in paths for run in _runs(path, sight))


def ground_seen(work: Camerawork, sight: Sight, flying: Flying) -> BaseGeometry:
    photos, runs = np.reshape(sorted(work[0]), (-1, 3)), [np.array(run) for run in work[1]]
    for points in photos, *runs:
        points[:, :2] = flying.frame.to_metres(points[:, :2])
    lines = [shapely.LineString(run[:, :2]) for run in runs]
    if not flying.terrain:
        return seen_from(photos[:, :2], sight.radius) | seen_along(lines, sight.half_swath)
    swaths = [_narrowest(run, sight, flying) for run in runs]
    return shapely.union_all(_footprints(photos, sight, flying)) | seen_along(lines, swaths)


def _runs(path: Sequence[Waypoint], sight: Sight) -> Iterator[tuple[tuple[float, ...], ...]]:
    def pictures_meet(leg: tuple[Waypoint, Waypoint]) -> bool:
        return leg[0].filming and leg[0].speed * sight.interval <= sight.picture[1]

    for seeing, grouped in groupby(pairwise(path), pictures_meet):
        if seeing:
            legs = list(grouped)
            yield legs[0][0][:3], *(end[:3] for _, end in legs)


def _footprints(photos: Floats, sight: Sight, flying: Flying) -> Floats:
    """Smaller where the ground rises toward the drone, and larger where it falls away."""
    lens = min(sight.picture) / 2
    farthest = sight.radius * (_FARTHEST if sight.radius == lens else 1)
    angles, corners = (np.arange(count) * 2 * math.pi / count for count in (_RAYS, _CORNERS))
    reach = _reach(photos, np.exp(1j * angles), farthest, lens / sight.drone.height, flying)
    radii = np.reshape([np.interp(corners, angles, row, period=2 * math.pi) for row in reach], (-1, _CORNERS))
    rims = (photos[:, :2] @ [1, 1j])[:, None] + np.maximum(radii, 0.01) * np.exp(1j * corners)
    return shapely.polygons(np.stack([rims.real, rims.imag], axis=2))


def _narrowest(run: Floats, sight: Sight, flying: Flying) -> float:
    """The half swath that holds all along the run."""
    samples = shapely.get_coordinates(shapely.LineString(run).segmentize(_LINE_STEP), include_z=True)
    ahead = np.diff(samples[:, :2] @ [1, 1j])
    sideways = np.exp(1j * np.angle(ahead))[:, None] * [1j, -1j]
    slope = sight.picture[0] / 2 / sight.drone.height
    return float(
        _reach((samples[:-1] + samples[1:]) / 2, sideways, sight.half_swath, slope, flying).min(
            initial=sight.half_swath
        )
    )


def _reach(eyes: Floats, rays: np.ndarray, farthest: float, slope: float, flying: Flying) -> Floats:
    """[eye, ray]: how far out the ground stays within a picture that spreads by `slope` for each metre down."""
    distances = np.linspace(0, farthest, _SAMPLES + 1)
    spots = (eyes[:, :2] @ [1, 1j])[:, None, None] + np.broadcast_to(rays, (len(eyes), rays.shape[-1]))[
        ..., None
    ] * distances
    ground = elevations(flying.terrain, flying.frame.to_lonlat(np.c_[spots.real.ravel(), spots.imag.ravel()]))
    below = np.nan_to_num(eyes[:, 2, None, None] - ground.reshape(spots.shape), nan=flying.drone.height)
    spare = slope * below - distances
    outside = np.maximum((spare < 0).argmax(axis=2), 1)[..., None]
    last, first = (np.take_along_axis(spare, index, 2)[..., 0] for index in (outside - 1, outside))
    edge = distances[outside[..., 0] - 1] + distances[1] * np.clip(last / np.maximum(last - first, 1e-9), 0, 1)
    return np.where((spare < 0).any(axis=2), edge, farthest)
