"""A cell of well-known text, as a GeoJSON geometry."""

import re
import warnings
from itertools import accumulate

import shapely
from shapely.errors import ShapelyError

from drpe.readers import limits
from drpe.readers.coordinates.notation import NotationError

_START = re.compile(r"(?:srid=\d+;)?(?=(multi)?(point|linestring|polygon)|geometrycollection)", re.IGNORECASE)


def is_wkt(text: str) -> bool:
    return bool(_START.match(text))


def parse_wkt(source: str, text: str) -> object:
    depths = accumulate(1 if bracket == "(" else -1 for bracket in re.findall("[()]", text))
    limits.check_nesting(source, max(depths, default=0))
    try:
        with warnings.catch_warnings(action="ignore"):  # of NaN, which is refused further on
            return shapely.from_wkt(_START.sub("", text, count=1)).__geo_interface__
    except (ShapelyError, NotImplementedError):
        raise NotationError("is not valid WKT. Export it again") from None
