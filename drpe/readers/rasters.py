"""Which format an elevation file has. Told here and not by GDAL, which would also try formats that open other files."""

import re
from typing import Literal

Driver = Literal["GTiff", "SRTMHGT", "AAIGrid", "DTED"]  # GDAL's names

KNOWN = "a GeoTIFF, an SRTM .hgt tile, an Esri ASCII grid or DTED"
SIDECARS = (".xml", ".tfw", ".prj", ".ovr", ".txt", ".pdf", ".html", ".avg", ".min", ".max", ".dmed")

_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_GRID_HEADER = re.compile(
    rb"\W*(?:(?:ncols|nrows|[xy]ll(?:corner|center)|cellsize)[ \t]+[-+.\d]\S*\s+){3}", re.IGNORECASE
)
_DTED_HEADER = re.compile(rb"(?:(?:VOL|HDR).{77})*UHL1\d{7}[EW]\d{7}[NS]", re.DOTALL)


def driver_for(name: str, data: bytes) -> Driver | None:
    if data.startswith(_TIFF):
        return "GTiff"
    if _GRID_HEADER.match(data[:2000].replace(b"\0", b"")):  # the zeros of UTF-16
        return "AAIGrid"
    if _DTED_HEADER.match(data[:400]) and not name.lower().endswith(SIDECARS):  # its averages have the same header
        return "DTED"
    return (
        "SRTMHGT" if name.lower().endswith(".hgt") and not data.startswith((b"PK\x03\x04", b"\x1f\x8b\x08")) else None
    )


def is_raster(name: str, data: bytes) -> bool:
    return driver_for(name, data) is not None
