"""The planner's own drones, one drone file each."""

import hashlib
from pathlib import Path

from drpe.errors import DrpeError
from drpe.model.drone import Drone
from drpe.model.files.drone_file import drone_from_dict, drone_to_dict
from drpe.ui.storage.files import disk_access, read_document, write_document
from drpe.ui.storage.folders import data_folder


def saved_profiles() -> tuple[dict[str, Drone], list[str]]:
    """The profiles by name, and what is wrong with each file that cannot be read."""
    drones, faults = [], []
    for path in (data_folder() / "drones").glob("*.json"):
        try:
            drones.append(_read(path))
        except DrpeError as error:
            faults.append(str(error))
    return {drone.name: drone for drone in sorted(drones, key=lambda drone: drone.name)}, faults


def save_profile(drone: Drone) -> None:
    """Replaces the profile of the same name, unless that is damaged or newer than this program."""
    path = _file(drone.name)
    if path.exists():
        _read(path)
    write_document(path, drone_to_dict(drone))


def delete_profile(name: str) -> None:
    with disk_access(_file(name)):
        _file(name).unlink()


def _read(path: Path) -> Drone:
    return drone_from_dict(read_document(path), str(path))


def _file(name: str) -> Path:
    """Named by a digest, since a drone's name may hold anything."""
    return data_folder() / "drones" / f"{hashlib.sha256(name.encode()).hexdigest()[:16]}.json"
