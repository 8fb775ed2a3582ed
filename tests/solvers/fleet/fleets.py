"""Seeded random missions, and the slow, obvious way to judge and to solve them."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest

from drpe.model.fleet import Crew, Fleet, Goal
from drpe.solvers.fleet.dispatch import run
from drpe.solvers.fleet.search import FleetSearch
from tests.solvers import naive
from tests.solvers.problems import random_problem


def random_fleet(kind, seed, teams=2, n=5, m=3, find=False, deadline=math.inf, batteries=math.inf):
    """Each further team starts elsewhere, later, and with a slower rover."""
    problem = _lines(seed, n, m) if kind == "lines" else random_problem(kind, seed, n, m)
    n, crews, rng = problem.n_destinations, [], np.random.default_rng(seed)
    visit = np.minimum(np.arange(n), problem.twin)
    for k in range(teams):
        own = replace(problem, start=(problem.start + k) % problem.n_rls, drive_time=problem.drive_time * (1 + k / 4))
        crews.append(Crew(own, np.ones(n, bool), 15.0 * k, batteries))
    goal = Goal(rng.integers(1, 9, n).astype(float)[visit], find, 3.0 * (seed % 2), deadline)
    return Fleet(tuple(crews), goal, rng.random(n)[visit])


def _lines(seed, n, m):
    """Pairs of points become the ends of stretches. One point stays a point."""
    problem = random_problem("asymmetric", seed, 2 * n - 1, m)
    twin = np.r_[n + np.arange(n - 1), n - 1, np.arange(n - 1)]
    exits = np.r_[twin, 2 * n - 1 + np.arange(m)]
    along = problem.flight_time[np.arange(2 * n - 1), twin]
    legs, battery = problem.flight_time[exits], 2.5 * problem.usable_charge
    stays = {"service_time": along, "service_charge": along * problem.service_current}
    return replace(problem, twin=twin, flight_time=legs, flight_charge=legs, usable_charge=battery, **stays)


def searched(method, fleet, **settings):
    search = FleetSearch(fleet, **settings)
    run(method, search)
    return search


def flown(crew, tour, weights, holds=()):
    """When the team is done, and its sum of weight times arrival."""
    problem, clock, at, latency = crew.problem, crew.ready, crew.problem.start, 0.0
    if not tour and at == problem.target:
        return 0.0, 0.0
    for number, (launch, visits, land) in enumerate(tour):
        assert at == launch or not problem.stationary
        clock += problem.drive_time[at, launch] + (number > 0) * problem.swap_time + (holds[number] if holds else 0)
        moment = clock + problem.takeoff_time[launch]
        for before, visit in pairwise([problem.n_destinations + launch, *visits]):
            moment += problem.flight_time[before, visit]
            latency += weights[visit] * moment
            moment += problem.service_time[visit]
        clock, at = clock + naive.sortie_time(problem, launch, visits, land), land
    assert at == problem.target or not problem.stationary
    return clock + problem.drive_time[at, problem.target], latency


def judged(search):
    """The weight seen and the goal's value, after checking every rule."""
    fleet, goal = search.fleet, search.fleet.goal
    twin, visits, ends, latency = fleet.crews[0].problem.twin, [], [], 0.0
    for crew, (tour, holds) in zip(fleet.crews, search.best, strict=True):
        own = [visit for operation in tour for visit in operation.visits]
        assert crew.may_serve[own].all()
        assert len(tour) <= crew.batteries
        end, more = flown(crew, tour, goal.weights, holds)
        visits, ends, latency = visits + [min(v, twin[v]) for v in own], [*ends, end], latency + more
    assert len(set(visits)) == len(visits)
    assert fleet.limited or len(visits) == fleet.crews[0].problem.n_visits
    assert max(ends) < math.inf
    assert max(ends) <= goal.deadline * (1 + 1e-9)
    assert search.makespan == pytest.approx(max(ends))
    return goal.weights[visits].sum(), latency + goal.elsewhere * max(ends) if goal.find else max(ends)


def brute_force(fleet):
    """The most weight and the least value, over every tour of every team; None if nothing can be searched."""
    goal, count, best = fleet.goal, fleet.crews[0].problem.n_visits, None
    for choice in product(*(_every_tour(crew, goal) for crew in fleet.crews)):
        visits, ends, latencies = zip(*choice, strict=True)
        seen = frozenset().union(*visits)
        if seen and len(seen) == sum(map(len, visits)) and (fleet.limited or len(seen) == count):
            value = sum(latencies) + goal.elsewhere * max(ends) if goal.find else max(ends)
            best = min(best or (0, 0), (-goal.weights[list(seen)].sum(), value))
    return best and (-best[0], best[1])


def _every_tour(crew, goal):
    """Visits, end and latency of all tours but those that another with the same visits beats in every way."""
    problem, found = crew.problem, {}
    rls, reached = range(problem.n_rls), {}

    def keep(store, key, label):
        rivals = store.setdefault(key, [])
        if any(all(np.less_equal(rival, label)) for rival in rivals):
            return False
        rivals[:] = [rival for rival in rivals if not all(np.less_equal(label, rival))] + [label]
        return True

    def sequences(done):
        yield ()
        for visit in np.flatnonzero(crew.may_serve).tolist():
            if (name := min(visit, problem.twin[visit])) not in done:
                yield from ((visit, *rest) for rest in sequences(done | {name}))

    def extend(tour, done):
        at = tour[-1][2] if tour else problem.start
        end, latency = flown(crew._replace(problem=replace(problem, target=at)), tour, goal.weights)
        latency *= goal.find
        if end == math.inf or len(tour) > crew.batteries or not keep(reached, (done, at), (end, latency, len(tour))):
            return
        if at == problem.target or not problem.stationary:
            end = flown(crew, tour, goal.weights)[0]
            if end <= goal.deadline:
                keep(found, done, (end, latency))
        for visits, launch, land in product(sequences(done), [at] if problem.stationary else rls, rls):
            if (visits or problem.stationary) and naive.sortie_time(problem, launch, visits, land) < math.inf:
                extend((*tour, (launch, visits, land)), done | {min(v, problem.twin[v]) for v in visits})

    extend((), frozenset())
    return [(done, *label) for done, labels in found.items() for label in labels]
