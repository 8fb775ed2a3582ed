"""A rule that the solvers can afford, and that keeps every sortie within radio range of the rover.

If the drone stays within r of its launch point and the rover drives at most d, the two are never more than r + d apart.
"""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import cdist

from drpe.model.problem import Bools, Floats, RadioRule

_DRONE_SHARE = 0.65  # of the range; the rover has the rest
DETOUR_SHARE = 0.15  # of the range, that a leg may leave its straight line


def radio_rule(
    destinations: Sequence[Floats], rls: Floats, usable: Bools, drive_distance: Floats, level_range: float
) -> RadioRule:
    """Each destination is given by all of its points."""
    distance = _farthest(rls, destinations)
    distance[~usable] = np.inf
    # The RL nearest to a remote destination gives the drone a larger share, or nothing could serve it.
    radius = np.full(len(rls), _DRONE_SHARE * level_range)
    least = distance.min(axis=0)
    np.maximum.at(radius, distance.argmin(axis=0), np.where(least <= level_range, least, 0))
    may_visit = distance <= radius[:, None]
    farthest = np.max(distance, axis=1, where=may_visit, initial=0)
    return RadioRule(may_visit, farthest[:, None] + drive_distance <= level_range)


def station_rule(destinations: Sequence[Floats], rls: Floats, level_range: float) -> RadioRule:
    """With fixed stations, the pilot stays at the launch point."""
    return RadioRule(_farthest(rls, destinations) <= level_range, cdist(rls, rls) <= level_range)


def _farthest(rls: Floats, destinations: Sequence[Floats]) -> Floats:
    firsts = np.cumsum([0, *map(len, destinations[:-1])])
    return np.maximum.reduceat(cdist(rls, np.concatenate(destinations)), firsts, axis=1)
