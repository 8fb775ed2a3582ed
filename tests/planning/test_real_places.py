"""Real trails and terrain. What is exported is checked against the source files, with none of the planner's arrays."""

import json
import zipfile

import numpy as np
import pytest
import shapely
from pymavlink import mavwp
from pyproj import Transformer
from scipy.ndimage import map_coordinates

import drpe
from drpe.exports.catalogue import export_files
from drpe.geo.layout import lay_out
from drpe.model.scenario import Wind
from tests.scenarios import slower

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    ("place", "trails"),
    [("walden", "walden-pond.osm"), ("bayreuth", "north-bayreuth.osm.gz"), ("sewanee", "shapefile.zip")],
)
def test_trails_and_an_area_are_enough(shared, place, trails):
    folder = shared / "real" / place
    plan = drpe.solve(drpe.load(trails=folder / trails, area=folder / "area.geojson"), iterations=2000)
    assert plan.safe
    assert not plan.left_out
    assert slower(plan, 0.15).safe
    assert lay_out(plan.scenario).covered_share > 0.9999


def srtm(folder):
    tiles = [zipfile.ZipFile(folder / f"N{lat}E011.hgt.zip").read(f"N{lat}E011.hgt") for lat in (50, 49)]
    north, south = (np.frombuffer(tile, ">i2").reshape(1201, 1201) for tile in tiles)
    heights = np.vstack([north, south[1:]]).astype(float)
    return lambda lon, lat, order=1: map_coordinates(heights, [(51 - lat) * 1200, (lon - 11) * 1200], order=order)


def test_no_exported_path_enters_a_zone_or_comes_near_the_ground(shared, tmp_path):
    folder = shared / "real/bayreuth"
    scenario = drpe.load(
        trails=folder / "north-bayreuth.osm.gz",
        area=folder / "area.geojson",
        no_fly=folder / "no-fly.geojson",
        terrain=sorted(folder.glob("*.hgt.zip")),
    ).changed(drone=drpe.load_drone("compact-quad"), wind=Wind(speed=4, from_direction=270))
    plan = drpe.solve(scenario, iterations=2000)
    to_utm, ground = Transformer.from_crs(4326, 32632, always_xy=True).transform, srtm(folder)
    zones = shapely.transform(shapely.from_geojson((folder / "no-fly.geojson").read_text()), to_utm, interleaved=False)

    missions = {name: data for name, data in export_files(plan, "waypoints").items() if b"\t22\t" in data}
    assert len(missions) == len(plan.sorties)
    for name, data in missions.items():
        (tmp_path / name).write_bytes(data)
        (loader := mavwp.MAVWPLoader()).load(str(tmp_path / name))
        home, *items = loader.wpoints
        route = [(item.y, item.x, item.z) for item in items if item.command in (22, 16, 19)]
        flown = shapely.LineString(route[:-1] if route[-1][:2] == route[-2][:2] else route)  # without the way down
        lon, lat, height = shapely.get_coordinates(flown.segmentize(2e-5), include_z=True).T
        altitude = height + ground(np.array([home.y]), np.array([home.x]))
        assert min((altitude - ground(lon, lat, order)).min() for order in (0, 1)) >= 99.8
        assert zones.distance(shapely.LineString(np.c_[to_utm(lon, lat)])) >= 29.9
    saved = json.loads(json.dumps(plan.to_dict()))
    assert (saved["left_out"], saved["coverage"]["barred_area"] > 0) == ([], True)
