"""DJI aircraft under DJI Pilot 2, DJI Fly and Litchi. They climb, brake and land as they are built to."""

import csv
import io
import math
import zipfile
from xml.etree import ElementTree

import numpy as np

from tests.exports.simulator.flying import Point, Program, angle_between

STAY, PHOTO = "0", "1"


def wpml(parts, notes, aircraft, *, consumer):
    """DJI Fly wants its own namespace, holds 200 waypoints, and has no trigger by distance."""
    names = {"": "http://www.opengis.net/kml/2.2", "w": f"http://www.{'uav' if consumer else 'dji'}.com/wpmz/1.0.2"}

    def value(element, name):
        return element.findtext(f".//w:{name}", None, names)

    routes = []
    for data in parts:
        root = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read("wpmz/waylines.wpml"))
        assert value(root, "executeHeightMode") == "relativeToStartPoint"
        assert value(root, "finishAction") == ("autoLand" if data is parts[-1] else "noAction")
        points = []
        for mark in root.iterfind(".//Placemark", names):
            lon, lat = map(float, mark.findtext("Point/coordinates", None, names).split(","))
            height, speed, turn = (
                float(value(mark, name)) for name in ("executeHeight", "waypointSpeed", "waypointTurnDampingDist")
            )
            assert value(mark, "useStraightLine") == "1"
            points.append(Point(lon, lat, height, speed, "Stop" in value(mark, "waypointTurnMode"), turn=turn))
        assert len(points) <= (200 if consumer else 65_536)
        for group in root.iterfind(".//w:actionGroup", names):
            first, last = (int(value(group, f"actionGroup{end}Index")) for end in ("Start", "End"))
            photo = "takePhoto" in (action.text for action in group.iterfind(".//w:actionActuatorFunc", names))
            if value(group, "actionTriggerType") == "reachPoint":
                points[first].photo, points[first].hold = photo, float(value(group, "hoverTime") or 0)
            elif value(group, "actionTriggerType") == "multipleDistance" and photo and not consumer:
                for point in points[first:last]:
                    point.interval = float(value(group, "actionTriggerParam"))
        routes.append(points)
    height = notes.number(r"Return height (\d+) m", 100) if consumer else float(value(root, "globalRTHHeight"))
    program = _program(routes, notes, aircraft, height)
    program.seconds_between_pictures = notes.number(r"Timed Shot, every (\d+) s", 0)
    return program


def litchi(parts, notes, aircraft):
    """On straight lines it halts everywhere; with curved turns it takes no action."""
    curved = "Path Mode Curved Turns" in notes.text
    routes = []
    for data in parts:
        points = []
        for row in csv.DictReader(io.StringIO(data.decode())):
            actions = [] if curved else [(row[f"actiontype{n}"], row[f"actionparam{n}"]) for n in range(1, 16)]
            points.append(
                Point(
                    *(float(row[name]) for name in ("longitude", "latitude", "altitude(m)", "speed(m/s)")),
                    halt=not curved,
                    hold=sum(int(value) for kind, value in actions if kind == STAY) / 1000,
                    photo=any(kind == PHOTO for kind, _ in actions),
                    interval=max(0, float(row["photo_distinterval"])),
                    turn=float(row["curvesize(m)"]),
                )
            )
        assert len(points) <= 99
        routes.append(points)
    if "Finish Action Land" not in notes.text:
        routes[-1][-1].hold += notes.seconds_after("land by hand after")
    return _program(routes, notes, aircraft, notes.number(r"Return height (\d+) m", 100))


def _program(routes, notes, aircraft, return_height):
    for points in routes:
        assert all(0 < point.speed <= 15 for point in points)
        points[0].halt = points[-1].halt = True
    for points in routes[:-1]:
        points[-1].hold += notes.seconds_after("start the next within")
    home = notes.meeting_point if "move the home point to the meeting point" in notes.text else notes.launch
    first = routes[0][0]
    climbed = Point(*notes.launch, first.height, first.speed, halt=True)  # "safely": up first, and then across
    return Program(
        notes.launch,
        [climbed, *(point for points in routes for point in points)],
        *(aircraft.acceleration, aircraft.acceleration, 0.0, aircraft.climb, aircraft.descent),
        turn_radius=lambda point, before, after: point.turn / math.tan(angle_between(before, after) / 2),
        landing_speed=lambda _, seen: np.where(seen > aircraft.slow_height, aircraft.descent, aircraft.slow_speed),
        returning=lambda point: (*home, max(return_height, point.height)),
    )
