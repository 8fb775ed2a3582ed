"""Moves that change how the visits are cut into sorties, and where the rover goes. Ruin and recreate follows each."""

from drpe.compiled import inner_kernel, shared_kernel
from drpe.model.problem import Ints
from drpe.solvers.annealing.draft import Draft, Indices, measure, position_of, shift, size, survey
from drpe.solvers.annealing.vicinity import Vicinity
from drpe.solvers.costs import Costs
from drpe.solvers.randomness import Stream, below, uniform


@inner_kernel
def favouring_first(random: Stream, count: int) -> int:
    return int(count * uniform(random) * uniform(random))


@inner_kernel
def move_meeting(costs: Costs, near: Vicinity, draft: Draft, seed: int, random: Stream) -> None:
    """Moves the meeting before or after the seed's sortie to another RL."""
    s = draft.sortie_of[seed] + below(random, 2)
    k = draft.sorties[s].first
    choices = (
        near.rls[seed] if uniform(random) < 0.3 else near.rls_by_rover[draft.route[k - below(random, 2)] - costs.n, 1:]
    )
    rl, sides = costs.n + choices[favouring_first(random, len(choices))], below(random, 8)
    for side in range(2):  # the landing and the launch; mostly both
        sortie = s - 1 + side
        if 0 <= sortie < draft.n_sorties[0] and sides != side:
            draft.route[k - 1 + side], draft.sorties[sortie].touched = rl, True
            measure(costs, draft, sortie)


@shared_kernel
def split(costs: Costs, near: Vicinity, draft: Draft, seed: int, random: Stream) -> None:
    """Lands before or after the seed. At the end of a sortie, that opens an empty one."""
    k, length = position_of(costs, draft, seed) + below(random, 2), size(draft)
    shift(draft.route, k, length, 2)
    draft.route[k] = draft.route[k + 1] = costs.n + near.rls[seed, favouring_first(random, near.rls.shape[1])]
    survey(costs, draft, length + 2)


@shared_kernel
def merge(costs: Costs, draft: Draft, s: int) -> None:
    """Flies on from sortie s - 1 into sortie s."""
    length = size(draft)
    shift(draft.route, draft.sorties[s].first + 1, length, -2)
    survey(costs, draft, length - 2)


@shared_kernel
def drop(costs: Costs, draft: Draft, s: int) -> None:
    """Removes a sortie that has no visits."""
    shift(draft.route, draft.sorties[s + 1].first, size(draft), -2)
    draft.n_sorties[0] -= 1
    for later in range(s, draft.n_sorties[0] + 1):
        draft.sorties[later] = draft.sorties[later + 1]
        draft.sorties[later].first -= 2
    for destination in range(costs.n):
        draft.sortie_of[destination] -= draft.sortie_of[destination] > s
    draft.sorties[min(s, draft.n_sorties[0] - 1)].touched = True


@shared_kernel
def link(costs: Costs, draft: Draft, one: int, other: int, random: Stream) -> None:
    """2-opt: makes two destinations follow each other, by reversing all between them, meetings included."""
    i, j, side = position_of(costs, draft, one), position_of(costs, draft, other), below(random, 2)
    _reverse(costs.twin, draft.route, min(i, j) + side, max(i, j) + side)
    survey(costs, draft, size(draft))


@shared_kernel
def reverse_sorties(costs: Costs, draft: Draft, first: int, end: int) -> None:
    _reverse(costs.twin, draft.route, draft.sorties[first].first, draft.sorties[end].first)
    survey(costs, draft, size(draft))


@shared_kernel
def move_stretch(costs: Costs, draft: Draft, first: int, end: int, to: int, backward: bool) -> None:
    """Moves route[first:end] to before position `to`. The three cuts must all be in the air, or all on the ground."""
    if first <= to <= end:
        return
    rest_first, rest_end = (to, first) if to < first else (end, to)
    if not backward:
        _reverse(costs.twin, draft.route, first, end)
    _reverse(costs.twin, draft.route, rest_first, rest_end)
    _reverse(costs.twin, draft.route, min(first, to), max(end, to))
    survey(costs, draft, size(draft))


@shared_kernel
def _reverse(twin: Ints, route: Indices, first: int, end: int) -> None:
    """Stretches of line are then flown the other way."""
    for k in range((end - first + 1) // 2):
        route[first + k], route[end - 1 - k] = twin[route[end - 1 - k]], twin[route[first + k]]
