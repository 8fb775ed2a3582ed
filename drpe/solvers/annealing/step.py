"""The annealing loop: reshape, ruin, recreate, choose meetings, and accept or not."""

import math
from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel, shared_kernel, spliced
from drpe.model.problem import Floats, Ints, Tour
from drpe.solvers.annealing.draft import Draft, Prices, appraise, copy, draft_of, measure, position_of
from drpe.solvers.annealing.meetings import meet_better
from drpe.solvers.annealing.rebuild import recreate, ruin, take_out
from drpe.solvers.annealing.reshape import (
    drop,
    favouring_first,
    link,
    merge,
    move_meeting,
    move_stretch,
    reverse_sorties,
    split,
)
from drpe.solvers.annealing.vicinity import Vicinity
from drpe.solvers.costs import Costs
from drpe.solvers.randomness import Stream, below, uniform

KEEP, MOVE_MEETING, SPLIT, MERGE, SLIDE, DISSOLVE, LINK, MOVE_VISITS, REVERSE_SORTIES, MOVE_SORTIES = range(10)

_MOVES = np.repeat(np.arange(10), [6, 4, 1, 1, 2, 1, 2, 1, 1, 1])  # to draw from
_ALSO_MOVE_MEETING = 0.2  # the chance, after any move
_MOST_REMOVED = 16


class Workshop(NamedTuple):
    current: Draft
    trial: Draft
    best: Draft  # of those that overdraw nothing
    removed: Ints
    keys: Floats
    asked: Ints
    by_rl: Floats  # [2, RL]
    random: Stream


class Climate(NamedTuple):
    temperature: float
    prices: Prices
    sortie_rebate: float  # taken off the cost of each sortie
    sortie_quota: int
    surcharge: float  # on each sortie beyond the quota


def workshop(costs: Costs, tour: Tour, random: Stream) -> Workshop:
    return Workshop(
        current=draft_of(costs, tour),
        trial=draft_of(costs, tour),
        best=draft_of(costs, tour),
        removed=np.zeros(costs.n, np.int64),
        keys=np.zeros(costs.n),
        asked=np.zeros(2 * costs.n + 7, np.int64),
        by_rl=np.zeros((2, len(costs.carry))),
        random=random,
    )


@kernel
def anneal(costs: Costs, near: Vicinity, shop: Workshop, climate: Climate, iterations: int) -> float:
    """Returns the share of the iterations that the current draft spent within its batteries."""
    current, trial, random = shop.current, shop.trial, shop.random
    value, _, overdrawn = _value(costs, climate, current)
    record, safe_iterations = appraise(costs, shop.best)[0], 0
    for _ in range(iterations):
        safe_iterations += overdrawn == 0
        copy(current, trial)
        _vary(costs, near, shop, climate.prices, _MOVES[below(random, len(_MOVES))])
        new_value, cost, new_overdrawn = _value(costs, climate, trial)
        if new_overdrawn == 0 and cost < record - 1e-9:
            record = cost
            copy(trial, shop.best)
        if new_value < value - climate.temperature * math.log(1 - uniform(random)):
            value, overdrawn = new_value, new_overdrawn
            copy(trial, current)
    return safe_iterations / iterations


@inner_kernel
def _value(costs: Costs, climate: Climate, draft: Draft) -> tuple[float, float, float]:
    cost, flying, overdrawn = appraise(costs, draft)
    extras = (
        climate.prices.flying * flying
        + climate.prices.overdraft * overdrawn
        - climate.sortie_rebate * draft.n_sorties[0]
    )
    return cost + extras + climate.surcharge * max(0, draft.n_sorties[0] - climate.sortie_quota), cost, overdrawn


@spliced
def _vary(costs: Costs, near: Vicinity, shop: Workshop, prices: Prices, move: int) -> None:
    draft, random = shop.trial, shop.random
    seed, count = below(random, costs.n), 0
    if move == DISSOLVE and draft.n_sorties[0] > 1:
        count = _dissolve(costs, near, shop, seed)
    else:
        if move > MOVE_MEETING:
            _rearrange(costs, near, shop, prices, move, seed)
        while len(costs.carry) > 1 and (move == MOVE_MEETING or uniform(random) < _ALSO_MOVE_MEETING):
            move_meeting(costs, near, draft, seed, random)
            move = KEEP

    count = ruin(costs, near, draft, seed, 1 + below(random, _MOST_REMOVED), shop.removed, count, random)
    recreate(costs, near, prices, draft, shop.removed[:count], shop.keys, shop.asked, random)
    for s in range(draft.n_sorties[0] - 1, -1, -1):
        if _is_empty(draft, s):
            drop(costs, draft, s)
    for s in range(draft.n_sorties[0]):
        if draft.sorties[s].touched:
            measure(costs, draft, s)  # sums of differences drift, and lose all precision beside a forbidden leg
    meet_better(costs, prices, draft, shop.by_rl)


@shared_kernel
def _dissolve(costs: Costs, near: Vicinity, shop: Workshop, seed: int) -> int:
    """Takes out the seed's whole sortie; the next one launches in its place, or the previous one lands in it."""
    draft = shop.trial
    s = draft.sortie_of[seed]
    first, end = draft.sorties[s].first, draft.sorties[s + 1].first
    launch, land = draft.route[first], draft.route[end - 1]
    count = take_out(costs, draft, first + 1, end - 1, shop.removed, 0)
    ruin(costs, near, draft, seed, 0, shop.removed, count, shop.random)
    drop(costs, draft, s)
    heir = s - below(shop.random, 2)
    if 0 <= heir < draft.n_sorties[0]:
        draft.route[first - s + heir], draft.sorties[heir].touched = launch if heir == s else land, True
    return count


@shared_kernel
def _rearrange(costs: Costs, near: Vicinity, shop: Workshop, prices: Prices, move: int, seed: int) -> None:
    """Cuts and joins the route near the seed, then finds good RLs for the sorties that this changed."""
    draft, random = shop.trial, shop.random
    other = near.destinations[seed, 1 + favouring_first(random, min(24, near.destinations.shape[1] - 1))]
    s, t, third, count = draft.sortie_of[seed], draft.sortie_of[other], seed, draft.n_sorties[0]
    if move in (MERGE, SLIDE) and count > 1:
        merge(costs, draft, min(max(1, s + below(random, 2)), count - 1))
    if move in (SPLIT, SLIDE):
        split(costs, near, draft, seed, random)
    elif move == LINK:
        link(costs, draft, seed, other, random)
    elif move == MOVE_VISITS:
        third = near.destinations[other, favouring_first(random, min(24, near.destinations.shape[1]))]
        i, j = position_of(costs, draft, seed), position_of(costs, draft, third)
        move_stretch(
            costs,
            draft,
            min(i, j),
            max(i, j) + 1,
            position_of(costs, draft, other) + below(random, 2),
            uniform(random) < 0.5,
        )
    elif move == REVERSE_SORTIES:
        first, end = min(s, t) + below(random, 2) * (s != t), max(s, t) + 1 - below(random, 2) * (abs(s - t) > 1)
        if uniform(random) < 0.1:
            first, end = (0, s + 1) if uniform(random) < 0.5 else (s, count)
        seed, other = draft.route[draft.sorties[first].first + 1], draft.route[draft.sorties[end].first - 2]
        reverse_sorties(costs, draft, first, end)
    elif move == MOVE_SORTIES:
        end = min(count, s + 1 + favouring_first(random, 6))
        first, to = draft.sorties[s].first, draft.sorties[t + below(random, 2)].first
        other, third = draft.route[draft.sorties[end].first - 2], draft.route[draft.sorties[end % count].first + 1]
        move_stretch(costs, draft, first, draft.sorties[end].first, to, uniform(random) < 0.5)

    for destination in (seed, other, third):
        draft.sorties[draft.sortie_of[destination]].touched = True
    for s in range(draft.n_sorties[0]):
        if _is_empty(draft, s):
            draft.sorties[s].touched = True
            return
    meet_better(costs, prices, draft, shop.by_rl)


@inner_kernel
def _is_empty(draft: Draft, s: int) -> bool:
    return draft.sorties[s + 1].first - draft.sorties[s].first == 2
