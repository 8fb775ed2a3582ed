"""How the rover gets from RL to RL: along the trails, or across open ground."""

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from drpe.geo.ground.graph import TrailGraph
from drpe.model.problem import Floats

LONGEST_SPUR = 100.0  # metres that the rover may leave the trail to reach an RL, unless it joins wider gaps
_GRID = 700


class OpenGround:
    def __init__(self, rls: Floats, manhattan: bool) -> None:
        self._rls, self._manhattan = rls, manhattan
        self.off_trail = np.zeros(len(rls))
        self.piece = np.zeros(len(rls), int)

    def distances(self) -> Floats:
        return cdist(self._rls, self._rls, "cityblock" if self._manhattan else "euclidean")

    def route(self, origin: int, to: int, distance: float) -> Floats:
        corner = [(self._rls[to, 0], self._rls[origin, 1])] if self._manhattan else []
        return np.array([self._rls[origin], *corner, self._rls[to]])

    def bends(self) -> Floats:
        """Where a route may turn; of a great many such places, those on a fine grid."""
        if not self._manhattan:
            return self._rls[:0]
        axes = (np.unique(axis) for axis in self._rls.T)
        x, y = np.meshgrid(*(axis if len(axis) <= _GRID else np.linspace(axis[0], axis[-1], _GRID) for axis in axes))
        return np.c_[x.ravel(), y.ravel()]


class AlongTrails:
    """Each RL hangs on the nearest trail by a straight spur."""

    def __init__(self, network: TrailGraph, rls: Floats) -> None:
        lines = network.lines
        segments = lines.segments[lines.tree.nearest(shapely.points(rls))]
        feet = lines.foot(rls, segments)
        self.graph = TrailGraph(lines.with_vertices(feet, segments), feet)
        self._rls, self._nodes = rls, self.graph.nodes_at(feet)
        self.off_trail = np.hypot(*(feet - rls).T)
        self.piece = self.graph.piece[self._nodes]

    def distances(self) -> Floats:
        distances = self.graph.distances(self._nodes)
        distances += self.off_trail
        distances += self.off_trail[:, None]
        np.fill_diagonal(distances, 0)
        return distances

    def route(self, origin: int, to: int, distance: float) -> Floats:
        on_trails = self.graph.route(self._nodes[origin], self._nodes[to], within=distance + 1)
        return np.vstack([self._rls[origin], on_trails, self._rls[to]])

    def bends(self) -> Floats:
        return self.graph.lines.xy


Roads = OpenGround | AlongTrails
