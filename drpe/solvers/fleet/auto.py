"""The best orders that can be found in the time, for any teams, goal and limits."""

import math
from itertools import cycle

from drpe.solvers.budget import LARGE, Budget
from drpe.solvers.fleet.annealing.population import FleetAnnealer
from drpe.solvers.fleet.annealing.pricing import Schedule
from drpe.solvers.fleet.bound import least_makespan
from drpe.solvers.fleet.first_plan import offer_better_bands, offer_first_plan
from drpe.solvers.fleet.search import FleetSearch

_ITERATIONS_PER_SECOND = 60_000  # roughly, at up to 150 destinations
_BOUND_SECONDS = 2e-6  # for each pair of places; with less time left than that, the search needs it more
_FEW = 20  # destinations; with so few, it does not matter where the chains begin
_PLENTY = 1000  # iterations, times the square of the number of destinations; more would find nothing new

# Iterations for each destination
_AMPLE = 400  # with which a chain can afford to forget where it began
_PER_TRY, _PER_MELT, _PER_GATHERING = 600, 400, 150
_PER_SHAKE = 30
_MOST_TRIES, _MOST_SHAKES = 24, 60
_SHARE_FOR_SHAKES, _SHARE_FOR_MELTS = 0.2, 0.6

_SETTLE, _REHEAT = Schedule(0.5, 0.05), Schedule(0.7, 0.03)
_MELT = Schedule(12.0, 0.3)  # so hot that the rovers' routes change
_LOOSEN, _QUENCH = Schedule(0.2, 0.02), Schedule(0.1, 0.002)
_GROW = Schedule(0.6, 0.1, gather=True, thrift=0.6)
_REGATHER = Schedule(3.0, 0.25, gather=True)
_TIGHTEN = Schedule(0.2, 0.01, gather=True, thrift=0.6)
_THRIFTS = 0.6, 0.1, 0.3  # in turn: long sorties gain by much of it, and it can starve a short one
_FILL = Schedule(1e-3, 1e-9, gather=True)  # so cold that the least weight is worth any time that is left


def solve(search: FleetSearch) -> None:
    fleet, problem = search.fleet, search.fleet.crews[0].problem
    offer_first_plan(search)
    if search.best is None:
        return
    search.on_progress(0.0)
    places = problem.n_destinations + sum(own.n_rls for own in {crew.problem for crew in fleet.crews})
    if not (fleet.limited or fleet.goal.find) and search.seconds_left > _BOUND_SECONDS * places**2:
        search.bound = least_makespan(search)
    if problem.n_visits > _FEW and not search.stopped:
        offer_better_bands(search)
        search.on_progress(0.0)
    n, seconds = problem.n_visits, search.seconds_left - search.offer_time  # the last offer comes after the last round
    if seconds <= 0:
        return
    iterations, plenty = seconds * _ITERATIONS_PER_SECOND * min(1.0, 150 / n), _PLENTY * max(n, 4) ** 2
    counted = search.iterations or (plenty if 3 * plenty < iterations else None)
    annealer, each = FleetAnnealer(search, Budget(seconds, counted)), (counted or iterations) / n
    if fleet.limited:
        _gather(search, annealer, each)
    if not fleet.limited or _sees_all(search):
        annealer.cool(_SETTLE.tempered(0.06 * each / _AMPLE), 0.06)
    shakes = _SHARE_FOR_SHAKES * annealer.meets_holds
    tries_end = 0.94 - shakes
    # A tiny mission has no route to speak of, and a large one would not set again in the time.
    if _FEW < n < LARGE and any(not crew.problem.stationary and crew.problem.n_rls > 1 for crew in fleet.crews):
        for schedule, share in _tries(_MELT, _SHARE_FOR_MELTS * (tries_end - annealer.spent), each, _PER_MELT):
            annealer.cool(schedule, share)
    for schedule, share in _tries(_REHEAT, tries_end - annealer.spent, each, _PER_TRY):
        annealer.cool(schedule, share)
    _untangle(annealer, _LOOSEN, min(shakes, 0.96 - annealer.spent), each)
    annealer.cool(_QUENCH, 1)


def _gather(search: FleetSearch, annealer: FleetAnnealer, each: float) -> None:
    """Sees as much weight as it can. The rest of the budget is for the goal, which needs more if it is to find."""
    share = 0.55 if search.fleet.goal.find or search.fleet.crews[0].problem.n_visits <= _FEW else 0.82
    shakes = _SHARE_FOR_SHAKES * (annealer.meets_holds and search.fleet.goal.deadline < math.inf)
    tries = zip(_tries(_REGATHER, share - shakes, each, _PER_GATHERING), cycle(_THRIFTS), strict=False)
    varied = ((schedule._replace(thrift=thrift), part) for (schedule, part), thrift in tries)
    for schedule, part in (_GROW, 0.05), *varied, (_TIGHTEN, 0.06), (_FILL, 0.02):
        if not _sees_all(search):
            annealer.cool(schedule, part)
        if schedule is _TIGHTEN and not _sees_all(search):
            _untangle(annealer, _TIGHTEN, shakes, each)


def _untangle(annealer: FleetAnnealer, schedule: Schedule, share: float, each: float) -> None:
    """The chains cannot see where drones get in each other's way. So many variants are tried, and kept apart."""
    shakes = min(_MOST_SHAKES, math.ceil(each * share / _PER_SHAKE))
    until = annealer.spent + share
    while shakes > 0 and annealer.spent < until and not annealer.is_over():
        annealer.cool(schedule, share / shakes, shake=True)


def _tries(schedule: Schedule, share: float, each: float, per_try: int) -> list[tuple[Schedule, float]]:
    """Who takes which ground is settled while it is warm, and partly by luck, so several tries beat one long one."""
    if share < 0.02:
        return []
    tries = max(1, min(_MOST_TRIES, int(each * share / per_try)))
    return [(schedule.tempered(each * share / tries / _AMPLE), share / tries)] * tries


def _sees_all(search: FleetSearch) -> bool:
    weights = search.fleet.goal.weights[: search.fleet.crews[0].problem.n_visits]
    return sum(len(operation.visits) for tour in search.tours for operation in tour) >= (weights > 0).sum()
