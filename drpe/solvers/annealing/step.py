"""The annealing loop: reshape, ruin, recreate, choose meetings, and accept or not."""

import math
from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, kernel, spliced
from drpe.model.problem import Floats, Ints, Tour
from drpe.solvers.annealing.draft import Draft, Prices, appraise, copy, draft_of
from drpe.solvers.annealing.meetings import meet_better
from drpe.solvers.annealing.moves import draw_move, restructure, tidy
from drpe.solvers.annealing.rebuild import recreate, ruin
from drpe.solvers.annealing.vicinity import Vicinity
from drpe.solvers.costs import Costs
from drpe.solvers.randomness import Stream, below, uniform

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
        _vary(costs, near, shop, climate.prices, draw_move(random))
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
    seed = below(random, costs.n)
    count = restructure(costs, near, prices, draft, move, seed, shop.removed, shop.by_rl, random)
    count = ruin(costs, near, draft, seed, 1 + below(random, _MOST_REMOVED), shop.removed, count, random)
    recreate(costs, near, prices, draft, shop.removed[:count], shop.keys, shop.asked, random)
    tidy(costs, draft)
    meet_better(costs, prices, draft, shop.by_rl)
