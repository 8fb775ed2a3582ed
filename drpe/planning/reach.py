"""Which places a plan can use, and why it cannot use the others."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from drpe.errors import InfeasibleError
from drpe.model.deployment import Deployment
from drpe.model.instance import Instance
from drpe.model.problem import Bools, Ints
from drpe.model.site import Site
from drpe.model.timeline import LeftOut
from drpe.model.wording import counted, length
from drpe.solvers.costs import transfers
from drpe.solvers.ordering.escorts import escorts, not_alone

_NAMED = 8


class OutOfReachError(InfeasibleError):
    """Some destinations cannot be flown to. `left_out` says which, and why."""

    def __init__(self, left_out: tuple[LeftOut, ...], others_remain: bool = True) -> None:
        self.left_out, self.others_remain = left_out, others_remain
        more = [f"… and {len(left_out) - _NAMED:,} more."] if len(left_out) > _NAMED else []
        lines = [
            f"Out of reach: {counted(len(left_out), 'destination')}.",
            *(e.reason for e in left_out[:_NAMED]),
            *more,
        ]
        super().__init__("\n".join(lines if others_remain else [*lines, "That leaves nothing to fly to."]))


class Reach(NamedTuple):
    may_serve: dict[int, Bools]  # by team and destination
    in_zones: tuple[LeftOut, ...]  # of the destinations that no team may serve
    too_far: tuple[LeftOut, ...]


def reach_of(deployment: Deployment) -> Reach:
    barred = {site: {e.destination: e for e in site.excluded} for site in set(deployment.sites.values())}
    far = {site: {e.destination: e for e in out_of_reach(site)} for site in barred}
    owner = np.full(len(deployment.positions), -1)
    owner[list(deployment.given_to)] = list(deployment.given_to.values())
    may_serve = {}
    for team, site in deployment.sites.items():
        may_serve[team] = np.isin(owner, (-1, team))
        may_serve[team][[*barred[site], *far[site]]] = False
    in_zones, too_far = [], []
    for index in np.flatnonzero(~np.any(list(may_serve.values()), axis=0)).tolist():
        teams = [team for team in deployment.sites if owner[index] in (-1, team)]
        if short := [team for team in teams if index in far[deployment.sites[team]]]:
            entry = far[deployment.sites[short[0]]][index]
            too_far.append(replace(entry, reason=deployment.said_of(short[0], entry.reason)))
        else:
            in_zones.append(barred[deployment.sites[teams[0]]][index])
    return Reach(may_serve, tuple(in_zones), tuple(too_far))


def usable_rls(site: Site) -> Ints:
    """Those that the drone can get to from the start, and go on from to the target."""
    problem = site.problem
    times = transfers(problem)[0]
    if np.isinf(times[problem.start, problem.target]):
        start, target = (site.spot(problem.n_destinations + rl).name for rl in (problem.start, problem.target))
        raise InfeasibleError(
            f"The drone cannot get from {start} to {target}. Add meeting points between them, or choose another target."
        )
    return np.flatnonzero(np.isfinite(times[problem.start] + times[:, problem.target]))


def out_of_reach(site: Site) -> tuple[LeftOut, ...]:
    """The destinations outside the no-fly zones that no sortie can serve, alone or by way of others."""
    problem, rls = site.problem, usable_rls(site)
    needy = np.setdiff1d(not_alone(problem, rls), [entry.destination for entry in site.excluded]).astype(np.int64)
    runs, unsettled = escorts(problem, rls, needy)
    served = {min(node, problem.twin[node]) for run in runs for node in run}
    if isinstance(site.scenario, Instance) and not site.scenario.batteries:
        served.update(unsettled)  # nothing may be left out, so the solver might as well try
    return tuple(_explain(site, index, rls) for index in needy.tolist() if index not in served)


def _explain(site: Site, index: int, rls: Ints) -> LeftOut:
    problem, name, nodes = site.problem, site.spot(index).name, site.problem.n_destinations + rls
    round_trips = problem.flight_charge[nodes, index] + problem.flight_charge[index, nodes]
    round_trips += problem.takeoff_charge[rls] + problem.service_charge[index] + problem.landing_charge[rls]
    needed, rl = round_trips.min(), rls[round_trips.argmin()]
    if np.isinf(needed):
        return LeftOut(
            index,
            name,
            f"No-fly zones shut {name} off from every meeting point. Add a meeting point near it, or change the zones.",
        )
    node = problem.n_destinations + int(rl)
    distance = site.distance(index, node)
    where = f"{name} is {_length(site, distance)} from {site.spot(node).name}, its best meeting point"
    if needed <= problem.charge_limit:
        return LeftOut(
            index, name, f"{where}, which is out of radio range. Add a nearer meeting point, or raise the radio range."
        )
    flying = problem.flight_charge[node, index] + problem.flight_charge[index, node]
    excess = needed - problem.usable_charge
    battery = f"a battery {np.ceil(100 * excess / problem.usable_charge):.0f}% larger"
    if excess >= flying:
        return LeftOut(index, name, f"{name} takes more than a battery on station. Shorten its stay, or use {battery}.")
    too_far = _length(site, np.ceil(distance * excess / flying))
    return LeftOut(
        index,
        name,
        f"{where}: {too_far} too far to fly there and back. Add a meeting point that much nearer, or use {battery}.",
    )


def _length(site: Site, distance: float) -> str:
    return f"{distance:,.0f} units" if isinstance(site.scenario, Instance) else length(distance)
