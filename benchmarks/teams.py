"""How near two and three teams come to an even share of one team's time, with their drones kept apart.

From the repository's root: python -m benchmarks.teams FOLDER [SECONDS]
Each folder in FOLDER is a place, with an area.geojson and its trails as trails.geojson or OpenStreetMap XML.
"""

import sys
from pathlib import Path

import drpe

TIME_LIMIT = 20


def mission(place: Path) -> drpe.Scenario:
    trails = next(path for pattern in ("trails.geojson", "*.osm*") for path in place.glob(pattern))
    scenario = drpe.load(trails=trails, area=place / "area.geojson")
    assert isinstance(scenario, drpe.Scenario)
    return scenario.changed(drone=drpe.load_drone("sherpa"))


def measure(place: Path, seconds: float) -> str:
    scenario = mission(place)
    alone, *together = (drpe.solve(scenario.with_teams(teams), time_limit=seconds).makespan for teams in (1, 2, 3))
    shares = (f"{makespan * teams / alone:.3f}" for teams, makespan in enumerate(together, 2))
    return f"| {place.name} | {alone:,.0f} s | {' | '.join(shares)} |"


if __name__ == "__main__":
    print("| place | one team | two, in times a half | three, in times a third |\n|---|---|---|---|")
    for area in sorted(Path(sys.argv[1]).glob("*/area.geojson")):
        print(measure(area.parent, float(sys.argv[2]) if len(sys.argv) > 2 else TIME_LIMIT), flush=True)
