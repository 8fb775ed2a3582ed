"""Small invented files of every format, built in memory."""

import datetime
import io
import json
import sqlite3
import struct
import zipfile

import openpyxl
import shapefile
import shapely
from pyproj import CRS

from drpe.readers.reading import ReadOptions, read_file

SQUARE = [(14.97, 41.57), (14.98, 41.57), (14.98, 41.58), (14.97, 41.58), (14.97, 41.57)]
BOWTIE = [(14.97, 41.57), (14.98, 41.58), (14.98, 41.57), (14.97, 41.58), (14.97, 41.57)]
LINE = [(14.96, 41.56), (14.965, 41.562), (14.97, 41.561)]
# 15° E is zone 33's central meridian, and 45° N lies 4,984,944.378 m along it, times 0.9996.
UTM_POINT, UTM_LONLAT = (500_000, 4_982_950.4), (15, 45)


def read(content, name="file", **options):
    return read_file(name, content.encode() if isinstance(content, str) else content, ReadOptions(**options))


def positions(reading, role="any"):
    points = [each for each in reading.features if each.shape == "point" and role in ("any", each.role)]
    return [tuple(round(number, 5) for number in point.position) for point in points]


def roles(reading):
    return [each.role for each in reading.features]


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def geojson(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def placemark(name, kind, path):
    coordinates = f"<coordinates>{' '.join(f'{lon},{lat},0' for lon, lat in path)}</coordinates>"
    if kind == "Polygon":
        coordinates = f"<outerBoundaryIs><LinearRing>{coordinates}</LinearRing></outerBoundaryIs>"
    return f"<Placemark><name>{name}</name><{kind}>{coordinates}</{kind}></Placemark>"


def kml(*elements):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(elements)}</Document></kml>'


def osm(*ways, node_tags=None):
    """Each way is (node numbers, tags), over nodes 1 to 5 in a row."""

    def tags(pairs):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in pairs.items())

    nodes = [
        f'<node id="{n}" lat="41.5" lon="14.9{n}">{tags((node_tags or {}).get(n, {}))}</node>' for n in range(1, 6)
    ]
    references = ["".join(f'<nd ref="{node}"/>' for node in way[0]) for way in ways]
    elements = [f'<way id="{n}">{references[n]}{tags(way[1])}</way>' for n, way in enumerate(ways)]
    return f'<osm version="0.6">{"".join(nodes + elements)}</osm>'


def waypoints(*items):
    """Each item is (command, first parameter, lat, lon)."""
    rows = [
        f"{n}\t0\t3\t{command}\t{first}\t0\t0\t0\t{lat}\t{lon}\t50\t1"
        for n, (command, first, lat, lon) in enumerate(items)
    ]
    return "\n".join(["QGC WPL 110", *rows])


def qgc_plan(*items, **members):
    entries = [
        {"type": "SimpleItem", "command": command, "frame": 3, "params": [first, 0, 1, None, lat, lon, 50]}
        for command, first, lat, lon in items
    ]
    return json.dumps({"fileType": "Plan", "mission": {"items": entries}, **members})


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def shapefile_parts(encoding="utf-8"):
    """One line in UTM 33N that starts at UTM_POINT."""
    streams = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**streams, encoding=encoding) as writer:
        writer.field("NAME", "C", 20)
        writer.line([[UTM_POINT, (500_100, 4_983_000)]])
        writer.record("Città")
    parts = {f"ways.{suffix}": stream.getvalue() for suffix, stream in streams.items()}
    return parts | {"ways.prj": CRS(32633).to_wkt("WKT1_ESRI").encode()}


def geopackage(wkb=None, extra_sql=""):
    """The least that a GeoPackage holds: one layer, with a square unless another geometry is given."""
    database = sqlite3.connect(":memory:")
    database.executescript("""
        PRAGMA page_size = 512;
        CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        CREATE TABLE gpkg_contents (table_name, data_type);
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
        CREATE TABLE shapes (name, geom);
        INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, '');
        INSERT INTO gpkg_geometry_columns VALUES ('shapes', 'geom', 4326);""")
    blob = b"GP\x00\x01" + struct.pack("<i", 4326) + (wkb or shapely.Polygon(SQUARE).wkb)
    database.execute("INSERT INTO shapes VALUES ('A', ?)", [blob])
    database.executescript(extra_sql)
    data = database.serialize()
    database.close()
    return data


def esri(*geometries, system=4326, **members):
    features = [{"attributes": {"NAME": f"F{n}"}, "geometry": each} for n, each in enumerate(geometries, 1)]
    return json.dumps({"spatialReference": {"wkid": system}, "features": features, **members})


def topojson(arcs=(0, -2), layer="segments"):
    """SQUARE, from two quantised arcs that both begin at its first corner, and a point at that corner."""
    geometries = [{"type": "Polygon", "arcs": [arcs]}, {"type": "Point", "coordinates": [0, 0], "id": "Hut"}]
    return json.dumps({
        "type": "Topology",
        "transform": {"scale": [0.001, 0.001], "translate": SQUARE[0]},
        "arcs": [[[0, 0], [10, 0], [0, 10]], [[0, 0], [0, 10], [10, 0]]],
        "objects": {layer: {"type": "GeometryCollection", "geometries": geometries}},
    })  # fmt: skip


def cot(kind, name, path=(), detail=""):
    links = "".join(f'<link point="{lat},{lon},0"/>' for lon, lat in path)
    detail = f'<detail>{links}{detail}<contact callsign="{name}"/></detail>'
    return f'<event version="2.0" type="{kind}"><point lat="41.57" lon="14.97"/>{detail}</event>'


def mapsource(position="N41 34.200 E14 58.200", datum="WGS 84"):
    return (
        f"Grid\tLat/Lon hddd°mm.mmm'\nDatum\t{datum}\n\nHeader\tName\tDescription\tType\tPosition\n\n"
        f"Waypoint\tBarn\t\tUser Waypoint\t{position}\nWaypoint\tWell\t\tUser Waypoint\tN41.58 E14.98\n\n"
        "Header\tName\tLength\n\nRoute\tTo the well\t1 km\n\nHeader\tWaypoint Name\tDistance\n\n"
        "Route Waypoint\tBarn\t0 m\nRoute Waypoint\tWell\t1 km\n\nHeader\tName\tStart Time\n\nTrack\tLog\t\n\n"
        "Header\tPosition\tTime\n\nTrackpoint\tN41.5 E14.9\t\nTrackpoint\tN41.5 E14.91\t\n"
    )


def ods_parts(**sheets):
    """A sheet whose name begins with _ is hidden. Every cell has a comment, and blanks fill each sheet."""

    def cell(value):
        kind = f'"float" office:value="{value}"' if isinstance(value, float) else '"string"'
        kind = f'"time" office:time-value="{value:PT%HH%MM%SS}"' if isinstance(value, datetime.time) else kind
        comment = "<office:annotation><text:p>Checked</text:p></office:annotation>"
        return f"<table:table-cell office:value-type={kind}>{comment}<text:p>{value}</text:p></table:table-cell>"

    def table(name, rows):
        body = "".join(f"<table:table-row>{''.join(map(cell, row)) or blanks}</table:table-row>" for row in rows)
        rest = f'<table:table-row table:number-rows-repeated="1048000">{blanks}</table:table-row>'
        return f'<table:table table:name="{name}" table:style-name="{name[0]}">{body}{rest}</table:table>'

    blanks = '<table:table-cell table:number-columns-repeated="16384"/>'
    hidden = '<style:style style:name="_"><style:table-properties table:display="false"/></style:style>'
    content = (
        f"<office:document-content><office:automatic-styles>{hidden}</office:automatic-styles><office:body>"
        f"<office:spreadsheet>{''.join(table(*sheet) for sheet in sheets.items())}</office:spreadsheet>"
        "</office:body></office:document-content>"
    )
    return {"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", "content.xml": content.encode()}
