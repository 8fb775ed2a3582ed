"""A proven lower bound on the makespan of several teams: their work, done by one team that has the best of each."""

from collections.abc import Sequence

import numpy as np

from drpe.model.problem import Floats, Problem, Tour
from drpe.solvers.costs import order_of, transfers
from drpe.solvers.fleet.search import FleetSearch
from drpe.solvers.search import Search


def least_makespan(whole: FleetSearch) -> float:
    """With no limits. The best tours so far only steer the ascent."""
    crews = whole.fleet.crews
    problems = [problem.relaxed() for problem in dict.fromkeys(crew.problem for crew in crews)]
    search = Search(_in_turn(problems), deadline=whole.deadline, cancel=whole.cancel)
    search.prove_bound(order_of(sum(whole.tours, Tour())))
    ready = np.sort([crew.ready for crew in crews])
    shared = ((search.bound or 0.0) + ready.cumsum()) / np.arange(1, len(crews) + 1)  # among the first so many
    return max(0.0, float(shared.min()) - search.problem.swap_time)


def _in_turn(problems: Sequence[Problem]) -> Problem:
    """The teams' tours, one after another, are a tour of this problem that costs no more than all of them.

    It has the RLs of all, and one more that joins every target to every start. Charge is counted in batteries.
    """
    n, edges = problems[0].n_destinations, np.cumsum([0, *(problem.n_rls for problem in problems)])
    hub = int(edges[-1])
    time, charge = np.full((2, n + hub + 1, n + hub + 1), np.inf)
    drive = np.full((hub + 1, hub + 1), np.inf)
    for problem, first, end in zip(problems, edges, edges[1:], strict=False):
        nodes, carry = np.r_[:n, n + first : n + end], transfers(problem)[0]
        legs = np.ix_(nodes, nodes)
        time[legs] = np.minimum(time[legs], problem.flight_time[:])
        charge[legs] = np.minimum(charge[legs], problem.flight_charge[:] / problem.charge_limit)
        drive[first:end, first:end] = carry
        drive[hub, first:end], drive[first:end, hub] = carry[problem.start], carry[:, problem.target]
    drive[hub, hub] = 0.0

    def by_rl(values: list[Floats]) -> Floats:
        return np.concatenate([*values, values[0][:1]])

    return Problem(
        flight_time=time,
        flight_charge=charge,
        service_time=np.min([problem.service_time for problem in problems], axis=0),
        service_charge=np.min([problem.service_charge / problem.charge_limit for problem in problems], axis=0),
        twin=problems[0].twin,
        drive_time=np.minimum(drive, drive[:, hub, None] + drive[hub]),
        takeoff_time=by_rl([problem.takeoff_time for problem in problems]),
        takeoff_charge=by_rl([problem.takeoff_charge / problem.charge_limit for problem in problems]),
        landing_time=by_rl([problem.landing_time for problem in problems]),
        landing_charge=by_rl([problem.landing_charge / problem.charge_limit for problem in problems]),
        service_current=0.0,
        wait_current=0.0,
        swap_time=min(problem.swap_time for problem in problems),
        full_charge=1.0,
        usable_charge=1.0,
        start=hub,
        target=hub,
    )
