"""Our own exports give back exactly the plan's destinations."""

import pytest

import drpe
from drpe.errors import InputError
from drpe.exports.catalogue import export_files
from drpe.exports.options import ExportOptions
from drpe.model.scenario import Scenario
from drpe.readers.merging import add_reading
from drpe.readers.reading import read_file
from tests.scenarios import box, hills, meadow


@pytest.fixture(scope="module")
def plan():
    """With detour corners and terrain points among its waypoints."""
    return drpe.solve(meadow(no_fly=[box(-400, 500, -250, 700)], terrain=[hills()]), method="rts")


def reimported(plan, format_name, suffix, **options):
    scenario = Scenario()
    for name, data in export_files(plan, format_name, ExportOptions(**options)).items():
        if name.endswith(suffix):
            scenario, _ = add_reading(scenario, read_file(name, data))
    return scenario


def flat(places):
    return [number for place in places for number in place.position]


@pytest.mark.parametrize("autopilot", ["ardupilot", "px4"])
@pytest.mark.parametrize(
    ("format_name", "suffix"),
    [
        ("qgc", ".plan"),
        ("waypoints", ".waypoints"),
        ("dji", ".kmz"),
        ("litchi", ".csv"),
        ("geojson", ".geojson"),
        ("kml", ".kml"),
    ],
)
def test_destinations_come_back_in_flying_order(plan, format_name, suffix, autopilot):
    scenario = reimported(plan, format_name, suffix, autopilot=autopilot)
    flown = [plan.scenario.destinations[visit] for sortie in plan.sorties for visit in sortie.visits]
    assert flat(scenario.destinations) == pytest.approx(flat(flown), abs=1e-6)
    assert scenario.trails == ()


def test_the_driver_s_gpx_gives_meeting_points_only(plan):
    scenario = reimported(plan, "gpx", ".gpx")
    assert scenario.rls
    assert scenario.destinations == scenario.trails == ()


@pytest.mark.parametrize("teams", [1, 2])
def test_the_timeline_is_not_taken_for_places(teams):
    with pytest.raises(InputError, match="is a plan's timeline"):
        reimported(drpe.solve(meadow().with_teams(teams), method="rts"), "csv", ".csv")
