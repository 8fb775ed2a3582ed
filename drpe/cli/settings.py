"""The flags that change a scenario's settings, and those that steer the search."""

import argparse
import re
from typing import Any, get_args

from drpe.errors import InputError
from drpe.model.features import Vehicle
from drpe.model.instance import Instance
from drpe.model.physics import at_height
from drpe.model.scenario import RL_PREFIX, Scenario
from drpe.solvers.catalogue import METHODS

_NUMBER: dict[str, Any] = {"type": float, "metavar": "X"}
_SWITCH: dict[str, Any] = {"action": "store_true", "default": None}

# flag: the part of the scenario that it sets, the field there, its help, and how it is parsed
_SETTINGS: dict[str, tuple[str, str, str, dict[str, Any]]] = {
    "--rover-speed": ("rover", "speed", "m/s", _NUMBER),
    "--vehicle": ("rover", "vehicle", "which OSM ways may be used", {"choices": get_args(Vehicle)}),
    "--stationary": ("rover", "stationary", "no rover: a fixed station stands at every meeting point", _SWITCH),
    "--off-trail": (
        "rover",
        "off_trail",
        "how the rover drives without trails",
        {"choices": ("straight", "manhattan")},
    ),
    "--join-distance": ("rover", "join_distance", "metres; gaps between trails up to this are joined", _NUMBER),
    "--rl-spacing": ("rover", "rl_spacing", "metres between the meeting points placed along the trails", _NUMBER),
    "--spacing": ("", "spacing", "metres between photo points, in place of the camera's figures", _NUMBER),
    "--field-of-view": ("drone", "field_of_view", "degrees, across the picture's shorter side", _NUMBER),
    "--overlap": ("drone", "overlap", "of the pictures, from 0 to 1", _NUMBER),
    "--battery-health": ("drone", "health", "the share of its capacity that a pack still holds, from 0 to 1", _NUMBER),
    "--wind": ("wind", "speed", "m/s", _NUMBER),
    "--wind-from": ("wind", "from_direction", "degrees clockwise from north", _NUMBER),
    "--altitude": (
        "rules",
        "altitude",
        "follow the terrain, or keep one altitude",
        {"choices": ("follow", "constant")},
    ),
    "--ceiling": ("rules", "ceiling", "metres above the ground; higher sorties get a warning", _NUMBER),
    "--zone-margin": ("rules", "zone_margin", "metres to keep from no-fly zones", _NUMBER),
    "--radio-range": ("rules", "radio_range", "metres that the drone may be from the rover", _NUMBER),
    "--skip-unreachable": ("", "skip_unreachable", "plan without the destinations that are out of reach", _SWITCH),
}
_OTHERS = "drone", "height", "start", "target"
_PLACEMENT = "drone", "height", "spacing", "field_of_view", "overlap", "rl_spacing", "vehicle", "join_distance"


def add_setting_arguments(parser: argparse.ArgumentParser, *, with_start: bool = True) -> None:
    group = parser.add_argument_group("settings, which override the scenario's own")
    group.add_argument("--drone", metavar="PRESET_OR_FILE", help="such as sherpa, compact-quad or a saved profile")
    group.add_argument("--height", type=float, metavar="X", help="flying height above the ground, in metres")
    for end in ("start", "target") if with_start else ("target",):
        group.add_argument(
            f"--{end}", metavar="PLACE", help="a meeting point's name, or a position such as 41.57,14.97"
        )
    for flag, (_, _, meaning, parsing) in _SETTINGS.items():
        group.add_argument(flag, help=meaning, **parsing)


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
    return any(getattr(options, name) is not None for name in _PLACEMENT)


def with_settings(scenario: Scenario | Instance, options: argparse.Namespace) -> Scenario | Instance:
    from drpe.planning.opening import load_drone

    given = {flag: value for flag in _SETTINGS if (value := getattr(options, flag[2:].replace("-", "_"))) is not None}
    if isinstance(scenario, Instance):
        if flags := [*given, *(f"--{name}" for name in _OTHERS if getattr(options, name, None) is not None)]:
            raise InputError(f"{scenario.name} is a benchmark instance with fixed settings. Leave out {flags[0]}.")
        return scenario
    if "--wind" in given and options.wind and "--wind-from" not in given and not scenario.wind.speed:
        raise InputError("--wind needs its direction. Add --wind-from, such as --wind-from 270 for a west wind.")
    if options.drone:
        scenario = scenario.changed(drone=load_drone(options.drone))
    if options.height is not None:
        scenario = scenario.changed(drone=at_height(scenario.drone, options.height))
    for flag, value in given.items():
        part, field = _SETTINGS[flag][:2]
        try:
            scenario = scenario.changed(
                **{part: getattr(scenario, part).changed(**{field: value})} if part else {field: value}
            )
        except InputError as error:
            raise InputError(f"{flag}: {error}") from None
    ends = {end: position(text, scenario) for end in ("start", "target") if (text := getattr(options, end, None))}
    return scenario.changed(**ends)


def position(text: str, scenario: Scenario) -> tuple[float, float]:
    """Of the RL with this name, or else as the text spells it."""
    from drpe.geo.layout import lay_out
    from drpe.readers.coordinates.grids import parse_position
    from drpe.readers.coordinates.notation import NotationError

    placed = scenario if scenario.rls else lay_out(scenario).scenario
    for name in text, re.sub(r"^RL(?=\d+$)", RL_PREFIX, text):  # scripts may call M12 by the paper's word, RL12
        if name in placed.rl_names:
            return placed.rls[placed.rl_names.index(name)].position
    try:
        return parse_position(text)
    except NotationError:
        raise InputError(
            f"{text!r} is neither a meeting point's name nor a position. Give latitude, longitude, as 41.57,14.97."
        ) from None
