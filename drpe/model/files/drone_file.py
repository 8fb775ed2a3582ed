"""Drone profiles as files, and the bundled presets."""

from functools import cache
from typing import Any

from drpe.errors import InputError
from drpe.model.drone import WITHOUT_MOTION, Drone
from drpe.model.files.documents import check_format, parse_json
from drpe.resources import DATA

FORMAT, VERSION = "drpe-drone", 2


def drone_to_dict(drone: Drone) -> dict[str, Any]:
    return {"format": FORMAT, "version": VERSION} | drone.model_dump(mode="json")


def drone_from_dict(document: dict[str, Any], source: str) -> Drone:
    check_format(document, source, FORMAT, VERSION)
    figures = {key: value for key, value in document.items() if key not in ("format", "version")}
    try:
        return Drone(**(WITHOUT_MOTION | figures if document["version"] == 1 else figures))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


@cache
def drone_presets() -> dict[str, Drone]:
    """By name, slowest first, which puts the paper's drone at the top."""
    paths = (DATA / "drones").glob("*.json")
    drones = [drone_from_dict(parse_json(path.read_bytes(), path.name), path.name) for path in paths]
    return {drone.name: drone for drone in sorted(drones, key=lambda drone: (drone.speed, drone.name))}
