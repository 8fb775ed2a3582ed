import csv
import io

import pytest

from drpe.model.instance import Instance
from tests.exports import plans
from tests.exports.readback import only


def table(plan, **options):
    return list(csv.DictReader(io.StringIO(only(plan, "csv", **options).decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("make", plans.EVERY_KIND)
def test_there_is_a_row_for_each_event(make):
    rows = [row for row in table(make()) if row["actor"] != "note"]
    for row, event in zip(rows, make().events, strict=True):
        assert (row["actor"], row["activity"], row["place"]) == (event.actor, event.activity, event.place.name)
        assert [float(row["start_s"]), float(row["end_s"])] == pytest.approx([event.start, event.end], abs=0.01)
        assert [float(row["lon"]), float(row["lat"])] == pytest.approx([event.place.lon, event.place.lat], abs=1e-7)
        if event.battery:
            assert float(row["battery_after_pct"]) == pytest.approx(100 * event.battery[1], abs=0.06)


def test_distances_agree_with_the_speeds_and_show_the_detour():
    moving = [row for row in table(plans.date_line()) if row["activity"] in ("fly", "drive", "carry", "carried")]
    for row in moving:
        speed, stops = (3, 2.2 * 4) if row["activity"] == "fly" else (1, 0)  # a detour has up to three corners
        assert -1 <= float(row["duration_s"]) - float(row["distance_m"]) / speed <= stops + 1
    detours = [int(row["detour_m"]) for row in moving if row["activity"] == "fly"]
    assert min(detours) == 0
    assert max(detours) > 20


def test_clock_times_run_past_midnight():
    rows = table(plans.level(), start_time="23:00")
    assert (rows[0]["start"], rows[-1]["end"]) == ("23:00:00", "01:13:14 +1 d")


def test_no_cell_can_run_as_a_formula():
    rows = table(plans.awkward())
    assert {"'=1+1", "<b>", "Città 山", '"a;=2" & </script>'} <= {row["place"] for row in rows}
    assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row.values())


def test_a_planar_instance_has_x_and_y():
    drone, rover = {"speed": 1, "max_flight_time": 99}, {"speed": 1}
    instance = Instance(destinations=[(3, 400)], rls=[(0, 404)], start=0, target=0, drone=drone, rover=rover)
    row = table(plans.replayed(instance, [(0, (0,), 0)]))[0]
    assert (row["x"], row["y"], row["end_s"]) == ("3.0", "400.0", "5.0")
