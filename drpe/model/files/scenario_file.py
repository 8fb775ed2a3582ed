"""The scenario file: one GeoJSON FeatureCollection, with the settings in its `drpe` member."""

import base64
from typing import Any

from drpe.errors import InputError
from drpe.model.drone import WITHOUT_MOTION
from drpe.model.features import ElevationGrid, Outline, Place, SearchLine, Trail, Zone
from drpe.model.files.documents import check_format
from drpe.model.record import Record
from drpe.model.scenario import FIELD_OF_ROLE, Scenario

FORMAT, VERSION = "drpe-scenario", 2

_GEOMETRY_FIELDS = {"lon", "lat", "line", "points", "rings"}


def is_scenario(document: object) -> bool:
    return isinstance(document, dict) and isinstance(document.get("drpe"), dict) and "features" in document


def scenario_to_dict(scenario: Scenario) -> dict[str, Any]:
    settings = scenario.model_dump(mode="json", exclude=set(FIELD_OF_ROLE.values()))
    return {
        "type": "FeatureCollection",
        "drpe": {"format": FORMAT, "version": VERSION} | settings,
        "features": [_write(role, item) for role, field in FIELD_OF_ROLE.items() for item in getattr(scenario, field)],
    }


def scenario_from_dict(document: dict[str, Any], source: str) -> Scenario:
    check_format(document.get("drpe"), source, FORMAT, VERSION)
    if not isinstance(document.get("features"), list):
        raise InputError(f"{source}: its list of features is missing, so it is damaged. Use an earlier copy.")
    fields: dict[str, Any] = {field: [] for field in FIELD_OF_ROLE.values()}
    for number, feature in enumerate(document["features"], 1):
        try:
            role = feature["properties"]["role"]
            fields[FIELD_OF_ROLE[role]].append(_read(role, feature["properties"], feature["geometry"]))
        except InputError as error:
            raise InputError(f"{source}, feature {number}: {error}") from None
        except (LookupError, TypeError, ValueError):
            raise InputError(
                f"{source}, feature {number}: it needs a role and the matching shape: a Point for destination or rl, "
                "a LineString for trail or search-line, a Polygon for area or no-fly. Correct or remove it."
            ) from None
    settings = {key: value for key, value in document["drpe"].items() if key not in ("format", "version")}
    if document["drpe"]["version"] == 1:
        settings = _from_version_1(settings)
    try:
        fields["terrain"] = _read_terrain(settings.get("terrain", []))
        return Scenario(**settings | fields)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _from_version_1(settings: dict[str, Any]) -> dict[str, Any]:
    """Stops and a late rover were not counted, and its plans keep their times."""
    former: dict[str, dict[str, Any]] = {"drone": WITHOUT_MOTION, "rover": {"margin": 0.0}}
    return settings | {
        part: values | given for part, values in former.items() if isinstance(given := settings.get(part, {}), dict)
    }


def _write(role: str, item: Place | Trail | SearchLine | Outline) -> dict[str, Any]:
    geometry: dict[str, Any]
    match item:
        case Place(line=line) if line:
            geometry = {"type": "LineString", "coordinates": list(map(list, line))}
        case Place():
            geometry = {"type": "Point", "coordinates": [item.lon, item.lat]}
        case Trail() | SearchLine():
            geometry = {"type": "LineString", "coordinates": list(map(list, item.points))}
        case Outline():
            geometry = {"type": "Polygon", "coordinates": [list(map(list, ring)) for ring in item.rings]}
    properties = item.model_dump(mode="json", exclude=_GEOMETRY_FIELDS, exclude_defaults=True)
    return {"type": "Feature", "properties": {"role": role} | properties, "geometry": geometry}


def _read(role: str, properties: dict[str, Any], geometry: dict[str, Any]) -> Record:
    kind: type[Record]
    coordinates = geometry["coordinates"]
    match role, geometry["type"]:
        case "destination" | "rl", "Point":
            kind, shape = Place, {"lon": coordinates[0], "lat": coordinates[1]}
        case "destination", "LineString":
            stretch = Place.along([point[:2] for point in coordinates], name="")
            kind, shape = Place, {"lon": stretch.lon, "lat": stretch.lat, "line": stretch.line}
        case "trail" | "search-line", "LineString":
            kind = Trail if role == "trail" else SearchLine
            shape = {"points": [point[:2] for point in coordinates]}
        case "area" | "no-fly", "Polygon":
            kind = Outline if role == "area" else Zone
            shape = {"rings": [[point[:2] for point in ring] for ring in coordinates]}
        case _:
            raise ValueError(role)
    # A GIS that saves the file again adds its own properties, and writes null for those a feature lacks.
    members = kind.model_fields.keys() - _GEOMETRY_FIELDS
    known = {key: value for key, value in properties.items() if key in members and value is not None}
    return kind(**{"name": ""} | known | shape)


def _read_terrain(grids: Any) -> list[ElevationGrid]:
    try:
        return [ElevationGrid(**grid | {"packed": base64.urlsafe_b64decode(grid["packed"])}) for grid in grids]
    except (LookupError, TypeError, ValueError):
        raise InputError("its terrain is damaged. Use an earlier copy.") from None
