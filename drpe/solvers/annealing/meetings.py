"""Chooses the RLs between two sorties anew, with all visits kept."""

import numpy as np

from drpe.compiled import inner_kernel, shared_kernel
from drpe.model.problem import Floats
from drpe.solvers.annealing.draft import Draft, Prices, ends, measure, price
from drpe.solvers.costs import NEVER, Costs


@shared_kernel
def meet_better(costs: Costs, prices: Prices, draft: Draft, scratch: Floats) -> None:
    """Before and after each touched sortie."""
    if len(costs.carry) > 1:
        for s in range(draft.n_sorties[0] + 1):
            if (s > 0 and draft.sorties[s - 1].touched) or (s < draft.n_sorties[0] and draft.sorties[s].touched):
                meet_before(costs, prices, draft, s, scratch)


@inner_kernel
def meet_before(costs: Costs, prices: Prices, draft: Draft, s: int, scratch: Floats) -> None:
    """The best pair of where sortie s - 1 lands and where sortie s launches. Both must have visits."""
    landing, launching, k = scratch[0], scratch[1], draft.sorties[s].first
    land, launch = draft.route[k - 1] - costs.n, draft.route[k] - costs.n
    if s > 0:
        _price_landings(costs, prices, draft, s - 1, landing)
    else:
        _only(land, landing)
    if s < draft.n_sorties[0]:
        _price_launches(costs, prices, draft, s, launching)
    else:
        _only(launch, launching)

    best, cheapest_launch = landing[land] + costs.carry[land, launch] + launching[launch], np.inf
    for rl in range(len(landing)):
        cheapest_launch = min(cheapest_launch, launching[rl])
        if landing[rl] + launching[rl] < best:
            best, land, launch = landing[rl] + launching[rl], rl, rl
    for origin in range(len(landing)):
        if landing[origin] + cheapest_launch < best and _can_beat(
            costs.carry[origin], launching, best - landing[origin]
        ):
            for to in range(len(landing)):
                if landing[origin] + costs.carry[origin, to] + launching[to] < best:
                    best, land, launch = landing[origin] + costs.carry[origin, to] + launching[to], origin, to

    if draft.route[k - 1] != costs.n + land:
        draft.route[k - 1] = costs.n + land
        measure(costs, draft, s - 1)
    if draft.route[k] != costs.n + launch:
        draft.route[k] = costs.n + launch
        measure(costs, draft, s)


@inner_kernel
def _can_beat(carry: Floats, launching: Floats, limit: float) -> bool:
    """Has no branches, so it is vectorised; and it is rarely true."""
    found = False
    for rl in range(len(carry)):
        found |= carry[rl] + launching[rl] < limit
    return found


@inner_kernel
def _price_landings(costs: Costs, prices: Prices, draft: Draft, s: int, out: Floats) -> None:
    launch, land = ends(costs, draft, s)
    last = draft.route[draft.sorties[s + 1].first - 2]
    time, charge, drive = costs.time[last, costs.n :], costs.charge[last, costs.n :], costs.drive[launch]
    air, spent = draft.sorties[s].air - time[land], draft.sorties[s].charge - charge[land]
    for rl in range(len(out)):
        out[rl] = price(costs, prices, air + time[rl], spent + charge[rl], drive[rl]) + costs.turnaround[rl]


@inner_kernel
def _price_launches(costs: Costs, prices: Prices, draft: Draft, s: int, out: Floats) -> None:
    launch, land = ends(costs, draft, s)
    first = draft.route[draft.sorties[s].first + 1]
    time, charge, drive = costs.launch_time[first], costs.launch_charge[first], costs.drive_to[land]
    air, spent = draft.sorties[s].air - time[launch], draft.sorties[s].charge - charge[launch]
    for rl in range(len(out)):
        out[rl] = price(costs, prices, air + time[rl], spent + charge[rl], drive[rl])
    if costs.radio_limited:
        for visit in draft.route[draft.sorties[s].first + 1 : draft.sorties[s + 1].first - 1]:
            for rl in range(len(out)):
                out[rl] = out[rl] if costs.may_visit[visit, rl] else NEVER


@inner_kernel
def _only(rl: int, out: Floats) -> None:
    out[:] = np.inf
    out[rl] = 0.0
