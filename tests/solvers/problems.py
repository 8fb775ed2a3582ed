"""Seeded random problems, in the awkward kinds that every solver has to handle."""

from dataclasses import replace

import numpy as np

from drpe.model.problem import Problem, RadioRule
from drpe.solvers.catalogue import run
from drpe.solvers.search import Search

KINDS = (
    "plain",
    "basic",
    "asymmetric",
    "no triangle inequality",
    "fast rover",
    "dear hovering",
    "coincident",
    "one destination",
    "one RL",
    "just enough",
    "stationary",
    "forbidden legs",
    "radio",
    "late rover",
    "lines",
)


def random_problem(kind, seed, n=6, m=3):
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    n, m = 1 if kind == "one destination" else n, 1 if kind == "one RL" else m
    twin = np.arange(n)
    if kind == "lines":  # every other destination is a stretch, which ends where its twin begins
        twin = np.r_[twin, twin[::2]]
        twin[:n:2], n = np.arange(n, len(twin)), len(twin)
    points = rng.uniform(0, 100, (n + m, 2))
    if kind == "coincident":
        points = points[rng.integers(3, size=n + m)]
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    time = distance + (0.4 * (points[:, 0] - points[:, None, 0]) if kind == "asymmetric" else 0)
    time = time[np.r_[twin, n + np.arange(m)]]
    charge, drive = time, distance[n:, n:] * {"fast rover": 0.3, "late rover": 1.8}.get(kind, 3)
    if kind == "no triangle inequality":
        time, charge, drive = (matrix * rng.uniform(0.3, 1.7, matrix.shape) for matrix in (time, time, drive))
    if kind == "forbidden legs":
        blocked = np.pad(rng.random((n, n)) < 0.3, (0, m))
        time = charge = np.where(blocked, np.inf, time)
    extras = 0 if kind == "basic" else 1
    hovering = 1.8 if kind == "dear hovering" else 0.9
    problem = Problem(
        flight_time=time,
        flight_charge=charge,
        service_time=(stays := rng.uniform(0, 5, n) * extras),
        service_charge=stays * hovering,
        twin=twin,
        drive_time=drive * (kind != "stationary"),
        takeoff_time=rng.uniform(2, 6, m) * extras,
        takeoff_charge=rng.uniform(2, 6, m) * extras,
        landing_time=rng.uniform(2, 6, m) * extras,
        landing_charge=rng.uniform(2, 6, m) * extras,
        service_current=hovering,
        wait_current=hovering * extras,
        swap_time=20.0 * extras,
        full_charge=1.0,
        usable_charge=1.0,
        start=int(rng.integers(m)),
        target=int(rng.integers(m)),
        stationary=kind == "stationary",
        rover_margin=0.4 * (kind == "late rover"),
    )
    round_trips = charge[n:, :n].T + charge[:n, n:] + problem.takeoff_charge + problem.landing_charge
    needed = (round_trips.min(axis=1) + problem.service_time * hovering).max()
    battery = needed * (1 if kind == "just enough" else rng.uniform(1.1, 2)) + (kind == "stationary") * 60
    if kind == "radio":
        may_visit = (rng.random((m, n)) < 0.6) | (np.arange(m)[:, None] == round_trips.argmin(axis=1))
        problem = replace(problem, radio=RadioRule(may_visit, (rng.random((m, m)) < 0.6) | np.eye(m, dtype=bool)))
    return replace(problem, full_charge=battery, usable_charge=battery)


def searched(method, problem, **settings):
    search = Search(problem, **settings)
    run(method, search)
    return search
