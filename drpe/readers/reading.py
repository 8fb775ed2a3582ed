"""The way in: a file's bytes to its features, whatever the format and however it is packed."""

import re
from dataclasses import replace
from pathlib import Path, PurePosixPath

from drpe.errors import InputError
from drpe.readers import limits, refusals
from drpe.readers.collector import Collector, quoted
from drpe.readers.containers import archives
from drpe.readers.formats import is_map_text, read_single
from drpe.readers.inventory import Reading
from drpe.readers.maps.atak import package_name
from drpe.readers.maps.shapefiles import SIDECARS, read_shapefile
from drpe.readers.options import ReadOptions

__all__ = ["ReadOptions", "Reading", "read_file", "read_path"]

_READ_IN_ARCHIVES = {
    *("csv", "tsv", "xlsx", "xlsm", "ods", "geojson", "geojsonl", "json", "topojson", "gpx", "kml", "gpkg", "cot"),
    *("osm", "pbf", "plan", "waypoints", "wpml", "poly", "fen", "openair"),
}
_MANIFEST = "manifest/manifest.xml"  # of an ATAK data package
_NO_ANSWERS = ReadOptions()


def read_path(path: str | Path, options: ReadOptions = _NO_ANSWERS) -> Reading:
    """Like `read_file`. A .shp is read together with the parts of the same name beside it."""
    path = Path(path)
    if path.suffix.lower() == ".pbf" and path.is_file() and path.stat().st_size > limits.MAX_FILE_BYTES:
        raise InputError(f"{path.name} is too large to list whole. Give it as --trails with a search area.")
    if path.suffix.lower() == ".gdb" and path.is_dir():
        refusals.refuse_foreign_archive(path.name, (member.name for member in path.iterdir()))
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
    refusals.refuse_foreign_archive(name, files)
    readings, unread = [], []
    manifests = [path for path in files if path.lower().endswith(_MANIFEST)]
    titles = [package_name(f"{name}/{path}", files[path]) for path in manifests]
    for path, data in files.items():
        source, suffix = path if name.startswith(path) else f"{name}/{path}", PurePosixPath(path).suffix.lower()
        is_alone = len(files) == 1 and suffix not in SIDECARS
        if suffix == ".shp":
            readings.append(read_shapefile(Collector(source, options), _parts_of(path, files)))
        elif path.endswith("template.kml") and path.replace("template.kml", "waylines.wpml") in files:
            if _is_survey(data):  # any other is DJI's draft of the waylines beside it
                readings.append(read_single(source, data, options))
        elif path.endswith("waylines.wpml") and _is_survey(files.get(path.replace("waylines.wpml", "template.kml"))):
            readings.append(_as_lanes(read_single(source, data, options)))
        elif suffix[1:] in _READ_IN_ARCHIVES or is_alone or is_map_text(data):
            readings.append(read_single(source, data, options, titles))
        elif not path.lower().endswith(SIDECARS) and path not in manifests:
            unread.append(path)
    if not readings:
        for path in unread:
            refusals.refuse_foreign(f"{name}/{path}", files[path])
        held = quoted(files) or "nothing"
        raise InputError(f"{name} holds {held}, but no map, table or .shp file. Pack it again with that file in it.")
    return _combined(name, readings, [f"{name}: passed over {quoted(unread)}."] if unread else [])


def _is_survey(template: bytes | None) -> bool:
    return bool(template and re.search(rb"templateType>\s*mapping(?!Strip)", template.replace(b"\0", b"")))  # UTF-16


def _as_lanes(waylines: Reading) -> Reading:
    why = "the survey's outline is covered afresh"
    return replace(
        waylines, features=tuple(replace(each, role=None, why=why, evidence="likely") for each in waylines.features)
    )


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
