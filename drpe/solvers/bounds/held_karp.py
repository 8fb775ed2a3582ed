"""Held and Karp's bound on a path through all nodes: spanning trees, with penalties that push each degree to two."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from drpe.compiled import allocating_kernel
from drpe.model.blocks import blocks
from drpe.model.problem import Floats, Ints
from drpe.solvers.bounds.relaxation import Legs, Singles, rounded_down
from drpe.solvers.nearness import nearest

_ROUNDS = 300
_MOST_DENSE = 500  # nodes; with more, the penalties are found on the short edges alone
_SHORT_EDGES = 8  # of each node
_SPARSE_ROUNDS, _LATER_ROUNDS = (25, 25), (10,)  # between looks at all edges

Tree = Callable[[Floats], tuple[Ints, Ints]]  # the ends of the shortest tree's edges, under these penalties


class Ascent(NamedTuple):
    value: float
    penalty: Floats  # [node], in shares of the known path, for a later ascent to begin with


def path_bound(
    legs: Legs, skew: Floats, order: Ints, stopped: Callable[[], bool], like: Ascent | None = None
) -> Ascent:
    """`skew` is a toll for entering each node, paid back on leaving it. It writes over `legs.between`.

    `order` only steers the ascent, as does one over legs that are `like` these.
    """
    n = len(order)
    known = legs.first[order[0]] + legs.between[order[:-1], order[1:]].sum(dtype=float) + legs.last[order[-1]]
    edges = legs.between
    for rows in blocks(n, n):
        later, toll = slice(rows.start, n), skew[rows.start :] - skew[rows, None]
        either = rounded_down(np.minimum(edges[rows, later] + toll, edges[later, rows].T - toll))
        edges[rows, later], edges[later, rows] = either, either.T
    ascend = partial(_ascend, Legs(legs.first + skew, edges, legs.last - skew), known, stopped)

    def whole_tree(penalty: Floats) -> tuple[Ints, Ints]:
        return np.arange(n - 1), _parents(edges, penalty)[:-1]

    if n <= _MOST_DENSE:
        return Ascent(ascend(whole_tree, np.zeros(n), _ROUNDS)[0], np.zeros(n))
    pairs = np.c_[np.arange(n).repeat(_SHORT_EDGES), nearest(edges, _SHORT_EDGES).ravel()]
    best, penalty = -np.inf, like.penalty * known if like else np.zeros(n)
    for rounds in (*(_LATER_ROUNDS if like else _SPARSE_ROUNDS), 0):
        tree = whole_tree(penalty)
        best = max(best, ascend(lambda _, tree=tree: tree, penalty, 1)[0])  # type: ignore[misc]
        if not rounds or stopped():
            break
        pairs = np.r_[pairs, np.c_[tree]]
        penalty = ascend(_tree_among(edges, pairs), penalty, rounds)[1]
    return Ascent(best, penalty / max(known, 1e-9))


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
        closest, least = 0, np.inf
        for k in range(left):
            via_newest = edges[newest, outside[k]] + penalty[newest] + penalty[outside[k]]
            if via_newest < distance[k]:
                distance[k], parent[outside[k]] = via_newest, newest
            if distance[k] < least:
                closest, least = k, distance[k]
        newest = outside[closest]
        outside[closest], distance[closest] = outside[left - 1], distance[left - 1]
    return parent
