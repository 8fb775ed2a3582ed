"""The ground that a mission is to search, and the part of it that is left unseen."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.geo.search.footprints import pieces_of, solid
from drpe.model.coverage import Coverage
from drpe.model.features import Outline
from drpe.model.scenario import Scenario


class Corridor(NamedTuple):
    line: shapely.LineString
    width: float


class SearchGround(NamedTuple):
    areas: BaseGeometry
    corridors: tuple[Corridor, ...]
    whole: BaseGeometry  # both
    searched: BaseGeometry  # before a re-plan
    cleared: BaseGeometry  # the same, unless it is worth another look
    sectors: tuple[BaseGeometry, ...]  # the areas, parted by the team that they are given to

    def coverage(self, seen: BaseGeometry, margins: BaseGeometry, frame: LocalFrame) -> Coverage | None:
        if self.whole.is_empty:
            return None
        unseen = self.whole - (seen | self.searched)
        missed, barred = pieces_of(solid(unseen - margins)), pieces_of(solid(unseen & margins))
        return Coverage(
            self.whole.area,
            sum(piece.area for piece in missed),
            sum(piece.area for piece in barred),
            as_outlines(missed, frame, "Unseen "),
            as_outlines(barred, frame, "Unseen in a zone "),
        )


def ground_of(scenario: Scenario, frame: LocalFrame) -> SearchGround:
    areas = shapes.union(scenario.areas, frame)
    if scenario.areas and areas.is_empty:
        raise InputError("The search area encloses no ground: its corners lie on one line. Draw it again.")
    corridors = tuple(
        Corridor(shapely.LineString(frame.to_metres(line.points)), line.width or scenario.line_width)
        for line in scenario.search_lines
    )
    strips = (line.buffer(width / 2, cap_style="flat") for line, width in corridors)
    searched = from_outlines(scenario.searched, frame)
    return SearchGround(
        areas,
        corridors,
        shapely.union_all([areas, *strips]),
        searched,
        shapely.Polygon() if scenario.looks_again else searched,
        _sectors(scenario, areas, frame),
    )


def _sectors(scenario: Scenario, areas: BaseGeometry, frame: LocalFrame) -> tuple[BaseGeometry, ...]:
    sectors = []
    for team in dict.fromkeys(area.team for area in scenario.areas if area.team):
        sectors.append(areas & shapes.union([area for area in scenario.areas if area.team == team], frame))
        areas -= sectors[-1]
    return (*sectors, areas)


def from_outlines(outlines: Iterable[Outline], frame: LocalFrame) -> BaseGeometry:
    """The inverse of `as_outlines`, whose edges are straight in metres."""
    rings = (map(frame.to_metres, outline.rings) for outline in outlines)
    return shapely.union_all([shapely.Polygon(border, holes).buffer(0) for border, *holes in rings])


def as_outlines(pieces: Iterable[shapely.Polygon], frame: LocalFrame, prefix: str) -> tuple[Outline, ...]:
    def rings(piece: shapely.Polygon) -> list[list[list[float]]]:
        return [np.round(frame.to_lonlat(ring.coords), 8).tolist() for ring in shapely.get_rings(piece)]

    return tuple(Outline(name=f"{prefix}{number}", rings=rings(piece)) for number, piece in enumerate(pieces, 1))
