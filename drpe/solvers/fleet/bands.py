"""Today's way to share out the ground: side by side, in bands of equal work."""

from dataclasses import replace

import numpy as np
from scipy.optimize import linear_sum_assignment

from drpe.model.blocks import blocks
from drpe.model.fleet import Crew, Fleet
from drpe.model.problem import Floats, Ints
from drpe.solvers.costs import NEVER, either_way


def equal_bands(fleet: Fleet, portions: Floats | float = 1.0) -> Ints:
    """[visit]: its crew. Ground that only one crew may serve counts towards that crew's work.

    `portions` makes them unequal after all: it scales each crew's part of the other ground.
    """
    count, crews = fleet.crews[0].problem.n_visits, len(fleet.crews)
    if crews == 1:
        return np.zeros(count, np.int64)
    twin = fleet.crews[0].problem.twin[:count]
    allowed = np.array([crew.may_serve[:count] | crew.may_serve[twin] for crew in fleet.crews])
    owner, work = allowed.argmax(axis=0), _work(fleet)
    given = allowed.sum(axis=0) <= 1
    free = np.flatnonzero(~given)[np.argsort(fleet.across[:count][~given], kind="stable")]
    if not len(free):
        return owner

    misfit = np.array([np.where(may, _remoteness(crew), NEVER) for crew, may in zip(fleet.crews, allowed, strict=True)])
    bands = _cut(work[free], np.ones(crews))
    side_by_side = linear_sum_assignment(
        np.array([misfit[:, free[bands == band]].sum(axis=1) for band in range(crews)])
    )[1]
    quotas = _level((owner == np.arange(crews)[:, None]) @ (work * given), work[free].sum())
    bands = _cut(work[free], (quotas * portions)[side_by_side])
    steps = np.abs(np.arange(crews)[:, None] - bands)  # what a crew may not serve goes to the nearest band that may
    owner[free] = side_by_side[np.where(allowed[side_by_side][:, free], steps, crews).argmin(axis=0)]
    return owner


def fanned(fleet: Fleet) -> Fleet:
    """With bands that spread out from the first crew's start, so that every crew has work on its way out and back."""
    problem, n = fleet.crews[0].problem, fleet.crews[0].problem.n_destinations

    def away(node: int | np.integer) -> Floats:
        return np.minimum(problem.flight_time[node, :n], NEVER)

    out = away(n + problem.start)
    left = np.argmax(out + away(out.argmax()))
    right = np.argmax(out + 2 * away(left))
    sideways = away(left) ** 2 - away(right) ** 2 - out[left] ** 2 + out[right] ** 2  # by the law of cosines
    return replace(fleet, across=sideways / (out + 1e-9))


def _work(fleet: Fleet) -> Floats:
    """[visit]: about the seconds that it adds to the quickest crew's flight."""
    works = []
    for problem in {crew.problem for crew in fleet.crews}:
        n, arrival = problem.n_destinations, np.full(problem.n_destinations, np.inf)
        for rows in blocks(n, n):
            legs, own = np.array(problem.flight_time[rows, :n]), np.arange(rows.stop - rows.start)
            legs[own, own + rows.start] = legs[own, problem.twin[rows]] = np.inf
            arrival = np.minimum(arrival, legs.min(axis=0))
        works.append(either_way(problem, arrival) + either_way(problem, problem.service_time))
    work = np.min(works, axis=0)
    return np.where(np.isfinite(work), work, 0.0) + 1e-9


def _remoteness(crew: Crew) -> Floats:
    """[visit]: squared, so that the order of the starts decides even where all lie to one side."""
    problem, n = crew.problem, crew.problem.n_destinations
    out, back = problem.flight_time[n + problem.start, :n], problem.flight_time[:n, n + problem.target]
    return np.minimum(either_way(problem, out**2 + back**2), NEVER / 2)


def _cut(work: Floats, quotas: Floats) -> Ints:
    """The band of each piece of work."""
    middles = (np.cumsum(work) - work / 2) / work.sum()
    return np.searchsorted(np.cumsum(quotas)[:-1] / quotas.sum(), middles)


def _level(loads: Floats, more: float) -> Floats:
    """How much of `more` each must take for the greatest load to be least."""
    level = np.min((np.cumsum(np.sort(loads)) + more) / np.arange(1, len(loads) + 1))
    return np.maximum(0.0, level - loads)
