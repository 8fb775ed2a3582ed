"""Chained Lin-Kernighan on a symmetric cycle: kick it, repair it with chains of 2-opt flips, keep it if no longer."""

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.solvers.ordering.cycle import Cycle, beside, between, carry_out, flip, record, undo
from drpe.solvers.randomness import Stream, below

_DEPTH = 12  # flips in a chain
_KICK_SPAN = 50
_EPSILON = 1e-7


@kernel
def kick_and_repair(cycle: Cycle, random: Stream, kicks: int) -> None:
    _descend(cycle)
    for _ in range(kicks):
        cycle.counts[1] = cycle.counts[2] = 0
        if _kick(cycle, random) + _descend(cycle) < -_EPSILON:
            undo(cycle, 0)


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
        gain += between(cycle, before, after)
        _revisit(cycle, before)
        _revisit(cycle, after)
    for offset, count in ((0, one + two + three), (0, three), (three, two), (three + two, one)):
        record(cycle, (first + offset) % size, count)
    carry_out(cycle)
    for cut in (0, three, three + two, one + two + three):
        gain -= between(cycle, cycle.node[(first + cut - 1) % size], cycle.node[(first + cut) % size])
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
        loose = beside(cycle, base, direction)
        for first in cycle.near[loose, :5]:
            if between(cycle, loose, first) >= between(cycle, base, loose):
                break
            gain = _chain(cycle, base, loose, first)
            if gain > 0:
                return gain
    return 0.0


@inner_kernel
def _chain(cycle: Cycle, base: int, loose: int, joined: int) -> float:
    """Cuts base from loose, joins loose to `joined`, and goes on greedily from the end that this frees."""
    mark = cycle.counts[1]
    open_gain, best_gain, best_mark, previous = between(cycle, base, loose), 0.0, mark, -1
    for _ in range(_DEPTH):
        direction = 1 if beside(cycle, base, 1) == loose else -1
        if previous >= 0:
            joined, most = -1, -np.inf
            for other in cycle.near[loose]:
                if open_gain - between(cycle, loose, other) <= best_gain:
                    break
                freed = beside(cycle, other, -direction)
                if (
                    other != base
                    and other != previous
                    and freed != loose
                    and between(cycle, other, freed) - between(cycle, loose, other) > most
                ):
                    joined, most = other, between(cycle, other, freed) - between(cycle, loose, other)
        freed = beside(cycle, joined, -direction)
        if joined < 0 or joined == base or freed == loose:
            break
        flip(cycle, loose if direction == 1 else freed, freed if direction == 1 else loose)
        open_gain += between(cycle, joined, freed) - between(cycle, loose, joined)
        if open_gain - between(cycle, freed, base) > best_gain + _EPSILON:
            best_gain, best_mark = open_gain - between(cycle, freed, base), cycle.counts[1]
        previous, loose = joined, freed
    undo(cycle, best_mark)
    carry_out(cycle)
    for entry in range(mark, best_mark):
        first, count = cycle.flips[entry, 0], cycle.flips[entry, 1]
        for position in (first - 1, first, first + count - 1, first + count):
            _revisit(cycle, cycle.node[position % len(cycle.node)])
    if best_gain > 0:
        _revisit(cycle, base)
    return best_gain


@inner_kernel
def _revisit(cycle: Cycle, node: int) -> None:
    if not cycle.is_pending[node]:
        cycle.is_pending[node], cycle.pending[cycle.counts[0]] = True, node
        cycle.counts[0] += 1
