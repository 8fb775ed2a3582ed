"""The best plan that can be found in the time: exact where that is quick, and otherwise annealed on all cores."""

import math
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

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
_MELT, _MELT_SHARE = Schedule(hot=12.0, cold=0.4), 0.6
_MELT_ITERATIONS, _LEAST_TO_MELT = 400, 15  # for each destination
_SETTLED = 0.03  # a plan that is proven within this share has no better layout of sorties to speak of
_REHEAT, _REHEAT_ITERATIONS = Schedule(hot=0.9, cold=0.1), 600
_MOST_TRIES = 12  # of melting, and of reheating
_QUENCH, _QUENCH_SHARE = Schedule(hot=0.1, cold=0.01), 0.12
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
    each = (budget.iterations or budget.seconds * ITERATIONS_PER_SECOND * min(1.0, 200 / n)) / n

    def schedule(share: float) -> Schedule:
        return _THOROUGH._replace(hot=_THOROUGH.hot * max(0.15, min(1.0, each * share / _AMPLE) ** 0.5))

    annealer.cool(schedule(0.1), 0.1)
    bound = search.bound or 0.0  # the later ones come when they come, so steering by them would not be repeatable
    with proving(search, lambda: proof):
        tries = cycle([_SQUEEZE, _REHEAT])  # each finds what the other misses
        while annealer.spent < _share_for_one_sortie_fewer(search, bound) and not search.stopped:
            annealer.cool(next(tries), 0.06)
        # The sorties' layout sets far above the heat at which visits do, and partly by luck: several tries beat one.
        melting = _MELT_SHARE * (1 - annealer.spent)
        melts = min(_MOST_TRIES, math.ceil((each * melting - _LEAST_TO_MELT) / _MELT_ITERATIONS))
        for _ in range(melts):
            if search.best_cost > (1 + _SETTLED) * bound:
                annealer.cool(_MELT, melting / melts)
        left = 1 - _QUENCH_SHARE - annealer.spent
        reheats = min(_MOST_TRIES, int(each * left / _REHEAT_ITERATIONS))
        if reheats < 3:
            annealer.cool(schedule(1 - annealer.spent), 1)
            return
        for _ in range(reheats):
            annealer.cool(_REHEAT, left / reheats)
        annealer.cool(_QUENCH, 1)


def _share_for_one_sortie_fewer(search: Search, bound: float) -> float:
    """The dearer a swap, the more; but none unless the best tour's legs would about fit into one battery fewer."""
    costs, tour, stop = search.costs, search.best or (), least_stop(search.problem)
    stops = ([costs.n + launch, *visits, costs.n + land] for launch, visits, land in tour)
    charge = sum(costs.charge[nodes[:-1], nodes[1:]].sum() for nodes in stops) - (1 - stop.gain)
    saving, room = stop.time / search.best_cost, search.best_cost - bound
    if saving <= 0.02 or charge > 1.01 * (len(tour) - 1) or room < stop.time / 2:
        return 0.0
    return 0.8 if saving > 0.05 else 0.4
