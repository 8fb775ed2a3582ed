"""From what the map sends to the edit that it asks for."""

from typing import Any

from drpe.errors import InputError
from drpe.model.features import LonLat
from drpe.model.scenario import FIELD_OF_ROLE, Scenario
from drpe.readers.coordinates.grids import parse_position
from drpe.readers.coordinates.notation import NotationError
from drpe.ui.maps import edits
from drpe.ui.maps.features import Json, reference
from drpe.ui.maps.reshaping import JUST_CHANGED, Splice
from drpe.ui.maps.zone_scene import layout_if_any


def carry_out(scenario: Scenario, command: Json) -> Scenario:
    """A command has an `action`, a `role`, and as needed the `points` clicked and the `ref` of the thing clicked."""
    points = [(lon, lat) for lon, lat in command.get("points", ())]
    match command["action"], command["role"]:
        case "add", "area":
            return edits.add_area(scenario, points)
        case "add", "search-line":
            return edits.add_search_line(scenario, points)
        case "search", "trail":
            trail = _clicked(scenario, command)
            return edits.add_search_line(scenario, trail.points, trail.name)
        case "add", "no-fly":
            return edits.add_no_fly_zone(scenario, points)
        case "add", "trail":
            return edits.add_trail(scenario, points)
        case "add", role:
            return edits.add_place(scenario, role, points[0])
        case "move", role:
            return edits.move_place(scenario, role, _clicked(scenario, command), points[0])
        case "delete", role:
            return edits.delete(scenario, role, _clicked(scenario, command))
        case "reshape", role:
            splice = Splice(
                command["path"], command["start"], command["count"], points, command["length"], command["was"]
            )
            return edits.reshape(scenario, role, command["index"], splice)
        case "toggle", "trail":
            return edits.toggle_trail(scenario, _clicked(scenario, command))
        case "set", "start" | "target" as end:
            return scenario.changed(**{end: points[0]})
    raise ValueError(f"The map sent an unknown command: {command}")


def _clicked(scenario: Scenario, command: Json) -> Any:
    layout = layout_if_any(scenario)
    for thing in getattr(layout.scenario if layout else scenario, FIELD_OF_ROLE[command["role"]]):
        if reference(thing) == command["ref"]:
            return thing
    raise InputError(JUST_CHANGED)


def locate(text: str) -> LonLat:
    try:
        lon, lat = parse_position(text)
    except NotationError as error:
        raise InputError(f"“{text.strip()}” {error}.") from None
    if abs(lat) > 90 or abs(lon) > 180:
        raise InputError(f"“{text.strip()}” is not on Earth. Give the latitude first, then the longitude, in degrees.")
    return lon, lat
