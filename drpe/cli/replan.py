"""Plan the rest of a mission that is under way."""

import argparse

from drpe.cli.reading import add_file_arguments, scenario_from_files
from drpe.cli.settings import add_search_arguments, add_setting_arguments, position, search_options, with_settings
from drpe.cli.solve import deliver
from drpe.errors import InputError
from drpe.model.scenario import Scenario
from drpe.model.wording import read_elapsed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("plan", metavar="PLAN.json")
    parser.add_argument("--flown", type=int, required=True, metavar="K", help="sorties 1 to K are done")
    parser.add_argument(
        "--now", type=_mission_time, metavar="H:MM", help="since the mission began; default: as planned"
    )
    parser.add_argument(
        "--rover-at", metavar="PLACE", help="a meeting point's name or a position; default: where sortie K landed"
    )
    parser.add_argument(
        "--broke-off-at", metavar="POSITION", help="where sortie K gave up its route; the rest of it is still open"
    )
    for flag, meaning in {
        "--reopen": "a destination that has to be flown again",
        "--drop": "a destination that is no longer needed",
        "--close-trail": "the trails of this name are closed",
    }.items():
        parser.add_argument(flag, action="append", default=[], metavar="NAME", help=meaning)
    add_file_arguments(parser)
    add_setting_arguments(parser, with_start=False)
    add_search_arguments(parser)


def run(options: argparse.Namespace) -> int:
    from drpe.planning.opening import load_plan
    from drpe.planning.replanning import replan

    plan = load_plan(options.plan)
    before, after = plan.scenario, with_settings(scenario_from_files(options, plan.scenario), options)
    if not (isinstance(before, Scenario) and isinstance(after, Scenario)):
        raise InputError(f"{options.plan}: a benchmark instance cannot be re-planned. Use a real mission.")
    names = list(before.destination_names)
    _require("destination", options.reopen + options.drop, names)
    _require("trail", options.close_trail, [trail.name for trail in after.trails])
    after = after.changed(trails=[t.changed(closed=True) if t.name in options.close_trail else t for t in after.trails])
    done = {visit for sortie in plan.sorties if sortie.number <= options.flown for visit in sortie.visits}
    still_open = [
        k for k, name in enumerate(names) if (k not in done or name in options.reopen) and name not in options.drop
    ]
    rover_at = position(options.rover_at, after) if options.rover_at else None
    state = {"flown": options.flown, "now": options.now, "rover_at": rover_at, "still_open": still_open}
    state["broke_off_at"] = position(options.broke_off_at, after) if options.broke_off_at else None
    return deliver(lambda: replan(plan, scenario=after, **state, **search_options(options)), options.out)


def _require(noun: str, wanted: list[str], names: list[str]) -> None:
    if unknown := [name for name in wanted if name not in names]:
        raise InputError(f"The plan has no {noun} called {unknown[0]!r}. Check its spelling on the map.")


def _mission_time(text: str) -> float:
    if (seconds := read_elapsed(text)) is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a time such as 1:45, in hours and minutes")
    return seconds
