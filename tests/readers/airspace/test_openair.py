import math

import pytest
import shapely

from drpe.errors import InputError
from tests.readers.files import read, roles, zipped
from tests.readers.zones import in_metres, loaded, radius_of

CENTRE, MILE = (11.5, 46.5), 1852
AT_CENTRE = "V X=46:30:00 N 011:30:00 E"
TRIANGLE = "DP 46:30:00 N 011:30:00 E", "DP 46:31.0N 011:30.0E * a comment", "dp 46:30:00.0N,11:31:00.0E"


def airspace(*border, kind="R", floor="GND"):
    return "\n".join([f"AC {kind}", "AN Range", f"AL {floor}", "AH FL95", *border, ""])


def shape(*border):
    return in_metres(loaded(airspace(*border))[0].no_fly[0], CENTRE)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_corners_in_every_spelling(line_end):
    assert read(airspace(*TRIANGLE).replace("\n", line_end)).features[0].paths[0][:3] == (
        CENTRE,
        (11.5, 46.5166667),
        (11.5166667, 46.5),
    )


@pytest.mark.parametrize("miles", [0.1, 2, 30])
def test_a_circle_is_held_whole_and_closely(miles):
    (zone,) = loaded(airspace(AT_CENTRE, f"DC {miles}"))[0].no_fly
    assert radius_of(zone, CENTRE) == pytest.approx(miles * MILE, abs=2)
    assert in_metres(zone, CENTRE).bounds[2] < miles * MILE + 11


@pytest.mark.parametrize(
    ("arc", "share"),
    [
        (["DA 2,0,90"], 0.25),
        (["V D=-", "DA 2, 0, 90"], 0.75),
        (["DA 2,270,90"], 0.5),
        (["DB 46:32:00 N 011:30:00 E, 46:28:00 N 011:30:00 E"], 0.5),
    ],
)
def test_arcs(arc, share):
    sector = shape(AT_CENTRE, TRIANGLE[0], *arc)
    assert 1 <= sector.area / (share * math.pi * (2 * MILE) ** 2) < 1.01
    assert sector.contains(shapely.Point(1000, 1000)) == (share != 0.75)


def test_an_arc_that_bites_into_a_zone_takes_no_more_than_its_due():
    belt = shape(AT_CENTRE, "DA 4,0,90", "V D=-", "DA 2,90,0")
    assert 2 * MILE - 10 < belt.distance(shapely.Point(0, 0)) <= 2 * MILE


def test_the_direction_of_one_airspace_does_not_turn_the_next():
    first, second = read(
        airspace(AT_CENTRE, "V D=-", TRIANGLE[0], "DA 2,0,90") + airspace(TRIANGLE[0], "DA 2,0,90")
    ).features
    assert len(first.paths[0]) > 2 * len(second.paths[0])


def test_an_airway_has_its_width():
    west, _, east, _ = shape("V W=2", "DY 46:30:00 N 011:30:00 E", "DY 46:40:00 N 011:30:00 E").bounds
    assert (west, east) == pytest.approx((-MILE, MILE), abs=2)


def test_classes_and_floors():
    text = "* Invented\nAC Q\nSP 0,1,0,0,255\n" + "".join(
        airspace(*TRIANGLE, kind=kind, floor=floor)
        for kind, floor in [
            ("P", "SFC"),
            ("UNC\nAY CTR", "1000ft AGL"),
            ("C", "FL 100"),
            ("G\nAY RMZ", "GND"),
            ("G", "GND"),
        ]
    )
    reading = read(zipped({"country.txt": text, "readme.txt": "Not for navigation."}), "all.zip")
    assert roles(reading) == ["no-fly"] * 4 + [None]
    assert [(each.floor, each.needs_authorisation) for each in reading.features[:3]] == [
        (0, False),
        (304.8, True),
        (2443, True),
    ]


@pytest.mark.parametrize(
    "line", ["DP 46:30:00 N", "DP 46:70:00 N 011:30:00 E", "DC 2", "DX 1", "V D=left", "46:30:00 N 011:30:00 E"]
)
def test_a_faulty_record_is_named_and_never_passed_over(line):
    with pytest.raises(InputError, match="line 8"):
        read(airspace(*TRIANGLE, line))
