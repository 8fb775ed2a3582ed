"""The largest missions of each kind against their targets. All are invented, and each runs in a process of its own.

From the repository's root: python -m benchmarks.sizes [CASE ...]
"""

import json
import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

import drpe
from benchmarks.scaling import AREA_PER_DESTINATION, FRAME, mission
from drpe.exports.catalogue import export_files
from drpe.model.features import ElevationGrid, Outline
from drpe.planning.warm_up import warm_up


def outline(shape: BaseGeometry) -> Outline:
    return Outline(rings=[FRAME.to_lonlat(shapely.get_coordinates(shape)).tolist()])


def side_of(destinations: int) -> float:
    return (destinations * AREA_PER_DESTINATION) ** 0.5


def circles(count: int, side: float) -> list[Outline]:
    rng = np.random.default_rng(1)
    return [outline(shapely.Point(xy).buffer(rng.uniform(40, 110))) for xy in rng.uniform(0, side, (count, 2))]


def hills(side: float) -> ElevationGrid:
    axis = np.arange(-2000 + 15, side + 2000, 30)
    x, y = np.meshgrid(axis, axis[::-1])
    heights = (600 + 60 * np.sin(x / 500) * np.cos(y / 700) + 8 * np.sin(x / 90 + y / 130)).astype("<f4")
    crs, transform = "+proj=sterea +lon_0=11 +lat_0=47 +ellps=WGS84", (30, 0, -2000, 0, -30, axis[-1] + 15)
    packed = zlib.compress(heights.tobytes())
    return ElevationGrid(name="hills", crs=crs, transform=transform, shape=heights.shape, packed=packed)


def area(square_metres: float, **changes: Any) -> drpe.Scenario:
    side, trails = square_metres**0.5, mission(round(square_metres / AREA_PER_DESTINATION), 1).trails
    return drpe.Scenario(invented=True, areas=[outline(shapely.box(0, 0, side, side))], trails=trails).changed(
        **changes
    )


def rough(drone: str = "sherpa") -> drpe.Scenario:
    side, wind = side_of(3000), {"speed": 1.0, "from_direction": 250}
    changes = {"terrain": [hills(side)], "no_fly": circles(20, side), "wind": wind, "drone": drpe.load_drone(drone)}
    return mission(3000, 500).changed(**changes, skip_unreachable=True)


def four_teams() -> drpe.Scenario:
    return mission(1000, 300).changed(other_teams=[{"name": f"Team {k}"} for k in (2, 3, 4)])


def many_for_three() -> drpe.Scenario:
    return mission(4000, 1000).changed(other_teams=[{"name": f"Team {k}"} for k in (2, 3)])


def lines() -> drpe.Scenario:
    return area(50e6, pattern="lines", spacing=40, drone=drpe.load_drone("compact-quad"))


def zones() -> drpe.Scenario:
    return mission(500, 150).changed(no_fly=circles(400, side_of(500)), skip_unreachable=True)


CASES: dict[str, tuple[str, Callable[[], drpe.Scenario], float, str]] = {  # with the time limit and the target
    "photos": ("4,500 photo points", lambda: area(36e6, pattern="points", spacing=96), 10, "1 GB"),
    "largest": ("5,000 destinations, 2,000 RLs", lambda: mission(5000, 2000), 10, "1.5 GB"),
    "rough": ("3,000 destinations with terrain, wind and zones", rough, 3, "8 s, and 5 s to export"),
    "rough-quad": ("the same with compact-quad", lambda: rough("compact-quad"), 3, "8 s, and 5 s to export"),
    "zones": ("400 zones of 64 corners, 500 destinations", zones, 3, "6 s"),
    "hurried": ("4,000 destinations, 1,000 RLs", lambda: mission(4000, 1000), 3, "never longer than rts"),
    "lines": ("50 km² of lines 40 m apart, compact-quad", lines, 10, "first plan in 10 s, 1 GB"),
    "teams": ("four teams, 1,000 destinations", four_teams, 10, "first plan in 5 s"),
    "many": ("three teams, 4,000 destinations", many_for_three, 10, ""),
}


def clocks() -> np.ndarray:
    return np.array([time.perf_counter(), time.process_time()])


def spent(seconds: np.ndarray) -> str:
    return f"{seconds[0]:.1f} s ({seconds[1]:.1f} s)"


def peak() -> str:
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9:.2f} GB"


def load_kernels() -> None:
    warm_up()
    warm_up(fleet=True)
    side = side_of(20)
    drpe.solve(mission(20, 8).changed(terrain=[hills(side)], no_fly=circles(3, side), skip_unreachable=True), "rts")


def plan(case: str, saved: Path) -> str:
    label, make, limit, target = CASES[case]
    scenario, arrivals = make(), []
    load_kernels()
    began = clocks()
    found = drpe.solve(scenario, time_limit=limit, on_plan=lambda _: arrivals.append(clocks() - began))
    figures = spent(arrivals[0]), spent(arrivals[-1]), peak(), f"{found.makespan:,.0f} s"
    saved.write_text(json.dumps(found.to_dict()))
    remark = "no bound" if found.gap is None else f"{found.gap:.1%} above its bound"
    if case == "hurried":
        remark += f"; {found.makespan / drpe.solve(scenario, 'rts').makespan - 1:+.2%} on rts"
    return f"| {label}, limit {limit} s | {target} | {' | '.join(figures)} | {remark} |"


def export(saved: Path) -> str:
    load_kernels()
    began = clocks()
    export_files(drpe.load_plan(saved), "gpx")
    return f"| its saved plan, opened and exported as GPX | | | {spent(clocks() - began)} | {peak()} | | |"


def first_start() -> str:
    """The same command twice, from the shell, with no compiled kernels to begin with."""
    seconds = []
    with tempfile.TemporaryDirectory() as cache:
        for _ in range(2):
            before, command = os.times(), [sys.executable, "-m", "drpe", "solve", "occhito"]
            subprocess.run(command, env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True, capture_output=True)
            used = np.subtract(os.times(), before)
            seconds.append(np.array([used[4], used[2] + used[3]]))
    ratio = f"{seconds[0][0] / seconds[1][0]:.1f} times a later one, of {spent(seconds[1])}"
    return f"| the first `drpe solve occhito` after installing | 5 times | | {spent(seconds[0])} | | | {ratio} |"


def alone(function: Callable[..., str], *arguments: object) -> None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(function, arguments), flush=True)


if __name__ == "__main__":
    print("| case | target | first plan (CPU) | done (CPU) | peak memory | mission time | |\n" + "|---" * 7 + "|")
    for name in sys.argv[1:] or [*CASES, "first"]:
        if name == "first":
            print(first_start())
            continue
        with tempfile.TemporaryDirectory() as folder:
            alone(plan, name, Path(folder, "plan.json"))
            if name.startswith("rough"):
                alone(export, Path(folder, "plan.json"))
