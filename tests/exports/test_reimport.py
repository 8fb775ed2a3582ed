import pytest

from drpe.exports.catalogue import ExportOptions, export_files
from drpe.model.scenario import Scenario
from drpe.readers.merging import add_reading
from drpe.readers.reading import read_file
from tests.exports import flights, plans
from tests.exports.readback import apart

MISSIONS = [
    ("qgc", ".plan", "ardupilot"),
    ("qgc", ".plan", "px4"),
    ("waypoints", ".waypoints", "ardupilot"),
    ("waypoints", ".waypoints", "px4"),
    ("litchi", ".csv", "ardupilot"),
    ("dji", ".kmz", "ardupilot"),
    ("dji-fly", ".kmz", "ardupilot"),
    ("geojson", ".geojson", "ardupilot"),
    ("kml", ".kml", "ardupilot"),
]


@pytest.mark.parametrize(("format", "ending", "autopilot"), MISSIONS)
@pytest.mark.parametrize("make", [plans.level, plans.rugged, plans.date_line])
def test_an_export_gives_back_its_destinations_and_none_of_its_corners(make, format, ending, autopilot):
    plan, found = make(), []
    for name, data in export_files(plan, format, ExportOptions(autopilot=autopilot)).items():
        if name.endswith(ending):
            found += add_reading(Scenario(), read_file(name, data))[0].destinations
    visited = [plan.scenario.destinations[visit] for sortie in plan.sorties for visit in sortie.visits]
    assert max(apart(one, other) for one, other in zip(found, visited, strict=True)) < 0.05


@pytest.mark.parametrize("format", ["geojson", "kml"])
def test_unseen_ground_comes_back_as_neither_an_area_nor_a_zone(format):
    ((name, data),) = export_files(flights.lines(hilly=False), format).items()
    scenario = add_reading(Scenario(), read_file(name, data))[0]
    assert [outline.name for outline in scenario.areas + scenario.no_fly] == ["Wood", "Eyrie"]
