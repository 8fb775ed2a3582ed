import pytest

from drpe.model.features import SearchLine
from drpe.model.scenario import Scenario
from drpe.readers.region import Region
from tests.scenarios import lonlat, trail


def test_a_search_line_counts_with_its_width_and_a_trail_does_not():
    line = SearchLine(points=lonlat((0, 0), (3000, 0)), width=800)
    scenario = Scenario(search_lines=[line], trails=[trail((0, 0), (0, 9000))])
    assert Region.round(scenario, 100).size == pytest.approx((4000, 1000), rel=0.01)
    assert Region.round(scenario.changed(search_lines=()), 100) is None


def test_the_start_of_every_team_counts():
    line, (start,) = SearchLine(points=lonlat((0, 0), (3000, 0)), width=800), lonlat((0, 6000))
    scenario = Scenario(search_lines=[line], other_teams=[{"name": "Blue", "start": start}])
    assert Region.round(scenario, 100).size == pytest.approx((4000, 7000), rel=0.01)
