"""The flags that say where the person may be, and how much daylight is left."""

import argparse
from collections.abc import Callable
from pathlib import Path

from drpe.cli.printing import warn
from drpe.cli.reading import answers
from drpe.errors import InputError
from drpe.model.features import LonLat
from drpe.model.scenario import Scenario
from drpe.model.wording import read_elapsed
from drpe.planning import clues, deadlines

_FLAGS = {  # in the order in which they take effect
    "--likelihood": ("RASTER", "a GeoTIFF or ASCII grid of the chance that the person is in each cell"),
    "--rate": ("NAME=WEIGHT", "how likely the person is in that area, along that line or at that destination"),
    "--last-known": ("PLACE", "the last known position, which is the centre of the rings"),
    "--rings": ("RINGS", "the chance that the person is within each distance of it, as '500 m 25%%, 1.2 km 50%%'"),
    "--detection": ("PERCENT", "the chance of having noticed the person on ground already searched, as 60%%"),
    "--starts-at": ("HH:MM", "when the mission starts, by the clock at the search; with a date if it is not today"),
    "--deadline": ("H:MM", "hours and minutes after the start, by when every team is at its target; or sunset"),
    "--deadline-at": ("HH:MM", "the same by the clock; the start is now, unless it is given"),
    "--charging-time": ("H:MM", "of one pack on the rover; the briefing then says which pack flies when"),
}


def add_aim_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("where the person may be, and the time that is left")
    for flag, (metavar, meaning) in _FLAGS.items():
        group.add_argument(flag, action="append" if flag == "--rate" else "store", metavar=metavar, help=meaning)


def aim_flags(options: argparse.Namespace) -> list[str]:
    """Those that were given."""
    return [flag for flag in _FLAGS if getattr(options, flag[2:].replace("-", "_")) is not None]


def with_aim(scenario: Scenario, options: argparse.Namespace, locate: Callable[[str, Scenario], LonLat]) -> Scenario:
    given = aim_flags(options)
    if {"--deadline", "--deadline-at"} <= set(given):
        raise InputError("--deadline and --deadline-at both set the deadline. Give one of them.")
    by_clock = options.deadline_at or (options.deadline or "").strip().lower() == deadlines.SUNSET
    if by_clock and hasattr(options, "flown") and not (scenario.starts_at or options.starts_at):
        raise InputError("The deadline counts from when the mission began. Add --starts-at with that time, as 08:30.")
    if options.likelihood is not None:
        from drpe.readers.likelihood import add_likelihood_path  # GDAL is slow to import

        path = Path(options.likelihood)
        scenario, remarks = add_likelihood_path(scenario, path, answers(options, path))
        for remark in remarks:
            warn(remark)
    for flag in given:
        try:
            scenario = _turned(scenario, flag, options, locate)
        except InputError as error:
            raise InputError(f"{flag}: {error}") from None
    if options.last_known and not scenario.likelihood.rings:
        raise InputError("--last-known needs its rings. Add them, as --rings '500 m 25%, 1.2 km 50%'.")
    return scenario


def _turned(
    scenario: Scenario, flag: str, options: argparse.Namespace, locate: Callable[[str, Scenario], LonLat]
) -> Scenario:
    known = scenario.likelihood
    match flag:
        case "--rate":
            for rating in options.rate:
                name, _, weight = rating.rpartition("=")
                scenario = clues.with_rating(scenario, name.strip(), _number(weight, "Ridge=40"))
        case "--last-known":
            return scenario.changed(likelihood=known.changed(last_known=locate(options.last_known, scenario)))
        case "--rings":
            return scenario.changed(likelihood=known.changed(rings=clues.read_rings(options.rings)))
        case "--detection":
            return scenario.changed(likelihood=known.changed(detection=_share(options.detection)))
        case "--starts-at":
            return (deadlines.with_start if _sets_deadline(options) else deadlines.with_start_moved)(
                scenario, options.starts_at
            )
        case "--deadline":
            return deadlines.with_duration(scenario, options.deadline)
        case "--deadline-at":
            return deadlines.with_clock_deadline(scenario, options.deadline_at)
        case "--charging-time":
            if (seconds := read_elapsed(options.charging_time)) is None:
                raise InputError(f"{options.charging_time!r} is no duration. Write it as 1:15 or '45 min'.")
            return scenario.changed(charging_time=seconds)
    return scenario


def _sets_deadline(options: argparse.Namespace) -> bool:
    return options.deadline is not None or options.deadline_at is not None


def _number(text: str, example: str) -> float:
    try:
        return float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        raise InputError(f"{text!r} is not a number. Write it as {example}.") from None


def _share(text: str) -> float:
    """Like the other flags, it takes a share from 0 to 1; or per cent, with the sign."""
    share = _number(text, "60% or 0.6") / (100 if text.strip().endswith("%") else 1)
    if not 0 <= share <= 1:
        raise InputError(f"{text!r} is no chance. Write it as 60% or 0.6.")
    return share
