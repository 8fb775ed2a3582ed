"""Runs the sweep: in short pieces that can be stopped, and with ever wider fronts until none overflows."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from drpe.errors import InputError
from drpe.model.blocks import empty_matrix
from drpe.model.problem import Floats, Ints, Operation, Problem, Tour
from drpe.solvers.costs import NEVER, Costs
from drpe.solvers.nearness import nearest_by_rows
from drpe.solvers.neighbourhood.fronts import empty_fronts
from drpe.solvers.neighbourhood.labelling import LABEL, Labels, Tables, Task, advance
from drpe.solvers.neighbourhood.lattice import both_ways, build, count_steps
from drpe.solvers.neighbourhood.outlook import look_ahead, look_around
from drpe.solvers.search import IMPROVEMENT, Search

_MOST_CELLS = 100_000_000  # steps times RLs; about a gigabyte of tables
_MOST_STEPS = 11_000_000
_MOST_LABELS = 40_000_000  # 32 bytes each
_MOST_COMPARISONS = 1_000_000_000  # labels times the width of a front, up to which the fronts are widened again
_MOST_RELAXED = 1200  # destinations; along a longer order, bounds on the rest cost more than they prune
_EFFORT = 20_000_000  # about 20 ms
_QUICK_WIDTH, _QUICK_RLS = 4, 16


class Found(NamedTuple):
    tour: Tour | None  # None if nothing costs less than the cutoff
    cost: float
    complete: bool  # nothing in the neighbourhood is better
    labels: int
    effort: int


def fits(problem: Problem, p: int, n: int | None = None) -> bool:
    """In memory; `n` asks for another number of visits."""
    n = n or problem.n_visits
    ways = problem.n_destinations / problem.n_visits
    return min(n, p) < 32 and ways * count_steps(n, p) <= min(_MOST_STEPS, _MOST_CELLS // problem.n_rls)


def estimate_effort(costs: Costs, p: int) -> int:
    """Of a sweep, in about nanoseconds, if each step has two labels for each RL."""
    rls = len(costs.carry)
    return 2 * count_steps(costs.n_visits, p) * costs.n // costs.n_visits * rls * (rls + 100)


def improve(search: Search, order: Ints, p: int, most_visits: int = 0, show_progress: bool = False) -> bool:
    """Offers the best tour in the order's neighbourhood. True if it is certain that none there is better."""
    n, rls = search.problem.n_visits, search.problem.n_rls
    if not fits(search.problem, p):
        largest = max(q for q in range(1, 32) if fits(search.problem, q))
        raise InputError(
            f"p = {p} is too large for {n:,} destinations and {rls:,} meeting points. Use p = {largest} or less."
        )
    width = int(np.clip(4 * _MOST_LABELS // (count_steps(n, p) * rls), 2, 32))
    while True:
        found = best_within(
            search, order, p, search.best_cost, width, most_visits, search.on_progress if show_progress else None
        )
        search.offer(found.tour)
        if found.complete or search.stopped:
            return found.complete
        if found.labels * width > _MOST_COMPARISONS // 16 or found.labels > _MOST_LABELS // 2:
            search.warn(
                "There were too many partial plans to keep them all, so the most promising were kept. The plan is "
                "safe, but the method could in theory find a slightly shorter one."
            )
            return False
        width *= 4


def quick_split(search: Search, order: Ints) -> Tour | None:
    """Nearly the best RLs for the order. It takes a moment at any size, so only Cancel stops it, and not the clock."""
    deadline, search.deadline = search.deadline, math.inf
    try:
        return best_within(search, order, 1, search.best_cost, _QUICK_WIDTH, nearest=_QUICK_RLS).tour
    finally:
        search.deadline = deadline


def best_within(
    search: Search,
    order: Ints,
    p: int,
    cutoff: float,
    width: int,
    most_visits: int = 0,
    on_progress: Callable[[float], None] | None = None,
    nearest: int | None = None,
) -> Found:
    """One sweep that keeps up to `width` labels for each step and launch RL.

    It is much quicker, and a guess, if it need only try so many `nearest` RLs of each destination.
    """
    costs, rls = search.costs, search.problem.n_rls
    lattice, destination = both_ways(build(len(order), min(p, len(order))), order, costs.twin)
    sets = len(lattice.first_step) - 1
    if p == 1 and (nearest or costs.n > _MOST_RELAXED):
        outlook = look_around(search.problem, costs, order, len(destination))
    else:
        outlook = look_ahead(search.relaxation, lattice, destination)
    nearest = min(rls, nearest or rls)
    task = Task(lattice, destination, outlook, cutoff * IMPROVEMENT, most_visits, _reach(costs, nearest))
    ring = 1 + int(np.max(np.arange(1, sets) - lattice.origin[lattice.first_step[1:-1]]))
    tables = Tables(
        ready=empty_matrix(ring, rls),
        landed_at=empty_matrix(sets, rls, np.int16),
        landed_by=empty_matrix(sets, rls, np.int32),
        first_label=np.zeros(len(destination) + 1, np.int64),
        landed=np.empty(rls),
        chosen=np.zeros(rls, np.int64),
        in_reach=np.empty(rls, np.int64),
    )
    tables.ready[0] = costs.carry[costs.start]
    fronts, labels, settled, used = empty_fronts(rls, width), np.empty(0, LABEL), 1, 0
    headroom = int(np.diff(lattice.first_step).max()) * rls * width
    while settled < sets:
        if search.stopped or used > _MOST_LABELS:
            return Found(None, NEVER, complete=False, labels=used, effort=0)
        if used + headroom > len(labels):
            labels.resize(used * 3 // 2 + 8 * headroom, refcheck=False)
        settled = advance(costs, task, tables, fronts, labels, settled, _EFFORT)
        used = int(tables.first_label[lattice.first_step[settled]])
        if on_progress:
            on_progress(settled / sets)
    cost = float(tables.ready[(sets - 1) % ring, costs.target])
    tour = _trace_back(costs, task, tables, labels) if cost < task.cutoff else None
    effort = (used + len(destination) * rls // 8) * (rls + 100)
    return Found(tour, cost if tour else NEVER, nearest == rls and not fronts.overflowed[0], used, effort)


def _reach(costs: Costs, nearest: int) -> Floats:
    reach = np.full((costs.n, 2), 1 + 1e-12)
    if nearest < len(costs.carry):
        for side, legs in enumerate((costs.launch_charge, costs.charge[: costs.n, costs.n :])):
            furthest = nearest_by_rows(legs.__getitem__, legs.shape, nearest)[:, -1]
            reach[:, side] = np.minimum(reach[:, side], legs[np.arange(costs.n), furthest])
    return reach


def _trace_back(costs: Costs, task: Task, tables: Tables, labels: Labels) -> Tour:
    operations, visited, rl = [], len(tables.landed_at) - 1, costs.target
    parents, launches = labels["parent"], labels["launch"]
    while visited:
        land = int(tables.landed_at[visited, rl])
        chain = [int(tables.landed_by[visited, land])]
        while parents[chain[-1]] >= 0:
            chain.append(parents[chain[-1]])
        steps = tables.first_label.searchsorted(chain[::-1], side="right") - 1
        visited, rl = task.lattice.origin[steps[0]], int(launches[chain[0]])
        operations.append(Operation(rl, tuple(task.destination[steps].tolist()), land))
    return tuple(reversed(operations))
