"""Held and Karp's bound on a path through all nodes: spanning trees, with penalties that push each degree to two."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from drpe.compiled import allocating_kernel
from drpe.model.blocks import blocks
from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.relaxation import Legs, Singles, rounded_down

_ROUNDS = 300
_MOST_DENSE = 500  # nodes; with more, the penalties are found on the short edges alone
_SHORT_EDGES = 5  # of each node
_SPARSE_WORK = 80_000  # nodes times rounds, in each of two passes

Tree = Callable[[Floats], tuple[Ints, Ints]]  # the ends of the shortest tree's edges, under these penalties


def path_bound(legs: Legs, skew: Floats, order: Ints, stopped: Callable[[], bool]) -> float:
    """`skew` is a toll for entering each node, paid back on leaving it. `order` only steers the ascent."""
    n = len(order)
    known = legs.first[order[0]] + legs.between[order[:-1], order[1:]].sum(dtype=float) + legs.last[order[-1]]
    edges = np.empty((n, n), np.float32)
    for rows in blocks(n, n):
        toll = skew - skew[rows, None]
        edges[rows] = rounded_down(np.minimum(legs.between[rows] + toll, legs.between[:, rows].T - toll))
    ascend = partial(_ascend, Legs(legs.first + skew, edges, legs.last - skew), known, stopped)

    def whole_tree(penalty: Floats) -> tuple[Ints, Ints]:
        return np.arange(n - 1), _parents(edges, penalty)[:-1]

    if n <= _MOST_DENSE:
        return ascend(whole_tree, np.zeros(n), _ROUNDS)[0]
    nearest = np.concatenate(
        [edges[rows].argpartition(_SHORT_EDGES)[:, : _SHORT_EDGES + 1].copy() for rows in blocks(n, n)]
    )
    pairs, penalty, best = np.c_[np.arange(n).repeat(_SHORT_EDGES + 1), nearest.ravel()], np.zeros(n), -np.inf
    for rounds in _SPARSE_WORK // n, _SPARSE_WORK // n, 0:
        tree = whole_tree(penalty)
        best = max(best, ascend(lambda _, tree=tree: tree, penalty, 1)[0])  # type: ignore[misc]
        if not rounds or stopped():
            break
        pairs = np.r_[pairs, np.c_[tree]]
        penalty = ascend(_tree_among(edges, pairs), penalty, rounds)[1]
    return best


def _ascend(
    legs: Legs, known: float, stopped: Callable[[], bool], tree: Tree, penalty: Floats, rounds: int
) -> tuple[float, Floats]:
    """The best value, and its penalties."""
    best, momentum, pace, stalled = (-np.inf, penalty), np.zeros(len(penalty)), 1.0, 0
    for _ in range(rounds):
        one, other = tree(penalty)
        first, last = (legs.first + penalty).argmin(), (legs.last + penalty).argmin()
        excess = np.bincount(np.concatenate([one, other, [first, last]]), minlength=len(penalty)) - 2
        value = legs.between[one, other].sum(dtype=float) + legs.first[first] + legs.last[last] + penalty @ excess
        best, stalled = ((value, penalty), 0) if value > best[0] else (best, stalled + 1)
        momentum = excess + 0.5 * momentum
        if stopped() or not excess.any() or not momentum.any():
            break
        pace *= 0.7 if stalled and (stalled % 5 == 0 or rounds < _ROUNDS) else 1
        penalty = penalty + pace * min(known - value, 0.15 * abs(value)) / (momentum @ momentum) * momentum
    return best


def _tree_among(edges: Singles, pairs: Ints) -> Tree:
    n = len(edges)
    one, other = np.divmod(np.unique(pairs.min(axis=1) * n + pairs.max(axis=1)), n)
    lengths, first = edges[one, other], one.searchsorted(np.arange(n + 1))

    def tree(penalty: Floats) -> tuple[Ints, Ints]:
        weights = lengths + penalty[one] + penalty[other]
        graph = csr_array((weights - weights.min() + 1, other.astype(np.int32), first.astype(np.int32)), (n, n))
        return minimum_spanning_tree(graph, overwrite=True).nonzero()

    return tree


@allocating_kernel
def _parents(edges: Singles, penalty: Floats) -> Ints:
    """Prim's algorithm from the last node, with each node's penalty added to its edges."""
    n = len(edges)
    outside, parent, distance, newest = np.arange(n), np.zeros(n, np.int64), np.full(n, np.inf), n - 1
    for left in range(n - 1, 0, -1):
        nearest, least = 0, np.inf
        for k in range(left):
            via_newest = edges[newest, outside[k]] + penalty[newest] + penalty[outside[k]]
            if via_newest < distance[k]:
                distance[k], parent[outside[k]] = via_newest, newest
            if distance[k] < least:
                nearest, least = k, distance[k]
        newest = outside[nearest]
        outside[nearest], distance[nearest] = outside[left - 1], distance[left - 1]
    return parent
