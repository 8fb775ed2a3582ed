"""A cycle through all nodes, with a journal of its flips. Long flips are put off, and seen through meanwhile."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.compiled import inner_kernel
from drpe.model.problem import Bools, Ints
from drpe.solvers.nearness import nearest

_NEIGHBOURS = 10
_SHORT = 60  # nodes; a longer flip is carried out only once its chain has proved a gain


class Cycle(NamedTuple):
    length: NDArray[np.float32]  # [node, node]
    near: Ints  # [node, rank]
    node: Ints  # [position]
    position: Ints  # [node]
    pending: Ints  # a stack of the nodes to look at again
    is_pending: Bools
    flips: Ints  # [flip, 2]: the journal since the last kick, to undo it
    counts: Ints  # of `pending`, of `flips`, and of the flips that have been carried out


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
        np.array([size, 0, 0]),
    )


@inner_kernel
def between(cycle: Cycle, one: int, other: int) -> float:
    """Widened, so that sums are exact enough to tell a gain from none."""
    return np.float64(cycle.length[one, other])


@inner_kernel
def beside(cycle: Cycle, node: int, direction: int) -> int:
    position = _position(cycle, node) + direction
    position = 0 if position == len(cycle.node) else len(cycle.node) - 1 if position < 0 else position
    for entry in range(cycle.counts[1] - 1, cycle.counts[2] - 1, -1):
        position = _mirrored(cycle, entry, position)
    return cycle.node[position]


@inner_kernel
def flip(cycle: Cycle, first: int, last: int) -> None:
    """Reverses the stretch between two nodes, or the rest of the cycle if that is shorter."""
    size, start = len(cycle.node), _position(cycle, first)
    count = (_position(cycle, last) - start) % size + 1
    if 2 * count > size:
        start, count = (start + count) % size, size - count
    record(cycle, start, count)
    if count <= _SHORT and cycle.counts[2] + 1 == cycle.counts[1]:
        carry_out(cycle)


@inner_kernel
def record(cycle: Cycle, start: int, count: int) -> None:
    cycle.flips[cycle.counts[1], 0], cycle.flips[cycle.counts[1], 1] = start, count
    cycle.counts[1] += 1


@inner_kernel
def carry_out(cycle: Cycle) -> None:
    while cycle.counts[2] < cycle.counts[1]:
        _reverse(cycle, cycle.counts[2])
        cycle.counts[2] += 1


@inner_kernel
def undo(cycle: Cycle, mark: int) -> None:
    cycle.counts[1] = mark
    while cycle.counts[2] > mark:
        cycle.counts[2] -= 1
        _reverse(cycle, cycle.counts[2])


@inner_kernel
def _position(cycle: Cycle, node: int) -> int:
    position = cycle.position[node]
    for entry in range(cycle.counts[2], cycle.counts[1]):
        position = _mirrored(cycle, entry, position)
    return position


@inner_kernel
def _mirrored(cycle: Cycle, entry: int, position: int) -> int:
    """Where a flip of the journal takes a position."""
    size, start, count = len(cycle.node), cycle.flips[entry, 0], cycle.flips[entry, 1]
    offset = position - start + (size if position < start else 0)
    image = start + count - 1 - offset
    return position if offset >= count else image - (size if image >= size else 0)


@inner_kernel
def _reverse(cycle: Cycle, entry: int) -> None:
    size, left, count = len(cycle.node), cycle.flips[entry, 0], cycle.flips[entry, 1]
    right = (left + count - 1) % size
    for _ in range(count // 2):
        one, other = cycle.node[left], cycle.node[right]
        cycle.node[left], cycle.node[right], cycle.position[other], cycle.position[one] = other, one, left, right
        left, right = left + 1 if left + 1 < size else 0, right - 1 if right else size - 1
