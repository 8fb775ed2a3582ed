"""The briefing's maps: the overview, and one for each sortie."""

from collections.abc import Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from drpe.exports.briefing.canvas import Canvas, Size
from drpe.exports.earth import Located, positions, scenario_of
from drpe.exports.labels import colours
from drpe.exports.labels.meetings import Meeting, Meetings
from drpe.exports.labels.searching import Unseen, tasks
from drpe.exports.labels.zones import blocking_zones
from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.plan import Plan
from drpe.model.problem import Floats
from drpe.model.timeline import Drive, Sortie

_OVERVIEW, _CARD = Size(700, 500), Size(340, 270)
_LABEL_LETTERS = 28
LISTED_UNSEEN = 20  # pieces; the map formats have them all


class Maps:
    def __init__(self, plan: Plan, meetings: Meetings, unseen: Sequence[Unseen]) -> None:
        scenario = scenario_of(plan)
        self._plan, self._meetings, self._labels = plan, meetings, meetings.shortened(_LABEL_LETTERS)
        self._missed, self._unseen = [scenario.destinations[missed.destination] for missed in plan.left_out], unseen
        legs: list[Sortie | Drive] = [*plan.history.sorties, *plan.history.drives, *plan.sorties, *plan.drives]
        used = [position for leg in legs for position in positions(leg.path)] or positions(scenario.rls)
        self._frame = frame = LocalFrame.around(used)
        flown = frame.to_metres(used)  # without what was left out, which may lie very far away
        pieces = shapely.MultiPolygon([piece for ground in unseen for piece in ground.pieces])
        self._ground = {
            "area": shapes.union(scenario.areas, frame),
            "unseen": shapely.transform(pieces, frame.to_metres),
        }
        self._overview = np.vstack([flown, shapely.get_coordinates(self._ground["unseen"])])
        self._ground["zone"] = _zones_round(plan, self._overview, frame)
        for kind, lines in {
            "search-line": [line.points for line in scenario.search_lines],
            "trail": [trail.points for trail in scenario.trails if not trail.closed],
            "trail closed": [trail.points for trail in scenario.trails if trail.closed],
            "line-left-out": [place.line for place in self._missed if place.line],
        }.items():
            self._ground[kind] = shapely.transform(shapely.MultiLineString(lines), frame.to_metres)

    def overview(self) -> Element:
        plan = self._plan
        canvas = self._canvas(_OVERVIEW, self._overview)
        for drive in plan.history.drives:
            canvas.shape(self._line(drive.path), "drive", stroke=colours.FLOWN)
        for drive in plan.drives:
            self._drive(canvas, drive)
        sorties = [(sortie, colours.FLOWN) for sortie in plan.history.sorties]
        sorties += [(sortie, colours.sortie_colour(plan, sortie)) for sortie in plan.sorties]
        for sortie, colour in sorties:
            self._sortie(canvas, sortie, colour, arrows_every=130)
        self._left_out(canvas)
        for meeting in self._meetings:
            self._meeting(canvas, meeting)
        for sortie, colour in sorties:
            path = self._metres(sortie.path)
            farthest = path[np.linalg.norm(path - (path[0] + path[-1]) / 2, axis=1).argmax()]
            canvas.badge(farthest, str(sortie.number), colour)
        for ground in self._unseen[:LISTED_UNSEEN]:
            canvas.label(self._metres([ground])[0], ground.name, "order")
        return canvas.finished("Overview of the mission")

    def card(self, sortie: Sortie) -> Element:
        drives = [drive for drive in self._plan.drives if drive.sortie == sortie.number]
        canvas = self._canvas(_CARD, np.vstack([self._metres(sortie.path), *(self._metres(d.path) for d in drives)]))
        for drive in drives:
            self._drive(canvas, drive)
        self._sortie(canvas, sortie, colours.sortie_colour(self._plan, sortie), arrows_every=90)
        self._left_out(canvas)
        launch, land = self._meetings.at(sortie.launch_spot), self._meetings.at(sortie.land_spot)
        if launch is land:
            self._meeting(canvas, launch)
        else:
            self._meeting(canvas, launch, "Launch: ")
            self._meeting(canvas, land, "Land: ")
        for order, (_, point) in enumerate(tasks(sortie), 1):
            canvas.label(self._metres([point])[0], str(order), "order")
        return canvas.finished(f"Map of sortie {sortie.number}")

    def _canvas(self, size: Size, must_show: Floats) -> Canvas:
        canvas = Canvas(size, must_show)
        for kind, geometry in self._ground.items():
            canvas.shape(geometry, kind)
        return canvas

    def _drive(self, canvas: Canvas, drive: Drive) -> None:
        if drive.carrying:
            canvas.shape(self._line(drive.path), "carrying")
        canvas.shape(self._line(drive.path), "drive", stroke=colours.ROVER)
        canvas.arrows(self._metres(drive.path), colours.ROVER, every=200)

    def _sortie(self, canvas: Canvas, sortie: Sortie, colour: str, *, arrows_every: float) -> None:
        legs = [self._line(leg) for leg in pairwise(sortie.path) if leg[0].filming]
        canvas.shape(self._line(sortie.path), "sortie between" if legs else "sortie", stroke=colour)
        canvas.shape(shapely.line_merge(shapely.MultiLineString(legs), directed=True), "filming", stroke=colour)
        canvas.arrows(self._metres(sortie.path), colour, arrows_every)
        for point in self._destinations(sortie):
            canvas.symbol(point, "destination", colour)

    def _left_out(self, canvas: Canvas) -> None:
        for point in self._metres([place for place in self._missed if not place.line]):
            canvas.symbol(point, "left-out", colours.DANGER)

    def _meeting(self, canvas: Canvas, meeting: Meeting, purpose: str = "") -> None:
        point = self._metres([meeting])[0]
        canvas.symbol(point, "meeting", colours.ROVER)
        canvas.label(point, purpose + self._labels[meeting.name], "code", needed=True)

    def _destinations(self, sortie: Sortie) -> Floats:
        return self._metres([point for point in sortie.path if point.destination is not None])

    def _line(self, points: Sequence[Located]) -> shapely.LineString:
        return shapely.LineString(self._metres(points))

    def _metres(self, points: Sequence[Located]) -> Floats:
        return self._frame.to_metres(positions(points))


def _zones_round(plan: Plan, points: Floats, frame: LocalFrame) -> shapely.Geometry:
    """As far out as any of the maps can reach."""
    shown = shapely.multipoints(points).envelope.buffer(np.ptp(points, axis=0).max() + 500, join_style="mitre")
    return shapely.union_all(list(shapes.cropped(blocking_zones(plan), frame, shown).values()))
