"""The best plan that can be found in the time: exact where that is quick, and otherwise annealed on all cores."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

import numpy as np

from drpe.model.problem import Ints
from drpe.solvers.annealing.chain import Schedule
from drpe.solvers.annealing.districts import anneal_districts, has_districts
from drpe.solvers.annealing.population import Annealer
from drpe.solvers.bounds.lower_bound import LowerBound
from drpe.solvers.bounds.relaxation import least_stop
from drpe.solvers.budget import ITERATIONS_PER_SECOND, Budget
from drpe.solvers.methods.exact import prove_optimal
from drpe.solvers.methods.first_plan import FirstPlan, offer_order
from drpe.solvers.methods.proving import first_bound, proving
from drpe.solvers.neighbourhood.best import estimate_effort, fits
from drpe.solvers.ordering.shortest import Shortener
from drpe.solvers.search import Search

_EXACT_EFFORT = 2.5e9  # the paper's Small, with its most RLs, is just within this
_AMPLE = 2000  # iterations for each destination, with which a chain can afford to forget where it began

_THOROUGH = Schedule(hot=0.7, cold=0.02)
_REHEAT, _REHEAT_ITERATIONS, _MOST_REHEATS = Schedule(hot=0.9, cold=0.1), 600, 12  # iterations for each destination
_QUENCH, _QUENCH_SHARE = Schedule(hot=0.1, cold=0.01), 0.12
_AFRESH_ATTEMPTS, _AFRESH_SHARE, _AFRESH_ITERATIONS = 4, 0.02, 100  # iterations for each destination, at least
_SUSPECT = 0.35  # a plan that stands so far above the bound may be in a trap
_SQUEEZE = Schedule(hot=2.0, cold=0.5, squeeze=True)


def solve(search: Search) -> None:
    first = FirstPlan(search)
    if search.best is not None:
        _improve(search, first.order)
        first.warn_if_rts_may_be_shorter()


def _improve(search: Search, order: Ints) -> None:
    n = search.costs.n_visits
    if has_districts(search.best or ()):
        with proving(search, lambda: first_bound(search, order)):
            anneal_districts(search, Budget(search.seconds_left, search.iterations))
        return
    proof = first_bound(search, order)
    if fits(search.problem, p=n) and estimate_effort(search.costs, p=n) <= _EXACT_EFFORT:
        search.good_enough = 0.0  # the optimum is only a moment away
        if n > 8:  # a good tour prunes most labels, and stands if time runs out
            Annealer(search, Budget(search.seconds_left, iterations=500 * n)).cool(_THOROUGH, 1)
        if prove_optimal(search):
            return
    if len(search.best or ()) == 1 and not search.stopped:
        _shorten_flight(
            search, Budget(search.seconds_left, search.iterations).part(0.8 if search.problem.n_rls == 1 else 0.2)
        )
    if n > 1 and not search.stopped and not _is_proven(search):
        _anneal(search, Budget(search.seconds_left, search.iterations), proof)


def _is_proven(search: Search) -> bool:
    return search.proven_within(1e-6)  # the bound's own rounding


def _shorten_flight(search: Search, budget: Budget) -> None:
    """With one sortie it is a travelling salesman's problem, and Lin-Kernighan is the better tool."""
    until = time.perf_counter() + budget.seconds

    def shorten(worker: int) -> Ints:
        kicks = budget.iterations or sys.maxsize
        return Shortener(search.problem, search.seed, worker).run(
            kicks, lambda: abandoned or search.stopped or time.perf_counter() > until
        )

    abandoned = _is_proven(search)
    with ThreadPoolExecutor(budget.workers) as pool:
        try:
            orders = list(pool.map(shorten, range(budget.workers)))
        finally:
            abandoned = True  # on Ctrl-C, so that the pool can close
    for order in orders:
        offer_order(search, order)


def _anneal(search: Search, budget: Budget, proof: LowerBound | None) -> None:
    """A short cooling shows how many sorties are needed. Then one fewer is tried, and the real ones follow."""
    n, annealer = search.costs.n_visits, Annealer(search, budget)
    iterations = budget.iterations or budget.seconds * ITERATIONS_PER_SECOND * min(1.0, 200 / n)

    def schedule(share: float) -> Schedule:
        return _THOROUGH._replace(hot=_THOROUGH.hot * max(0.15, min(1.0, iterations * share / (_AMPLE * n)) ** 0.5))

    annealer.cool(schedule(0.1), 0.1)
    for attempt in range(_AFRESH_ATTEMPTS if iterations * _AFRESH_SHARE >= _AFRESH_ITERATIONS * n else 0):
        if not search.stopped and not search.proven_within(_SUSPECT):
            _start_afresh(search, budget.part(_AFRESH_SHARE), search.seed + attempt)
    with proving(search, lambda: proof):
        tries = cycle([_SQUEEZE, _REHEAT])  # each finds what the other misses
        while annealer.spent < _share_for_one_sortie_fewer(search) and not search.stopped:
            annealer.cool(next(tries), 0.06)
        left = 1 - _QUENCH_SHARE - annealer.spent
        reheats = min(_MOST_REHEATS, int(iterations * left / (_REHEAT_ITERATIONS * n)))
        if reheats < 3:
            annealer.cool(schedule(1 - annealer.spent), 1)
            return
        # The rover's route is settled while it is warm, and partly by luck, so several tries beat one long one.
        for _ in range(reheats):
            annealer.cool(_REHEAT, left / reheats)
        annealer.cool(_QUENCH, 1)


def _start_afresh(search: Search, budget: Budget, seed: int) -> None:
    """The shortest flight can send the rover on a long detour that no move takes back. A shuffled order has none."""
    rival = Search(search.problem, seed=seed, deadline=search.deadline, cancel=search.cancel)
    rival.costs, rival.relaxation = search.costs, search.relaxation
    offer_order(rival, np.random.default_rng(seed).permutation(search.costs.n_visits))
    annealer = Annealer(rival, budget)
    for share in 0.3, 1:  # the first is far hotter, since the temperature follows the length of the legs
        annealer.cool(_THOROUGH, share)
    search.offer(rival.best)


def _share_for_one_sortie_fewer(search: Search) -> float:
    """The dearer a swap, the more; but none unless the best tour's legs would about fit into one battery fewer."""
    costs, tour, stop = search.costs, search.best or (), least_stop(search.problem)
    stops = ([costs.n + launch, *visits, costs.n + land] for launch, visits, land in tour)
    charge = sum(costs.charge[nodes[:-1], nodes[1:]].sum() for nodes in stops) - (1 - stop.gain)
    saving, room = stop.time / search.best_cost, search.best_cost - (search.bound or 0.0)
    if saving <= 0.02 or charge > 1.01 * (len(tour) - 1) or room < stop.time / 2:
        return 0.0
    return 0.8 if saving > 0.05 else 0.4
