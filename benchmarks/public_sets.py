"""Runs `auto` on public benchmark files, and prints the value that their authors publish.

    python -m benchmarks.public_sets KIND SECONDS FILE...

docs/benchmarks.md says where each kind is to be had.
"""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

import drpe
from drpe.model.instance import Instance

ENDLESS = 1e9
NIGHT = 10_000.0  # a swap so long that no shorter way is worth one


def numeric_rows(path: Path) -> list[list[float]]:
    rows = (line.split() for line in path.read_text().splitlines())
    return [[float(word) for word in row] for row in rows if row and row[0].lstrip("-")[:1].isdigit()]


def from_one_depot(path: Path, *, rounded: bool, swap_time: float = 0, **members: Any) -> Instance:
    points = np.roll([row[1:] for row in numeric_rows(path)], -1, axis=0)  # the depot comes first
    travel = {"times": np.floor(cdist(points, points) + 0.5).tolist()} if rounded else {"speed": 1}
    drone = travel | {"max_flight_time": ENDLESS, "swap_time": swap_time}
    return between_stations(path, points[:-1], points[-1:], drone=drone, **members)


def between_stations(path: Path, sites: np.ndarray, stations: np.ndarray, target: int = 0, **members: Any) -> Instance:
    places = {"destinations": sites.tolist(), "rls": stations.tolist(), "start": 0, "target": target}
    return Instance(name=path.stem, rover={"stationary": True}, **places, **members)


def hotels(path: Path) -> Instance:
    header, *rows = numeric_rows(path)
    beds, customers = np.array(rows[: int(header[0])]), np.array(rows[int(header[0]) :])
    points = np.r_[customers[:, 1:3], beds[:, 1:3]]
    tenths = np.floor(10 * cdist(points, points) + 1e-9) / 10
    drone = {"times": tenths.tolist(), "max_flight_time": header[2], "swap_time": NIGHT}
    return between_stations(path, customers[:, 1:3], beds[:, 1:3], drone=drone, service=customers[:, 3].tolist())


def budget(path: Path) -> Instance:
    header, _, limits, *rows = numeric_rows(path)
    beds, sites = np.split(np.array(rows), [2 + int(header[1])])
    drone = {"speed": 1, "max_flight_time": limits[0] + 1e-4}  # the limits are rounded
    members = {"drone": drone, "batteries": int(header[2]), "weights": sites[:, 2].tolist()}
    return between_stations(path, sites[:, :2], beds[:, :2], target=1, **members)


KINDS: dict[str, Callable[[Path], Instance]] = {
    "tsplib": lambda path: from_one_depot(path, rounded=True),
    "latency": lambda path: from_one_depot(path, rounded=True, swap_time=NIGHT, goal="find", elsewhere=1),
    "teams": lambda path: from_one_depot(path, rounded=False, teams=int(path.read_text().split()[3])),
    "hotels": hotels,
    "budget": budget,
}


def published_value(kind: str, plan: drpe.Plan) -> str:
    if kind == "hotels":
        length = plan.makespan - NIGHT * (len(plan.sorties) - 1) - sum(plan.scenario.service)
        return f"{len(plan.sorties)} trips, {length:.1f}"
    return f"{plan.weight_visited if kind == 'budget' else plan.value:.2f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("seconds", type=float)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()
    for file in options.files:
        plan = drpe.solve(KINDS[options.kind](file), time_limit=options.seconds)
        print(f"{file.stem:24} {published_value(options.kind, plan)}", flush=True)
