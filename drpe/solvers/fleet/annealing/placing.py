"""Where in a team's draft a destination costs least, by any goal."""

from typing import NamedTuple

import numpy as np

from drpe.compiled import inner_kernel, spliced
from drpe.model.problem import Ints
from drpe.solvers.annealing.draft import Draft, assign, ends, measure, overdraft, shift, size
from drpe.solvers.annealing.rebuild import BLINK, NEIGHBOURS_ASKED, open_sortie
from drpe.solvers.costs import Costs
from drpe.solvers.fleet.annealing.books import Aim, Books, tally
from drpe.solvers.fleet.annealing.roster import Roster, costs_of, layer
from drpe.solvers.fleet.annealing.workshop import Workshop
from drpe.solvers.randomness import Stream, below, uniform

_LONG_SORTIE = 48  # visits; in a longer one, only the places beside a neighbour are tried


class Mood(NamedTuple):
    """How one iteration prices a team's time. It is drawn anew for each, so that no way of sharing is ruled out."""

    slope: float  # for each second
    level: float
    steepness: float  # more, for each second beyond the level


class Place(NamedTuple):
    price: float
    team: int
    way: int  # the destination or its twin
    sortie: int
    position: int  # in the route; or OPEN, or OPEN less 1 and an RL, for a round trip from there
    delay: float  # of all that follows the sortie


OPEN = -1  # a new sortie before that one, between the meetings that are there


@inner_kernel
def _time_price(books: Books, aim: Aim, mood: Mood, team: int, end: float, delay: float) -> float:
    """Of a team that is done `delay` later, at `end`."""
    before, rates = books.accounts[team].end, books.rates[team]
    price = (mood.slope + rates.effort) * delay + mood.steepness * (max(end, mood.level) - max(before, mood.level))
    return price + rates.tardiness * (max(0.0, end - aim.deadline) - max(0.0, before - aim.deadline))


@spliced
def cheapest_place(roster: Roster, shop: Workshop, aim: Aim, mood: Mood, team: int, new: int, best: Place) -> Place:
    """`best`, or a place in the team's trial draft that costs less."""
    costs, draft, asked = costs_of(roster, team), layer(shop.drafts, team), shop.asked
    _ask(roster.neighbours[new, 1 : NEIGHBOURS_ASKED + 1], draft, aim.urgency > 0, asked, shop.random)
    for side in range(1 + (costs.twin[new] != new)):
        way = costs.twin[new] if side else new
        for s in range((draft.n_sorties[0] + 1) * roster.may_serve[team, way]):
            if asked[s] or asked[s - 1]:
                best = _new_sortie(
                    roster, shop.books, aim, mood, costs, draft, Place(0.0, team, way, s, OPEN, 0.0), best
                )
            if asked[s] and s < draft.n_sorties[0] and costs.may_visit[way, ends(costs, draft, s)[0]]:
                best = _within_sortie(roster, shop, aim, mood, costs, draft, Place(0.0, team, way, s, 0, 0.0), best)
    return best


@spliced
def _new_sortie(
    roster: Roster, books: Books, aim: Aim, mood: Mood, costs: Costs, draft: Draft, where: Place, best: Place
) -> Place:
    team, way, s, traits = where.team, where.way, where.sortie, roster.traits[where.team]
    carry, ferries, rates = roster.carry[team], roster.ferries[team], books.rates[team]
    origin, to = draft.route[draft.sorties[s].first - 1] - costs.n, draft.route[draft.sorties[s].first] - costs.n
    nearest, end = roster.rls[traits.kind, way, 0], books.clock[team, draft.n_sorties[0]] - traits.swap
    for round_trip in range(2):
        launch, land = (nearest, nearest) if round_trip else (origin, to)
        more = 1 + ferries[origin, launch] + ferries[land, to] - ferries[origin, to]
        if books.accounts[team].sorties + more <= traits.batteries:
            out, drive = costs.time_to[way, costs.n + launch], costs.drive[launch, land]
            air, lead = out + costs.time[way, costs.n + land], carry[origin, launch] - carry[origin, to]
            charge = costs.launch_charge[way, launch] + costs.charge[way, costs.n + land]
            delay = lead + max(air, drive) + costs.turnaround[land] + carry[land, to]
            arrival = books.clock[team, s] + lead + out - roster.service[traits.kind, way]
            price = aim.urgency * (roster.weights[way] * arrival + books.behind[team, s] * delay)
            price += rates.flying * air + rates.overdraft * overdraft(costs, air, charge, drive)
            price += _time_price(books, aim, mood, team, end + delay, delay)
            if price < best.price:
                best = Place(price, team, way, s, OPEN - round_trip * (1 + nearest), delay)
    return best


@spliced
def _within_sortie(
    roster: Roster, shop: Workshop, aim: Aim, mood: Mood, costs: Costs, draft: Draft, where: Place, best: Place
) -> Place:
    """Only a place that is shorter, or less of a burden, than all before it is priced in full."""
    team, way, s, books, traits = where.team, where.way, where.sortie, shop.books, roster.traits[where.team]
    launch, land = ends(costs, draft, s)
    first, last, rates = draft.sorties[s].first, draft.sorties[s + 1].first - 1, books.rates[team]
    air, charge, drive = draft.sorties[s].air, draft.sorties[s].charge, costs.drive[launch, land]
    overdrawn, end = overdraft(costs, air, charge, drive), books.clock[team, draft.n_sorties[0]] - traits.swap
    time_to, time_from, urgency = costs.time_to[way], costs.time[way], aim.urgency * roster.weights[way]
    later = aim.urgency * books.behind[team, s + 1]
    aboard = aim.urgency * books.behind[team, s] - later
    moment = books.clock[team, s] - roster.service[traits.kind, way]
    choosy, mark = aim.urgency == 0 and last - first > _LONG_SORTIE, min(way, costs.twin[way])
    shortest, lightest, position = np.inf, np.inf, first
    while position < last:
        position += 1
        if choosy and position > first + 1 and shop.beside[np.uint32(draft.route[position - 1])] != mark:
            while position < last and shop.beside[np.uint32(draft.route[np.uint32(position)])] != mark:
                position += 1
        before, after = np.uint32(draft.route[position - 1]), np.uint32(draft.route[position])
        leg = costs.time[before, after]
        detour = time_to[before] + time_from[after] - leg
        waiting = urgency * (moment + time_to[before]) + aboard * detour
        burden = waiting + (later + mood.slope + rates.effort) * detour
        if (detour < shortest or burden < lightest) and (shortest == np.inf or uniform(shop.random) > BLINK):
            shortest, lightest = min(shortest, detour), min(lightest, burden)
            delay, drawn = max(air + detour, drive) - max(air, drive), charge + _more_charge(costs, before, way, after)
            price = waiting + later * delay + _time_price(books, aim, mood, team, end + delay, delay)
            price += rates.flying * detour + rates.overdraft * (
                overdraft(costs, air + detour, drawn, drive) - overdrawn
            )
            if price < best.price:
                best = Place(price, team, way, s, position, delay)
        if aim.urgency > 0 and position < last:
            moment, aboard = moment + leg, aboard - aim.urgency * roster.weights[after]
    return best


@inner_kernel
def _ask(neighbours: Ints, draft: Draft, find: bool, asked: Ints, random: Stream) -> None:
    """Marks the sorties that are offered the destination. A new one may be opened before or after any of them."""
    count, known = draft.n_sorties[0], False
    for s in range(count):
        asked[s] = draft.sorties[s].touched
    asked[count] = count == 0
    for neighbour in neighbours:
        s = draft.sortie_of[neighbour]
        asked[s], known = True, known or s >= 0
    if find or not known:  # any, or the last
        asked[min(count - 1, below(random, 2 * count))] = True
    asked[-1] = False  # a spare entry, marked by the neighbours that are elsewhere


@inner_kernel
def _more_charge(costs: Costs, before: int | np.integer, way: int, after: int | np.integer) -> float:
    return costs.charge[before, way] + costs.charge[way, after] - costs.charge[before, after]


@spliced
def take_place(roster: Roster, books: Books, draft: Draft, place: Place, find: bool) -> None:
    costs, route, sorties = costs_of(roster, place.team), draft.route, draft.sorties
    team, way, s, k = place.team, place.way, place.sortie, place.position
    if k <= OPEN:
        open_sortie(costs, draft, s, way)
        if k < OPEN:
            route[sorties[s].first] = route[sorties[s].first + 2] = costs.n + OPEN - 1 - k
            measure(costs, draft, s)
        tally(roster, books, draft, team, find)
        return
    before, after = route[k - 1], route[k]
    sorties[s].air += costs.time_to[way, before] + costs.time[way, after] - costs.time[before, after]
    sorties[s].charge += _more_charge(costs, before, way, after)
    sorties[s].touched = True
    shift(route, k, size(draft), 1)
    route[k] = way
    assign(costs, draft, way, s)
    for other in range(draft.n_sorties[0] + 1):
        if other > s:
            sorties[other].first += 1
            books.clock[team, other] += place.delay
        elif find:
            books.behind[team, other] += roster.weights[way]
    books.accounts[team].end += place.delay
