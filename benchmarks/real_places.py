"""Points with a late rover, and lines, on real trails: python -m benchmarks.real_places FOLDER...

A folder holds area.geojson and the trails, as trails.geojson or an OpenStreetMap file; and perhaps no-fly.geojson and
SRTM tiles. Coverage is measured on the exported GeoJSON, with none of the planner's geometry.
"""

import json
import sys
import warnings
from pathlib import Path

import numpy as np
import shapely

import drpe
from drpe.exports.catalogue import export_files
from drpe.geo.projection import LocalFrame

SPACING, LATE = 40.0, 0.15


def load_place(folder: Path) -> drpe.Scenario:
    with warnings.catch_warnings(action="ignore"):
        return drpe.load(
            trails=[*folder.glob("trails.geojson"), *folder.glob("*.osm*")],
            area=folder / "area.geojson",
            no_fly=list(folder.glob("no-fly.geojson")),
            terrain=sorted(folder.glob("*.hgt*")),
        )


def lowest_landing(plan: drpe.Plan) -> float:
    """As a share of the battery, with every drive longer."""
    drone, drives = plan.scenario.drone, {drive.sortie: drive.end - drive.start for drive in plan.drives}
    waits = (max(0.0, LATE * drives.get(sortie.number, 0.0) - sortie.idle) for sortie in plan.sorties)
    spent = (sortie.charge + wait * drone.hover_current for sortie, wait in zip(plan.sorties, waits, strict=True))
    return 1 - max(spent) / drone.full_charge


def by_lines(scenario: drpe.Scenario) -> str:
    drone = drpe.load_drone("compact-quad")
    plan = drpe.solve(scenario.changed(drone=drone, pattern="lines", spacing=SPACING), time_limit=20)
    frame = LocalFrame.around(scenario.areas[0].rings[0])

    def ground(outlines: tuple) -> shapely.Geometry:
        rings = (map(frame.to_metres, outline.rings) for outline in outlines)
        return shapely.union_all([shapely.Polygon(border, holes) for border, *holes in rings])

    area = ground(scenario.areas) - ground(scenario.no_fly).buffer(scenario.rules.zone_margin)
    [overlay] = export_files(plan, "geojson").values()
    flown = (
        f["geometry"]["coordinates"] for f in json.loads(overlay)["features"] if f["properties"].get("role") == "sortie"
    )
    paths = [shapely.LineString(frame.to_metres(np.array(path)[:, :2])) for path in flown]
    seen = (shapely.union_all(shapely.buffer(paths, SPACING / 2)) & area).area / area.area
    return f"{area.area / 1e6:.1f} km² | {seen:.2%} | {plan.makespan / (area.area / SPACING / drone.speed):.3f}"


if __name__ == "__main__":
    print("| place | `sherpa` above its bound | lowest landing | area | seen | time over the ideal |")
    print("|---" * 6 + "|")
    for folder in map(Path, sys.argv[1:]):
        scenario = load_place(folder)
        plan = drpe.solve(scenario, time_limit=10)
        print(f"| {folder.name} | {plan.gap:.1%} | {lowest_landing(plan):.1%} | {by_lines(scenario)} |", flush=True)
