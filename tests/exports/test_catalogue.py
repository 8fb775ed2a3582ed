"""What holds for every format."""

import io
import json
import zipfile
from dataclasses import replace
from datetime import time

import pytest

from drpe.errors import InfeasibleError, InputError
from drpe.exports.catalogue import FORMATS, ExportOptions, export_all, export_files, zipped
from drpe.exports.labels.meetings import Meetings
from drpe.model.instance import Instance
from drpe.model.scenario import Rover
from drpe.planning.opening import plan_from_dict
from drpe.planning.replanning import replan
from tests.exports import plans
from tests.exports.readback import exported, kmz_member, only
from tests.scenarios import NIMBLE, lonlat

FLYABLE = ["qgc", "waypoints", "dji", "dji-fly", "litchi"]
SPEAKING = [name for name in FORMATS if name != "plan"]


def words(plan, format):
    """All that a person can read in the files of a format."""
    return " ".join(b" ".join(exported(plan, format, "")).decode(errors="ignore").split())


def test_everything_is_the_files_of_each_format_and_the_same_each_time():
    files, refusals = export_all(plans.rugged())
    assert not refusals
    assert len(files) == sum(len(export_files(plans.rugged(), format)) for format in FORMATS) - 1  # notes are shared
    archive = zipfile.ZipFile(io.BytesIO(zipped(files)))
    assert {name: archive.read(name) for name in archive.namelist()} == files
    assert zipped(export_all(plans.rugged())[0]) == zipped(files)


def test_the_plan_file_reopens():
    reopened = plan_from_dict(json.loads(only(plans.rugged(), "plan")), "plan.json")
    assert (reopened.tour, reopened.makespan) == (plans.rugged().tour, plans.rugged().makespan)


def test_an_unsafe_plan_is_not_flyable_until_acknowledged():
    files, refusals = export_all(plans.forced())
    assert list(refusals) == FLYABLE == [name for name, format in FORMATS.items() if format.flyable]
    assert len(files) == len(FORMATS) - len(FLYABLE)
    with pytest.raises(InfeasibleError, match=r"unsafe.*Sortie 1.*acknowledge"):
        export_files(plans.forced(), "qgc")


def test_an_unsafe_plan_says_so_in_every_name_and_in_every_file_with_room_for_words():
    files, refusals = export_all(plans.forced(), ExportOptions(acknowledge_unsafe=True))
    assert not refusals
    for name, data in files.items():
        assert name.startswith("UNSAFE-")
        if name.endswith(".kmz"):
            assert "UNSAFE" in "".join(kmz_member(data, "template.kml").itertext())
        elif not (name.endswith((".waypoints", "rally.txt", "plan.json")) or "litchi-sortie" in name):
            assert b"UNSAFE PLAN" in data
            assert b"forced to land" in b" ".join(data.split())


@pytest.mark.parametrize("format", SPEAKING)
def test_each_format_states_what_the_plan_assumes_and_leaves_out(format):
    level, rugged = words(plans.level(), format), words(plans.rugged(), format)
    for statement in "Level ground is assumed", "Invented data", "Trails © Example Survey":
        assert statement in level
    assert "Nest1 lies inside the no-fly zone" in rugged
    assert "Level ground" not in rugged
    assert "UNSAFE" not in level + rugged
    assert "Stops are not counted" not in level
    assert "Stops are not counted" in words(plans.one_sortie((100, 0), drone=NIMBLE), format)


def test_flown_sorties_are_never_missions():
    files, _ = export_all(plans.replanned())
    assert {name.partition("sortie-")[2][:2] for name in files if "sortie-" in name} == {"03", "04", "05", "06"}
    assert not files.keys() & export_all(plans.level())[0].keys()


def test_a_second_replan_exports_though_the_crew_is_early_and_the_rover_elsewhere():
    first = replan(plans.level(), flown=2, now=600, rover_at=lonlat((-900, 50))[0], method="rts")
    second = replan(first, flown=3, method="rts")
    files, refusals = export_all(second)
    assert not refusals
    assert "Meadow-replan3-ardupilot-sortie-04.plan" in files
    before, after = ([meeting.name for meeting in Meetings(plan)] for plan in (first, second))
    assert after[:4] == before[:4] == ["RL1", "RL3", "RL2", "Rover's position"]


def test_a_plan_with_nothing_left_to_fly_has_no_missions():
    done = replace(plans.replanned(), sorties=(), drives=(), events=(), makespan=0.0)
    for format in FLYABLE:
        with pytest.raises(InputError, match="no sortie left"):
            export_files(done, format)
    assert b"Sortie 2, flown" in only(done, "briefing")


def test_a_ferry_flight_between_fixed_stations_is_a_mission_without_photos():
    scenario = plans.one_sortie((900, 100), land=(800, 0), rover=Rover(stationary=True)).scenario
    plan = plans.replayed(scenario, [(0, (), 1), (1, (0,), 1)])
    items = json.loads(exported(plan, "qgc", ".plan")[0])["mission"]["items"]
    assert [item["command"] for item in items] == [22, 16, 178, 178, 178, 19, 21]
    assert not export_all(plan)[1]


def test_a_planar_instance_is_refused_where_a_place_on_earth_is_needed():
    drone, rover = {"speed": 1, "max_flight_time": 99}, {"speed": 1}
    instance = Instance(destinations=[(3, 4)], rls=[(0, 0)], start=0, target=0, drone=drone, rover=rover)
    files, refusals = export_all(plans.replayed(instance, [(0, (0,), 0)]))
    assert sorted(files) == ["instance-plan.json", "instance-timeline.csv"]
    assert all("needs a place on Earth" in why and "csv or plan" in why for why in refusals.values())


@pytest.mark.parametrize(
    ("name", "title"),
    [("../<b>Città 山: =1+1?", "b-Città-山-1-1"), ("..\\..", "mission"), ("山" * 200, "山" * 40), ("", "mission")],
)
def test_file_names_keep_the_letters_and_nothing_that_a_file_system_reads(name, title):
    plan = replace(plans.level(), scenario=plans.level().scenario.changed(name=name))
    assert list(export_files(plan, "gpx")) == [f"{title}-rover.gpx"]


def test_an_unknown_format_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"'pdf'.*briefing, qgc"):
        export_files(plans.level(), "pdf")


def test_the_start_is_a_time_on_the_24_hour_clock():
    assert ExportOptions(start_time="8:05").start_time == time(8, 5)
    for text in "25:00", "830", "8 pm":
        with pytest.raises(InputError, match="as 08:30"):
            ExportOptions(start_time=text)
