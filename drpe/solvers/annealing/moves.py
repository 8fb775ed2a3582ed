"""Draws a change to a draft's structure and makes it, and tidies up once the visits are back."""

import numpy as np

from drpe.compiled import inner_kernel, shared_kernel, spliced
from drpe.model.problem import Floats, Ints
from drpe.solvers.annealing.draft import Draft, Prices, measure, position_of
from drpe.solvers.annealing.meetings import meet_better
from drpe.solvers.annealing.rebuild import ruin, take_out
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


@inner_kernel
def draw_move(random: Stream) -> int:
    return _MOVES[below(random, len(_MOVES))]


@spliced
def restructure(
    costs: Costs,
    near: Vicinity,
    prices: Prices,
    draft: Draft,
    move: int,
    seed: int,
    removed: Ints,
    by_rl: Floats,
    random: Stream,
) -> int:
    """Near the seed, which is one of the draft's visits. Returns how many visits that took out."""
    count = 0
    if move == DISSOLVE and draft.n_sorties[0] > 1:
        count = _dissolve(costs, near, draft, seed, removed, random)
    else:
        if move > MOVE_MEETING:
            _rearrange(costs, near, prices, draft, move, seed, by_rl, random)
        while len(costs.carry) > 1 and (move == MOVE_MEETING or uniform(random) < _ALSO_MOVE_MEETING):
            move_meeting(costs, near, draft, seed, random)
            move = KEEP
    return count


@spliced
def tidy(costs: Costs, draft: Draft) -> None:
    for s in range(draft.n_sorties[0] - 1, -1, -1):
        if _is_empty(draft, s):
            drop(costs, draft, s)
    for s in range(draft.n_sorties[0]):
        if draft.sorties[s].touched:
            measure(costs, draft, s)  # sums of differences drift, and lose all precision beside a forbidden leg


@shared_kernel
def _dissolve(costs: Costs, near: Vicinity, draft: Draft, seed: int, removed: Ints, random: Stream) -> int:
    """Takes out the seed's whole sortie; the next one launches in its place, or the previous one lands in it."""
    s = draft.sortie_of[seed]
    first, end = draft.sorties[s].first, draft.sorties[s + 1].first
    launch, land = draft.route[first], draft.route[end - 1]
    count = take_out(costs, draft, first + 1, end - 1, removed, 0)
    ruin(costs, near, draft, seed, 0, removed, count, random)
    drop(costs, draft, s)
    heir = s - below(random, 2)
    if 0 <= heir < draft.n_sorties[0]:
        draft.route[first - s + heir], draft.sorties[heir].touched = launch if heir == s else land, True
    return count


@shared_kernel
def _rearrange(
    costs: Costs, near: Vicinity, prices: Prices, draft: Draft, move: int, seed: int, by_rl: Floats, random: Stream
) -> None:
    """Cuts and joins the route near the seed, then finds good RLs for the sorties that this changed."""
    others = min(24, near.destinations.shape[1] - 1)
    other = near.destinations[seed, (others > 0) + favouring_first(random, others)]
    other = other if draft.sortie_of[other] >= 0 else seed  # another team has it, or none
    s, t, third, count = draft.sortie_of[seed], draft.sortie_of[other], seed, draft.n_sorties[0]
    if move in (MERGE, SLIDE) and count > 1:
        merge(costs, draft, min(max(1, s + below(random, 2)), count - 1))
    if move in (SPLIT, SLIDE):
        split(costs, near, draft, seed, random)
    elif move == LINK:
        link(costs, draft, seed, other, random)
    elif move == MOVE_VISITS:
        third = near.destinations[other, favouring_first(random, min(24, near.destinations.shape[1]))]
        third = third if draft.sortie_of[third] >= 0 else seed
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
    meet_better(costs, prices, draft, by_rl)


@inner_kernel
def _is_empty(draft: Draft, s: int) -> bool:
    return draft.sorties[s + 1].first - draft.sorties[s].first == 2
