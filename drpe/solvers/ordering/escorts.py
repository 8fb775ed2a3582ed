"""Sorties for destinations that cannot be served alone, but can by way of others.

That happens where the straight leg is not the cheapest way: over a hill, or in a table of times.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from drpe.model.blocks import blocks
from drpe.model.problem import Bools, Floats, Ints, Problem


def not_alone(problem: Problem, rls: Ints) -> Ints:
    """The visits that no sortie between these RLs can serve, in either direction, if it serves nothing else."""
    n, served = problem.n_destinations, np.zeros(problem.n_destinations, bool)
    for rows in blocks(n, problem.n_rls):
        trips = _launches(problem, rows) + _landings(problem, rows) + problem.service_charge[rows, None]
        served[rows] = trips.take(rls, axis=1).min(axis=1) <= problem.charge_limit
    for node in np.flatnonzero(~served).tolist():
        served[node] = _can_fly(problem, rls, [node])
    return np.flatnonzero(~(served | served[problem.twin])[: problem.n_visits])


def escorts(problem: Problem, rls: Ints, needy: Ints) -> tuple[list[list[int]], list[int]]:
    """Safe runs of nodes, with no visit in two, for the needy; and those with none that might yet be served."""
    n, runs, unsettled = problem.n_destinations, list[list[int]](), list[int]()
    if not len(needy):
        return runs, unsettled
    ends = [
        np.concatenate([legs(problem, rows).take(rls, axis=1).min(axis=1) for rows in blocks(n, problem.n_rls)])
        for legs in (_launches, _landings)
    ]
    free = np.ones(n, bool)
    least = sum(_cheapest(problem, ends[back], free, back)[0] for back in (False, True)) + problem.service_charge
    for visit in needy[np.minimum(least, least[problem.twin])[needy] <= problem.charge_limit].tolist():
        if not free[visit]:
            continue
        options = _options(problem, ends, free, runs, visit)
        if found := next((option for option in options if _can_fly(problem, rls, option[1])), None):
            runs[found[0] : found[0] + 1] = [found[1]]
            free[found[1]] = free[problem.twin[found[1]]] = False
        else:
            unsettled.append(visit)
    return runs, [visit for visit in unsettled if free[visit]]


def with_runs(order: Ints, runs: Sequence[Sequence[int]], twin: Ints) -> Ints:
    """The order, with each run gathered where the first of its visits stood."""
    run_of = {int(way): run for run in runs for node in run for way in (node, twin[node])}
    return np.array(list(dict.fromkeys(each for node in order.tolist() for each in run_of.get(node, [node]))))


def _options(
    problem: Problem, ends: list[Floats], free: Bools, runs: list[list[int]], visit: int
) -> Iterator[tuple[int, list[int]]]:
    """The number of a run, and the run with the visit in it: a place in one that there is, or else a new one."""
    for node in {visit, int(problem.twin[visit])}:
        for number, run in enumerate(runs):
            if min(problem.flight_charge[run, node]) <= problem.charge_limit:
                yield from ((number, [*run[:at], node, *run[at:]]) for at in range(len(run) + 1))
        for first in False, True:
            halves, left = dict[bool, list[int]](), free.copy()
            left[problem.twin[node]] = problem.twin[node] == node
            for back in first, not first:
                beside = _cheapest(problem, ends[back], left, back, until=node)[1]
                halves[back], at = [], node
                while (at := int(beside[at])) >= 0:
                    halves[back].append(at)
                    left[at] = left[problem.twin[at]] = False
            run = [*halves[False][::-1], node, *halves[True]]
            if len(set(np.minimum(run, problem.twin[run]))) == len(run):
                yield len(runs), run


def _cheapest(problem: Problem, ends: Floats, free: Bools, back: bool, until: int = -1) -> tuple[Floats, Ints]:
    """By Dijkstra's algorithm, the least charge from a launch to each node, or `back` from it to a landing."""
    n, charge, ahead = problem.n_destinations, ends.copy(), free.copy()
    beside = np.full(n, -1)
    while ahead[at := int(np.where(ahead, charge, np.inf).argmin())] and at != until:
        if charge[at] > problem.charge_limit:
            break
        spent = charge[at] + problem.service_charge[at]
        ahead[at], by_way = False, spent + (problem.flight_charge[:n, at] if back else problem.flight_charge[at, :n])
        better = ahead & (by_way < charge)
        charge[better], beside[better] = by_way[better], at
    return charge, beside


def _launches(problem: Problem, rows: slice) -> Floats:
    """[destination, RL]: the charge, within radio range."""
    charge = problem.flight_charge[problem.n_destinations :, rows].T + problem.takeoff_charge
    return np.where(problem.radio.may_visit[:, rows].T, charge, np.inf) if problem.radio else charge


def _landings(problem: Problem, rows: slice) -> Floats:
    return problem.flight_charge[rows, problem.n_destinations :] + problem.landing_charge


def _can_fly(problem: Problem, rls: Ints, run: list[int]) -> bool:
    """Landing at another RL than the launch may make it possible, as it can downwind or downhill."""
    n, first, last, legs = problem.n_destinations, run[0], run[-1], list(pairwise(run))
    spare = problem.charge_limit - problem.service_charge[run].sum() - sum(problem.flight_charge[leg] for leg in legs)
    out, back = _launches(problem, slice(first, first + 1))[0, rls], _landings(problem, slice(last, last + 1))[0, rls]
    if problem.radio:
        out[~problem.radio.may_visit[:, run][rls].all(axis=1)] = np.inf
    up, down = np.flatnonzero(out + back.min() <= spare), np.flatnonzero(back + out.min() <= spare)
    launch, land = rls[up, None], rls[down]
    air = problem.takeoff_time[launch] + problem.flight_time[n + launch, first] + problem.flight_time[last, n + land]
    air += problem.service_time[run].sum() + sum(problem.flight_time[leg] for leg in legs)
    hover = np.maximum(0, (1 + problem.rover_margin) * problem.drive_time[launch, land] - air)
    feasible = out[up, None] + back[down] + problem.wait_current * hover <= spare
    return bool(np.any(feasible & problem.radio.may_land[launch, land] if problem.radio else feasible))
