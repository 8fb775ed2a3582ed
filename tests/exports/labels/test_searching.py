"""Lines, and the ground that they leave unseen, in the briefing and the map formats."""

import csv
import io
import json
from functools import cache

import gpxpy
import pytest
import shapely
from fastkml.validator import validate
from lxml import html

from drpe.model.timeline import LeftOut
from tests.exports import flights
from tests.exports.readback import only
from tests.scenarios import CENTRE, replayed


@cache
def cut_short():
    """Only the first sortie of a search by lines; the rest is left out."""
    whole = flights.lines(hilly=False)
    names = whole.scenario.destination_names
    rest = sorted(visit for sortie in whole.sorties[1:] for visit in sortie.visits)
    left_out = [LeftOut(visit, names[visit], f"{names[visit]} is out of reach.") for visit in rest]
    return replayed(whole.scenario, whole.tour[:1], "rts", left_out)


def shapes(role):
    found = [
        each for each in json.loads(only(cut_short(), "geojson"))["features"] if each["properties"]["role"] == role
    ]
    return [(each["properties"], shapely.geometry.shape(each["geometry"])) for each in found]


def test_unseen_ground_is_polygons_in_geojson_and_kml_and_tracks_in_gpx():
    plan = cut_short()
    for barred, area in (False, plan.coverage.missed_area), (True, plan.coverage.barred_area):
        pieces = [piece for said, piece in shapes("unseen") if said["barred"] == barred]
        assert shapely.area(shapely.transform(pieces, CENTRE.to_metres)).sum() == pytest.approx(area, rel=0.01)
        assert area > 1000
    titles = [said["title"] for said, _ in shapes("unseen")]
    tracks = gpxpy.parse(only(plan, "gpx")).tracks[-len(titles) :]
    assert [track.name for track in tracks] == titles
    assert all(track.segments[0].points[0].latitude == track.segments[0].points[-1].latitude for track in tracks)
    assert validate(file_to_validate=io.BytesIO(only(plan, "kml")))
    assert only(plan, "kml").count(b"<value>unseen</value>") == len(titles)


def test_stretches_are_lines_and_never_photo_points():
    assert not shapes("destination")
    assert [line.geom_type for _, line in shapes("sortie")] == ["LineString"]
    assert [line.geom_type for _, line in shapes("left-out")] == ["LineString"] * len(cut_short().left_out)


def test_the_briefing_shows_the_unseen_ground_and_lists_whole_lines():
    plan = cut_short()
    page = html.fromstring(only(plan, "briefing").decode())
    assert f"Area seen{plan.coverage.percent}" in page.text_content()
    assert page.find_class("map")[0].find("svg").find_class("unseen")
    rows = page.find_class("ground-teams")[0].findall("tbody/tr")
    assert [f"UNSEEN {row[0].text}" for row in rows] == [said["title"] for said, _ in shapes("unseen")]
    listed = {span.text_content().split()[1] for span in page.find_class("visits")[0]}
    assert listed == {point.stretch.partition(".")[0] for point in plan.sorties[0].path if point.stretch}


def test_the_timeline_gives_the_length_of_each_search():
    plan = flights.lines(hilly=False)
    rows = list(csv.DictReader(io.StringIO(only(plan, "csv").decode("utf-8-sig"), newline="")))
    searched = sum(float(row["distance_m"]) for row in rows if row["activity"] == "search")
    lines = sum(shapely.LineString(CENTRE.to_metres(place.line)).length for place in plan.scenario.destinations)
    assert searched == pytest.approx(lines, rel=0.01)
