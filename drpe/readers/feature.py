"""One point, line or polygon of a file, and what it is taken to be for."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from drpe.model.features import Role, Vehicle

Position = tuple[float, float]
Path = tuple[Position, ...]
Shape = Literal["point", "line", "polygon"]
Use = Role | Literal["start", "target"]
Evidence = Literal["weak", "likely", "stated"]  # for a role; the weaker, the sooner it yields to what the file is for
Scale = Literal["weight", "probability", "per cent", "priority", "level"]

KEEP_IN = "it is a fence to stay within"
USE_LABELS: dict[Use | None, str] = {
    "destination": "destination",
    "rl": "meeting point",
    "start": "start",
    "target": "target",
    "trail": "trail",
    "area": "search area",
    "search-line": "search line",
    "no-fly": "no-fly zone",
    None: "not used",
}
USES_BY_SHAPE: dict[Shape, tuple[Use, ...]] = {
    "point": ("destination", "rl", "start", "target"),
    "line": ("trail", "search-line", "area", "no-fly"),  # as an outline, a line is closed from its end to its start
    "polygon": ("area", "no-fly", "trail", "search-line"),  # as a line, a polygon is its border
}


class Rating(NamedTuple):
    """How likely the person is there, as the file has it."""

    key: str
    text: str
    scale: Scale
    value: float | None  # None if the text cannot be read


@dataclass(frozen=True, slots=True)
class Feature:
    shape: Shape
    paths: tuple[Path, ...]  # one for a point or a line; a polygon's border, then its holes
    where: str  # its place in the file, such as "row 12"
    name: str = ""
    layer: str = ""  # its folder, layer, sheet or kind
    role: Use | None = None
    why: str = ""  # the reason for the role
    evidence: Evidence = "weak"
    time_on_station: float | None = None
    closed: bool = False  # this and the rest as in Trail
    barred: tuple[Vehicle, ...] = ()
    one_way_for: tuple[Vehicle, ...] = ()
    level: int = 0
    outer_layers: tuple[str, ...] = ()  # the folders round its own, from the nearest outward
    radius: float | None = None  # metres round a point
    width: float | None = None  # metres to search along a line
    floor: float = 0.0  # this and the next two as in Zone
    floor_above: Literal["ground", "sea"] = "ground"
    needs_authorisation: bool = False
    doubt: str = ""  # what was assumed of its radius or floor, to be told if it becomes a zone
    fault: str = ""  # why its radius cannot be used
    rating: Rating | None = None
    weight: float | None = None  # from the rating, once the roles are settled

    @property
    def position(self) -> Position:
        """Longitude and latitude of a point, or of where a line or polygon begins."""
        return self.paths[0][0]

    @property
    def label(self) -> str:
        """How a message names it."""
        return f"{self.where} ({self.name!r})" if self.name else self.where

    @property
    def uses(self) -> tuple[Use, ...]:
        """The roles that its shape allows."""
        if self.shape == "line" and len(set(self.paths[0])) < 3:
            return ("trail", "search-line", "no-fly")
        return USES_BY_SHAPE[self.shape] + (("no-fly", "area") if self.radius else ())
