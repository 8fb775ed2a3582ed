"""A rule that the solvers can afford, and that keeps every sortie within radio range of the rover.

If the drone stays within r of its launch point and the rover drives at most d, the two are never more than r + d apart.
Heights and detours take their share of the range, but only those near the launch point.
"""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import cdist

from drpe.model.blocks import blocks
from drpe.model.problem import Bools, Floats, RadioRule

_DRONE_SHARE = 0.65  # of the range; the rover has the rest
DETOUR_SHARE = 0.15  # of the range, that a leg may leave its straight line
_PATCHES = 40  # to the radio range
_MOST_PATCHES = 150  # along a side


def level_ranges(rls: Floats, drone: Floats, rover: Floats, limit: float) -> Floats:
    """[RL]: the widest circle round it, within which the heights of drone and rover leave that much level range.

    `drone` and `rover` are rows of x, y and the least and the greatest altitude, wherever each may be.
    """
    xy = np.r_[drone, rover][:, :2]
    size = max(limit / _PATCHES, np.ptp(xy, axis=0).max() / _MOST_PATCHES)
    centres, patch = np.unique(np.round(xy / size) @ [1, 1j], return_inverse=True)
    extremes = np.full((4, len(centres)), -np.inf)  # negated where the least is wanted
    for k, (rows, own) in enumerate([(drone, patch[: len(drone)]), (rover, patch[len(drone) :])]):
        np.fmax.at(extremes[2 * k], own, -rows[:, 2])
        np.fmax.at(extremes[2 * k + 1], own, rows[:, 3])
    ranges = np.empty(len(rls))
    for rl, (x, y) in enumerate(rls):
        distance = np.abs(centres * size - complex(x, y)) - size
        near = np.flatnonzero(distance < limit)
        near = near[distance[near].argsort()]
        drone_low, drone_high, rover_low, rover_high = np.maximum.accumulate(extremes[:, near], axis=1)
        apart = np.maximum(drone_high + rover_low, rover_high + drone_low).clip(0, limit)
        ranges[rl] = np.minimum(np.sqrt(limit**2 - apart**2), np.r_[distance[near][1:], limit]).max(initial=0)
    return ranges


def less_detours(ranges: Floats, rls: Floats, nodes: Floats, stray: Floats) -> Floats:
    """`stray` is, by node, the farthest that a leg from it leaves its straight line."""
    nodes, stray = nodes[stray > 0], stray[stray > 0]
    return ranges - np.where(cdist(rls, nodes) <= ranges[:, None], stray, 0).max(axis=1, initial=0)


def radio_rule(
    destinations: Sequence[Floats], rls: Floats, usable: Bools, drive_distance: Floats, ranges: Floats
) -> RadioRule:
    """Each destination is given by all of its points."""
    distance = _farthest(rls, destinations)
    distance[~usable[:, None] | (distance > ranges[:, None])] = np.inf
    # The RL nearest to a remote destination gives the drone a larger share, or nothing could serve it.
    radius, least = _DRONE_SHARE * ranges, distance.min(axis=0)
    np.maximum.at(radius, distance.argmin(axis=0), np.where(least < np.inf, least, 0))
    may_visit = distance <= radius[:, None]
    farthest = np.max(distance, axis=1, where=may_visit, initial=0)
    return RadioRule(may_visit, farthest[:, None] + drive_distance <= ranges.clip(0)[:, None])


def station_rule(destinations: Sequence[Floats], rls: Floats, ranges: Floats) -> RadioRule:
    """With fixed stations, the pilot stays at the launch point."""
    return RadioRule(_farthest(rls, destinations) <= ranges[:, None], cdist(rls, rls) <= ranges.clip(0)[:, None])


def _farthest(rls: Floats, destinations: Sequence[Floats]) -> Floats:
    firsts, points = np.cumsum([0, *map(len, destinations[:-1])]), np.concatenate(destinations)
    farthest = np.empty((len(rls), len(destinations)))
    for rows in blocks(len(rls), len(points)):
        farthest[rows] = np.maximum.reduceat(cdist(rls[rows], points), firsts, axis=1)
    return farthest
