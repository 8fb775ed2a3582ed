"""The generated destinations that see a mission's ground, by photo points or by lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.geo.air.flying import Flying
from drpe.geo.projection import LocalFrame
from drpe.geo.search import points
from drpe.geo.search.footprints import seen_by, solid, track
from drpe.geo.search.ground import SearchGround
from drpe.geo.search.lines import LinePattern
from drpe.geo.search.stretches import as_stretches
from drpe.model.features import Place
from drpe.model.problem import Bools, Floats
from drpe.model.sight import Sight

Places = tuple[Place, ...]


@dataclass(frozen=True)
class Covering:
    ground: SearchGround
    sight: Sight
    by_lines: bool  # over the areas; a corridor is always searched by lines
    pattern: LinePattern
    flying: Flying

    @property
    def wanted(self) -> BaseGeometry:
        """All ground that is still to be seen, and that the drone may fly over."""
        return self.ground.whole - self.ground.cleared - self.flying.margins

    def barred(self, places: Sequence[Place]) -> Bools:
        tracks = np.array([track(place, self.flying.frame) for place in places], object)
        return shapely.intersects(self.flying.airspace.keep_out, tracks)

    def seen_by(self, places: Sequence[Place]) -> BaseGeometry:
        """Those of them that may be flown to."""
        flyable = (place for place, barred in zip(places, self.barred(places), strict=True) if not barred)
        return seen_by(flyable, self.sight, self.flying.frame)

    def covered(self, places: Places, wanted: BaseGeometry) -> Places:
        """These places, and new ones for the wanted ground."""
        lines = [line for corridor in self.ground.corridors for line in self.pattern.along(corridor, wanted)]
        areas = solid(wanted & self.ground.areas) if lines or self.by_lines else wanted & self.ground.areas
        if self.by_lines:
            return places + self._stretches(
                [line for sector in self.ground.sectors for line in self.pattern.over(solid(areas & sector))] + lines,
                wanted,
                places,
            )
        unseen = areas - self.seen_by(places)
        places += self._points(points.cover(unseen, self.sight.covering_radius, self.flying.airspace.keep_out), places)
        return places + self._stretches(lines, wanted - self.ground.areas, places)

    def mended(self, places: Places) -> Places:
        """Generated places give way to a zone that came after them, and others see the ground round it."""
        if self.ground.whole.is_empty or self.flying.airspace.keep_out.is_empty:
            return places
        struck = [place for place, barred in zip(places, self.barred(places), strict=True) if barred]
        if not struck:
            return places
        frame, gone = self.flying.frame, {place for place in struck if place.generated}
        kept = tuple(place for place in places if place not in gone)
        lost = solid(seen_by(struck, self.sight, frame) & self.wanted - self.seen_by(kept))
        lines = [track(place, frame) for place in struck if place.line]
        if lines or self.by_lines:
            kept += self._stretches(lines, lost if self.by_lines else lost - self.ground.areas, places)
        if self.by_lines:
            return kept
        patches = points.patch(lost & self.ground.areas, self.sight.radius, self.flying.airspace.keep_out)
        return kept + self._points(patches, places)

    def _stretches(self, lines: list[BaseGeometry], wanted: BaseGeometry, others: Places) -> Places:
        taken = {place.name for place in others}
        return tuple(
            as_stretches(
                self.pattern.completed(lines, wanted),
                self.flying.drone.range,
                self.flying.frame,
                taken,
                self.pattern.likely,
                self.pattern.spacing,
            )
        )

    def _points(self, positions: Floats, others: Places) -> Places:
        return tuple(numbered("P", positions, self.flying.frame, others))


def numbered(prefix: str, positions: Floats, frame: LocalFrame, others: Sequence[Place]) -> Iterator[Place]:
    taken = {place.name for place in others}
    names = (name for number in count(1) if (name := f"{prefix}{number}") not in taken)
    for lon, lat in frame.to_lonlat(positions).round(7).tolist():
        yield Place(name=next(names), lon=lon, lat=lat, generated=True)
