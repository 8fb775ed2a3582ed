import math

import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.drone import Drone
from drpe.model.features import Outline
from drpe.model.scenario import Scenario
from tests.scenarios import CENTRE, box, lonlat, outline, places, ragged


def photo_points(scenario):
    return CENTRE.to_metres([place.position for place in lay_out(scenario).scenario.destinations])


def farthest_from(points, area):
    """The farthest that any ground of the area is from a point, sampled inside and densely along every edge."""
    inside = np.random.default_rng(0).uniform(area.bounds[:2], area.bounds[2:], (40_000, 2))
    samples = np.vstack([inside[shapely.contains_xy(area, *inside.T)], shapely.get_coordinates(area.segmentize(1))])
    return KDTree(points).query(samples)[0].max()


@pytest.mark.parametrize("seed", range(8))
def test_no_part_of_concave_areas_with_holes_is_unseen(seed):
    parts = [ragged(seed), shapely.box(2000, 0, 2030, 1500), shapely.box(-3000, 0, -2990, 10)]
    scenario = Scenario(areas=[outline(part) for part in parts], drone=Drone(field_of_view=100, overlap=0))
    assert farthest_from(photo_points(scenario), shapely.MultiPolygon(parts)) <= 100 * math.tan(math.radians(50))
    assert lay_out(scenario).covered_share == pytest.approx(1, abs=1e-5)


def test_the_papers_drone_needs_about_a_hundred_points_for_seven_square_kilometres():
    assert 90 <= len(photo_points(Scenario(areas=[box(0, 0, 2646, 2646)]))) <= 110


def test_a_plain_spacing_is_the_distance_between_neighbours():
    points = photo_points(Scenario(areas=[box(0, 0, 2000, 1500)], spacing=100))
    assert np.median(KDTree(points).query(points, 2)[0][:, 1]) == pytest.approx(100, rel=0.01)
    assert len(points) < 1.15 * 2000 * 1500 / (100**2 * math.sqrt(3) / 2)


def test_the_share_counts_only_what_can_be_flown_to_and_all_outside_the_zone_is_seen():
    area, zone = shapely.box(0, 0, 2000, 2000), shapely.box(500, 500, 1500, 1500)
    scenario = Scenario(areas=[outline(area)], no_fly=[outline(zone)])
    points, layout = photo_points(scenario), lay_out(scenario)
    flyable = points[shapely.distance(zone, shapely.points(points)) > 33]
    assert farthest_from(flyable, area.difference(zone)) <= layout.footprint_radius
    seen = shapely.union_all(shapely.buffer(shapely.points(flyable), layout.footprint_radius))
    assert layout.covered_share == pytest.approx(area.intersection(seen).area / area.area, abs=0.002)
    assert layout.covered_share < 0.95


def test_the_users_own_destinations_count():
    assert len(photo_points(Scenario(areas=[box(-50, -50, 50, 50)], destinations=places("D", (0, 0))))) == 1


def test_a_border_that_crosses_itself_is_covered_on_both_sides():
    bow = Outline(rings=[lonlat((0, 0), (1000, 1000), (1000, 0), (0, 1000), (0, 0))])
    wings = shapely.make_valid(shapely.Polygon([(0, 0), (1000, 1000), (1000, 0), (0, 1000)]))
    assert farthest_from(photo_points(Scenario(areas=[bow])), wings) < 197


def test_an_area_across_the_180th_meridian():
    here, there = (Scenario(areas=[box(-800, -800, 800, 800, frame=f)]) for f in (CENTRE, LocalFrame(180, -17)))
    assert len(lay_out(there).scenario.destinations) == pytest.approx(len(photo_points(here)), abs=3)


def test_too_many_points_are_refused():
    with pytest.raises(InputError, match=r"limit is 5,000.*wider spacing"):
        lay_out(Scenario(areas=[box(0, 0, 9000, 9000)], spacing=5))
