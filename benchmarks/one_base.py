"""`auto` and PyVRP side by side, on instances with one fixed station, which are vehicle routing problems.

Needs `pip install pyvrp`. From the repository's root: python -m benchmarks.one_base INSTANCE.json...
"""

import sys
from statistics import fmean

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

import drpe
from drpe.model.fleet import Orders
from drpe.model.problem import Operation
from drpe.model.replay import replay
from drpe.planning.preparing import deploy, prepare

TIME_LIMIT = 10
TICKS = 1000  # a second; PyVRP counts in integers


def by_pyvrp(path: str) -> drpe.Plan:
    """Replayed like any other plan."""
    site = prepare(drpe.load(path))
    problem, model = site.problem, pyvrp.Model()
    n, times = problem.n_destinations, np.ceil(problem.flight_time[:] * TICKS).astype(int).tolist()
    locations = [model.add_location(*site.spot(node)[1:3]) for node in range(n + 1)]
    model.add_depot(locations[n])
    for location in locations[:n]:
        model.add_client(location)
    model.add_vehicle_type(
        n, max_distance=int(problem.usable_charge * TICKS), fixed_cost=int(problem.swap_time * TICKS)
    )
    for origin, row in zip(locations, times, strict=True):
        for to, time in zip(locations, row, strict=True):
            model.add_edge(origin, to, time)
    routes = model.solve(MaxRuntime(TIME_LIMIT), display=False).best.routes()
    tour = tuple(Operation(0, tuple(stop.idx for stop in route if stop.is_client()), 0) for route in routes)
    return replay(deploy(site.scenario), {0: Orders(tour)}, "PyVRP")


if __name__ == "__main__":
    gaps = []
    for path in sys.argv[1:]:
        theirs, ours = by_pyvrp(path), drpe.solve(drpe.load(path), time_limit=TIME_LIMIT)
        gaps.append(ours.makespan / theirs.makespan - 1)
        print(ours.scenario.name, theirs, ours, f"{gaps[-1]:+.2%}", flush=True)
    print(f"auto is {fmean(gaps):+.2%} from PyVRP on average")
