"""A regional .osm.pbf, which may be far too large to hold, as the trails round a mission."""

from collections.abc import Callable
from pathlib import Path
from typing import IO

from drpe.errors import InputError
from drpe.model.scenario import Scenario
from drpe.readers.collector import Collector
from drpe.readers.inventory import Reading
from drpe.readers.maps.osm_pbf import is_pbf, read_pbf
from drpe.readers.options import ReadOptions
from drpe.readers.region import TRAIL_MARGIN, Region

Progress = Callable[[float], None]  # told the share that is read; may raise, to cancel


def is_regional(path: Path) -> bool:
    try:
        if not path.is_file():  # what is read from a pipe is gone
            return False
        with path.open("rb") as stream:
            return is_pbf(stream.read(20))
    except (OSError, ValueError):
        return False


def read_regional(path: Path, scenario: Scenario, progress: Progress) -> Reading:
    try:
        with path.open("rb") as stream:
            return crop_regional(path.name, stream, scenario, progress)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}. Check the name and the folder.") from None


def crop_regional(name: str, stream: IO[bytes], scenario: Scenario, progress: Progress) -> Reading:
    """All of it, while the mission has no places or areas."""
    region = Region.round(scenario.without_generated(), TRAIL_MARGIN)
    reading = read_pbf(Collector(name, ReadOptions()), stream, region, progress)
    if not reading.features:
        where = f" near the mission, which lies {region.whereabouts}" if region else ""
        raise InputError(f"{name} has no usable roads or paths{where}. Choose the extract for that place.")
    return reading
