"""GPX is read back by gpxpy, KML by fastkml against its schema, and GeoJSON by GDAL."""

import html
import io
import json
from xml.etree import ElementTree

import fastkml
import gpxpy
import numpy as np
import pyogrio
import pytest
import shapely
from fastkml.utils import find_all
from fastkml.validator import validate

from drpe.geo.terrain import elevations
from drpe.model.drone import Drone
from drpe.model.features import Zone
from tests.exports import plans
from tests.exports.readback import only
from tests.scenarios import CENTRE, box

ZONES = {"Eyrie": 0, "Airfield": 200, "Capital": 90_000}


def placemarks(plan):
    document = fastkml.KML.parse(io.BytesIO(only(plan, "kml")), validate=False)
    return list(find_all(document, of_type=fastkml.Placemark))


def features(plan, role):
    return [f for f in json.loads(only(plan, "geojson"))["features"] if f["properties"]["role"] == role]


def assert_follows(coordinates, path):
    planned = np.array([point[: len(coordinates[0])] for point in path])
    np.testing.assert_allclose(np.array(coordinates)[:, :2], planned[:, :2], atol=1e-7, rtol=0)
    np.testing.assert_allclose(coordinates, planned, atol=0.01, rtol=0)


@pytest.mark.parametrize("make", [plans.level, plans.rugged, plans.replanned])
def test_geojson_has_a_line_for_each_sortie_and_drive(make):
    plan = make()
    layer, _, geometries, fields = pyogrio.raw.read(only(plan, "geojson"), columns=["role"])
    assert layer["crs"] in ("EPSG:4326", "EPSG:4979")
    for role, legs in (
        ("sortie", plan.sorties),
        ("drive", plan.drives),
        ("flown-sortie", plan.history.sorties),
        ("flown-drive", plan.history.drives),
    ):
        for line, leg in zip(shapely.from_wkb(geometries[fields[0] == role]), legs, strict=True):
            assert line.geom_type == "LineString"
            assert line.has_z == (role == "sortie" and bool(plan.scenario.terrain))
            assert_follows(line.coords, leg.path)


def test_geojson_is_styled_and_filed_for_caltopo():
    everything = json.loads(only(plans.rugged(), "geojson"))["features"]
    folders = {feature["id"] for feature in everything if feature["properties"]["class"] == "Folder"}
    drawn = [feature for feature in everything if feature["geometry"]]
    assert {feature["properties"]["folderId"] for feature in drawn} == folders
    for feature in drawn:
        properties, point = feature["properties"], feature["geometry"]["type"] == "Point"
        assert properties["class"] == ("Marker" if point else "Shape")
        assert properties["marker-color" if point else "stroke"].startswith("#")
    assert [f["properties"]["title"] for f in features(plans.rugged(), "left-out")] == ["NOT VISITED: Nest1"]


def test_only_zones_that_block_the_flight_are_drawn_and_the_others_are_named():
    near, lifted, far = (Zone(name=name, rings=box(x, 900, x + 50, 950).rings) for name, x in ZONES.items())
    plan = plans.one_sortie((100, 0), drone=Drone(), no_fly=[near, lifted.changed(lifted=True), far])
    assert [feature["properties"]["title"] for feature in features(plan, "no-fly")] == ["Eyrie"]
    assert "may enter: 'Airfield'" in json.loads(only(plan, "geojson"))["description"]


def test_exported_sorties_keep_off_the_zone_and_the_ground():
    scenario = plans.rugged().scenario
    zone = shapely.Polygon(CENTRE.to_metres(scenario.no_fly[0].rings[0]))
    gaps = []
    for feature in features(plans.rugged(), "sortie"):
        line = shapely.segmentize(shapely.geometry.shape(feature["geometry"]), 1e-4)
        points = shapely.get_coordinates(line, include_z=True)
        assert (points[:, 2] - elevations(scenario.terrain, points[:, :2])).min() > scenario.drone.height - 0.05
        gaps.append(shapely.LineString(CENTRE.to_metres(points[:, :2])).distance(zone))
    assert scenario.rules.zone_margin <= min(gaps) < 2 * scenario.rules.zone_margin


def test_nothing_is_drawn_round_the_world_at_the_180th_meridian():
    plan = plans.date_line()
    for role in "sortie", "drive", "no-fly":
        bounds = shapely.bounds([shapely.geometry.shape(feature["geometry"]) for feature in features(plan, role)])
        assert (bounds[:, 0].min(), bounds[:, 2].max()) == (-180, 180)
        assert (bounds[:, 2] - bounds[:, 0]).max() < 0.1
    segments = [segment for track in gpxpy.parse(only(plan, "gpx")).tracks for segment in track.segments]
    assert all(-180 <= point.longitude < 180 for segment in segments for point in segment.points)


@pytest.mark.parametrize("make", [*plans.EVERY_KIND, plans.awkward])
def test_kml_meets_its_schema(make):
    assert validate(file_to_validate=io.BytesIO(only(make(), "kml")))


@pytest.mark.parametrize(("make", "mode"), [(plans.level, "relativeToGround"), (plans.rugged, "absolute")])
def test_kml_draws_sorties_at_their_height(make, mode):
    plan = make()
    marks = {placemark.name: placemark for placemark in placemarks(plan)}
    for sortie in plan.sorties:
        mark = marks[f"Sortie {sortie.number}"]
        assert mark.kml_geometry.altitude_mode.value == mode
        assert_follows(mark.geometry.coords, sortie.path)
    drawn, driven = marks["Rover RL1 to RL3"].geometry.coords, [point[:2] for point in plan.drives[0].path]
    assert shapely.frechet_distance(shapely.LineString(drawn), shapely.LineString(driven)) < 1e-7


def test_gpx_leads_the_driver_from_meeting_to_meeting():
    plan = plans.level()
    gpx = gpxpy.parse(only(plan, "gpx", start_time="09:00"))
    assert [point.name for point in gpx.waypoints] == ["RL1", "RL3", "RL2", "RL4", "RL5", "RL6"]
    in_order_of_use = [plan.scenario.rls[index] for index in (0, 2, 1, 3, 4, 5)]
    assert_follows([(p.longitude, p.latitude) for p in gpx.waypoints], [rl.position for rl in in_order_of_use])
    assert gpx.waypoints[0].description == "Meeting point: 09:00 sortie 1 takes off."
    assert [track.name for track in gpx.tracks] == ["Rover", *(f"Sortie {number}" for number in range(1, 7))]
    for segment, drive in zip(gpx.tracks[0].segments, plan.drives, strict=True):
        assert_follows([(point.longitude, point.latitude) for point in segment.points], drive.path)


def test_gpx_keeps_the_order_that_its_schema_demands():
    order = ["metadata", "wpt", "trk", "ele", "name", "cmt", "desc", "sym", "trkseg", "trkpt"]
    for element in ElementTree.fromstring(only(plans.rugged(), "gpx")).iter():
        ranks = [order.index(child.tag.removeprefix("{http://www.topografix.com/GPX/1/1}")) for child in element]
        assert ranks == sorted(ranks)


def test_after_a_replan_the_flown_part_is_shown_and_names_keep_their_meaning():
    before, after = (gpxpy.parse(only(plan, "gpx")) for plan in (plans.level(), plans.replanned()))
    assert [(p.name, p.longitude) for p in after.waypoints] == [(p.name, p.longitude) for p in before.waypoints]
    assert {"Sortie 2 (done)", "Sortie 3", "Rover (done)"} <= {track.name for track in after.tracks}
    assert "Sortie 1 (done)" in [placemark.name for placemark in placemarks(plans.replanned())]


def test_names_stay_text():
    plan, names = plans.awkward(), plans.AWKWARD_NAMES[:-1]
    assert set(names) <= {feature["properties"]["title"] for feature in features(plan, "destination")}
    marks = {placemark.name: placemark for placemark in placemarks(plan)}
    assert all(marks[name].description.startswith(html.escape(name, quote=False)) for name in names)
    gpx = gpxpy.parse(only(plan, "gpx"))
    assert gpx.name == plan.scenario.name
    assert set(names) <= {point.name for point in gpx.waypoints}
