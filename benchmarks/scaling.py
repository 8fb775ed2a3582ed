"""How `auto`'s time and memory grow with the mission, on invented trails. Each size runs in a process of its own.

From the repository's root: python -m benchmarks.scaling [SECONDS]
"""

import multiprocessing
import resource
import sys
import time

import numpy as np

import drpe
from drpe.geo.projection import LocalFrame
from drpe.model.features import Place, Trail
from drpe.planning.warm_up import warm_up

SIZES = (100, 50), (250, 125), (500, 250), (1000, 500), (2000, 1000), (5000, 2000)
AREA_PER_DESTINATION = 70_000  # square metres, as in the paper's case study
TRAIL_SPACING = 900  # metres
TIME_LIMIT = 10
FRAME = LocalFrame(11, 47)


def mission(destinations: int, rls: int) -> drpe.Scenario:
    """Random destinations over a grid of wavy trails."""
    rng, frame = np.random.default_rng(0), FRAME
    side = (destinations * AREA_PER_DESTINATION) ** 0.5
    along = np.arange(0, side, 25)
    waves = [np.c_[along, y + 120 * np.sin(along / 250 + y)] for y in np.arange(300, side, TRAIL_SPACING)]
    lines = [*waves, *(wave[:, ::-1] for wave in waves)]

    def places(prefix: str, points: np.ndarray) -> list[Place]:
        return [Place(name=f"{prefix}{k}", lon=lon, lat=lat) for k, (lon, lat) in enumerate(frame.to_lonlat(points), 1)]

    return drpe.Scenario(
        invented=True,
        destinations=places("D", rng.uniform(0, side, (destinations, 2))),
        rls=places("RL", rng.choice(np.concatenate(lines), rls, replace=False)),
        trails=[Trail(points=frame.to_lonlat(line).tolist()) for line in lines],
    )


def measure(destinations: int, rls: int, seconds: float) -> str:
    scenario, arrivals = mission(destinations, rls), []
    warm_up()
    began = time.perf_counter()
    plan = drpe.solve(scenario, time_limit=seconds, on_plan=lambda _: arrivals.append(time.perf_counter() - began))
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    gap = "none" if plan.gap is None else f"{plan.gap:.0%}"
    return f"| {destinations:,} | {rls:,} | {arrivals[0]:.2f} s | {arrivals[-1]:.1f} s | {gigabytes:.2f} GB | {gap} |"


if __name__ == "__main__":
    print("| destinations | RLs | first plan | last plan | peak memory | above the bound |\n|---|---|---|---|---|---|")
    for size in SIZES:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(pool.apply(measure, (*size, float(sys.argv[1]) if sys.argv[1:] else TIME_LIMIT)), flush=True)
