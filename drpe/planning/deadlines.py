"""A deadline as a planner gives it: a duration, a time on the clock at the search, or the sunset."""

import re
from datetime import UTC, date, datetime, time, timedelta

from drpe.errors import InputError
from drpe.model.daylight import sunset_after, zone_at
from drpe.model.features import LonLat
from drpe.model.scenario import Scenario
from drpe.model.wording import duration, read_elapsed

SUNSET = "sunset"
_DAY = 86_400
_CLOCK = re.compile(r"(?:(\d{4}-\d\d-\d\d)[ t])?(\d\d?)[:.]([0-5]\d) ?([ap]m)?")
_LONGEST_NIGHT = timedelta(hours=18)  # a clock time further off than this is more likely one that has passed


def with_start(scenario: Scenario, text: str, now: datetime | None = None) -> Scenario:
    """From `now`, `14:30` for today, or `2026-06-01 14:30`. The deadline stays as long after the start as it was."""
    now = (now or datetime.now(UTC)).astimezone(zone_at(_place(scenario))).replace(second=0, microsecond=0)
    if text.strip().lower() == "now":
        return scenario.changed(starts_at=_fixed(now))
    day, clock = _read_clock(text)
    return scenario.changed(starts_at=_on_the_clock(day or now.date(), clock, now))


def with_start_moved(scenario: Scenario, text: str) -> Scenario:
    """A deadline on the clock stays there, and one at sunset stays at sunset. One on another day moves along."""
    moved, end = with_start(scenario, text), deadline_on_the_clock(scenario)
    if ends_at_sunset(scenario):
        return with_clock_deadline(moved, SUNSET)
    left = end.timestamp() - moved.starts_at.timestamp() if end and moved.starts_at else 0
    return moved.changed(deadline=left) if 0 < left <= _DAY else moved


def with_duration(scenario: Scenario, text: str) -> Scenario:
    if text.strip().lower() == SUNSET:
        return with_clock_deadline(scenario, SUNSET)
    if not (seconds := read_elapsed(text)):
        raise InputError(f"{text!r} is no deadline. Give the hours and minutes after the start, as 2:30 or 45 min.")
    return scenario.changed(deadline=seconds)


def with_clock_deadline(scenario: Scenario, text: str) -> Scenario:
    """From `sunset` or a clock time. A mission that has no start on the clock starts now."""
    scenario = scenario if scenario.starts_at else with_start(scenario, "now")
    assert scenario.starts_at
    start = scenario.starts_at.astimezone(zone_at(_place(scenario)))
    if text.strip().lower() == SUNSET:
        end = sunset_after(start, _place(scenario))
    else:
        day, clock = _read_clock(text)
        end = _on_the_clock(day or start.date() + timedelta(days=clock <= start.time()), clock, start)
        if end <= start or (not day and end.date() > start.date() and end - _fixed(start) > _LONGEST_NIGHT):
            raise InputError(
                f"The deadline {text.strip()} is not after the start, at {start:%H:%M}. Give a later time on the "
                f"24-hour clock, or its date too, as {start + timedelta(days=1):%Y-%m-%d} {clock:%H:%M}."
            )
    return scenario.changed(deadline=end.timestamp() - start.timestamp())


def deadline_on_the_clock(scenario: Scenario) -> datetime | None:
    if scenario.starts_at is None or scenario.deadline is None:
        return None
    end = _fixed(scenario.starts_at) + timedelta(seconds=scenario.deadline)
    return end.astimezone(zone_at(_place(scenario)))


def ends_at_sunset(scenario: Scenario) -> bool:
    try:
        return bool(scenario.starts_at) and with_clock_deadline(scenario, SUNSET).deadline == scenario.deadline
    except InputError:
        return False


def describe_deadline(scenario: Scenario) -> str:
    """Nothing, unless it is tied to the clock."""
    if not (scenario.starts_at and scenario.deadline and (end := deadline_on_the_clock(scenario))):
        return ""
    start = scenario.starts_at.astimezone(end.tzinfo)
    day = f" on {end:%d %b}" if end.date() != start.date() else ""
    text = (
        f"The deadline is {end:%H:%M}{day}, {duration(scenario.deadline)} after the start at {start:%H:%M} on "
        f"{start:%d %b %Y}, by the clock of {end.tzinfo}."
    )
    return f"{text} That is sunset on a level horizon; valleys darken sooner." if ends_at_sunset(scenario) else text


def _read_clock(text: str) -> tuple[date | None, time]:
    try:
        if not (match := _CLOCK.fullmatch(text.strip().lower())) or (match[4] and not 1 <= int(match[2]) <= 12):
            raise ValueError
        hour = int(match[2]) % 12 + 12 * (match[4] == "pm") if match[4] else int(match[2])
        day = date.fromisoformat(match[1]) if match[1] else None
        if day and not 2000 <= day.year <= 2200:
            raise ValueError
        return day, time(hour, int(match[3]))
    except ValueError:
        raise InputError(f"{text!r} is not a time on the clock. Write it as 18:30, or as 2026-06-01 18:30.") from None


def _on_the_clock(day: date, clock: time, in_the_zone_of: datetime) -> datetime:
    """Of an hour that comes twice when summer time ends, the first."""
    moment = datetime.combine(day, clock, in_the_zone_of.tzinfo)
    if moment.astimezone(UTC).astimezone(moment.tzinfo).time() != clock:
        raise InputError(f"The clocks skip {clock:%H:%M} on {day:%d %b}, when summer time begins. Give another time.")
    return _fixed(moment)


def _fixed(moment: datetime) -> datetime:
    """With its offset in place of its zone, as a file keeps it. Differences then count real hours."""
    return datetime.fromisoformat(moment.isoformat())


def _place(scenario: Scenario) -> LonLat:
    """The eastern end of the search, where the sun sets first."""
    positions = [corner for area in scenario.areas for corner in area.rings[0]]
    positions += [point for line in scenario.search_lines for point in line.points]
    positions += [place.position for place in scenario.destinations if not (positions and place.generated)]
    if not positions:
        raise InputError("The clock and the sunset depend on the place. Add the search area first.")
    return max(positions, key=lambda position: (position[0] - positions[0][0] + 180) % 360)
