"""Plan the rest of a mission that is under way."""

import argparse
from typing import Any

from drpe.cli.reading import add_file_arguments, scenario_from_files
from drpe.cli.settings import (
    add_search_arguments,
    add_setting_arguments,
    mission_time,
    position,
    search_options,
    with_settings,
)
from drpe.cli.solve import deliver
from drpe.errors import InputError
from drpe.model.scenario import Scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("plan", metavar="PLAN.json")
    parser.add_argument(
        "--flown", type=_counts, required=True, metavar="K", help="sorties 1 to K are done; for several teams, as 2,1,3"
    )
    parser.add_argument("--now", type=mission_time, metavar="H:MM", help="since the mission began; default: as planned")
    for flag, meaning in {
        "--rover-at": "a meeting point's name or a position; default: where sortie K landed",
        "--broke-off-at": "where sortie K gave up its route; the rest of it is still open",
    }.items():
        parser.add_argument(flag, action="append", default=[], metavar="[TEAM=]PLACE", help=meaning)
    for flag, meaning in {
        "--reopen": "a destination that has to be flown again",
        "--drop": "a destination that is no longer needed",
        "--close-trail": "the trails of this name are closed",
        "--in-air": "a team whose sortie K is still in the air, and is left to finish",
        "--drop-team": "a team that drops out; with --teams, others join",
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
    teams = [team.name for team in before.teams]
    _require("team", options.in_air + options.drop_team, teams)
    if len(options.flown) != len(teams):
        raise InputError(f"--flown needs a number for each team, parted by commas: {', '.join(teams)}.")
    done = {visit for sortie in plan.sorties if sortie.number <= options.flown[sortie.team] for visit in sortie.visits}
    still_open = [
        k for k, name in enumerate(names) if (k not in done or name in options.reopen) and name not in options.drop
    ]
    by_team: dict[str, list[Any]] = {
        "flown": options.flown,
        "rover_at": _places(options.rover_at, teams, after),
        "broke_off_at": _places(options.broke_off_at, teams, after),
        "in_air": [name in options.in_air for name in teams],
        "on_duty": [False if name in options.drop_team else None for name in teams],
    }
    state: dict[str, Any] = {name: entries if len(teams) > 1 else entries[0] for name, entries in by_team.items()}
    state |= {"now": options.now, "still_open": still_open, "scenario": after}
    return deliver(lambda: replan(plan, **state, **search_options(options)), options.out)


def _places(given: list[str], teams: list[str], scenario: Scenario) -> list[tuple[float, float] | None]:
    places: dict[str, tuple[float, float]] = {}
    for text in given:
        team, _, place = text.partition("=") if len(teams) > 1 else (teams[0], "", text)
        if team not in teams or not place:
            raise InputError(f"{text!r} does not say whose place it is. Write it as {teams[0] + '=M3'!r}.")
        places[team] = position(place, scenario)
    return [places.get(team) for team in teams]


def _require(noun: str, wanted: list[str], names: list[str]) -> None:
    if unknown := [name for name in wanted if name not in names]:
        raise InputError(f"The plan has no {noun} called {unknown[0]!r}. Check its spelling on the map.")


def _counts(text: str) -> list[int]:
    try:
        return [int(number) for number in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of sorties, nor a list such as 2,1,3") from None
