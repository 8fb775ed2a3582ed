"""What a file was found to hold."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from drpe.errors import InputError
from drpe.model.wording import counted
from drpe.readers.feature import USE_LABELS, USES_BY_SHAPE, Feature, Shape, Use
from drpe.readers.options import ColumnField


@dataclass(frozen=True)
class Group:
    """Features that are alike in layer, shape, role and reason, so that one choice suits them all."""

    layer: str
    shape: Shape
    role: Use | None
    why: str
    indices: tuple[int, ...]  # into Reading.features

    @property
    def label(self) -> str:
        count = counted(len(self.indices), self.shape)
        return f"{count} in {self.layer}" if self.layer else count


@dataclass(frozen=True)
class Reading:
    source: str
    format: str  # for people: "GPX", "shapefile"
    features: tuple[Feature, ...]  # in WGS84
    warnings: tuple[str, ...] = ()  # whole sentences, each of which names the file
    crs: str = ""  # the system that the coordinates were converted from, if any
    credit: str = ""  # what the data's licence asks to be shown
    columns: tuple[str, ...] = ()  # a table's headers
    mapping: Mapping[ColumnField, str] = field(default_factory=dict)  # the headers that were used
    sheets: tuple[str, ...] = ()  # all that a workbook has

    @property
    def groups(self) -> tuple[Group, ...]:
        members = defaultdict(list)
        for index, feature in enumerate(self.features):
            members[feature.layer, feature.shape, feature.role, feature.why].append(index)
        return tuple(Group(*key, tuple(indices)) for key, indices in members.items())

    def with_roles(self, roles: Mapping[int, Use | None]) -> Self:
        """With the user's own choices, by index into `features`; for a group, `dict.fromkeys(group.indices, role)`."""
        features = list(self.features)
        for index, role in roles.items():
            feature = features[index]
            if role is not None and role not in feature.uses:
                allowed = ", ".join(USE_LABELS[use] for use in feature.uses)
                raise InputError(
                    f"{self.source}, {feature.label}: this {feature.shape} cannot be a {USE_LABELS[role]}. "
                    f"Choose from: {allowed}."
                )
            features[index] = replace(feature, role=role, why="you chose it", evidence="stated")
        return replace(self, features=tuple(features))

    def summary(self) -> dict[str, Any]:
        """What `drpe inspect --json` prints."""
        shapes = Counter(feature.shape for feature in self.features)
        return {
            "points": [
                {"name": point.name, "lon": point.position[0], "lat": point.position[1], "role": point.role}
                for point in self.features
                if point.shape == "point"
            ],
            "lines": shapes["line"],
            "polygons": shapes["polygon"],
            "warnings": list(self.warnings),
        }

    def listing(self, shown: int = 10) -> str:
        """What `drpe inspect` prints, short of the warnings: each group, with its first `shown` features."""
        shapes = Counter(feature.shape for feature in self.features)
        lines = [f"{self.source} ({self.format}): {', '.join(counted(shapes[s], s) for s in USES_BY_SHAPE)}"]
        if self.crs:
            lines.append(f"Converted from {self.crs}")
        if self.mapping:
            lines.append("Columns: " + ", ".join(f"{field}={header!r}" for field, header in self.mapping.items()))
        for group in self.groups:
            lines += ["", f"{group.label}: {USE_LABELS[group.role]}, because {group.why}"]
            lines += [f"  {_describe(self.features[index])}" for index in group.indices[:shown]]
            if len(group.indices) > shown:
                lines.append(f"  and {len(group.indices) - shown:,} more")
        return "\n".join(lines)


def _describe(feature: Feature) -> str:
    lon, lat = feature.position
    place = f"{abs(lat):.6f} {'S' if lat < 0 else 'N'}, {abs(lon):.6f} {'W' if lon < 0 else 'E'}"
    if feature.shape == "point":
        return f"{feature.label}: {place}"
    return f"{feature.label}: {counted(len(feature.paths[0]), 'vertex', 'vertices')}, from {place}"
