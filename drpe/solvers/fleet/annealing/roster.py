"""All teams' costs and drafts in stacked arrays, so that one compiled kernel serves any number of teams."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from drpe.compiled import inner_kernel
from drpe.model.fleet import Fleet
from drpe.model.problem import Bools, Floats, Ints
from drpe.solvers.annealing.draft import Draft
from drpe.solvers.annealing.vicinity import Vicinity, vicinity_of
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.fleet.team import Team

TRAITS = np.dtype(
    [
        *((name, "i8") for name in ("kind", "start", "target")),
        *((name, "f8") for name in ("batteries", "swap", "wait_current", "lateness")),
        ("radio_limited", "?"),
    ],
    align=True,
)


class Roster(NamedTuple):
    """Teams of one kind share a problem. Those with fewer RLs than others are padded with RLs that are never used."""

    traits: np.ndarray  # [team], of TRAITS
    carry: Floats  # [team, from RL, to RL]
    ferries: Floats  # likewise
    tolled_carry: Floats  # likewise, with a price on ferries where batteries are counted; for choosing meetings
    may_serve: Bools  # [team, destination]
    time: Floats  # [kind, ...], like all down to `rls_by_rover`, and otherwise as in Costs and Vicinity
    charge: Floats
    time_to: Floats
    launch_time: Floats
    launch_charge: Floats
    drive: Floats
    drive_to: Floats
    turnaround: Floats
    may_visit: Bools
    service: Floats
    rls: Ints
    rls_by_rover: Ints
    neighbours: Ints  # [destination, rank]
    twin: Ints
    weights: Floats  # [destination]
    worth: Floats  # [destination]: its weight under limits; without them 1, as all must be visited
    n_visits: int


def roster_of(fleet: Fleet, teams: Sequence[Team]) -> Roster:
    kinds = {team.crew.problem: team.costs for team in teams}
    vicinities = [vicinity_of(problem, costs) for problem, costs in kinds.items()]
    traits = [_traits(team, list(kinds).index(team.crew.problem)) for team in teams]
    matrices = "time", "charge", "launch_time", "launch_charge", "drive", "drive_to", "turnaround", "may_visit"
    carry, weights = _stacked([team.costs.carry for team in teams]), np.array(fleet.goal.weights, float)
    return Roster(
        traits=np.array(traits, TRAITS),
        carry=carry,
        ferries=_stacked([team.transfers.ferries for team in teams]),
        tolled_carry=carry,
        may_serve=np.array([team.crew.may_serve for team in teams], bool),
        **{name: _stacked([getattr(costs, name) for costs in kinds.values()]) for name in matrices},
        time_to=_strided([costs.time_to for costs in kinds.values()]),
        service=np.array([problem.service_time for problem in kinds], float),
        rls=_stacked([near.rls for near in vicinities]),
        rls_by_rover=_stacked([near.rls_by_rover for near in vicinities]),
        neighbours=np.ascontiguousarray(vicinities[0].destinations),
        twin=max((costs.twin for costs in kinds.values()), key=len),
        weights=weights,
        worth=weights if fleet.limited else np.ones_like(weights),
        n_visits=teams[0].costs.n_visits,
    )


def _traits(team: Team, kind: int) -> tuple[float, ...]:
    costs, batteries, swap = team.costs, team.crew.batteries, team.crew.problem.swap_time
    return kind, costs.start, costs.target, batteries, swap, costs.wait_current, costs.lateness, costs.radio_limited


def _stacked(arrays: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Costs are padded with NEVER, and the others with repeats."""
    if len(arrays) == 1:
        return np.ascontiguousarray(arrays[0])[None]
    shape = np.max([array.shape for array in arrays], axis=0)
    stack = np.empty((len(arrays), *shape), arrays[0].dtype)
    for layer, array in zip(stack, arrays, strict=True):
        widths = [(0, more) for more in shape - array.shape]
        layer[:] = (
            np.pad(array, widths, constant_values=NEVER) if array.dtype == float else np.pad(array, widths, "wrap")
        )
    return stack


def _strided(arrays: Sequence[Floats]) -> Floats:
    """Not contiguous, as in Costs, so that both annealers share their compiled parts."""
    if len(arrays) == 1:
        return arrays[0][None]
    return _stacked([np.pad(array, [(0, 0), (0, 1)], constant_values=NEVER) for array in arrays])[:, :, :-1]


@inner_kernel
def costs_of(roster: Roster, team: int) -> Costs:
    traits = roster.traits[team]
    kind = traits["kind"]
    return Costs(
        time=roster.time[kind],
        charge=roster.charge[kind],
        time_to=roster.time_to[kind],
        launch_time=roster.launch_time[kind],
        launch_charge=roster.launch_charge[kind],
        drive=roster.drive[kind],
        drive_to=roster.drive_to[kind],
        carry=roster.tolled_carry[team],
        turnaround=roster.turnaround[kind],
        may_visit=roster.may_visit[kind],
        twin=roster.twin,
        radio_limited=traits["radio_limited"],
        wait_current=traits["wait_current"],
        lateness=traits["lateness"],
        n=len(roster.weights),
        n_visits=roster.n_visits,
        start=traits["start"],
        target=traits["target"],
    )


@inner_kernel
def vicinity_for(roster: Roster, team: int) -> Vicinity:
    kind = roster.traits[team]["kind"]
    return Vicinity(roster.neighbours, roster.rls[kind], roster.rls_by_rover[kind])


@inner_kernel
def layer(drafts: Draft, row: int) -> Draft:
    """One of a stack of drafts."""
    return Draft(drafts.route[row], drafts.sorties[row], drafts.n_sorties[row], drafts.sortie_of[row])
