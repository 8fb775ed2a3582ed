"""One iteration's change: ruin the drafts of the teams at one spot, and share out what is loose."""

import numpy as np

from drpe.compiled import inner_kernel, spliced
from drpe.model.problem import Ints
from drpe.solvers.annealing.draft import Draft, Prices
from drpe.solvers.annealing.meetings import meet_better
from drpe.solvers.annealing.moves import KEEP, draw_move, restructure, tidy
from drpe.solvers.annealing.rebuild import ruin
from drpe.solvers.fleet.annealing.books import Aim, Books, Verdict, tally
from drpe.solvers.fleet.annealing.placing import Mood, Place, cheapest_place, take_place
from drpe.solvers.fleet.annealing.roster import Roster, costs_of, layer, vicinity_for
from drpe.solvers.fleet.annealing.shedding import shed
from drpe.solvers.fleet.annealing.workshop import Workshop
from drpe.solvers.randomness import below, uniform

_MOST_REMOVED, _MOST_UNVISITED, _MOST_TEAMS = 16, 14, 3
_NEIGHBOURS_MARKED = 30
_BOLDEST = 5.0  # times the prize; a bold iteration takes on too much, and then sheds the worst

# Chances
_BOLD = 0.3
_SECOND_SPOT = 0.3  # under limits, a visit is often paid for far away
_EXCHANGE = 0.2  # of trying unvisited destinations while no weight is traded
_ANY_TEAM = 0.1
_FORCED = 0.05  # a team gets its foothold in new ground only if the first few visits are forced on it
_MEET_BETTER = 0.7  # to find or under limits, since the choice of meetings knows nothing of either


@spliced
def vary(roster: Roster, shop: Workshop, aim: Aim, current: Verdict) -> int:
    """Changes the trial drafts. Returns how many teams were involved."""
    books, random, teams, find = shop.books, shop.random, len(roster.traits), aim.urgency > 0
    seed = below(random, len(roster.weights))
    anchor, count = _involve(roster, shop, seed)
    move = draw_move(random) if anchor >= 0 else KEEP
    limited = aim.deadline < np.inf or aim.prize > 0 or roster.traits[shop.involved[0]].batteries < np.inf
    slope = aim.haste / teams + aim.urgency * books.behind[shop.involved[0], 0] / 2

    wanted = below(random, _MOST_UNVISITED) if aim.prize > 0 else 2 * (limited and uniform(random) < _EXCHANGE)
    fresh = loose = _list_unvisited(roster, shop, seed, wanted)
    for turn, team in enumerate(shop.involved[:count]):
        costs, near, draft = costs_of(roster, team), vicinity_for(roster, team), layer(shop.drafts, team)
        if turn == 0 and anchor >= 0:
            prices = _prices(books, team, slope)
            loose += restructure(costs, near, prices, draft, move, anchor, shop.loose[fresh:], shop.by_rl, random)
        for spot in range(1 + (limited and uniform(random) < _SECOND_SPOT)):
            centre, more = below(random, costs.n) if spot else seed, below(random, _MOST_REMOVED // count) + (turn == 0)
            loose = ruin(costs, near, draft, centre, loose + more, shop.loose, loose, random)
        tally(roster, books, draft, team, find)

    bold = aim.prize > 0 and uniform(random) < _BOLD
    level = current.makespan - uniform(random) * (current.makespan - current.mean_end)
    mood = Mood(aim.haste / teams, level, aim.haste * uniform(random) * (teams > 1))
    _share_out(roster, shop, aim, mood, count, fresh, loose, aim.prize * _BOLDEST ** (bold * uniform(random)))

    for team in shop.involved[:count]:
        costs, draft = costs_of(roster, team), layer(shop.drafts, team)
        for shedding in range(1 + (bold or (aim.prize > 0 and move > KEEP and uniform(random) < 0.5))):
            if shedding:
                tally(roster, books, draft, team, find)
                shed(costs, roster.worth, books, aim, draft, team)
            tidy(costs, draft)
            if not (find or limited) or uniform(random) < _MEET_BETTER:
                meet_better(costs, _prices(books, team, slope), draft, shop.by_rl)
    return count


@spliced
def _involve(roster: Roster, shop: Workshop, seed: int) -> tuple[int, int]:
    """Picks the teams to work on. Returns the first one's visit nearest to the seed, or -1; and their number."""
    teams, random, anchor, count = len(roster.traits), shop.random, -1, 0
    depth = below(random, 30) * (teams > 1)
    for rank, destination in enumerate(roster.neighbours[seed]):
        team = _owner(shop.drafts, teams, destination)
        if team >= 0 and _is_new(shop.involved, count, team):
            anchor = anchor if count else destination
            shop.involved[count] = team
            count += 1
        if count == _MOST_TEAMS or (count and rank >= depth):
            break
    if count == 0 or uniform(random) < _ANY_TEAM:
        team = below(random, teams)
        if _is_new(shop.involved, count, team):
            shop.involved[count] = team
            count += 1
    return anchor, count


@spliced
def _list_unvisited(roster: Roster, shop: Workshop, seed: int, wanted: int) -> int:
    """Before any ruin, as they could not be told from what that takes out."""
    count = 0
    for destination in roster.neighbours[seed]:
        if count == wanted:
            break
        if roster.worth[destination] > 0 and _owner(shop.drafts, len(roster.traits), destination) < 0:
            shop.loose[count] = destination
            count += 1
    return count


@spliced
def _share_out(
    roster: Roster, shop: Workshop, aim: Aim, mood: Mood, count: int, fresh: int, total: int, prize: float
) -> None:
    """Each goes where it costs least, if that is less than its prize. The first `fresh` were not visited before."""
    random, loose, keys = shop.random, shop.loose, shop.keys
    way, kind, seen = uniform(random), roster.traits[shop.involved[0]].kind, 0.0
    for k in range(total):  # by remoteness, by weight, the fresh ones first, or at random
        keys[k] = uniform(random)
        if way < 0.3:
            remoteness = roster.time[kind, loose[k], len(roster.weights) + roster.rls[kind, loose[k], 0]]
            keys[k] = -remoteness if way < 0.22 else remoteness
        elif way < 0.5:
            keys[k] = -roster.weights[loose[k]] * (1 + 0.3 * keys[k])
        elif way < 0.6:
            keys[k] -= k < fresh
    for team in range(len(roster.traits)):
        seen += shop.books.accounts[team].seen
    forced = 1 + below(random, total) if count > 1 and uniform(random) < _FORCED else 0
    for done in range(total):
        if prize == 0 and fresh and seen >= aim.least_seen:
            break
        pick = done
        for k in range(done, total):
            pick = k if keys[k] < keys[pick] else pick
        new = loose[pick]
        loose[pick], keys[pick] = loose[done], keys[done]
        for neighbour in roster.neighbours[new, :_NEIGHBOURS_MARKED]:
            shop.beside[neighbour] = shop.beside[roster.twin[neighbour]] = min(new, roster.twin[new])
        best = Place(prize * roster.worth[new] if prize else np.inf, -1, -1, -1, -1, 0.0)
        for team in shop.involved[(count - 1) * (done < forced) : count]:
            best = cheapest_place(roster, shop, aim, mood, team, new, best)
        if best.team >= 0:
            take_place(roster, shop.books, layer(shop.drafts, best.team), best, aim.urgency > 0)
            seen += roster.worth[new]


@inner_kernel
def _prices(books: Books, team: int, slope: float) -> Prices:
    """In the team's own seconds."""
    rates = books.rates[team]
    second = slope + rates.effort + rates.tardiness / 2
    return Prices(rates.overdraft / second, rates.flying / second, 0.0)


@inner_kernel
def _owner(drafts: Draft, teams: int, destination: int) -> int:
    for team in range(teams):
        if drafts.sortie_of[team, destination] >= 0:
            return team
    return -1


@inner_kernel
def _is_new(involved: Ints, count: int, team: int) -> bool:
    new = True
    for other in involved[:count]:
        new &= other != team
    return new
