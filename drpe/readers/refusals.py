"""Formats that are known but not read: each is refused by its name, with what to export instead."""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath

from drpe.errors import InputError
from drpe.readers.rasters import is_raster

KNOWN = "Save it as CSV, Excel (.xlsx), GeoJSON, GPX, KML, a zipped shapefile, GeoPackage or OSM XML"
_GIS = "Open it in QGIS or ArcGIS, and export it as GeoJSON or GeoPackage"
_GPX = "Export it as GPX, from Garmin BaseCamp, Garmin Connect or GPSBabel"
_AIRSPACE = "Get the same airspace as OpenAir, ED-318, GeoJSON or KML"
_LOG = "a flight log. Give it to drpe calibrate, or load it with the drone's profile"
_DOCUMENT = f"a document or a picture, with no positions to read. {KNOWN}"
_PACKED = "an archive other than zip or gzip. Unpack it first"
_PART = "one part of a shapefile. Zip the .shp with its .dbf and .prj, and load the zip"

_BY_START = {
    rb"\x00\x00\x27\x0a": _PART,
    rb".{8}\.FIT": f"in the Garmin FIT format. {_GPX}",
    rb"MsRc[df]": f"a Garmin MapSource database. {_GPX}",
    rb".{16}DSKIMG": "a Garmin map image. Get the same region from OpenStreetMap, as .osm.pbf",
    rb".{0,8}GRMREC": f"a Garmin file of points of interest. {_GPX}",
    rb"\W*OziExplorer": "an OziExplorer file. Export it as GPX",
    rb"A[A-Z]{3}[^\n]*\nH[FO]DTE": "an IGC flight record. Convert it to GPX",
    rb"\$G[PN](?:GGA|RMC|GSV|GSA),": "an NMEA log. Convert it to GPX",
    rb"\xff\xe0\x04o5[mc]": "OpenStreetMap's o5m format. Get the region as .osm.pbf",
    rb"fgb\x03": f"a FlatGeobuf file. {_GIS}",
    rb"PAR1": f"a Parquet file. {_GIS}",
    rb"AC10\d\d|AutoCAD Binary DXF|\s*(?:999\s[^\n]*\n)?\s*0\s+SECTION\s": f"a CAD drawing (DWG or DXF). {_GIS}",
    rb"(?i:!table\s|version +\d+\s+charset)": f"a MapInfo file. {_GIS}",
    rb".{4}Standard (?:Jet|ACE)": "an Access database or personal geodatabase. Export it as a shapefile or CSV",
    rb"LASF": "a LAS point cloud. Make a GeoTIFF of the ground from it, and load that as terrain",
    rb"PMTiles": "a PMTiles map, whose tiles cannot be planned on. Get the region from OpenStreetMap, as .osm.pbf",
    rb"ULog\x01|\xa3\x95\x80": _LOG,
    rb"(?:#[^\n]*\n)?RALLY\t": "a Mission Planner rally file. Save the points as .waypoints, or as CSV",
    rb"%PDF|\x89PNG|\xff\xd8\xff|GIF8[79]a|\{\\rtf|.{4}ftyp|RIFF.{4}WEBP": _DOCUMENT,
    rb"BZh\d1AY|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar": _PACKED,
}
_BY_ROOT = {
    "featurecollection": f"GML. {_GIS}",
    "aixmbasicmessage": f"AIXM. {_AIRSPACE}",
    "aixm-snapshot": f"AIXM. {_AIRSPACE}",
    "ofmx-snapshot": f"OFMX. {_AIRSPACE}",
    "openaip": f"openAIP's old XML format. {_AIRSPACE}",
    "xnotam-update": "an FAA notice of a flight restriction. Get it as a shapefile or KML",
    "trainingcenterdatabase": f"in the Garmin TCX format. {_GPX}",
    "osmchange": "a list of changes to OpenStreetMap. Export the map itself, as OSM XML or .osm.pbf",
    "qgis": "a QGIS project, which only names its layers. Export each layer as GeoJSON or GeoPackage",
    "workbook": "an Excel 2003 XML spreadsheet. Save it as .xlsx or CSV",
    "document-content": "part of an OpenDocument file. Save it as .ods or CSV",
    "missionpackagemanifest": "only the list of what an ATAK data package holds. Load the whole zip",
    "html": "a web page. Download the file that it offers, and load that",
}
_BY_MEMBER = {
    r"\.gdbtable$": f"an Esri file geodatabase. {_GIS}",
    r"^word/document\.xml$": "a Word document. Copy its table into a spreadsheet, and save that as .xlsx or CSV",
    r"^xl/workbook\.bin$": "a binary Excel workbook. Save it as .xlsx or CSV",
    r"^Index/.*\.iwa$": "an Apple Numbers or Pages file. Export it as .xlsx or CSV",
    r"^content\.xml$": "an OpenDocument file, but no spreadsheet. Save its table as .ods or CSV",
    r"^[^/]*\.qgs$": _BY_ROOT["qgis"],
}
_BY_SUFFIX = dict.fromkeys((".dbf", ".shx", ".prj", ".cpg"), _PART) | {
    ".tlog": _LOG,
    ".gdbtable": f"one part of an Esri file geodatabase. {_GIS}",
    ".mbtiles": "a base map, which holds no features. Load it as the map's background",
    ".fods": "a flat OpenDocument spreadsheet. Save it as .ods or CSV",
    ".doc": _BY_MEMBER[r"^word/document\.xml$"],
    ".cub": f"SeeYou's binary airspace format. {_AIRSPACE}",
    ".sua": f"airspace in the Tim Newport-Peace format. {_AIRSPACE}",
}
_OFFICE = b"\xd0\xcf\x11\xe0"


def refuse_foreign(source: str, data: bytes) -> None:
    if is_raster(source, data):
        raise InputError(f"{source} is an elevation or image file. Load it as terrain.")
    what = _BY_SUFFIX.get(PurePosixPath(source).suffix.lower())
    what = what or next((what for start, what in _BY_START.items() if re.match(start, data[:300], re.DOTALL)), None)
    if not what and data.startswith(_OFFICE):
        what = "an old or password-protected Excel file. Save it as .xlsx or CSV, with no password"
    if what:
        raise InputError(f"{source} is {what}.")


def refuse_foreign_archive(source: str, paths: Iterable[str]) -> None:
    for path in paths:
        if what := next((what for member, what in _BY_MEMBER.items() if re.search(member, path)), None):
            raise InputError(f"{source} is {what}.")


def foreign_markup(source: str, root: str) -> InputError:
    what = _BY_ROOT.get(root, f"XML ({root[:40]!r}), but not GPX, KML, OSM or an ATAK event. {KNOWN}")
    return InputError(f"{source} is {what}.")
