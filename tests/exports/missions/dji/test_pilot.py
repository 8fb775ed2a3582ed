"""No independent WPML reader exists, so these tests walk the XML as the specification describes it."""

from itertools import pairwise

import pytest

from drpe.errors import InputError
from drpe.exports.options import DJI_MODELS
from drpe.model.drone import Drone
from drpe.model.scenario import Wind
from tests.exports import plans
from tests.exports.readback import WPML, Flown, assert_flies, exported, kmz_member, leg_lengths
from tests.scenarios import hills


def value(element, name):
    return element.findtext(f".//wpml:{name}", None, WPML)


def route_of(document, height="executeHeight"):
    route = []
    for index, placemark in enumerate(document.iterfind(".//Placemark", WPML)):
        assert int(value(placemark, "index")) == index
        assert (
            value(placemark, "actionGroupStartIndex") == value(placemark, "actionGroupEndIndex") in (None, str(index))
        )
        actions = [action.text for action in placemark.iterfind(".//wpml:actionActuatorFunc", WPML)]
        lon, lat = map(float, placemark.findtext("Point/coordinates", None, WPML).split(","))
        figures = (float(value(placemark, name) or 0) for name in (height, "waypointSpeed", "hoverTime"))
        route.append(Flown(lon, lat, *figures, photo="takePhoto" in actions))
    return route


@pytest.mark.parametrize("make", plans.EVERY_KIND)
def test_both_inner_files_fly_the_plan_and_land_at_its_end(make):
    plan = make()
    for sortie, data in zip(plan.sorties, exported(plan, "dji", ".kmz"), strict=True):
        for name, height, mode in (
            ("waylines.wpml", "executeHeight", "executeHeightMode"),
            ("template.kml", "height", "heightMode"),
        ):
            document = kmz_member(data, name)
            assert_flies(route_of(document, height), plan, sortie)
            assert value(document, mode) == "relativeToStartPoint"
            assert (value(document, "finishAction"), value(document, "exitOnRCLost")) == ("autoLand", "goContinue")
            groups = [int(group.text) for group in document.iterfind(".//wpml:actionGroupId", WPML)]
            assert groups == list(range(len(groups)))


def test_it_halts_where_the_plan_does_and_passes_the_rest_with_room_to_turn():
    plan = plans.rugged(stop_at_waypoints=False)
    document = kmz_member(exported(plan, "dji", ".kmz")[0], "waylines.wpml")
    route = route_of(document)
    turns = [float(turn.text) for turn in document.iterfind(".//wpml:waypointTurnDampingDist", WPML)]
    assert [turn == 0 for turn in turns] == [point.halt for point in plan.sorties[0].path]
    assert any(turns)
    assert all(leg > one + other for leg, (one, other) in zip(leg_lengths(route), pairwise(turns), strict=True))


def test_each_model_has_its_own_codes():
    codes = {}
    for model in DJI_MODELS:
        document = kmz_member(*exported(plans.one_sortie((100, 0)), "dji", ".kmz", dji_model=model), "waylines.wpml")
        codes[model] = tuple(int(value(document, f"{name}EnumValue")) for name in ("drone", "droneSub", "payload"))
    assert len(set(codes.values())) == len(DJI_MODELS)
    assert (codes["m3t"], codes["m30"]) == ((77, 1, 67), (67, 0, 52))
    assert (codes["m4e"], codes["m4t"]) == ((99, 0, 88), (99, 1, 89))


@pytest.mark.parametrize(
    ("drone", "chosen", "camera"), [("matrice-4t", None, "89"), ("matrice-4t", "m30", "52"), ("mine", None, "66")]
)
def test_the_model_is_the_missions_drone_unless_another_is_chosen(drone, chosen, camera):
    (data,) = exported(plans.one_sortie((100, 0), drone=Drone(name=drone)), "dji", ".kmz", dji_model=chosen)
    assert value(kmz_member(data, "waylines.wpml"), "payloadEnumValue") == camera


@pytest.mark.parametrize("destinations", [[(0, 0)], [(0.2, 0), (300, 0), (300, 0.3)]])
def test_points_too_close_for_a_leg_are_merged_and_keep_their_time_and_photo(destinations):
    plan = plans.one_sortie(*destinations, drone=Drone(time_on_station=4, turn_time=0))
    route = route_of(kmz_member(*exported(plan, "dji", ".kmz"), "waylines.wpml"))
    assert min(leg_lengths(route)) > 0.6
    assert sum(flown.hold for flown in route) == 4 * len(destinations)
    assert sum(flown.photo for flown in route) == len({round(x) for x, _ in destinations})


@pytest.mark.parametrize("format", ["dji", "dji-fly", "litchi"])
def test_a_tailwind_past_the_speed_limit_is_refused_and_not_quietly_slowed(format):
    plan = plans.one_sortie((500, 0), drone=Drone(speed=12, capacity=1e8), wind=Wind(speed=4, from_direction=270))
    with pytest.raises(InputError, match=r"Sortie 1 flies at 16 m/s .* allows 15 m/s.*top speed"):
        exported(plan, format, "")
    capped = plan.scenario.changed(drone=plan.scenario.drone.changed(top_speed=15))
    assert exported(plans.replayed(capped, [(0, (0,), 0)]), format, "")


def test_a_climb_past_the_limit_is_refused():
    plan = plans.one_sortie((3000, 0), terrain=[hills(lambda x, y: 2500 + x / 2)])
    with pytest.raises(InputError, match=r"Sortie 1 climbs 1,6\d\d m"):
        exported(plan, "dji", "")
