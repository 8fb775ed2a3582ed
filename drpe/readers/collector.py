"""Where every format's reader puts what it finds, to be converted, tidied and given a role in one way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from statistics import median_low
from typing import Any

from drpe.errors import InputError
from drpe.model.wording import counted, length
from drpe.readers import limits
from drpe.readers.containers.text import tidy
from drpe.readers.coordinates import outlines
from drpe.readers.coordinates.crs import Georeference
from drpe.readers.coordinates.mending import as_strip, well_formed
from drpe.readers.feature import Feature
from drpe.readers.inventory import Reading
from drpe.readers.meaning.feature_role import in_context
from drpe.readers.meaning.judging import judged
from drpe.readers.meaning.osm_barriers import cut_at_barriers
from drpe.readers.meaning.properties import name_in, with_attributes
from drpe.readers.meaning.ratings import rating_in
from drpe.readers.options import ReadOptions

FAR = 200_000  # metres: nothing this far from the rest belongs to the same mission


def some_of(labels: Sequence[str], shown: int = 3) -> str:
    return ", ".join(labels[:shown]) + (f" and {len(labels) - shown:,} more" if len(labels) > shown else "")


def quoted(names: Iterable[str]) -> str:
    return some_of([repr(name[:60]) for name in names], shown=8)


class Collector:
    def __init__(self, source: str, options: ReadOptions) -> None:
        self.source, self.options = source, options
        self.warnings: list[str] = []
        self._features: list[Feature] = []
        self._remarks: dict[str, list[str]] = defaultdict(list)
        self._georeferences = [Georeference(source, options)]
        *folders, name = source.split("/")
        self.titles = [PurePosixPath(name).stem, *reversed(folders)]  # all that the whole file is called, its own first
        self._seen = self._points = 0

    def declare_crs(self, declared: str | None) -> None:
        """The system of the features that follow."""
        self._georeferences.append(Georeference(self.source, self.options, declared))

    def error(self, where: str, problem: str) -> InputError:
        return InputError(f"{self.source}, {where}: {problem}")

    def remark(self, where: str, remark: str) -> None:
        """A warning, given once for all the places that it applies to."""
        self._count()
        self._remarks[remark].append(where)

    def add(self, feature: Feature, properties: Mapping[str, object] | None = None) -> None:
        """A feature in the file's own coordinates. One that comes with no reason for a role has it guessed."""
        convert = self._georeferences[-1].to_lonlat
        paths = tuple(convert(path, feature.where) for path in feature.paths if path)
        self.add_located(replace(feature, paths=paths), properties)

    def add_located(self, feature: Feature, properties: Mapping[str, object] | None = None) -> None:
        """Like `add`, for a feature that is in WGS84 already."""
        self._count()
        known = {key.strip().lower(): value for key, value in (properties or {}).items()}
        feature = replace(
            feature, name=tidy(feature.name) or name_in(known), layer=tidy(feature.layer), rating=rating_in(known)
        )
        shaped, flaw = well_formed(feature)
        candidate = shaped or as_strip(feature)  # a zone is kept, whatever is wrong with its outline
        try:
            kept, remarks = judged(with_attributes(candidate, known), known, self.titles) if candidate else (None, [])
        except ValueError as error:
            raise self.error(feature.label, str(error)) from None
        if not kept or not (shaped or kept.role == "no-fly"):
            self.remark(feature.label, f"left out, as {flaw}")
            return
        for remark in filter(None, (flaw if shaped else f"{flaw}, so the zone is a strip along it", *remarks)):
            self._remarks[remark].append(feature.label)
        self._points += kept.shape == "point"
        limits.check_count(self.source, self._points, limits.MAX_POINTS, "points")
        self._features.append(kept)

    def reading(self, format_name: str, **details: Any) -> Reading:
        self._remark_on_strays()
        features = cut_at_barriers(in_context(self._features))
        points = [index for index, feature in enumerate(features) if feature.shape == "point"]
        for number, index in enumerate(points, 1):
            features[index] = replace(features[index], name=features[index].name or f"Point {number}")
        warnings = [
            *self.warnings,
            *(warning for georeference in self._georeferences for warning in georeference.warnings),
            *(f"{self.source}, {some_of(places)}: {remark}." for remark, places in self._remarks.items()),
        ]
        crs = ", ".join(dict.fromkeys(each.name for each in self._georeferences if each.name))
        return Reading(self.source, format_name, tuple(features), tuple(warnings), crs, **details)

    def _count(self) -> None:
        self._seen += 1
        limits.check_feature_count(self.source, self._seen)

    def _remark_on_strays(self) -> None:
        points = [feature for feature in self._features if feature.shape == "point" and feature.role]
        if len(points) < 3:
            return
        middle = median_low(each.position[0] for each in points), median_low(each.position[1] for each in points)
        strays = [point for point in points if outlines.distance(point.position, middle) > FAR]
        for point in strays if 2 * len(strays) < len(points) else ():
            lon, lat = point.position
            if abs(lon) <= 90 and outlines.distance((lat, lon), middle) < FAR:
                cause = "Latitude and longitude look swapped there"
            else:
                cause = "Look for a missing sign or a mistyped digit"
            others = counted(len(points) - len(strays), "point")
            self._remarks[f"more than {length(FAR)} from the other {others}. {cause}"].append(point.label)
