"""Ruin and recreate, after Christiaens and Vanden Berghe's slack induction by string removals (2020)."""

import numpy as np

from drpe.compiled import inner_kernel, shared_kernel
from drpe.model.problem import Floats, Ints
from drpe.solvers.annealing.draft import Draft, Prices, assign, ends, measure, position_of, price, shift, size
from drpe.solvers.annealing.vicinity import Vicinity
from drpe.solvers.costs import Costs
from drpe.solvers.randomness import Stream, below, uniform

LONGEST_STRING = 10
BLINK = 0.02  # the chance of overlooking a place to insert
NEIGHBOURS_ASKED = 14  # only the sorties of this many neighbours are offered a destination


@inner_kernel
def take_out(costs: Costs, draft: Draft, first: int, end: int, removed: Ints, count: int) -> int:
    """Marks the visits in route[first:end], and adds them to `removed`."""
    for destination in draft.route[first:end]:
        if draft.sortie_of[destination] >= 0:
            draft.sorties[draft.sortie_of[destination]].touched = True
            assign(costs, draft, destination, -1)
            removed[count] = destination
            count += 1
    return count


@shared_kernel
def ruin(
    costs: Costs, near: Vicinity, draft: Draft, seed: int, wanted: int, removed: Ints, count: int, random: Stream
) -> int:
    """Takes strings of visits out near the seed, until `wanted` are out. Returns how many are."""
    longest, previous = 1 + below(random, LONGEST_STRING), -1
    for destination in near.destinations[seed]:
        s = draft.sortie_of[destination]
        if count >= wanted:
            break
        if s < 0 or (s == previous and uniform(random) < 0.7):
            continue
        first, end = draft.sorties[s].first + 1, draft.sorties[s + 1].first - 1
        length = 1 + below(random, min(longest, end - first))
        start = min(max(first, position_of(costs, draft, destination) - below(random, length)), end - length)
        count, previous = take_out(costs, draft, start, start + length, removed, count), s
    _close_gaps(costs, draft)
    return count


@inner_kernel
def _close_gaps(costs: Costs, draft: Draft) -> None:
    route, kept = draft.route, 1
    for s in range(draft.n_sorties[0]):
        first, end, touched = draft.sorties[s].first, draft.sorties[s + 1].first, draft.sorties[s].touched
        draft.sorties[s].first = kept
        if not touched:
            if kept < first:
                shift(route, first, end, kept - first)
            kept += end - first
            continue
        for node in route[first:end]:
            route[kept] = node
            kept += node >= costs.n or draft.sortie_of[node] >= 0
    route[kept], draft.sorties[draft.n_sorties[0]].first = costs.n + costs.target, kept
    for s in range(draft.n_sorties[0]):
        if draft.sorties[s].touched:
            measure(costs, draft, s)


@inner_kernel
def recreate(
    costs: Costs, near: Vicinity, prices: Prices, draft: Draft, removed: Ints, keys: Floats, asked: Ints, random: Stream
) -> None:
    """Puts each removed destination where it costs least: in random order, or the most remote first, or last."""
    way = uniform(random)
    for k, destination in enumerate(removed):
        remoteness = costs.time[destination, costs.n + near.rls[destination, 0]]
        keys[k] = uniform(random) if way < 0.6 else -remoteness if way < 0.9 else remoteness
    for done in range(len(removed)):
        pick = done
        for k in range(done, len(removed)):
            pick = k if keys[k] < keys[pick] else pick
        destination = removed[pick]
        removed[pick], keys[pick] = removed[done], keys[done]
        _insert(costs, near, prices, draft, destination, asked, random)


@inner_kernel
def _insert(costs: Costs, near: Vicinity, prices: Prices, draft: Draft, new: int, asked: Ints, random: Stream) -> None:
    route, sorties = draft.route, draft.sorties
    for s in range(draft.n_sorties[0]):
        asked[s] = sorties[s].touched
    asked[draft.n_sorties[0]] = False
    for neighbour in near.destinations[new, 1 : NEIGHBOURS_ASKED + 1]:
        asked[draft.sortie_of[neighbour]] = True
    asked[-1] = False  # a spare entry, marked by the neighbours that are out

    least, best_sortie, best_position, best_way, best_air, best_charge = np.inf, -1, -1, new, 0.0, 0.0
    for s in range(draft.n_sorties[0]):
        if not asked[s]:
            continue
        way, (position, detour) = new, _shortest_detour(costs, draft, s, new, random)
        if costs.twin[new] != new:
            other_position, other_detour = _shortest_detour(costs, draft, s, costs.twin[new], random)
            if other_detour < detour:
                way, position, detour = costs.twin[new], other_position, other_detour
        launch, land = ends(costs, draft, s)
        before, after, drive = route[position - 1], route[position], costs.drive[launch, land]
        air = sorties[s].air + detour
        charge = sorties[s].charge + costs.charge[before, way] + costs.charge[way, after] - costs.charge[before, after]
        charge += 0.0 if costs.may_visit[new, launch] else 1e6
        extra = price(costs, prices, air, charge, drive) - price(
            costs, prices, sorties[s].air, sorties[s].charge, drive
        )
        if extra < least:
            least, best_sortie, best_position, best_way, best_air, best_charge = extra, s, position, way, air, charge

    opening, before_sortie = _cheapest_opening(costs, prices, draft, new, asked)
    if opening < least:
        open_sortie(costs, draft, before_sortie, new)
        return
    shift(route, best_position, size(draft), 1)
    route[best_position] = best_way
    assign(costs, draft, new, best_sortie)
    sorties[best_sortie].air, sorties[best_sortie].charge, sorties[best_sortie].touched = best_air, best_charge, True
    for s in range(best_sortie + 1, draft.n_sorties[0] + 1):
        sorties[s].first += 1


@inner_kernel
def _cheapest_opening(costs: Costs, prices: Prices, draft: Draft, new: int, asked: Ints) -> tuple[float, int]:
    """Of a sortie for `new` alone, between two others and from the RL of one to that of the other."""
    least, best = np.inf, 0
    for s in range(draft.n_sorties[0] + 1):
        if asked[s] or asked[s - 1]:
            origin, to = draft.route[draft.sorties[s].first - 1], draft.route[draft.sorties[s].first]
            launch, land = origin - costs.n, to - costs.n
            air = costs.time_to[new, origin] + costs.time[new, to]
            charge = costs.launch_charge[new, launch] + costs.charge[new, to]
            extra = price(costs, prices, air, charge, costs.drive[launch, land]) + costs.turnaround[land]
            if extra - costs.carry[launch, land] < least:
                least, best = extra - costs.carry[launch, land], s
    return least + prices.opening, best


@shared_kernel
def open_sortie(costs: Costs, draft: Draft, s: int, new: int) -> None:
    """Before sortie s, from where the last one landed to where that one launches."""
    route, k = draft.route, draft.sorties[s].first
    shift(route, k, size(draft), 3)
    route[k], route[k + 1], route[k + 2] = route[k - 1], new, route[k + 3]
    draft.n_sorties[0] += 1
    for later in range(draft.n_sorties[0], s, -1):
        draft.sorties[later] = draft.sorties[later - 1]
        draft.sorties[later].first += 3
    for destination in range(costs.n):
        draft.sortie_of[destination] += draft.sortie_of[destination] >= s
    assign(costs, draft, new, s)
    draft.sorties[s].touched = True
    measure(costs, draft, s)


@inner_kernel
def _shortest_detour(costs: Costs, draft: Draft, s: int, new: int, random: Stream) -> tuple[int, float]:
    first, time_to, time_from = draft.sorties[s].first, costs.time_to[new], costs.time[new]
    best_position, least, before = -1, np.inf, np.uint32(draft.route[first])
    for position in range(first + 1, draft.sorties[s + 1].first):
        after = np.uint32(draft.route[position])
        detour = time_to[before] + time_from[after] - costs.time[before, after]
        if detour < least and (best_position < 0 or uniform(random) > BLINK):
            best_position, least = position, detour
        before = after
    return best_position, least
