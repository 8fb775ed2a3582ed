import pytest

from drpe.errors import InputError
from tests.readers.files import SQUARE, read, roles
from tests.readers.zones import loaded

CORNERS = "".join(f"{lat} {lon}\n" for lon, lat in SQUARE)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (f"#saved by Mission Planner 1.3.80\n{CORNERS}", "renamed.txt"),
        (CORNERS, "a.poly"),
        (CORNERS.replace(".", ","), "a.poly"),
        (CORNERS.replace("14.", "14,"), "a.poly"),
        (CORNERS.replace(" ", ";"), "a.poly"),
        ("#saved by Mission Planner\n" + CORNERS.replace(" ", ","), "a.poly"),
        ("#saved by Mission Planner\n" + CORNERS.replace(" ", " , "), "a.poly"),
        ("valley\n1\n" + "".join(f"  {lon:E}  {lat:E}\n" for lon, lat in SQUARE) + "END\nEND\n", "a.poly"),
    ],
)
def test_a_polygon(text, name):
    assert [area.rings for area in loaded(text, name=name)[0].areas] == [(tuple(SQUARE),)]


@pytest.mark.parametrize("name", ["a.fen", "renamed.txt"])
def test_a_fence_begins_with_its_return_point(name):
    text = f"#saved by APM Planner 1.3.80\n41.575 14.975\n{CORNERS}"
    assert roles(read(text, name)) == [None, None]
    assert [area.rings for area in loaded(text, "area", name)[0].areas] == [(tuple(SQUARE),)]


def test_a_faulty_corner_is_named():
    with pytest.raises(InputError, match=r"line 6.*'41\.5'"):
        read(f"{CORNERS}41.5\n", "a.poly")
    with pytest.raises(InputError, match=r"line 6.*#N/A"):
        read(f"{CORNERS}#N/A 14.9\n", "a.fen")
