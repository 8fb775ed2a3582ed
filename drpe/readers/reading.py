"""The way in: a file's bytes to its features, whatever the format and however it is packed."""

from dataclasses import replace
from pathlib import Path, PurePosixPath

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.collector import Collector, quoted
from drpe.readers.containers import archives
from drpe.readers.formats import read_single
from drpe.readers.inventory import Reading
from drpe.readers.maps.shapefiles import SIDECARS, read_shapefile
from drpe.readers.options import ReadOptions

__all__ = ["SUFFIXES", "ReadOptions", "Reading", "read_file", "read_path"]

_READ_IN_ARCHIVES = (
    "csv",
    "tsv",
    "xlsx",
    "xlsm",
    "geojson",
    "json",
    "gpx",
    "kml",
    "wpml",
    "gpkg",
    "osm",
    "plan",
    "waypoints",
)
SUFFIXES = (*_READ_IN_ARCHIVES, "txt", "xml", "kmz", "zip", "gz")
_NO_ANSWERS = ReadOptions()


def read_path(path: str | Path, options: ReadOptions = _NO_ANSWERS) -> Reading:
    """Like `read_file`. A .shp is read together with the parts of the same name beside it."""
    path = Path(path)
    if path.suffix.lower() != ".shp":
        return read_file(path.name, _load(path), options)
    files = {path.name: _load(path)}
    for suffix in (".dbf", ".prj", ".cpg"):
        parts = (path.with_suffix(suffix), path.with_suffix(suffix.upper()))
        files |= {part.name: _load(part) for part in parts if part.is_file()}
    return _checked(read_shapefile(Collector(path.name, options), _parts_of(path.name, files)))


def read_file(name: str, data: bytes, options: ReadOptions = _NO_ANSWERS) -> Reading:
    """Raises an InputError if the file cannot be used: an AnswerNeededError, if one of the options would mend it."""
    limits.check_size(name, len(data))
    if not archives.is_archive(data) or archives.is_workbook(data):
        return _checked(read_single(name, data, options))
    return _checked(_read_archive(name, archives.unpack(name, data), options))


def _load(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(limits.MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path} cannot be opened: {cause}. Check the name and the folder.") from None
    limits.check_size(path.name, len(data))
    return data


def _read_archive(name: str, files: dict[str, bytes], options: ReadOptions) -> Reading:
    if files.get("mimetype", b"").startswith(b"application/vnd.oasis"):
        raise InputError(f"{name} is an OpenDocument file. Save it as .xlsx or CSV.")
    readings, unread = [], []
    for path, data in files.items():
        source, suffix = path if name.startswith(path) else f"{name}/{path}", PurePosixPath(path).suffix.lower()
        if suffix == ".shp":
            readings.append(read_shapefile(Collector(source, options), _parts_of(path, files)))
        elif path.endswith("template.kml") and path.replace("template.kml", "waylines.wpml") in files:
            continue  # DJI's draft of the waylines beside it
        elif suffix[1:] in _READ_IN_ARCHIVES or (len(files) == 1 and suffix not in SIDECARS):
            readings.append(read_single(source, data, options))
        elif not path.lower().endswith(SIDECARS):
            unread.append(path)
    if not readings:
        held = quoted(files) or "nothing"
        raise InputError(f"{name} holds {held}, but no map, table or .shp file. Pack it again with that file in it.")
    return _combined(name, readings, [f"{name}: passed over {quoted(unread)}."] if unread else [])


def _parts_of(shp: str, files: dict[str, bytes]) -> dict[str, bytes]:
    stem = shp[:-4].lower()
    return {path[-4:].lower(): data for path, data in files.items() if path[:-4].lower() == stem}


def _combined(name: str, readings: list[Reading], warnings: list[str]) -> Reading:
    limits.check_feature_count(name, sum(len(reading.features) for reading in readings))
    warnings = [warning for reading in readings for warning in reading.warnings] + warnings
    if len(readings) == 1:
        return replace(readings[0], source=name, warnings=tuple(warnings))
    features = tuple(
        replace(feature, where=f"{member} {feature.where}", layer=feature.layer or member)
        for reading in readings
        for member in [PurePosixPath(reading.source).name]
        for feature in reading.features
    )

    def joined(field: str) -> str:
        return ", ".join(dict.fromkeys(filter(None, (getattr(reading, field) for reading in readings))))

    return Reading(name, joined("format"), features, tuple(warnings), joined("crs"), joined("credit"))


def _checked(reading: Reading) -> Reading:
    if not reading.features:
        causes = "".join(f" {warning}" for warning in reading.warnings[:3])
        raise InputError(f"{reading.source} holds no points, lines or polygons.{causes} Check what was exported.")
    return reading
