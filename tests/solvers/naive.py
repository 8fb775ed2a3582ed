"""Slow, obvious twins of the kernels, straight from the cost model."""

import math
from functools import cache
from itertools import pairwise, permutations, product


def sortie_time(problem, launch, visits, land):
    """Infinite if the battery or the radio rule forbids it."""
    n = problem.n_destinations
    legs = list(pairwise([n + launch, *visits, n + land]))
    service = sum(problem.service_time[v] for v in visits)
    flight = sum(problem.flight_time[leg] for leg in legs) + service
    hover = max(0, problem.drive_time[launch, land] - problem.takeoff_time[launch] - flight)
    late_drive = (1 + problem.rover_margin) * problem.drive_time[launch, land]
    longest_hover = max(0, late_drive - problem.takeoff_time[launch] - flight)
    charge = (
        problem.takeoff_charge[launch] + problem.landing_charge[land] + sum(problem.flight_charge[leg] for leg in legs)
    )
    charge += problem.service_current * service + problem.wait_current * longest_hover
    radio = problem.radio
    heard = not radio or (radio.may_land[launch, land] and all(radio.may_visit[launch, v] for v in visits))
    if not (heard and charge <= problem.usable_charge * (1 + 1e-9)):
        return math.inf
    return problem.takeoff_time[launch] + flight + hover + problem.landing_time[land]


def transfer_times(problem):
    rls = range(problem.n_rls)
    if not problem.stationary:
        return {(a, b): problem.drive_time[a, b] for a, b in product(rls, rls)}
    times = {(a, b): 0 if a == b else sortie_time(problem, a, (), b) + problem.swap_time for a, b in product(rls, rls)}
    for via, a, b in product(rls, rls, rls):
        times[a, b] = min(times[a, b], times[a, via] + times[via, b])
    return times


def makespan(problem, tour):
    assert sorted(min(v, problem.twin[v]) for op in tour for v in op.visits) == list(range(problem.n_visits))
    gaps = zip([problem.start, *(op.land for op in tour)], [*(op.launch for op in tour), problem.target], strict=True)
    transfers = transfer_times(problem)
    return (
        sum(transfers[gap] for gap in gaps)
        + sum(sortie_time(problem, *op) + problem.swap_time for op in tour)
        - problem.swap_time
    )


def best_makespan(problem, orders, most_visits=math.inf):
    """Over every way to cut each order into sorties, every direction of its lines, and every choice of RLs."""
    rls, transfers = range(problem.n_rls), transfer_times(problem)

    @cache
    def fly(launch, visits, land):
        ways = product(*({v, problem.twin[v]} for v in visits))
        return min(sortie_time(problem, launch, way, land) for way in ways) + problem.swap_time

    @cache
    def rest(at, ahead):
        if not ahead:
            return transfers[at, problem.target]
        counts = range(1, min(len(ahead), most_visits) + 1)
        return min(
            transfers[at, a] + fly(a, ahead[:k], b) + rest(b, ahead[k:]) for k, a, b in product(counts, rls, rls)
        )

    return min(rest(problem.start, tuple(order)) for order in orders) - problem.swap_time


def neighbourhood(order, p):
    """The paper's definition: position i comes before position j whenever i + p <= j."""
    for positions in permutations(range(len(order))):
        if all(later + p > earlier for k, earlier in enumerate(positions) for later in positions[k + 1 :]):
            yield tuple(order[position] for position in positions)


def flight_length(times, order):
    """The last two nodes of `times` are start and target."""
    return sum(times[leg] for leg in pairwise([len(times) - 2, *order, len(times) - 1]))
