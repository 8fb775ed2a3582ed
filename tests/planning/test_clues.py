import pytest
from pytest import approx

from drpe.errors import InputError
from drpe.model.likelihood import Likelihood
from drpe.planning.clues import read_rings, with_rating, write_rings
from tests.scenarios import box, by_lines


@pytest.mark.parametrize("text", ["500 m 25%, 1.2 km 50%", "1,2km=50 %; 500M:25%", "0.5 km 25% 1200 m 50%"])
def test_rings_as_they_are_typed(text):
    assert write_rings(read_rings(text)) == "500 m 25%, 1.2 km 50%"


def test_miles():
    assert read_rings("0.7 mi 25%")[0].radius == approx(1126.5, abs=0.1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("500 25%", "with its unit"),
        ("1,200 m 25%", "thousands"),
        ("500 m -5%", "not a ring"),
        ("500 m 0%", "cannot hold 0%"),
        ("500 m 120%", "cannot hold 120%"),
        ("500 m 50%, 1 km 25%", "Count the inner rings"),
        ("500 m 25%, 0.5 km 50%", "each distance once"),
    ],
)
def test_rings_that_cannot_be_meant(text, cause):
    with pytest.raises(InputError, match=cause):
        Likelihood(last_known=(11, 47), rings=read_rings(text))


def test_a_rating_goes_to_one_thing_by_name():
    scenario = by_lines(areas=[box(0, 0, 9, 9, name) for name in ("Ridge", "Twin", "Twin")])
    assert [area.weight for area in with_rating(scenario, "Ridge", 4).areas] == [4, None, None]
    for name, weight, cause in ("Twin", 1, "2 things"), ("Rigde", 1, "spelling"), ("Ridge", -1, "0 or more"):
        with pytest.raises(InputError, match=cause):
            with_rating(scenario, name, weight)
