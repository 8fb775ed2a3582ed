"""A problem in the form that the kernels want: every fixed cost folded into the legs."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path

from drpe.model import leg_table
from drpe.model.blocks import blocks, copied, empty_matrix
from drpe.model.problem import Bools, Floats, Ints, Operation, Problem, Tour

NEVER = leg_table.NEVER
_MOST_COPIED = 8_000_000  # legs; beyond that, memory matters more than the order in which it is read


class Costs(NamedTuple):
    """Charge is counted in batteries, so a sortie may use 1.

    A leg from an RL includes the take-off, a leg to a destination the time on station, and a leg to an RL the charge
    of the landing. Every sortie pays for a swap after it, so a cost is the makespan plus one swap.
    Its arrays may be each other's and the problem's, so nothing writes to them.
    """

    time: Floats  # [from node, to node]
    charge: Floats
    time_to: Floats  # [destination, from node]: `time` transposed, for loops that run along a row
    launch_time: Floats  # [destination, from RL]
    launch_charge: Floats  # [destination, from RL]
    drive: Floats  # [from RL, to RL], while the drone flies
    drive_to: Floats  # transposed
    carry: Floats  # [from RL, to RL], between sorties: on the rover, or by ferry flights between fixed stations
    turnaround: Floats  # [RL]: landing and swap
    may_visit: Bools  # [destination, launch RL]
    twin: Ints  # [node]: an RL is its own
    radio_limited: bool  # whether `may_visit` forbids anything
    wait_current: float
    lateness: float  # the battery must last through a drive that takes this many times as long
    n: int  # destinations, each stretch of line twice; RL r is node n + r
    n_visits: int
    start: int
    target: int


def fold(problem: Problem) -> Costs:
    n, limit, radio = problem.n_destinations, problem.charge_limit, problem.radio
    time = leg_table.folded(problem.flight_time, problem.fixed_time)
    charge = leg_table.folded(problem.flight_charge, problem.fixed_charge)
    may_visit = radio.may_visit.T.copy() if radio else np.ones((n, problem.n_rls), bool)
    if radio:
        charge = charge.copy()
        charge[n:, :n][~may_visit.T] = NEVER
    drive = _capped(np.where(radio.may_land, problem.drive_time, NEVER) if radio else problem.drive_time)
    return Costs(
        time=time,
        charge=charge,
        time_to=_transposed(time[:, :n]),
        launch_time=copied(time[n:, :n].T),
        launch_charge=copied(charge[n:, :n].T),
        drive=drive,
        drive_to=drive if _is_symmetric(drive) else copied(drive.T),
        carry=_capped(transfers(problem)[0]),
        turnaround=problem.landing_time + problem.swap_time,
        may_visit=may_visit,
        twin=np.r_[problem.twin, n + np.arange(problem.n_rls)],
        radio_limited=not may_visit.all(),
        wait_current=problem.wait_current / limit,
        lateness=1.0 + problem.rover_margin,
        n=n,
        n_visits=problem.n_visits,
        start=problem.start,
        target=problem.target,
    )


def _is_symmetric(times: Floats) -> bool:
    return all(np.allclose(times[rows], times.T[rows], rtol=1e-13, atol=0) for rows in blocks(*times.shape))


def _capped(times: Floats) -> Floats:
    return np.ascontiguousarray(np.minimum(times, NEVER) if times.max() > NEVER else times, float)


def _transposed(legs: Floats) -> Floats:
    """Copy or view, it is never contiguous: numba would compile every kernel for each of the two kinds."""
    if legs.shape[1] == 1 or legs.size > _MOST_COPIED:
        return legs.T
    copy = empty_matrix(legs.shape[1], len(legs) + 1)[:, :-1]
    copy[:] = legs.T
    return copy


def transfers(problem: Problem) -> tuple[Floats, Ints | None]:
    """The time to move the drone between RLs; with fixed stations also each ferry chain's last stop but one."""
    if not problem.stationary:
        return problem.drive_time, None
    rls = slice(problem.n_destinations, None)
    charge = problem.takeoff_charge[:, None] + problem.flight_charge[rls, rls] + problem.landing_charge
    time = problem.takeoff_time[:, None] + problem.flight_time[rls, rls] + problem.landing_time + problem.swap_time
    possible = (charge <= problem.charge_limit) & (problem.radio.may_land if problem.radio else True)
    ferries = csgraph_from_dense(np.where(possible, time, np.inf), null_value=np.inf)
    return shortest_path(ferries, return_predecessors=True)


def with_ferries(problem: Problem, tour: Tour) -> Tour:
    """The tour with its transfers between fixed stations written out as sorties."""
    previous = transfers(problem)[1]
    if previous is None:
        return tour
    operations: list[Operation] = []
    for operation in (*tour, Operation(problem.target, (), problem.target)):
        origin, stops = operations[-1].land if operations else problem.start, [operation.launch]
        while stops[0] != origin:
            stops.insert(0, int(previous[origin, stops[0]]))
        operations += [*(Operation(launch, (), land) for launch, land in pairwise(stops)), operation]
    return tuple(operations[:-1])


def cost_of(costs: Costs, tour: Tour) -> float:
    total, at = 0.0, costs.start
    for launch, visits, land in tour:
        stops = [costs.n + launch, *visits, costs.n + land]
        air = costs.time[stops[:-1], stops[1:]].sum()
        total += costs.carry[at, launch] + max(air, costs.drive[launch, land]) + costs.turnaround[land]
        at = land
    return float(total + costs.carry[at, costs.target])


def order_of(tour: Tour) -> Ints:
    return np.array([visit for operation in tour for visit in operation.visits], np.int64)


def best_directions(costs: Costs, order: Ints) -> Ints:
    """The same order, with each stretch of line flown the way that makes the whole flight shortest."""
    if costs.n == costs.n_visits:
        return order
    ways = np.c_[order, costs.twin[order]]
    total, choices = costs.time[costs.n + costs.start, ways[0]], []
    for before, after in pairwise(ways):
        totals = total[:, None] + costs.time[np.ix_(before, after)]
        total = totals.min(axis=0)
        choices.append(totals.argmin(axis=0))
    chosen = [np.argmin(total + costs.time[ways[-1], costs.n + costs.target])]
    for choice in reversed(choices):
        chosen.append(choice[chosen[-1]])
    return ways[np.arange(len(order)), chosen[::-1]]


def either_way(problem: Problem, legs: Floats) -> Floats:
    """For each visit, along every axis, the least over its two directions."""
    count = problem.n_visits
    for axis in range(legs.ndim if count < problem.n_destinations else 0):
        legs = np.minimum(legs.take(np.arange(count), axis), legs.take(problem.twin[:count], axis))
    return legs
