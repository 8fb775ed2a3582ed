"""The arrays that one chain works in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drpe.model.problem import Floats, Ints, Tour
from drpe.solvers.annealing.draft import Draft, draft_of
from drpe.solvers.costs import order_of
from drpe.solvers.fleet.annealing.books import ACCOUNT, RATES, Books
from drpe.solvers.fleet.annealing.roster import Roster, costs_of
from drpe.solvers.randomness import Stream

TRIAL, CURRENT, BEST = range(3)  # a team's draft is in row version * teams + team


class Workshop(NamedTuple):
    drafts: Draft  # stacked; between iterations the trial ones equal the current ones
    books: Books
    kept: np.ndarray  # [team]: the accounts of the current drafts
    record: Floats  # of the best drafts, which are sound: the worth seen, negated; the value; and the flying
    involved: Ints  # the teams that this iteration works on
    loose: Ints  # the destinations that it shares out
    keys: Floats
    asked: Ints
    beside: Ints  # [node]: the last destination that it was marked as a neighbour of
    by_rl: Floats  # [2, RL]
    random: Stream


def workshop(roster: Roster, tours: Sequence[Tour], random: Stream) -> Workshop:
    teams, n, blank = len(tours), len(roster.weights), draft_of(costs_of(roster, 0), ())
    drafts = Draft(*(np.repeat(part[None], 3 * teams, axis=0) for part in blank))
    for team, tour in enumerate(tours):
        write(roster, drafts, team, tour)
    by_sortie = teams, len(blank.sorties)
    return Workshop(
        drafts=drafts,
        books=Books(np.zeros(teams, ACCOUNT), np.zeros(teams, RATES), np.zeros(by_sortie), np.zeros(by_sortie)),
        kept=np.zeros(teams, ACCOUNT),
        record=np.full(3, np.inf),
        involved=np.zeros(teams, np.int64),
        loose=np.zeros(n, np.int64),
        keys=np.zeros(n),
        asked=np.zeros(2 * n + 8, np.int64),
        beside=np.full(len(roster.twin), -1),
        by_rl=np.zeros((2, roster.carry.shape[1])),
        random=random,
    )


def write(roster: Roster, drafts: Draft, team: int, tour: Tour) -> None:
    """Makes the tour the team's current draft."""
    draft, order, teams = draft_of(costs_of(roster, team), tour), order_of(tour), len(roster.traits)
    draft.sortie_of[np.setdiff1d(np.arange(len(draft.sortie_of)), [order, roster.twin[order]])] = -1
    for stack, part in zip(drafts, draft, strict=True):
        stack[TRIAL * teams + team] = stack[CURRENT * teams + team] = part
