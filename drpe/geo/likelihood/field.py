"""How the sources combine. Ratings, raster and rings are each one opinion, and the opinions are averaged."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo import shapes
from drpe.geo.likelihood.cells import Cells
from drpe.geo.likelihood.patch import Patch
from drpe.geo.projection import LocalFrame
from drpe.geo.search.ground import SearchGround, from_outlines
from drpe.model.features import Outline, Place, SearchLine
from drpe.model.likelihood import Likelihood
from drpe.model.problem import Floats
from drpe.model.scenario import Scenario

UNRATED = 1.0
_WHOLE = 100.0  # per cent, where no rating sets the scale
_BEYOND = 2.0  # what the last ring leaves lies within this many times its radius


@dataclass(frozen=True)
class Field:
    """The weight of all ground, and of the destinations themselves."""

    sources: tuple[Patch | Cells, ...]
    own: Floats  # [destination]
    searched: tuple[BaseGeometry, ...]  # once for each time that it was seen
    detection: float

    def density(self, points: Floats) -> Floats:
        """Weight in a square metre."""
        return sum((source.density(points) for source in self.sources), np.zeros(len(points))) * self.left(points)

    def left(self, points: Floats) -> Floats:
        """The chance that someone there has not been noticed yet."""
        shapely.prepare(self.searched)
        looks = sum((shapely.contains_xy(seen, *points.T) for seen in self.searched), np.zeros(len(points)))
        return (1 - self.detection) ** looks


def rates_ground(scenario: Scenario) -> bool:
    """Whether some ground is likelier than other ground, before any is searched."""
    rated: tuple[Outline | SearchLine, ...] = (*scenario.areas, *scenario.search_lines)
    return scenario.likelihood.mapped or any(item.weight is not None for item in rated)


def is_uneven(scenario: Scenario) -> bool:
    return rates_ground(scenario) or bool(scenario.searched and scenario.likelihood.detection < 1)


def has_ratings(scenario: Scenario) -> bool:
    rated: tuple[Place | Outline | SearchLine, ...] = (*scenario.destinations, *scenario.areas, *scenario.search_lines)
    return any(item.weight is not None for item in rated)


def field_of(scenario: Scenario, ground: SearchGround, frame: LocalFrame) -> Field:
    known = scenario.likelihood
    on_ground = not ground.whole.is_empty
    own = np.array(
        [_rating(place, 0.0 if place.generated and on_ground else UNRATED) for place in scenario.destinations]
    )
    patches = list(_rated(scenario, ground, frame) if rates_ground(scenario) else _even(scenario, ground))
    rated = own.sum() + sum(patch.weight for patch in patches) if has_ratings(scenario) or not known.mapped else 0.0
    each = (rated or _WHOLE) / max(1, bool(rated) + bool(known.raster) + bool(known.rings))
    scale = each / rated if rated else 0.0
    sources: list[Patch | Cells] = [Patch(shape, weight * scale) for shape, weight in patches]
    sources += [Cells(known.raster, frame, each)] if known.raster else []
    sources += _bands(known, frame, each)
    visits = Counter(known.visited)
    own *= scale * (1 - known.detection) ** np.array([visits[place.position] for place in scenario.destinations])
    searched = ground.searched, *(from_outlines([outline], frame) for outline in known.searched_again)
    return Field(tuple(source for source in sources if source.weight), own, searched, known.detection)


def picture_area(scenario: Scenario) -> float:
    """The ground that weighs as much as one destination, where none is rated."""
    sight = scenario.sight
    return sight.line_spacing**2 if scenario.flies_lines else 1.5 * math.sqrt(3) * sight.covering_radius**2


def _rating(item: Place | Outline | SearchLine, default: float = UNRATED) -> float:
    return default if item.weight is None else item.weight


def _rated(scenario: Scenario, ground: SearchGround, frame: LocalFrame) -> Iterator[Patch]:
    areas = (Patch(shapes.polygon(area, frame), _rating(area)) for area in scenario.areas)
    strips = (
        Patch(corridor.line.buffer(corridor.width / 2, cap_style="flat"), _rating(line))
        for line, corridor in zip(scenario.search_lines, ground.corridors, strict=True)
    )
    return (patch for patch in (*areas, *strips) if patch.shape.area)


def _even(scenario: Scenario, ground: SearchGround) -> Iterator[Patch]:
    if ground.whole.area:
        yield Patch(ground.whole, ground.whole.area / picture_area(scenario))


def _bands(known: Likelihood, frame: LocalFrame, weight: float) -> Iterator[Patch]:
    if not (known.rings and known.last_known):
        return
    round_it, inner, counted = LocalFrame(*known.last_known), list[Floats](), 0.0
    for radius, share in *((ring.radius, ring.share) for ring in known.rings), (_BEYOND * known.rings[-1].radius, 1.0):
        circle = frame.to_metres(round_it.to_lonlat(shapely.Point(0, 0).buffer(radius, quad_segs=64).exterior.coords))
        yield Patch(shapely.Polygon(circle, inner), weight * (share - counted))
        inner, counted = [circle], share
