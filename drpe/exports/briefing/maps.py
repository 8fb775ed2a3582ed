"""The briefing's maps: the overview, and one for each sortie."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from drpe.exports.briefing.backdrop import LISTED_UNSEEN, Backdrop
from drpe.exports.briefing.canvas import Canvas, Size
from drpe.exports.earth import Located, positions
from drpe.exports.labels import colours
from drpe.exports.labels.meetings import Meeting, Meetings
from drpe.exports.labels.searching import Unseen, tasks
from drpe.exports.labels.teams import badge, still_to_fly
from drpe.model.plan import Plan
from drpe.model.problem import Floats
from drpe.model.separation import TIME_APART
from drpe.model.timeline import Drive, Sortie

DASHES = ("none", "9 2", "2 2", "9 2 2 2", "16 3", "4 4", "9 2 2 2 2 2", "16 3 4 3")  # by team, for a grey print

_OVERVIEW, _CARD = Size(700, 500), Size(340, 270)
_LABEL_LETTERS = 28


class Maps:
    """Of a plan, or of one team's part of the `whole`."""

    def __init__(self, plan: Plan, whole: Plan, meetings: Meetings, unseen: Sequence[Unseen]) -> None:
        self._plan, self._whole, self._unseen = plan, whole, unseen
        self._meetings, self._labels = meetings, meetings.shortened(_LABEL_LETTERS)
        self._backdrop = Backdrop(plan, whole, unseen)

    def overview(self) -> Element:
        plan, canvas = self._plan, self._backdrop.canvas(_OVERVIEW, self._backdrop.extent)
        others = list(self._others(plan)) if plan.team is not None else []
        for part, sortie in others:
            self._other(canvas, part, sortie)
        for drive in plan.history.drives:
            canvas.shape(self._line(drive.path), "drive", stroke=colours.FLOWN)
        for drive in plan.drives:
            self._drive(canvas, drive)
        several = len(plan.teams) > 1
        colour_of = colours.team_colour if several else colours.sortie_colour
        sorties = [(part, sortie, colours.FLOWN) for part in plan.teams for sortie in part.history.sorties]
        sorties += [(part, sortie, colour_of(part, sortie)) for part in plan.teams for sortie in part.sorties]
        for _, sortie, colour in sorties:
            self._sortie(canvas, sortie, colour, arrows_every=130, dashes=DASHES[sortie.team * several])
        for meeting in self._meetings:
            self._meeting(canvas, meeting)
        for part, sortie, colour in [*((*other, colours.OTHERS) for other in others), *sorties]:
            path = self._metres(sortie.path)
            farthest = path[np.linalg.norm(path - (path[0] + path[-1]) / 2, axis=1).argmax()]
            canvas.badge(farthest, badge(part, sortie), colour)
        for ground in self._unseen[:LISTED_UNSEEN]:
            canvas.label(self._metres([ground])[0], ground.name, "order")
        return canvas.finished("Overview of the mission")

    def card(self, part: Plan, sortie: Sortie) -> Element:
        drives = [drive for drive in part.drives if drive.sortie == sortie.number]
        shown = np.vstack([self._metres(sortie.path), *(self._metres(drive.path) for drive in drives)])
        canvas = self._backdrop.canvas(_CARD, shown)
        for team, other in self._others(part):
            if other.start < sortie.end + TIME_APART and sortie.start < other.end + TIME_APART:
                self._other(canvas, team, other)
        for drive in drives:
            self._drive(canvas, drive)
        self._sortie(canvas, sortie, colours.sortie_colour(part, sortie), arrows_every=90)
        launch, land = self._meetings.at(sortie.launch_spot), self._meetings.at(sortie.land_spot)
        if launch is land:
            self._meeting(canvas, launch)
        else:
            self._meeting(canvas, launch, "Launch: ")
            self._meeting(canvas, land, "Land: ")
        for order, (_, point) in enumerate(tasks(sortie), 1):
            canvas.label(self._metres([point])[0], str(order), "order")
        return canvas.finished(f"Map of sortie {sortie.number}")

    def _others(self, own: Plan) -> Iterator[tuple[Plan, Sortie]]:
        return ((part, sortie) for part in self._whole.teams if part.team != own.team for sortie in still_to_fly(part))

    def _other(self, canvas: Canvas, part: Plan, sortie: Sortie) -> None:
        dashes = {"stroke-dasharray": DASHES[part.team or 0]}
        canvas.shape(self._line(sortie.path), "other-team", stroke=colours.OTHERS, **dashes)

    def _drive(self, canvas: Canvas, drive: Drive) -> None:
        if drive.carrying:
            canvas.shape(self._line(drive.path), "carrying")
        canvas.shape(self._line(drive.path), "drive", stroke=colours.ROVER)
        canvas.arrows(self._metres(drive.path), colours.ROVER, every=200)

    def _sortie(
        self, canvas: Canvas, sortie: Sortie, colour: str, *, arrows_every: float, dashes: str = "none"
    ) -> None:
        legs = [self._line(leg) for leg in pairwise(sortie.path) if leg[0].filming]
        style = {"stroke": colour, "stroke-dasharray": dashes}
        canvas.shape(self._line(sortie.path), "sortie between" if legs else "sortie", **style)
        canvas.shape(shapely.line_merge(shapely.MultiLineString(legs), directed=True), "filming", **style)
        canvas.arrows(self._metres(sortie.path), colour, arrows_every)
        for point in self._metres([point for point in sortie.path if point.destination is not None]):
            canvas.symbol(point, "destination", colour)

    def _meeting(self, canvas: Canvas, meeting: Meeting, purpose: str = "") -> None:
        point = self._metres([meeting])[0]
        canvas.symbol(point, "meeting", colours.ROVER)
        canvas.label(point, purpose + self._labels[meeting.name], "code", needed=True)

    def _line(self, points: Sequence[Located]) -> shapely.LineString:
        return shapely.LineString(self._metres(points))

    def _metres(self, points: Sequence[Located]) -> Floats:
        return self._backdrop.frame.to_metres(positions(points))
