"""The flags that change a scenario's settings, and those that steer the search."""

import argparse
from typing import Any

from drpe.cli.aim import add_aim_arguments, aim_flags, with_aim
from drpe.errors import InputError
from drpe.model.dials import DIALS
from drpe.model.files.camera_presets import camera_named
from drpe.model.instance import Instance
from drpe.model.resolution import with_resolution
from drpe.model.scenario import Scenario, modern_name
from drpe.model.setting import COUNT, Setting
from drpe.model.wording import read_elapsed
from drpe.solvers.catalogue import METHODS

_FLAGS = {dial.setting.flag: dial for dial in DIALS.values() if dial.setting.flag}
_OTHERS = "drone", "camera", "gsd", "teams", "lift", "start", "target"


def add_setting_arguments(parser: argparse.ArgumentParser, *, with_start: bool = True) -> None:
    group = parser.add_argument_group("settings, which override the scenario's own")
    group.add_argument("--drone", metavar="PRESET_OR_FILE", help="such as sherpa, compact-quad or a saved profile")
    group.add_argument(
        "--lift", action="append", metavar="NAME", help="a no-fly zone that you have permission to enter"
    )
    group.add_argument("--camera", metavar="NAME", help="such as mavic-3t-thermal; makes lines the default")
    group.add_argument("--gsd", type=float, metavar="CM", help="the ground that a pixel covers; sets the flying height")
    group.add_argument("--teams", type=int, metavar="N", help="this many; further ones are like the first")
    for end in ("start", "target") if with_start else ("target",):
        group.add_argument(
            f"--{end}", metavar="PLACE", help="a meeting point's name, or a position such as 41.57,14.97"
        )
    for flag, dial in _FLAGS.items():
        group.add_argument(flag, dest=dial.path, default=None, **_parsing(dial.setting))
    add_aim_arguments(parser)


def _parsing(setting: Setting) -> dict[str, Any]:
    unit = f" ({setting.unit.stored})" if setting.unit else ""
    meaning = f"{setting.name}{unit}. {setting.help}".replace("%", "%%")
    if setting.choices:
        return {"help": meaning, "choices": list(setting.choices)}
    if setting.unit == COUNT:
        return {"help": meaning, "type": int, "metavar": "N"}
    return {"help": meaning} | ({"type": float, "metavar": "X"} if setting.unit else {"action": "store_true"})


def _given(options: argparse.Namespace) -> dict[str, Any]:
    return {flag: value for flag, dial in _FLAGS.items() if (value := getattr(options, dial.path)) is not None}


def add_search_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("search")
    group.add_argument("--method", default="auto", choices=METHODS, metavar="M", help=", ".join(METHODS))
    group.add_argument("--p", type=int, metavar="N", help="the width of the neighbourhood")
    group.add_argument(
        "--time-limit", type=float, metavar="S", help="seconds; Ctrl-C also ends with the best plan so far"
    )
    group.add_argument("--iterations", type=int, metavar="N", help="in place of a time limit, for a repeatable plan")
    group.add_argument("--seed", type=int, default=0, metavar="N")
    group.add_argument("--proven-order", action="store_true", help="prove the starting order the shortest")
    parser.add_argument("--out", metavar="PLAN.json", help="where to save the plan")


def search_options(options: argparse.Namespace) -> dict[str, Any]:
    return {
        name: getattr(options, name) for name in ("method", "p", "time_limit", "iterations", "seed", "proven_order")
    }


def moves_generated_places(options: argparse.Namespace) -> bool:
    return any((options.drone, options.camera, options.gsd, options.lift)) or any(
        _FLAGS[flag].setting.moves_places for flag in _given(options)
    )


def with_settings(scenario: Scenario | Instance, options: argparse.Namespace) -> Scenario | Instance:
    from drpe.planning.opening import load_drone

    given = _given(options)
    if isinstance(scenario, Instance):
        if flags := [
            *given,
            *aim_flags(options),
            *(f"--{name}" for name in _OTHERS if getattr(options, name, None) is not None),
        ]:
            raise InputError(f"{scenario.name} is a benchmark instance with fixed settings. Leave out {flags[0]}.")
        return scenario
    if given.get("--wind") and "--wind-from" not in given and not scenario.wind.speed:
        raise InputError("--wind needs its direction. Add --wind-from, such as --wind-from 270 for a west wind.")
    if options.drone:
        scenario = scenario.changed(drone=load_drone(options.drone))
    if options.camera:
        scenario = scenario.changed(drone=scenario.drone.changed(camera=camera_named(options.camera)))
    if options.gsd is not None and "--height" in given:
        raise InputError("--gsd sets the flying height. Give either it or --height.")
    if "--field-of-view" in given and scenario.drone.camera:
        raise InputError(f"The camera {scenario.drone.camera.name} sets the field of view. Leave out --field-of-view.")
    if options.lift:
        from drpe.geo.air.zones import with_lifted

        scenario = with_lifted(scenario, options.lift)
    for flag, value in given.items():
        try:
            scenario = _FLAGS[flag].turned(scenario, value)
        except InputError as error:
            raise InputError(f"{flag}: {error}") from None
    if options.teams is not None:
        scenario = scenario.with_teams(options.teams)
    if options.gsd is not None:
        scenario = with_resolution(scenario, options.gsd)
    scenario = with_aim(scenario, options, position)
    ends = {end: position(text, scenario) for end in ("start", "target") if (text := getattr(options, end, None))}
    return scenario.changed(**ends)


def position(text: str, scenario: Scenario) -> tuple[float, float]:
    """Of the RL with this name, or else as the text spells it."""
    from drpe.geo.layout import lay_out
    from drpe.readers.coordinates.grids import parse_position
    from drpe.readers.coordinates.notation import NotationError

    placed = scenario if scenario.rls else lay_out(scenario).scenario
    for name in text, modern_name(text):
        if name in placed.rl_names:
            return placed.rls[placed.rl_names.index(name)].position
    try:
        return parse_position(text)
    except NotationError:
        raise InputError(
            f"{text!r} is neither a meeting point's name nor a position. Give latitude, longitude, as 41.57,14.97."
        ) from None


def mission_time(text: str) -> float:
    if (seconds := read_elapsed(text)) is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a time such as 1:45, in hours and minutes")
    return seconds
