"""What all of a briefing's maps show beneath the routes: the ground, and what is left of the search."""

from collections.abc import Sequence

import numpy as np
import shapely

from drpe.exports.briefing.canvas import Canvas, Size
from drpe.exports.earth import positions, scenario_of
from drpe.exports.labels import colours
from drpe.exports.labels.searching import Unseen, next_shift, omissions
from drpe.exports.labels.zones import blocking_zones
from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.plan import Plan
from drpe.model.problem import Floats
from drpe.model.timeline import Drive, Sortie

LISTED_UNSEEN = 20  # pieces; the map formats have them all


class Backdrop:
    def __init__(self, plan: Plan, whole: Plan, unseen: Sequence[Unseen]) -> None:
        scenario = scenario_of(plan)
        legs: list[Sortie | Drive] = [*whole.history.sorties, *whole.history.drives, *whole.sorties, *whole.drives]
        used = [position for leg in legs for position in positions(leg.path)] or positions(scenario.rls)
        self.frame = frame = LocalFrame.around(used)
        missed, later = [place for each in omissions(plan) for place in each.places], next_shift(plan)
        self._marks = [
            *((point, "left-out", colours.DANGER) for point in frame.locate(p for p in missed if not p.line)),
            *((point, "next-shift", colours.UNSEEN) for point in frame.locate(p for p in later if not p.line)),
        ]
        pieces = shapely.MultiPolygon([piece for ground in unseen for piece in ground.pieces])
        self._layers = {
            "area": shapes.union(scenario.areas, frame),
            "unseen": shapely.transform(pieces, frame.to_metres),
        }
        # Without what is out of reach, which may lie very far away.
        self.extent = np.vstack(
            [frame.to_metres(used), frame.locate(later), shapely.get_coordinates(self._layers["unseen"])]
        )
        self._layers["zone"] = self._zones(plan)
        for kind, lines in {
            "search-line": [line.points for line in scenario.search_lines],
            "trail": [trail.points for trail in scenario.trails if not trail.closed],
            "trail closed": [trail.points for trail in scenario.trails if trail.closed],
            "line-left-out": [place.line for place in (*missed, *later) if place.line],
        }.items():
            self._layers[kind] = shapely.transform(shapely.MultiLineString(lines), frame.to_metres)

    def canvas(self, size: Size, must_show: Floats) -> Canvas:
        canvas = Canvas(size, must_show)
        for kind, geometry in self._layers.items():
            canvas.shape(geometry, kind)
        for mark in self._marks:
            canvas.symbol(*mark)
        return canvas

    def _zones(self, plan: Plan) -> shapely.Geometry:
        """As far out as any of the maps can reach."""
        room = np.ptp(self.extent, axis=0).max() + 500
        shown = shapely.multipoints(self.extent).envelope.buffer(room, join_style="mitre")
        return shapely.union_all(list(shapes.cropped(blocking_zones(plan), self.frame, shown).values()))
