"""The timeline as a spreadsheet: one row for each thing that the drone or the rover does."""

import csv
import io
from collections.abc import Sequence

from drpe.exports.earth import Located, ground_length
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.notices import notices, sortie_violations
from drpe.exports.labels.teams import team_name
from drpe.exports.options import ExportOptions
from drpe.exports.text import one_line
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Event

_INSTANT = 1e-6  # seconds within which two times are the same


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    clock, on_earth = Clock(options.start_time), isinstance(plan.scenario, Scenario)
    columns = [
        *(["team"] if len(plan.teams) > 1 else []),
        *("actor", "activity", "sortie", "start", "end", "start_s", "end_s", "duration_s", "place"),
        *(("lon", "lat", "distance_m", "detour_m") if on_earth else ("x", "y")),
        *("battery_before_pct", "battery_after_pct", "remark"),
    ]
    # Notices are rows of no duration, so that the file stays one plain table.
    rows = [
        {"actor": "note", "activity": notice.label, "remark": sentence}
        | _times(clock, plan.history.until, plan.history.until)
        for notice in notices(plan)
        for sentence in notice.sentences
    ]
    rows += [_row(plan.teams[event.team], event, clock, on_earth=on_earth) for event in plan.events]
    text = io.StringIO()
    table = csv.DictWriter(text, columns, quoting=csv.QUOTE_NONNUMERIC)
    table.writeheader()
    table.writerows({column: _inert(value) for column, value in row.items()} for row in rows)
    return {file_name(plan, "timeline.csv"): text.getvalue().encode("utf-8-sig")}  # Excel needs the mark to see UTF-8


def _row(plan: Plan, event: Event, clock: Clock, *, on_earth: bool) -> dict[str, object]:
    """`plan` is the part of the event's team."""
    row = _times(clock, event.start, event.end)
    row |= {"actor": event.actor, "activity": event.activity, "sortie": event.sortie, "place": event.place.name}
    if plan.team is not None:
        row["team"] = team_name(plan)
    row["lon" if on_earth else "x"] = round(event.place.lon, 7)
    row["lat" if on_earth else "y"] = round(event.place.lat, 7)
    if on_earth and (way := _way(plan, event)):
        row["distance_m"] = round(ground_length(way))
        if event.activity == "fly":
            row["detour_m"] = round(ground_length(way) - ground_length([way[0], way[-1]]))
    if event.battery:
        row["battery_before_pct"], row["battery_after_pct"] = (round(level * 100, 1) for level in event.battery)
    if sortie_violations(plan, event.sortie):
        row["remark"] = "UNSAFE SORTIE"
    return row


def _times(clock: Clock, start: float, end: float) -> dict[str, object]:
    return {
        "start": clock.second(start),
        "end": clock.second(end),
        "start_s": round(start, 2),
        "end_s": round(end, 2),
        "duration_s": round(end - start, 2),
    }


def _way(plan: Plan, event: Event) -> Sequence[Located]:
    """The corners that the event passes, or none if it stays in one place."""
    start, end = event.start - _INSTANT, event.end + _INSTANT
    if event.activity in ("fly", "search"):
        path = next(sortie.path for sortie in plan.sorties if sortie.number == event.sortie)
        return [point for point in path if point.time + point.stay >= start and point.time <= end]
    if event.activity in ("drive", "carry", "carried"):
        return next((drive.path for drive in plan.drives if start <= drive.start and drive.end <= end), ())
    return ()


def _inert(value: object) -> object:
    """A spreadsheet runs text that begins like a formula, unless an apostrophe leads it."""
    if not isinstance(value, str):
        return value
    text = one_line(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
