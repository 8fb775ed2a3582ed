"""How long a national file of no-fly zones takes to load and to plan with.

python benchmarks/national_zones.py [ZONES]
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import drpe
from drpe.model.drone import Drone
from drpe.model.features import Outline, Trail
from drpe.readers.coordinates.curves import circle

LON, LAT = 11.42, 46.31


def invented_zones(count: int) -> dict[str, object]:
    """ED-269, half circles and half polygons of 36 corners. A fifth of them crowd within 15 km of the mission."""
    rng, zones = np.random.default_rng(0), []
    for number in range(count):
        spread = 0.14 if number % 5 == 0 else 3
        centre, radius = tuple(np.add((LON, LAT), rng.uniform(-spread, spread, 2))), rng.uniform(30, 150)
        shape = {"type": "Circle", "center": centre, "radius": radius}
        if number % 2:
            shape = {"type": "Polygon", "coordinates": [circle(centre, radius)]}
        volume = {"uomDimensions": "M", "lowerLimit": 0, "lowerVerticalReference": "AGL", "horizontalProjection": shape}
        zones.append({"name": f"Invented {number}", "restriction": "PROHIBITED", "geometry": [volume]})
    return {"features": zones}


def main(count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "zones.json")).write_text(json.dumps(invented_zones(count)))
        started = time.process_time()
        scenario = drpe.load(no_fly=path)
        print(f"{count:,} zones, {path.stat().st_size / 1e6:.1f} MB: loaded in {time.process_time() - started:.1f} s")
    ring = [(LON + east, LAT + north) for east, north in ((0, 0), (0.03, 0), (0.03, 0.02), (0, 0.02), (0, 0))]
    mission = {"areas": [Outline(rings=[ring])], "trails": [Trail(points=ring)], "drone": Drone(speed=15)}
    drpe.solve(
        scenario.changed(**mission, no_fly=scenario.no_fly[:500], skip_unreachable=True), method="rts"
    )  # compiles
    started = time.process_time()
    plan = drpe.solve(scenario.changed(**mission, skip_unreachable=True), method="rts")
    print(f"planned in {time.process_time() - started:.1f} s, with {len(plan.violations)} violations (CPU seconds)")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
