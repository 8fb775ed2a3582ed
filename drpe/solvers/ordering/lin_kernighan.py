"""Chained Lin-Kernighan on a symmetric cycle: kick it, repair it with chains of 2-opt flips, keep it if no longer."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Bools, Ints
from drpe.solvers.ordering.nearness import nearest
from drpe.solvers.randomness import Stream, below

_DEPTH = 12  # flips in a chain
_NEIGHBOURS = 10
_KICK_SPAN = 50
_EPSILON = 1e-7


class Cycle(NamedTuple):
    length: NDArray[np.float32]  # [node, node]
    near: Ints  # [node, rank]
    node: Ints  # [position]
    position: Ints  # [node]
    pending: Ints  # a stack of the nodes to look at again
    is_pending: Bools
    flips: Ints  # [flip, 2]: the journal since the last kick, to undo it
    counts: Ints  # of `pending` and of `flips`


def nearest_neighbour_cycle(length: NDArray[np.float32]) -> Cycle:
    size = len(length)
    node, taken = [0], np.zeros(size)
    for _ in range(size - 1):
        taken[node[-1]] = np.inf
        node.append(int((length[node[-1]] + taken).argmin()))
    near = nearest(length, _NEIGHBOURS)
    journal = np.empty((20 * size + 1000, 2), np.int64)
    return Cycle(
        length,
        near,
        np.array(node),
        np.argsort(node),
        np.arange(size),
        np.ones(size, bool),
        journal,
        np.array([size, 0]),
    )


@kernel
def kick_and_repair(cycle: Cycle, random: Stream, kicks: int) -> None:
    _descend(cycle)
    for _ in range(kicks):
        cycle.counts[1] = 0
        if _kick(cycle, random) + _descend(cycle) < -_EPSILON:
            _undo(cycle, 0)


@inner_kernel
def _kick(cycle: Cycle, random: Stream) -> float:
    """Reverses the order of three neighbouring stretches: a double bridge, which no chain of flips undoes."""
    size, span = len(cycle.node), min(_KICK_SPAN, (len(cycle.node) - 1) // 3)
    first, one, two, three = (
        below(random, size),
        1 + below(random, span),
        1 + below(random, span),
        1 + below(random, span),
    )
    gain = 0.0
    for cut in (0, one, one + two, one + two + three):
        before, after = cycle.node[(first + cut - 1) % size], cycle.node[(first + cut) % size]
        gain += _length(cycle, before, after)
        _revisit(cycle, before)
        _revisit(cycle, after)
    for offset, count in ((0, one + two + three), (0, three), (three, two), (three + two, one)):
        _reverse(cycle, (first + offset) % size, count)
        _record(cycle, (first + offset) % size, count)
    for cut in (0, three, three + two, one + two + three):
        gain -= _length(cycle, cycle.node[(first + cut - 1) % size], cycle.node[(first + cut) % size])
    return gain


@inner_kernel
def _descend(cycle: Cycle) -> float:
    gain = 0.0
    while cycle.counts[0]:
        cycle.counts[0] -= 1
        base = cycle.pending[cycle.counts[0]]
        cycle.is_pending[base] = False
        if cycle.counts[1] + _DEPTH < len(cycle.flips):
            gain += _improve_at(cycle, base)
    return gain


@inner_kernel
def _improve_at(cycle: Cycle, base: int) -> float:
    for direction in (1, -1):
        loose = _beside(cycle, base, direction)
        for first in cycle.near[loose, :5]:
            if _length(cycle, loose, first) >= _length(cycle, base, loose):
                break
            gain = _chain(cycle, base, loose, first)
            if gain > 0:
                return gain
    return 0.0


@inner_kernel
def _chain(cycle: Cycle, base: int, loose: int, joined: int) -> float:
    """Cuts base from loose, joins loose to `joined`, and goes on greedily from the end that this frees."""
    mark = cycle.counts[1]
    open_gain, best_gain, best_mark, previous = _length(cycle, base, loose), 0.0, mark, -1
    for _ in range(_DEPTH):
        direction = 1 if _beside(cycle, base, 1) == loose else -1
        if previous >= 0:
            joined, most = -1, -np.inf
            for other in cycle.near[loose]:
                if open_gain - _length(cycle, loose, other) <= best_gain:
                    break
                freed = _beside(cycle, other, -direction)
                if (
                    other != base
                    and other != previous
                    and freed != loose
                    and _length(cycle, other, freed) - _length(cycle, loose, other) > most
                ):
                    joined, most = other, _length(cycle, other, freed) - _length(cycle, loose, other)
        freed = _beside(cycle, joined, -direction)
        if joined < 0 or joined == base or freed == loose:
            break
        _flip(cycle, loose if direction == 1 else freed, freed if direction == 1 else loose)
        open_gain += _length(cycle, joined, freed) - _length(cycle, loose, joined)
        if open_gain - _length(cycle, freed, base) > best_gain + _EPSILON:
            best_gain, best_mark = open_gain - _length(cycle, freed, base), cycle.counts[1]
        previous, loose = joined, freed
    _undo(cycle, best_mark)
    for flip in range(mark, best_mark):
        first, count = cycle.flips[flip, 0], cycle.flips[flip, 1]
        for position in (first - 1, first, first + count - 1, first + count):
            _revisit(cycle, cycle.node[position % len(cycle.node)])
    if best_gain > 0:
        _revisit(cycle, base)
    return best_gain


@inner_kernel
def _length(cycle: Cycle, one: int, other: int) -> float:
    """Widened, so that sums are exact enough to tell a gain from none."""
    return np.float64(cycle.length[one, other])


@inner_kernel
def _beside(cycle: Cycle, node: int, direction: int) -> int:
    position = cycle.position[node] + direction
    return cycle.node[0 if position == len(cycle.node) else position]


@inner_kernel
def _flip(cycle: Cycle, first: int, last: int) -> None:
    """Reverses the stretch between two nodes, or the rest of the cycle if that is shorter."""
    size, start = len(cycle.node), cycle.position[first]
    count = (cycle.position[last] - start) % size + 1
    if 2 * count > size:
        start, count = (start + count) % size, size - count
    _reverse(cycle, start, count)
    _record(cycle, start, count)


@inner_kernel
def _reverse(cycle: Cycle, left: int, count: int) -> None:
    size = len(cycle.node)
    right = (left + count - 1) % size
    for _ in range(count // 2):
        one, other = cycle.node[left], cycle.node[right]
        cycle.node[left], cycle.node[right], cycle.position[other], cycle.position[one] = other, one, left, right
        left, right = left + 1 if left + 1 < size else 0, right - 1 if right else size - 1


@inner_kernel
def _record(cycle: Cycle, start: int, count: int) -> None:
    cycle.flips[cycle.counts[1], 0], cycle.flips[cycle.counts[1], 1] = start, count
    cycle.counts[1] += 1


@inner_kernel
def _undo(cycle: Cycle, mark: int) -> None:
    while cycle.counts[1] > mark:
        cycle.counts[1] -= 1
        _reverse(cycle, cycle.flips[cycle.counts[1], 0], cycle.flips[cycle.counts[1], 1])


@inner_kernel
def _revisit(cycle: Cycle, node: int) -> None:
    if not cycle.is_pending[node]:
        cycle.is_pending[node], cycle.pending[cycle.counts[0]] = True, node
        cycle.counts[0] += 1
