"""The bundled cameras. A planner's own camera is saved with the drone."""

from functools import cache

from drpe.errors import InputError
from drpe.model.camera import Camera
from drpe.model.files.documents import parse_json
from drpe.resources import DATA


@cache
def camera_presets() -> dict[str, Camera]:
    paths = sorted((DATA / "cameras").glob("*.json"))
    return {camera.name: camera for camera in (Camera(**parse_json(path.read_bytes(), path.name)) for path in paths)}


def camera_named(name: str) -> Camera:
    if name not in camera_presets():
        raise InputError(
            f"There is no camera called {name!r}. Choose one of {', '.join(camera_presets())}, or save your own with "
            "a drone profile."
        )
    return camera_presets()[name]
