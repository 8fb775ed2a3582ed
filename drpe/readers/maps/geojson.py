"""GeoJSON, with a declared coordinate system or without, and as CalTopo and ED-318 write it."""

from typing import Any

from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.containers.text import plain_text, tidy
from drpe.readers.geometry import add_geometry
from drpe.readers.inventory import Reading


def read_geojson(collector: Collector, document: Any) -> Reading:
    members = _members(collector.source, document)
    if isinstance(document, dict):
        collector.declare_crs(declared_crs(document.get("crs")))
        collector.titles += [plain_text(document.get(key)) for key in ("name", "title")]
        if "drpe" in document:
            collector.warnings.append(
                f"{collector.source} is a saved mission; only its places were read. Open it to get its settings too."
            )
    folders = {
        tidy(member.get("id")): tidy(_properties(member).get("title")) for member in members if _is_folder(member)
    }
    for number, member in enumerate(members, 1):
        where = f"feature {number}"
        if not isinstance(member, dict):
            collector.remark(where, "left out, as it is not a GeoJSON feature")
        elif not _is_folder(member):
            geometry = member if "coordinates" in member or "geometries" in member else member.get("geometry")
            properties = _properties(member) | ({"is_recorded": True} if _has_times(geometry) else {})
            add_geometry(collector, geometry, properties, where, folders.get(tidy(properties.get("folderId")), ""))
    return collector.reading("GeoJSON")


def _has_times(geometry: Any) -> bool:
    """CalTopo gives each point of a recorded track its time, in milliseconds since 1970."""
    try:
        return bool(geometry["type"] == "LineString" and geometry["coordinates"][0][3] > 1e11)
    except (LookupError, TypeError):
        return False


def _members(source: str, document: Any) -> list[Any]:
    if isinstance(document, list):
        return document
    if isinstance(document.get("features"), list):
        return document["features"]
    if document.keys() & {"geometry", "coordinates", "geometries"}:
        return [document]
    if str(document.get("format")).startswith("drpe-"):
        kind = tidy(document["format"]).removeprefix("drpe-")[:20]
        raise InputError(f"{source} is a drpe {kind} file, not a map. Open it as such, or load a GeoJSON export.")
    raise InputError(f"{source} is JSON, but no map or flight plan that can be read. Export it as GeoJSON.")


def _properties(member: dict[str, Any]) -> dict[str, Any]:
    properties = member.get("properties")
    return properties if isinstance(properties, dict) else {}


def _is_folder(member: object) -> bool:
    return isinstance(member, dict) and _properties(member).get("class") == "Folder" and not member.get("geometry")


def declared_crs(crs: object) -> str | None:
    if not isinstance(crs, dict):
        return tidy(crs) or None
    details = _properties(crs)
    return tidy(details.get("name") or details.get("code")) or (str(crs) if crs else None)
