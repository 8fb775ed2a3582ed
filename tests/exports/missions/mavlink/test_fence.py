import shapely

from drpe.exports.missions.mavlink.fence import fence_rings
from drpe.model.features import Zone
from drpe.model.scenario import FlightRules, Scenario
from tests.exports.plans import DATE_LINE, LONG_RANGE, replayed
from tests.scenarios import CENTRE, box, lonlat, places


def fenced(*rings, frame=CENTRE, margin=30):
    return fences_of([Zone(rings=rings)], frame, margin)


def fences_of(zones, frame=CENTRE, margin=30):
    """For a sortie along the zones' south side."""
    rls, destinations = places("RL", (-400, -350), frame=frame), places("D", (400, -350), frame=frame)
    scenario = Scenario(rls=rls, destinations=destinations, drone=LONG_RANGE, no_fly=zones)
    plan = replayed(scenario.changed(rules=FlightRules(zone_margin=margin)), [(0, (0,), 0)])
    return [shapely.Polygon(frame.to_metres(ring)) for ring in fence_rings(plan, plan.sorties)]


def test_a_detailed_zone_gets_few_corners_between_its_border_and_its_margin():
    zone = shapely.Point(0, -100).buffer(200, quad_segs=100)
    (fence,) = fenced(lonlat(*zone.exterior.coords))
    assert len(fence.exterior.coords) < 40
    assert fence.covers(zone)
    assert zone.buffer(30 * 0.6).covers(fence)


def test_without_a_margin_the_fence_is_the_zone():
    zone = shapely.Point(0, -100).buffer(200)
    (fence,) = fenced(lonlat(*zone.exterior.coords), margin=0)
    assert fence.symmetric_difference(zone).area < 1


def test_a_hole_stays_open_to_fly_in():
    fence = shapely.union_all(fenced(*box(-300, -300, 300, 300).rings, *box(-100, -100, 100, 100).rings))
    assert not fence.intersects(shapely.box(-80, -80, 80, 80))
    assert abs(fence.area - (600**2 - 200**2)) < 10


def test_a_border_that_crosses_itself_gives_simple_polygons():
    pieces = fenced(lonlat((0, 0), (200, 200), (200, 0), (0, 200), (0, 0)))
    assert [(piece.is_valid, round(piece.area, -1)) for piece in pieces] == [(True, 10_000)] * 2


def test_a_zone_across_the_180th_meridian_keeps_its_size():
    (fence,) = fenced(*box(-100, 0, 100, 100, frame=DATE_LINE).rings, frame=DATE_LINE)
    assert round(fence.area, -1) == 20_000


def test_a_zone_that_is_lifted_or_away_from_the_sortie_makes_no_fence():
    near, away = (Zone(rings=box(0, south, 100, south + 100).rings) for south in (0, 900))
    assert len(fences_of([near, away])) == 1
    assert not fences_of([near.changed(lifted=True), away])


def test_of_a_long_border_only_the_near_part_is_fenced():
    zone = shapely.Point(0, 4800).buffer(5000, quad_segs=500)
    (fence,) = fenced(lonlat(*zone.exterior.coords))
    assert len(fence.exterior.coords) < 15
    assert fence.covers(zone & shapely.box(-900, -900, 900, 150))
