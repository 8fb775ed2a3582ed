import json

import numpy as np
import pytest

from drpe.downloads.client import DownloadError
from drpe.downloads.ground import download
from drpe.downloads.services import PARTS
from drpe.errors import InputError
from drpe.geo.projection import LocalFrame
from drpe.geo.terrain import elevations
from drpe.model.scenario import Scenario
from tests.downloads.mock import Answer, slope
from tests.scenarios import box, hills, lonlat, places

OUTLINE = Scenario(areas=[box(-200, -200, 200, 200)])


def fetched(mock, scenario=OUTLINE, parts=PARTS):
    return download(scenario, mock.services, parts, lambda *_: None).added_to(scenario)


@pytest.mark.parametrize("centre", [(11, 47), (-70.6, -33.4), (0, 0), (179.999, -16.8), (-179.999, 66), (15, 78)])
def test_trails_and_heights_lie_where_the_world_has_them(mock, centre):
    frame = LocalFrame(*centre)
    scenario, warnings = fetched(mock, Scenario(areas=[box(-200, -200, 200, 200, frame=frame)]))
    points = np.array(lonlat((0, 0), (-3400, -3400), (3400, 3400), (700, -2100), frame=frame))
    assert elevations(scenario.terrain, points) == pytest.approx(slope(*points.T) + 0.125, abs=0.14)
    reach = frame.to_metres([point for trail in scenario.trails for point in trail.points])
    assert [*reach.min(axis=0), *reach.max(axis=0)] == pytest.approx([-2200, -2200, 2200, 2200], abs=30)
    assert warnings == []


def test_the_credits_are_stored_once_and_suit_the_place(mock):
    note = fetched(mock, fetched(mock)[0])[0].note
    assert [note.count(name) for name in ("OpenStreetMap", "Geological", "Österreichs", "Kartverket")] == [1, 1, 1, 0]
    assert mock.host in note


def test_one_modest_query_goes_out_under_the_programs_own_name(mock):
    fetched(mock, parts=("trails",))
    ((_, query, headers),) = mock.asked
    assert query.startswith("[out:json][timeout:90][maxsize:268435456];")
    assert headers["User-Agent"].startswith("drpe/")


def test_a_second_download_reopens_no_trail_and_the_planners_terrain_counts_first(mock):
    first, _ = fetched(mock, OUTLINE.changed(terrain=[hills(lambda x, y: 77, half_size=300)]))
    closed = first.changed(trails=[first.trails[0].changed(closed=True), *first.trails[1:]])
    assert fetched(mock, closed) == (closed, [])
    assert elevations(closed.terrain, [(11, 47)]) == [77]


def test_a_place_without_trails_still_gets_its_terrain(mock):
    mock.next["trails"] = [Answer(body=b'{"elements": []}')]
    scenario, (warning,) = fetched(mock)
    assert (len(scenario.trails), len(scenario.terrain)) == (0, 1)
    assert "no usable road or path" in warning


@pytest.mark.parametrize("status", [403, 404])
def test_a_missing_tile_beyond_the_mission_is_unknown_ground(mock, status):
    mock.next["terrain"] = [Answer(status)]
    scenario, (warning,) = fetched(mock)
    assert np.isnan(elevations(scenario.terrain, lonlat((-3600, 3600))))
    assert np.nanmin(scenario.terrain[0].heights) > 399
    assert "lacks heights" in warning


def test_a_missing_tile_under_the_mission_is_a_failure(mock):
    fetched(mock, parts=("terrain",))
    count = len(mock.asked)
    mock.next["terrain"] = [None] + [Answer(404)] * (count - 1)
    with pytest.raises(DownloadError, match="lacks heights for part of the mission"):
        fetched(mock)
    mock.next["terrain"] = [Answer(404)] * count
    with pytest.raises(DownloadError, match=f"none of the {count} tiles"):
        fetched(mock)


def test_the_sea_is_level_though_the_tiles_give_its_floor(mock):
    mock.height = lambda lon, lat: np.where(lat > 47.025, -80.0, 120.0)
    scenario, (warning,) = fetched(mock)
    assert elevations(scenario.terrain, [(11, 47), (11, 47.03)]).tolist() == [120, 0]
    assert "sea's floor" in warning


def test_land_below_the_sea_keeps_its_depth(mock):
    mock.height = lambda lon, lat: np.where(lat > 47.005, -80.0, 120.0)
    scenario, (warning,) = fetched(mock)
    assert elevations(scenario.terrain, [(11, 47.03)]) == [-80]
    assert "below sea level" in warning


def test_a_barrier_in_the_reply_bars_the_rover(mock):
    reply = json.loads(mock.trails("way[highway](46.99,10.99,47.01,11.01)").body)
    reply["elements"][12]["tags"] = {"ford": "yes"}
    mock.next["trails"] = [Answer(body=json.dumps(reply).encode())]
    scenario, _ = fetched(mock, parts=("trails",))
    assert [trail.barred for trail in scenario.trails if trail.barred] == [("rover",)] * 2


@pytest.mark.parametrize(
    ("scenario", "cause"),
    [(Scenario(), "no search area"), (Scenario(destinations=places("D", (0, 0), (60_000, 0))), "up to 50.0 km")],
)
def test_no_host_is_asked_about_no_region_or_a_vast_one(mock, scenario, cause):
    with pytest.raises(InputError, match=cause):
        fetched(mock, scenario)
    assert mock.asked == []
