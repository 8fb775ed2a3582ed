"""The sorties from one RL that gain the most, when each visit earns a prize: labels, settled in order of charge."""

from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel
from drpe.model.problem import Floats, Ints

STEPS = 1023  # in a battery
MEMORY = 7  # destinations near the drone, the one below it among them, that a label remembers having visited
_COARSE = 16  # steps
_FEW = 3  # legs

LABEL = np.dtype([("value", "f8"), ("at", "i4"), ("memory", "i4"), ("parent", "i4"), ("next", "i4")])


class Legs(NamedTuple):
    onward: Ints  # [destination, rank]: first the entangled ones, then the others by the charge of the leg
    steps: Ints  # [destination, rank]
    time: Floats  # [destination, rank]
    entangled: Ints  # [destination]: on so many legs it matters what a label remembers
    near: Ints  # [destination, place in its memory]
    bit: Ints  # [destination, another]: the other's place in its memory, as a bit; 0 if it has none


class Offer(NamedTuple):
    """What sorties from one RL cost and earn."""

    time_price: float  # of a second between destinations
    prize: Floats  # [destination]
    rebate: Floats  # [destination, rank]
    up_price: Floats  # [destination]
    up_steps: Ints
    down_price: Floats  # [landing, destination]
    down_steps: Ints
    escape_steps: Ints  # [destination]
    least_cost: Floats  # [steps spent]


class Table(NamedTuple):
    labels: np.ndarray  # of LABEL
    waiting: Ints  # [steps spent]: the first of a linked list of labels, or -1
    settled: Floats  # [destination, memory]: the least value of a label that remembers no more than that
    queued: Floats  # [destination, steps // _COARSE]: the least value, with fewer steps, of one that remembers nothing
    value: Floats  # [last destination]: of the best sortie, if it gains
    last_label: Ints  # [last destination]
    landing: Ints  # [last destination]


def empty_table(n: int, labels: int) -> Table:
    by_memory, by_steps = np.empty((n, 1 << MEMORY)), np.empty((n, STEPS // _COARSE + 1))
    return Table(
        np.empty(labels, LABEL),
        np.empty(STEPS + 1, np.int64),
        by_memory,
        by_steps,
        np.empty(n),
        *np.empty((2, n), np.int64),
    )


@kernel
def price(legs: Legs, offer: Offer, table: Table, quick: bool) -> tuple[float, int]:
    """Returns the most that a sortie gains for each second that it costs, and the legs tried.

    A `quick` search is a guess: it tries only short legs, and the best label wins whatever it remembers.
    If the labels run out, the gain is infinite.
    """
    n, labels = len(offer.prize), table.labels
    table.waiting[:], table.settled[:], table.queued[:], table.value[:] = -1, np.inf, np.inf, 0.0
    used, tried, gain, everything = 0, 0, 0.0, (1 << MEMORY) - 1
    for to in range(n):
        if offer.up_steps[to] + offer.escape_steps[to] <= STEPS:
            used = _queue(table, used, offer.up_price[to] - offer.prize[to], to, 1, -1, offer.up_steps[to])
    for spent in range(STEPS + 1):
        while table.waiting[spent] >= 0:
            label = table.waiting[spent]
            table.waiting[spent] = labels[label].next
            value, at, memory = labels[label].value, labels[label].at, labels[label].memory
            settled = table.settled[at]
            if value >= settled[everything if quick else memory]:
                continue
            breadth = legs.entangled[at]
            if value < settled[everything]:  # else a better label has landed, and has taken the other legs
                breadth = min(n, breadth + _FEW) if quick else n
                gain = max(gain, _land(offer, table, label, spent))
            wider = everything if quick else memory
            while wider <= everything:
                settled[wider], wider = min(settled[wider], value), (wider + 1) | memory
            if used + n > len(labels):
                return np.inf, tried
            for rank in range(breadth):
                to, steps = legs.onward[at, rank], spent + legs.steps[at, rank]
                if steps > STEPS and rank >= legs.entangled[at]:
                    break
                tried += 1
                if steps + offer.escape_steps[to] > STEPS or memory & legs.bit[at, to]:
                    continue
                onward = value + offer.time_price * legs.time[at, rank] - offer.rebate[at, rank] - offer.prize[to]
                if onward < table.queued[to, steps // _COARSE]:
                    kept = _remembered(legs, at, memory, to)
                    if onward < table.settled[to, everything if quick else kept]:
                        used = _queue(table, used, onward, to, kept, label, steps)
    return gain, tried


@inner_kernel
def _remembered(legs: Legs, at: int, memory: int, to: int) -> int:
    kept = 1
    for place in range(legs.near.shape[1]):
        kept |= legs.bit[to, legs.near[at, place]] * (memory >> place & 1)
    return kept


@inner_kernel
def _queue(table: Table, used: int, value: float, at: int, memory: int, parent: int, steps: int) -> int:
    label, queued = table.labels[used], table.queued[at]
    label.value, label.at, label.memory, label.parent, label.next = value, at, memory, parent, table.waiting[steps]
    table.waiting[steps] = used
    if memory == 1:
        for later in range(steps // _COARSE + 1, len(queued)):
            if queued[later] <= value:
                break
            queued[later] = value
    return used + 1


@inner_kernel
def _land(offer: Offer, table: Table, label: int, spent: int) -> float:
    at, least, best = table.labels[label].at, np.inf, 0
    for landing in range(len(offer.down_price)):
        if offer.down_price[landing, at] < least and spent + offer.down_steps[landing, at] <= STEPS:
            least, best = offer.down_price[landing, at], landing
    value = table.labels[label].value + least
    if value < table.value[at]:
        table.value[at], table.last_label[at], table.landing[at] = value, label, best
    return -value / offer.least_cost[spent] if value < 0 else 0.0
