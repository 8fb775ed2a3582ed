"""The Balas-Simonetti neighbourhood as a graph: position j may come next if j < p + the lowest one unvisited."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drpe.model.problem import Ints


class Lattice(NamedTuple):
    """The sets of positions that can have been visited, from the empty one to the full, and the steps into each.

    Every order in the neighbourhood is one path of steps.
    """

    first_step: Ints  # [set + 1]: the steps into set s are first_step[s] up to first_step[s + 1]
    origin: Ints  # [step]: the set that it leaves
    position: Ints  # [step]: the position that it visits


def count_steps(n: int, p: int) -> int:
    """The size of `build(n, p)`, known without building it."""
    windows = (min(p, n - lowest) for lowest in range(n))
    return sum((width + 1) << width >> 2 for width in windows)


@lru_cache(maxsize=12)
def build(n: int, p: int) -> Lattice:
    """A set is its lowest unvisited position, and a mask of the p - 1 after it."""
    widths = np.minimum(p, n - np.arange(n + 1))
    counts = 1 << np.maximum(widths - 1, 0)
    offset = np.cumsum(counts) - counts
    lowest = np.repeat(np.arange(n + 1), counts)
    window = (np.arange(counts.sum()) - offset[lowest]) << 1  # bit j: position lowest + j is visited

    ahead = np.arange(widths[0])
    origin, step = np.nonzero((ahead < widths[lowest, None]) & (window[:, None] >> ahead & 1 == 0))
    visited = window[origin] | 1 << step
    run = np.bitwise_count(visited ^ (visited + 1)).astype(np.int64) - 1  # how far the lowest unvisited moves up
    reached = offset[lowest[origin] + run] + (visited >> run >> 1)

    rank = np.argsort(np.argsort(lowest + np.bitwise_count(window), kind="stable"))
    by_set = np.argsort(rank[reached], kind="stable")
    first_step = np.searchsorted(rank[reached][by_set], np.arange(len(rank) + 1))
    return Lattice(first_step, rank[origin][by_set], (lowest[origin] + step)[by_set])


def both_ways(lattice: Lattice, order: Ints, twin: Ints) -> tuple[Lattice, Ints]:
    """With a second step wherever a stretch of line can be flown the other way; and the node that each step visits."""
    nodes = order[lattice.position]
    ways = 1 + (twin[nodes] != nodes)
    if ways.max() == 1:
        return lattice, nodes
    before = np.r_[0, np.cumsum(ways)]
    doubled = np.repeat(nodes, ways)
    doubled[before[1:] - 1] = twin[nodes]
    return Lattice(
        before[lattice.first_step], np.repeat(lattice.origin, ways), np.repeat(lattice.position, ways)
    ), doubled


def count_orders(n: int, p: int) -> int:
    """The paths through the lattice."""
    lattice, ways = build(n, p), [1]
    for first, end in pairwise(lattice.first_step[1:]):
        ways.append(sum(ways[origin] for origin in lattice.origin[first:end]))
    return ways[-1]
