"""The trails as a directed graph, whose edges run from junction to junction."""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from drpe.geo.ground.lines import Lines
from drpe.model.blocks import blocks, empty_matrix
from drpe.model.problem import Floats, Ints


class TrailGraph:
    def __init__(self, lines: Lines, stops: Floats | None = None) -> None:
        """`stops` are vertices that must be nodes even where no trails meet."""
        self.lines = lines
        spots = lines.spots
        is_node = np.bincount(spots) > 1
        is_node[spots[lines.is_end]] = True
        if stops is not None:
            is_node[lines.spots_at(stops)] = True
        self._node_of_spot = np.cumsum(is_node) - 1
        self.size = int(is_node.sum())

        vertices = np.flatnonzero(is_node[spots])
        same_line = lines.line[vertices[:-1]] == lines.line[vertices[1:]]
        self.first, self.last = vertices[:-1][same_line], vertices[1:][same_line]  # [edge], as vertices
        self.tail, self.head = self._node_of_spot[spots[self.first]], self._node_of_spot[spots[self.last]]
        mileage = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(lines.xy, axis=0).T))])
        self.length = mileage[self.last] - mileage[self.first]
        self.xy = np.zeros((self.size, 2))
        self.xy[self._node_of_spot[spots[vertices]]] = lines.xy[vertices]

    def nodes_at(self, points: Floats) -> Ints:
        return self._node_of_spot[self.lines.spots_at(points)]

    @cached_property
    def degree(self) -> Ints:
        return np.bincount(np.concatenate([self.tail, self.head]), minlength=self.size)

    @cached_property
    def piece(self) -> Ints:
        """[node]. Within a piece the rover can drive from anywhere to anywhere, and back."""
        return connected_components(self._matrix, connection="strong")[1]

    @cached_property
    def island(self) -> Ints:
        """[node]. Like `piece`, but blind to one-way trails."""
        return connected_components(self._matrix, connection="weak")[1]

    def edge_of(self, vertices: Ints) -> Ints:
        return np.maximum(np.searchsorted(self.first, vertices, side="right") - 1, 0)

    def shape(self, edge: int) -> Floats:
        return self.lines.xy[self.first[edge] : self.last[edge] + 1]

    def distances(self, nodes: Ints) -> Floats:
        """Between all pairs of the nodes; in batches, since each row spans the whole network."""
        distances = empty_matrix(len(nodes), len(nodes))
        for rows in blocks(len(nodes), self.size):
            distances[rows] = dijkstra(self._matrix, indices=nodes[rows])[:, nodes]
        return distances

    def route(self, origin: int, to: int, within: float) -> Floats:
        """The vertices of the shortest way, which is known to be no longer than `within`."""
        previous = dijkstra(self._matrix, indices=origin, return_predecessors=True, limit=within)[1]
        backward = [self.xy[to][None]]
        while to != origin:
            edge, step = self._arcs[previous[to], to]
            backward.append(self.shape(edge)[::-step][1:])
            to = previous[to]
        return np.concatenate(backward)[::-1]

    @cached_property
    def _arcs(self) -> dict[tuple[int, int], tuple[int, int]]:
        """The shortest edge from one node to the next, and 1 or -1 for the way it is driven."""
        arcs = {}
        tails, heads, one_way = self.tail.tolist(), self.head.tolist(), self.lines.one_way[self.lines.line[self.first]]
        for edge in np.argsort(-self.length).tolist():
            arcs[tails[edge], heads[edge]] = edge, 1
            if not one_way[edge]:
                arcs[heads[edge], tails[edge]] = edge, -1
        return arcs

    @cached_property
    def _matrix(self) -> csr_array:
        tails, heads = np.array(list(self._arcs), np.int32).reshape(-1, 2).T
        lengths = self.length[[edge for edge, _ in self._arcs.values()]]
        return csr_array((lengths, (tails, heads)), shape=(self.size, self.size))
