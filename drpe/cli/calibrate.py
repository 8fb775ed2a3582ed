"""Fit a drone's figures to its flight logs."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from drpe.cli.printing import say, warn
from drpe.cli.progress import reading_progress
from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.files.documents import to_json, write_atomically
from drpe.model.files.drone_file import drone_to_dict
from drpe.model.setting import MAS_PER_MAH
from drpe.model.wording import duration

if TYPE_CHECKING:
    from drpe.calibration.calibrating import Calibration
    from drpe.calibration.logbook import Logbook


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "logs", nargs="+", metavar="LOG", help="ArduPilot .bin or .tlog, PX4 .ulg, or CSV; gzipped or not; or a folder"
    )
    parser.add_argument(
        "--capacity", type=float, required=True, metavar="MAH", help="of a new pack, or of all packs flown together"
    )
    parser.add_argument("--drone", metavar="PRESET_OR_FILE", help="gives the figures that the logs cannot tell")
    parser.add_argument("--out", required=True, metavar="DRONE.json", help="where to save the profile")


def run(options: argparse.Namespace) -> int:
    from drpe.calibration.calibrating import calibrate
    from drpe.calibration.logs.reading import is_log
    from drpe.planning.opening import load_drone

    out = Path(options.out)
    if is_log(out):
        raise InputError(f"{out} is a flight log, and would be overwritten. Give --out another name.")
    former = load_drone(options.drone) if options.drone else Drone()
    calibration = calibrate(_logbooks(options.logs), former, options.capacity * MAS_PER_MAH)
    if not options.drone:  # nobody chose the default drone's speed or reserve
        calibration = calibration.as_flown().with_suggested_reserve()
    name = out.name.removesuffix(".json").removesuffix(".drone")
    write_atomically(out, to_json(drone_to_dict(calibration.drone.changed(name=name))))
    _describe(calibration)
    say(f"Saved as {out}")
    return 0


def _logbooks(names: list[str]) -> list["Logbook"]:
    """One unreadable log among several is a warning."""
    from drpe.calibration.logbook import logbook
    from drpe.calibration.logs.reading import is_log, load_log

    paths: list[Path] = []
    for given in map(Path, names):
        if not given.is_dir():
            paths.append(given)
        elif inside := sorted(filter(is_log, given.glob("*"))):
            paths += inside
        else:
            raise InputError(f"The folder {given} holds no flight log. Name the logs, or the folder that they are in.")
    books, faults = [], []
    for path in paths:
        try:
            with reading_progress(path.name) as progress:
                books.append(logbook(load_log(path, progress)))
        except InputError as error:
            if len(paths) == 1 or not path.exists():
                raise
            faults.append(str(error))
    if not books:
        raise InputError("\n".join(faults))
    for fault in faults:
        warn(f"Left out: {fault}")
    return books


def _describe(calibration: "Calibration") -> None:
    from drpe.calibration import report

    say("Flown, and the error of the prediction:")
    width = max(len(each.name) for each in calibration.predictions)
    for each in calibration.predictions:
        time_error = "" if each.time_error is None else f"{each.time_error:+.1%}"
        say(
            f"  {each.name:{width}}  {duration(each.flown_time):>11} {time_error:>7}"
            f"  {each.flown_charge / MAS_PER_MAH:7,.0f} mAh {each.charge_error:+7.1%}"
        )
    say(report.accuracy(calibration))
    say("\nNew figures:")
    for change in report.changes(calibration):
        say(f"  {change.figure:20} {change.after:>11}   was {change.before}")
    say(f"\nNot in the logs, and kept from {calibration.former.name}:")
    for sentence in report.kept(calibration):
        say(f"  {sentence}")
    drone = calibration.drone
    say(f"\n{report.reserve_advice(calibration)} The profile has {drone.reserve:.0%}.")
    say(f"At {drone.speed:g} m/s it cruises for {duration(drone.endurance)} on one battery.")
    if drone.reserve < calibration.suggested_reserve:
        say(
            f'Warning: That reserve is less than suggested. Set "reserve": {calibration.suggested_reserve} in the file.'
        )
    for warning in *report.cautions(calibration), *calibration.warnings:
        say(f"Warning: {warning}")
