"""The unit of an elevation file's heights: as it states it, as the user answers, or metres if nothing casts doubt."""

import re
from collections.abc import Iterator

import numpy as np
from pyproj import CRS
from pyproj.exceptions import ProjError
from rasterio.io import DatasetReader

from drpe.model.problem import Floats
from drpe.readers.containers.text import words
from drpe.readers.heights.raster_file import RasterFile
from drpe.readers.options import TERRAIN_UNITS, AnswerNeededError, TerrainUnit

HIGHEST = 9000.0  # metres

_METRES = {"m": 1.0, "ft": 0.3048, "cm": 0.01}
_METRE = r"(?:met(?:er|re|ro)[sn]?|metri)"
_FOOT = r"(?:ft|foot|feet|fuss|pieds?|pies?|pes|piedi)"
_SPELLINGS = (  # of whole words, and the first that fits counts
    (rf"(?:us|survey) ?(?:survey ?)?{_FOOT}|{_FOOT} ?(?:us|survey)|sft", 1200 / 3937),
    (rf"(?:int|intl|international|i)?{_FOOT}(?:int|intl|international|a?msl|asl)?", 0.3048),
    (rf"cms?|[cz]enti ?{_METRE}", 0.01),
    (rf"dm|de[cz]i ?{_METRE}", 0.1),
    (rf"mm|milli ?{_METRE}", 0.001),
    (rf"m(?:a?m?sl|ahd|aod|slm|snm)?|{_METRE}", 1.0),
)
_SAYS_NOTHING = ("", "no", "none", "unknown", "unspecified", "undefined", "n a")
_UNIT_KEY = re.compile(r"(?:z|vertical|elevation|height)?[_ ]?unit(?:s|type)?", re.IGNORECASE)
_IN_SIDECARS = re.compile(r"^\s*zunits[ \t]+(\S+)|<UnitType>([^<]*)<", re.IGNORECASE | re.MULTILINE)
_IN_NAME = re.compile(r"(?<![a-z])(?<!\d)(?<!\d[-_ ])(?:ft|ftus|usft|feet|cm)(?![a-z])")  # "50cm" is the cells' size


def metres_per_unit(
    file: RasterFile, raster: DatasetReader, crs: CRS, values: Floats, answer: TerrainUnit | None, remarks: list[str]
) -> float:
    """Raises an AnswerNeededError if it is in doubt, and the user has not answered."""
    stated = dict(_statements(file, raster))
    if doubt := _doubt(file, crs, values, stated):
        if answer:
            return _METRES[answer]
        question = "Say whether its heights are in metres, feet or centimetres."
        raise AnswerNeededError(f"{file.name}: {doubt}. {question}", "terrain_unit", TERRAIN_UNITS)
    for label, factor in stated.items():
        if factor:
            if answer and not np.isclose(factor, _METRES[answer]):
                remarks.append(f"{file.name} gives its heights in {label!r}, which was used in place of {answer}.")
            return factor
    return _METRES[answer or "m"]


def _doubt(file: RasterFile, crs: CRS, values: Floats, stated: dict[str, float | None]) -> str | None:
    if unknown := [label for label, factor in stated.items() if factor is None]:
        return f"it gives its heights in {unknown[0][:40]!r}, which is no known unit"
    factors = {round(factor, 4): label for label, factor in stated.items() if factor}
    if len(factors) > 1:
        return f"it gives its heights both in {' and in '.join(repr(label[:40]) for label in factors.values())}"
    if not stated and crs.is_projected and abs(crs.axis_info[0].unit_conversion_factor - 0.3048) < 1e-4:
        return "its positions are in feet, and it names no unit for its heights"
    if not stated and (hint := _IN_NAME.search(file.name.lower())):
        return f"its name says {hint[0]!r}, and it names no unit for its heights"
    beyond = values[(values > HIGHEST / next(iter(factors), 1.0)) & (values < HIGHEST * 100)]
    if beyond.size > values.size / 1000 and np.unique(beyond[:: beyond.size // 10_000 + 1]).size > 3:  # no markers
        return f"its heights reach {beyond.max():,.0f}, which as {next(iter(stated), 'metres')} is above any mountain"
    return None


def _statements(file: RasterFile, raster: DatasetReader) -> Iterator[tuple[str, float | None]]:
    """Wherever the file names a unit for its heights: the words, and the metres if they are known."""
    labels = [raster.units[0] or "", *map("".join, _IN_SIDECARS.findall(f"{file.prj}\n{file.aux}"))]
    labels += [value for key, value in raster.tags(1).items() if _UNIT_KEY.fullmatch(key)]
    # Among the whole file's tags, a bare "units" may be that of the positions.
    labels += [value for key, value in raster.tags().items() if _UNIT_KEY.fullmatch(key) and key[0] not in "uU"]
    for label in labels:
        if (phrase := " ".join(words(label))) not in _SAYS_NOTHING or label.strip() == "'":
            found = (factor for spelling, factor in _SPELLINGS if re.search(rf"\b(?:{spelling})\b", phrase or "ft"))
            yield label.strip(), next(found, None)
    for text in (raster.crs.to_wkt() if raster.crs else "", file.prj):
        yield from _vertical_unit(text)


def _vertical_unit(wkt: str) -> list[tuple[str, float]]:
    if not (start := re.search(r"VERT(?:_?CS|CRS)\[", wkt)):
        return []
    # Cut out, since Esri writes it after the horizontal system, and not within a compound one.
    depth = np.cumsum([(char == "[") - (char == "]") for char in wkt[start.end() :]])
    try:
        axis = CRS.from_wkt(wkt[start.start() : start.end() + int(np.argmax(depth < 0)) + 1]).axis_info[0]
    except (ProjError, ValueError):
        return []
    return [(axis.unit_name, axis.unit_conversion_factor)]
