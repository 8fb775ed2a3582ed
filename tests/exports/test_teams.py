"""Several teams, and what a deadline or few batteries leave for the next shift."""

import csv
import io
import json
from datetime import UTC, datetime
from functools import cache

import pytest
from lxml import html

import drpe
from drpe.exports.catalogue import export_all, export_files
from drpe.model.instance import Instance
from drpe.model.scenario import Rover
from drpe.model.team import Team
from drpe.model.wording import duration
from drpe.planning.packs import rota_of
from tests.exports import flights, plans
from tests.exports.readback import only
from tests.exports.simulator.crew import load
from tests.exports.simulator.flying import fly
from tests.scenarios import meadow

FAST = flights.QUAD.changed(name="racer", speed=18, top_speed=None)


@cache
def crews(*others, **changes):
    others = others or (Team(name="Bravo 2"), Team(name="Charlie", drone=flights.QUAD.changed(name="matrice-4t")))
    scenario = meadow(team_name="Alpha", other_teams=others, drone=flights.QUAD, rover=Rover(speed=5))
    return drpe.solve(scenario.changed(**changes), method="rts")


def words(data):
    return " ".join(" ".join(html.fromstring(data.decode()).body.itertext()).split())


def test_each_crew_has_a_folder_and_the_command_post_the_whole():
    files, refusals = export_all(crews())
    assert not refusals
    assert sorted(name for name in files if "/" not in name) == [
        f"Meadow-{ending}" for ending in ("briefing.html", "map.geojson", "map.kml", "plan.json", "timeline.csv")
    ]
    for folder, part in zip(("Alpha", "Bravo-2", "Charlie"), crews().teams, strict=True):
        assert {f"{folder}/Meadow-{folder}-{ending}" for ending in ("briefing.html", "rover.gpx")} <= files.keys()
        assert sum(name.startswith(folder) and name.endswith(".plan") for name in files) == len(part.sorties) > 0
    assert len(json.loads(files["Meadow-plan.json"])["sorties"]) == len(crews().sorties)
    assert {name.partition("/")[0] for name in export_all(crews(), team=1)[0] if "/" in name} == {"Bravo-2"}


def test_each_crews_missions_fly_its_own_sorties():
    for part in crews().teams:
        files, aircraft = export_files(crews(), "qgc", team=part.team), flights.aircraft_of(part)
        for sortie in part.sorties:
            flight = fly(aircraft, flights.world_of(part, lambda x, y: 0 * x), load(files, sortie.number, aircraft))
            assert flight.seconds == pytest.approx(sortie.duration, rel=0.03)
            assert len(flight.pictures) == len(sortie.visits)


@pytest.mark.parametrize(
    ("names", "folders"),
    [(("alpha", "../x"), ["1-Alpha", "2-alpha", "3-x"]), (("NUL", "?"), ["1-Alpha", "2-NUL", "3-team"])],
)
def test_folders_are_safe_and_distinct_on_every_file_system(names, folders):
    files = export_files(crews(*(Team(name=name) for name in names)), "gpx")
    assert [name.partition("/")[0] for name in files] == folders


def test_long_team_names_that_begin_alike_give_different_file_names():
    files = export_files(crews(*(Team(name=f"Mountain rescue unit {side}") for side in ("north", "south"))), "gpx")
    assert len({name.partition("/")[2] for name in files}) == 3


def test_a_crew_is_told_of_its_holds_and_of_where_and_when_the_others_fly():
    plan = crews()
    held = max(plan.sorties, key=lambda sortie: sortie.held)
    (briefing,) = export_files(plan, "briefing", team=held.team).values()
    notes = next(iter(export_files(plan, "dji", team=held.team).values()))
    for said in words(briefing), " ".join(notes.decode().split()):
        assert f"Hold on the ground for {duration(held.held)}" in said
        assert "launch within a minute of the planned time" in said
    page, others = html.fromstring(briefing.decode()), [s for s in plan.sorties if s.team != held.team]
    assert len(page.find_class("others")[0].findall("tbody/tr")) == len(others)
    assert len(page.find_class("map")[0].find_class("other-team")) == len(others)
    assert len(page.find_class("card")) == len(plan.teams[held.team].sorties)


def test_the_command_post_tells_teams_apart_by_more_than_colour():
    plan = crews()
    page = html.fromstring(export_files(plan, "briefing")["Meadow-briefing.html"].decode())
    overview = page.find_class("map")[0].find("svg")
    assert len({line.get("stroke-dasharray") for line in overview.find_class("sortie")}) == 3
    assert [badge.text_content() for badge in overview.find_class("badge")] == [
        f"{sortie.team + 1}/{sortie.number}" for sortie in plan.sorties
    ]
    features = [feature["properties"] for feature in json.loads(only(plan, "geojson"))["features"]]
    for role, legs in ("sortie", plan.sorties), ("drive", plan.drives):
        assert [(said["team"], said["title"].partition(":")[0]) for said in features if said["role"] == role] == [
            (leg.team, plan.scenario.teams[leg.team].name) for leg in legs
        ]
    rows = list(csv.DictReader(io.StringIO(only(plan, "csv").decode("utf-8-sig"))))
    assert [row["team"] for row in rows if row["actor"] != "note"] == [
        plan.scenario.teams[event.team].name for event in plan.events
    ]


def test_a_format_that_one_team_cannot_fly_is_still_written_for_the_others():
    files, refusals = export_all(crews(Team(name="Bravo", drone=FAST)))
    assert refusals["dji"].startswith("Bravo: Sortie 1 flies at 18 m/s")
    assert {name.partition("/")[0] for name in files if name.endswith(".kmz")} == {"Alpha"}


def test_a_team_that_has_stood_down_gets_no_missions():
    replanned = drpe.replan(
        crews(), flown=[1, 0, 0], in_air=[True, False, False], now=120, on_duty=[True, False, True], method="rts"
    )
    files, refusals = export_all(replanned)
    assert not refusals
    assert not [name for name in files if name.startswith("Bravo") and "sortie" in name]
    assert "Stood down" in words(files["Meadow-replan1-briefing.html"])
    assert "Alpha: Sortie 1/1" in words(files["Charlie/Meadow-Charlie-replan0-briefing.html"])
    assert "no sortie left" in export_all(replanned, team=1)[1]["qgc"]


def test_a_planar_instance_with_teams_has_them_in_its_timeline():
    drone, rover = {"speed": 1, "max_flight_time": 99}, {"speed": 1}
    instance = Instance(
        destinations=[(9, 0), (-9, 0)], rls=[(0, 0)], start=0, target=0, drone=drone, rover=rover, teams=2
    )
    files, refusals = export_all(drpe.solve(instance, method="rts"))
    assert b'"Team 2"' in files["instance-timeline.csv"]
    assert refusals["gpx"].count("needs a place on Earth") == 1


def test_what_is_left_for_the_next_shift_is_drawn_listed_and_no_fault():
    starts = datetime(2026, 6, 1, 6, 30, tzinfo=UTC)
    plan = drpe.solve(meadow(drone=flights.QUAD, rover=Rover(speed=5), deadline=700, starts_at=starts), method="rts")
    later = [missed.name for missed in plan.left_out]
    briefing = only(plan, "briefing")
    page, said = html.fromstring(briefing.decode()), words(briefing)
    assert [name.text for name in page.find_class("next-shift")[0].iter("b")] == later != []
    assert len(page.find_class("map")[0].find("svg").xpath("*[@href='#next-shift']")) == len(later)
    assert "The deadline is 08:41" in said
    assert "Take-off 08:3" in said
    assert f"fly over {100 * (12 - len(later)) // 12}% of the probability. Flying over a person is not" in said
    assert "Not visited" not in said + only(plan, "kml").decode()
    features = [feature["properties"] for feature in json.loads(only(plan, "geojson"))["features"]]
    assert [each["title"] for each in features if each.get("postponed")] == [f"NEXT SHIFT: {name}" for name in later]


def test_lines_that_are_left_for_the_next_shift_are_ground():
    plan = flights.lines(hilly=False, batteries=1)
    features = [feature["properties"] for feature in json.loads(only(plan, "geojson"))["features"]]
    assert plan.left_out
    assert not [each for each in features if each["role"] == "left-out"]
    assert "Left for the next shift" in next(each for each in features if each["role"] == "unseen")["description"]


def test_the_briefing_says_which_pack_flies_when():
    plan = plans.replayed(plans.level().scenario.changed(charging_time=600))
    said = words(only(plan, "briefing"))
    assert "Batteries needed 2 " in said
    assert "6 sorties take 2 packs" in said
    assert all(f"Sortie {turn.sortie}, pack {turn.pack}:" in said for turn in rota_of(plan).turns)
