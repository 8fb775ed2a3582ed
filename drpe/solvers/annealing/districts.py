"""Anneals a long tour district by district, one on each core, in several passes that grow colder."""

import math
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle, islice

import numpy as np

from drpe.model.problem import Floats, Tour
from drpe.solvers.annealing.chain import Chain, Schedule, between
from drpe.solvers.annealing.district import District
from drpe.solvers.annealing.vicinity import vicinity_of
from drpe.solvers.budget import ITERATIONS_PER_SECOND, LARGE, Budget
from drpe.solvers.costs import Costs, order_of
from drpe.solvers.randomness import Stream, stream
from drpe.solvers.search import Search

_VISITS, _LEAST_SORTIES = 180, 6  # in a district
_HOT, _COLD = (12.0, 0.8), (0.25, 0.04)  # of the first cooling, which melts the rover's route, and of the last
_ROUNDS, _ROUND = 60, (50, 2000)  # in one cooling; and the fewest and most iterations in one of them
_LEAST_EACH = 8  # iterations for each visit of a district; fewer would not repay setting it up
_REPORT_SECONDS = 0.3  # between reports, which take the longer the longer the tour is
# A long carry goes only if many meetings shift together. Overpricing it at first makes up for what that costs midway.
_CARRY_SURCHARGE, _SURCHARGED_SHARE = 1.2, 0.7


def has_districts(tour: Tour) -> bool:
    """Two at least; a shorter tour is annealed whole."""
    return len(order_of(tour)) >= LARGE and len(tour) > 2 * _LEAST_SORTIES + 1


def anneal_districts(search: Search, budget: Budget) -> None:
    """Every visit gets one turn even past the limit, since that is brief and gains the most."""
    tour, workers, began, done = search.best or (), budget.workers, time.perf_counter(), 0
    turns = np.random.default_rng(search.seed).random(search.costs.n)  # that each visit has had, with ties broken
    reported = began
    with ThreadPoolExecutor(workers) as pool:
        while not search.cancel.is_set() and not search.proven_within(search.good_enough):
            share = budget.spent(seconds := time.perf_counter() - began, done)
            if share >= 1 and turns.min() >= 1:
                return
            price = 1 + _CARRY_SURCHARGE * max(0.0, 1 - share / _SURCHARGED_SHARE)
            districts = [District(search, tour, own, price) for own in _choose(search.costs, tour, turns, workers)]
            total = budget.iterations or budget.seconds * (done / seconds if done else ITERATIONS_PER_SECOND / 2)
            iterations = _iterations(districts, search.costs.n_visits, total, share)
            cool = partial(_cool, _schedule(share, iterations / districts[0].search.costs.n_visits), iterations)
            jobs = list(islice(cycle(districts), workers))  # spare cores try their luck on the same ones
            found = list(pool.map(cool, jobs, (stream(search.seed, done, k) for k in range(workers))))
            for district, own in zip(jobs, found, strict=True):
                district.search.offer(own)
            for district in districts:
                tour = district.put_into(tour)
            done += iterations
            search.offer(tour)
            if time.perf_counter() > reported + _REPORT_SECONDS:
                search.on_progress(share)
                reported = time.perf_counter()


def _iterations(districts: list[District], n: int, total: float, share: float) -> int:
    """For one cooling, where each core has `total` in all. The more those are, the more passes, and the longer each."""
    visits, each = districts[0].search.costs.n_visits, total * len(districts) / n
    wanted = visits * min(each / 2, 3 * math.sqrt(each))
    return math.ceil(max(visits * _LEAST_EACH, min(wanted, total * (1 - share))))


def _schedule(share: float, iterations_each: float) -> Schedule:
    """A brief cooling is as mild as the last, since it could not put together again what it had melted."""
    lateness = max(share, (_LEAST_EACH / iterations_each) ** 2)
    return Schedule(between(*_HOT, lateness), between(*_COLD, lateness))


def _sorties_in_district(tour: Tour) -> int:
    return max(_LEAST_SORTIES, _VISITS * len(tour) // sum(len(sortie.visits) for sortie in tour))


def _choose(costs: Costs, tour: Tour, turns: Floats, most: int) -> list[Tour]:
    """The sorties round the visits that have had the fewest turns. No district's sortie follows another's."""
    order, sizes = order_of(tour), np.array([len(sortie.visits) for sortie in tour])
    free, wanted, chosen = np.ones(len(tour), bool), min(len(tour), _sorties_in_district(tour)), list[Tour]()
    while len(chosen) < most and free.sum() >= wanted:
        seed = order[np.where(free.repeat(sizes), turns[order], np.inf).argmin()]
        apart = np.add.reduceat(costs.time[seed, order], sizes.cumsum() - sizes) / sizes
        apart[np.repeat(np.arange(len(tour)), sizes)[order == seed]] = -1
        nearest = np.where(free, apart, np.inf).argsort(kind="stable")[:wanted]
        chosen.append(tuple(tour[k] for k in nearest))
        free[np.clip([nearest - 1, nearest, nearest + 1], 0, len(tour) - 1)] = False
        visits = order_of(chosen[-1])
        turns[np.union1d(visits, costs.twin[visits])] += 1
    return chosen


def _cool(schedule: Schedule, iterations: int, district: District, random: Stream) -> Tour:
    search, batch = district.search, int(np.clip(iterations // _ROUNDS, *_ROUND))
    chain = Chain(search, vicinity_of(search.problem, search.costs), search.best or (), schedule, random)
    for share in np.linspace(0, 1, math.ceil(iterations / batch)).tolist():
        if not search.stopped:
            chain.run(share, batch)
    return chain.best
