import json
import random
from itertools import pairwise

import pytest

from drpe.errors import InputError
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario
from drpe.planning.scenario_files import Sources, open_scenario
from drpe.readers import limits
from drpe.readers.maps import osm_pbf
from drpe.readers.region import TRAIL_MARGIN, Region
from drpe.readers.regional import read_regional
from tests.readers.files import feature, geojson, read
from tests.readers.maps.extracts import overpass, pbf, street_grid
from tests.scenarios import box

NODES, WAYS = street_grid()
OUTLINE = Scenario(areas=[box(-200, -200, 200, 200)])


def segments(reading):
    return {(ends, each.barred, each.name) for each in reading.features for ends in pairwise(each.paths[0])}


def cropped(folder, data, scenario=OUTLINE, progress=lambda share: None):
    (path := folder / "region.osm.pbf").write_bytes(data)
    return read_regional(path, scenario, progress)


@pytest.mark.parametrize("ways_first", [False, True])
@pytest.mark.parametrize(
    "notation", ["pbf", "pbf,pbf_dense_nodes=false", "pbf,pbf_compression=none,add_metadata=false"]
)
def test_pbf_reads_as_xml_does(tmp_path, notation, ways_first):
    assert read(pbf(tmp_path, NODES, WAYS, notation, ways_first)) == read(pbf(tmp_path, NODES, WAYS, "osm"))


def test_overpass_json_reads_as_xml_does(tmp_path):
    again_without_tags = [(*node[:3], None) for node in NODES]  # as `out skel` repeats them
    assert read(overpass(NODES + again_without_tags, WAYS)) == read(pbf(tmp_path, NODES, WAYS, "osm"))


def test_positions_may_stand_in_the_ways_with_or_without_numbers():
    points = [{"lon": 11 + step / 100, "lat": 47} for step in range(4)]
    way = {"type": "way", "id": 1, "tags": {"highway": "track"}, "geometry": [*points[:2], None, *points[2:]]}
    for numbers in ({}, {"nodes": [1, 2, 3, 4, 5]}):
        paths = [each.paths[0] for each in read(json.dumps({"elements": [way | numbers]})).features]
        assert paths == [((11, 47), (11.01, 47)), ((11.02, 47), (11.03, 47))]
    nds = "".join(f'<nd lon="{point["lon"]}" lat="47"/>' for point in points)
    assert len(read(f'<osm><way id="1">{nds}<tag k="highway" v="track"/></way></osm>').features[0].paths[0]) == 4


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (overpass(NODES, WAYS, remark="runtime error: Query timed out"), "timed out.*ways may be missing"),
        ('{"elements": [{"type": "node", "id": 7, "lat": "north", "lon": 1}]}', "node 7"),
        ('{"elements": [{"type": "way", "nodes": 3}]}', "element 1"),
    ],
    ids=["gave up", "no position", "no way"],
)
def test_an_unsound_overpass_reply_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("centre", [(11, 47), (180, -17)])
def test_cropping_keeps_just_the_segments_inside_the_region(tmp_path, centre):
    nodes, ways = street_grid(96, centre)  # more nodes than one block holds
    scenario, shares = Scenario(areas=[box(-200, -200, 200, 200, frame=LocalFrame(*centre))]), []
    region = Region.round(scenario, TRAIL_MARGIN)
    whole = segments(read(pbf(tmp_path, nodes, ways, "osm")))
    inside = {segment for segment in whole if all(region.holds(*end) for end in segment[0])}
    reading = cropped(tmp_path, pbf(tmp_path, nodes, ways), scenario, shares.append)
    assert segments(reading) == inside
    assert 20 < len(inside) < len(whole) / 20
    assert (reading.warnings, shares[-1], len(shares)) == ((), 1, 3)


def test_an_extract_is_cropped_whatever_its_size_and_its_place_among_the_files(tmp_path, monkeypatch):
    (path := tmp_path / "region.osm.pbf").write_bytes(pbf(tmp_path, NODES, WAYS))
    (area := tmp_path / "area.geojson").write_text(geojson(feature("Polygon", OUTLINE.areas[0].rings)))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2000)
    scenario = open_scenario(path, Sources([(area, "area")], [], print))
    assert len(scenario.trails) == len(read_regional(path, OUTLINE, lambda share: None).features)
    assert "OpenStreetMap contributors" in scenario.note


def test_an_extract_that_cannot_serve_says_why(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"no usable roads or paths near the mission.*latitude 47\.00"):
        cropped(tmp_path, pbf(tmp_path, *street_grid(centre=(12, 47))))
    for notation, cause in (("osh.pbf", "history"), ("pbf,locations_on_ways=true", "LocationsOnWays")):
        with pytest.raises(InputError, match=cause):
            cropped(tmp_path, pbf(tmp_path, NODES, WAYS, notation))
    monkeypatch.setattr(osm_pbf, "_MOST_NODES", 500)
    with pytest.raises(InputError, match="Load it with a search area"):
        cropped(tmp_path, pbf(tmp_path, NODES, WAYS), Scenario())


def test_a_mutated_extract_gives_trails_or_a_clear_error(tmp_path):
    rng, intact, refused = random.Random(0), pbf(tmp_path, *street_grid(6), "pbf,pbf_compression=none"), 0
    for _ in range(300):
        content = bytearray(intact)
        content[rng.randrange(15, len(content))] = rng.randrange(256)
        try:
            cropped(tmp_path, bytes(content))
        except InputError:
            refused += 1
    assert 0 < refused < 300
    with pytest.raises(InputError, match="incomplete"):
        cropped(tmp_path, intact[:-1])
