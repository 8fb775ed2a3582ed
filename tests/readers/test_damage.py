"""Truncated and mutated files give a scenario or a DrpeError, and nothing else."""

import gzip
import random
import re
from contextlib import suppress

import pytest

from drpe.errors import DrpeError
from drpe.model.scenario import Scenario
from drpe.readers.containers.archives import unpack
from drpe.readers.merging import add_reading
from tests.readers import files
from tests.readers.files import BOWTIE, LINE, SQUARE, feature, placemark, read, zipped

ROUNDS = 120
ITEMS = [(16, 0, 41.5, 14.9), (16, 5, 41.51, 14.9), (203, 0, 0, 0), (21, 0, 41.5, 14.9), (5004, 50, 41.6, 14.9)]
FENCE = {
    "polygons": [{"inclusion": False, "polygon": SQUARE}],
    "circles": [{"inclusion": True, "circle": {"center": [41.5, 14.9], "radius": 9}}],
}
WHOLE_FILES = {
    "degrees": "name,lat,lon,role,dwell\nCittà,41°34'12\"N,14.97,rl,\nB,N41 34.5,14.98,,5\nC,41.59,14.97,start,",
    "utm": "zone;easting;northing\n33T;500000;4982950,4\n33T;500100;4982990",
    "positions": 'position\n33TWK0000082950\n33T 500000 4982950\n"45.1, 15.1"\n"LINESTRING (15 45, 15.1 45)"',
    "litchi": "latitude,longitude,actiontype1,actionparam1\n41.5,14.9,0,1500\n41.51,14.9,1,0",
    "geojson": files.geojson(
        feature("Point", SQUARE[0], role="rl", time_on_station=3),
        feature("MultiLineString", [LINE, SQUARE], role="trail", level=1),
        feature("Polygon", [BOWTIE, SQUARE]),
    ),
    "projected": files.geojson(feature("Point", files.UTM_POINT), crs={"properties": {"name": "EPSG:32633"}}),
    "gpx": '<gpx><wpt lat="1" lon="2"><name>A</name></wpt>'
    '<rte><rtept lat="1" lon="2"/><rtept lat="2" lon="2"/></rte></gpx>',
    "kml": files.kml(
        placemark("A", "Point", LINE[:1]), placemark("B", "LineString", SQUARE), placemark("C", "Polygon", BOWTIE)
    ),
    "wpml": files.kml("<missionConfig/>", placemark("A", "Point", LINE[:1]).replace("name", "index")),
    "osm": files.osm(([1, 2, 3], {"highway": "track", "layer": "1"}), node_tags={3: {"barrier": "bollard"}}),
    "waypoints": files.waypoints(*ITEMS, *((5002, 4, lat, lon) for lon, lat in SQUARE[:4])),
    "plan": files.qgc_plan(*ITEMS, geoFence=FENCE, rallyPoints={"points": [[41.5, 14.9, 0]]}),
    "esri": files.esri({"rings": [SQUARE, BOWTIE]}, {"paths": [LINE]}, {"x": 1, "y": 2}),
    "topojson": files.topojson(),
    "atak": "<events>"
    + files.cot("u-d-f", "NFZ", SQUARE)
    + files.cot("u-d-c-c", "A", detail='<shape><ellipse major="9" minor="5" angle="3"/></shape>')
    + "</events>",
    "mapsource": files.mapsource(datum="NAD27 CONUS"),
    "fence": "#saved by APM Planner\n41.5 14.9\n" + "\n".join(f"{lat} {lon}" for lon, lat in SQUARE),
    "circles": "role,position,radius,floor\nno-fly,NN 1667 7128,2 NM,FL65\nno-fly,8FQQ2222+22,150,120 m AGL",
    "openair": "AC R\nAN A\nAL 100ft AGL\nV X=46:30:00N 11:30:00E\nDA 2,0,90\nV D=-\nDB 46:31N 11:30E,46:29N 11:30E\n"
    "AC D\nDC 2\nAC C\nV W=2\nDY 46:31N 11:30E\nDY 46:39N 11:30E",
    "ed269": '{"features": [{"restriction": "PROHIBITED", "geometry": [{"lowerLimit": 9, "uomDimensions": "FT", '
    '"horizontalProjection": {"type": "Circle", "center": [14.9, 41.5], "radius": 90}}]}]}',
    "geopackage": files.geopackage(),
    "zip": zipped({"a.csv": "lat,lon\n1,2"}),
    "gzip": gzip.compress(b"lat,lon\n1,2", mtime=0),
}
PACKED_FILES = {
    "shapefile": files.shapefile_parts(),
    "opendocument": files.ods_parts(A=[["lat", "lon"], [1.5, 2.5]]),
    "workbook": {
        name: data
        for name, data in unpack("book", files.workbook(A=[["lat", "lon"], [1.5, 2.5]])).items()
        if not name.startswith(("docProps", "xl/theme"))  # the one holds the time, the other is never read
    },
}
ODD_VALUES = (
    b'null true [] {} "" [[]] {"a":1} -1 0 91 -180 181 1e308 1e999 NaN 99999999999999999999 "\\ud800" \xc2\xb2'.split()
)


def damaged(data, rng):
    at = rng.randrange(len(data))
    match rng.randrange(6):
        case 0:
            return data[:at]
        case 1:
            return data[:at] + rng.randbytes(1) + data[at + 1 :]
        case 2:
            return data[:at] + data[at + rng.randint(1, 12) :]
        case 3:
            return data[:at] + data[rng.randrange(len(data)) :][:20] + data[at:]
    values = list(re.finditer(rng.choice([rb'-?\d[\d.]*|"[^"]*"|\w+', rb"\[[^][]*\]|\{[^{}]*\}|\d+"]), data))
    start, end = rng.choice(values).span() if values else (at, at)
    return data[:start] + rng.choice(ODD_VALUES) + data[end:]


def is_read(data, rng):
    with suppress(DrpeError):
        reading = read(data, swap_axes=rng.random() < 0.1)
        reading.listing().encode()
        with suppress(DrpeError):
            add_reading(Scenario(), reading, rng.choice([None, None, "destination", "trail", "area", "no-fly"]))
        return True
    return False


@pytest.mark.parametrize("kind", WHOLE_FILES)
def test_damaged_files(kind):
    rng, content = random.Random(kind), WHOLE_FILES[kind]
    data = content.encode() if isinstance(content, str) else content
    assert read(data).features
    assert {is_read(damaged(data, rng), rng) for _ in range(ROUNDS)} == {True, False}


@pytest.mark.parametrize("kind", PACKED_FILES)
def test_damaged_parts_of_a_sound_archive(kind):
    rng, parts = random.Random(kind), PACKED_FILES[kind]
    assert read(zipped(parts)).features
    names = rng.choices(sorted(parts), k=ROUNDS)
    assert {is_read(zipped(parts | {name: damaged(parts[name], rng)}), rng) for name in names} == {True, False}
