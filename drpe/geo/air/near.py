"""Which legs are worth their price. In a large mission most are never flown, and the near ones are enough."""

from contextlib import suppress

import numpy as np
from scipy.spatial import Delaunay, KDTree, QhullError
from scipy.spatial.distance import cdist

from drpe.model.problem import Bools, Floats

_EFFORT, _NEAR_EFFORT = 1.5, 0.3  # about the seconds that pricing all legs may take, and else the near ones
_ALWAYS_ALL = 60  # places
_NEIGHBOURS = 96, 48, 24, 12


def affordable_neighbours(xy: Floats, longest: float, cell: float, corners: int) -> int | None:
    """How many of its nearest each place can have legs to; None for all. On level ground `cell` is infinite."""
    count = len(xy)
    if count <= _ALWAYS_ALL or (cell == np.inf and not corners):
        return None
    lengths = np.sort(cdist(xy[:: count // 50], xy), axis=1)

    def effort(neighbours: int) -> float:
        near = lengths[:, :neighbours]
        legs, samples = count * np.mean(near <= longest) * neighbours, np.mean(near, where=near <= longest) / cell
        in_view = corners * min(1.0, 3 * legs / count**2)
        detouring = 1e-7 * legs + 4e-9 * in_view * (legs + count * in_view) if corners else 0.0
        return 1e-8 * samples * (legs + in_view * (count + corners)) + detouring

    if effort(count) <= _EFFORT:
        return None
    return next((size for size in _NEIGHBOURS if size < count and effort(2 * size) <= _NEAR_EFFORT), _NEIGHBOURS[-1])


def near_legs(xy: Floats, usable: Bools, n_destinations: int, neighbours: int) -> Bools:
    """[node, node], either way: to the nearest destinations and RLs, and across the gaps between clusters."""
    wanted, nodes = np.zeros((len(xy), len(xy)), bool), np.flatnonzero(usable)
    for kind in nodes[nodes < n_destinations], nodes[nodes >= n_destinations]:
        if not len(kind):
            continue
        nearest = kind[KDTree(xy[kind]).query(xy[nodes], range(1, min(neighbours + 1, len(kind)) + 1))[1]]
        wanted[nodes[:, None], nearest] = wanted[nearest, nodes[:, None]] = True
        with suppress(QhullError):  # too few to have clusters
            triangles = kind[Delaunay(xy[kind], qhull_options="QJ").simplices]
            wanted[triangles[:, :, None], triangles[:, None, :]] = True
    return wanted
