"""Invented scenarios and plans for the maps and charts. The tours are written out, so no solver has to compile."""

import io
import math
import sqlite3
from contextlib import closing

from PIL import Image

from drpe.geo.layout import lay_out
from drpe.geo.projection import LocalFrame
from drpe.model.drone import Drone
from drpe.model.features import SearchLine, Zone
from drpe.model.instance import Instance
from drpe.model.problem import Operation
from drpe.model.replay import replay
from drpe.model.scenario import Rover, Scenario
from drpe.model.team import Team
from drpe.model.team_replay import Orders
from drpe.model.timeline import History, LeftOut
from drpe.planning.preparing import deploy, prepare
from tests.scenarios import CENTRE, box, lonlat, meadow, places, replayed, trail

DATE_LINE = LocalFrame(180.0, -16.8)
HOSTILE = """<img src=x onerror="top.hacked=1">${top.hacked=1}{{7*7}}{% x </script>`_0 Città 山"""
SLUGGISH = Drone(acceleration=0.1, turn_time=20, time_on_station=20)  # so that its motion shows from afar

# Two destinations a sortie, from west to east. The rover carries the drone the last stretch.
EASTWARD = tuple(
    Operation(launch, (2 * column, 2 * column + 1), land)
    for column, (launch, land) in enumerate([(0, 0), (0, 1), (1, 2), (2, 3), (3, 4), (4, 4)])
)


def searched():
    """Only an area and a trail, so that every place is generated."""
    return Scenario(areas=[box(-600, -400, 600, 400)], trails=[trail((-700, 0), (700, 0), name="Track")])


def tangled():
    """The meadow with one of everything that the rover cannot use."""
    plain = meadow()
    return plain.changed(
        trails=[
            *plain.trails,
            trail((0, 0), (0, 400), name="Washed out", closed=True),
            trail((500, -150), (500, -450), name="Steps", barred=["rover"]),
            trail((-800, 300), (-300, 350), name="Island"),
            trail((900, 6), (900, 400), name="Spur"),
        ],
        rls=[*plain.rls, *places("Far", (300, 900))],
        no_fly=[box(-450, -400, -250, -250, name="Mast")],
    )


def circle(east, north, radius, corners):
    turns = [2 * math.pi * corner / corners for corner in (*range(corners), 0)]
    return lonlat(*((east + radius * math.cos(turn), north + radius * math.sin(turn)) for turn in turns))


def shaped():
    """The meadow with a zone that has a hole, a round one of 20,000 corners, and a recorded track."""
    border, hole = box(-900, 150, -100, 900).rings[0], box(-650, 400, -350, 700).rings[0]
    return meadow(
        no_fly=[
            Zone(name="Quarry", rings=[border, hole], floor=10, needs_authorisation=True),
            Zone(name="Round", rings=[circle(600, 600, 350, 20_000)]),
        ],
        trails=[*meadow().trails, trail(*((east, -400) for east in range(-600, 601, 300)), name="Straight")],
    )


def under_airspace():
    """The meadow with a zone of each standing: beyond reach, lifted, above the flight, and two that block."""
    return meadow(
        no_fly=[
            box(200_000, 0, 201_000, 1000, name="Elsewhere"),
            Zone(**dict(box(-900, 200, -500, 500, name="Reserve")), needs_authorisation=True, lifted=True),
            Zone(**dict(box(-300, 200, 100, 500, name="Airway")), floor=600),
            Zone(**dict(box(300, 200, 600, 450, name="Airfield")), floor=20, needs_authorisation=True),
            box(-450, -400, -250, -250, name="Prison"),
        ]
    )


def hostile():
    plain = meadow()
    return plain.changed(
        destinations=[place.changed(name=HOSTILE) for place in plain.destinations],
        rls=[place.changed(name=HOSTILE) for place in plain.rls],
        trails=[plain.trails[0].changed(name=HOSTILE)],
    )


def safe_plan(frame=CENTRE, **changes):
    return replayed(meadow(frame, **changes), EASTWARD, "vlsn-ls")


def sluggish_plan():
    return safe_plan(drone=SLUGGISH)


def unsafe_plan(scenario=None):
    """A rover so slow that the drone cannot hover until it comes."""
    return replayed((scenario or meadow()).changed(rover=Rover(speed=0.4)), EASTWARD, "pract")


def second_half():
    """Three sorties are flown, and of the rest one destination is left out."""
    first = safe_plan()
    until = first.sorties[3].start
    history = History(until, first.sorties[:3], tuple(drive for drive in first.drives if drive.end <= until))
    rest = meadow(destinations=meadow().destinations[6:], start=meadow().rls[2].position)
    tour = Operation(2, (0, 1), 3), Operation(3, (2, 3), 4), Operation(4, (4,), 5)
    return replayed(rest, tour, "auto", [LeftOut(5, "D12", "It is too far. Move it.")], history)


def lined():
    """Searched by lines: an area with a zone and a part that is done, and a stream."""
    return searched().changed(
        pattern="lines",
        spacing=100,
        line_direction=90,
        searched=[box(-600, -400, -400, 400)],
        no_fly=[box(100, 100, 300, 300, name="Mast")],
        search_lines=[SearchLine(name="Stream", points=lonlat((-500, 550), (0, 650), (400, 550)), width=40)],
    )


def lines_plan():
    """Two stretches a sortie, from the middle of the trail. The last two are left out."""
    site = prepare(lined())
    *flown, one, other = range(len(site.scenario.destinations))
    middle = lay_out(lined()).start
    tour = tuple(Operation(middle, tuple(flown[first : first + 2]), middle) for first in range(0, len(flown), 2))
    return replayed(
        site.scenario, tour, "auto", [LeftOut(index, "L", "It is too far. Move it.") for index in (one, other)]
    )


def two_teams():
    east = meadow().rls[-1].position
    return meadow(team_name="Alpha", target=None, other_teams=[Team(name="Hill rescue", start=east)])


def teams_plan():
    """From either end toward the middle. The second team is held before its second sortie; two places can wait."""
    west = Orders((Operation(0, (0, 1), 0), Operation(0, (2, 3), 1), Operation(1, (4,), 1)))
    east = Orders((Operation(5, (10, 11), 5), Operation(5, (8, 9), 4), Operation(4, (6,), 4)), holds=(0, 300, 0))
    later = [LeftOut(index, f"D{index + 1}", "It is left for the next shift.", postponed=True) for index in (5, 7)]
    return replay(deploy(two_teams()), {0: west, 1: east}, "auto", later)


def planar_plan(rover=None):
    """Its coordinates would be no longitudes or latitudes."""
    instance = Instance(
        destinations=[(200, 900), (700, 1000), (1500, 800)],
        rls=[(0, 0), (900, 300), (1800, 0)],
        start=0,
        target=2,
        drone={"speed": 2, "max_flight_time": 2000},
        rover=rover or {"speed": 1},
    )
    return replayed(instance, (Operation(0, (0, 1), 1), Operation(1, (2,), 2)), "exact")


def png(colour):
    picture = io.BytesIO()
    Image.new("RGB", (256, 256), colour).save(picture, "PNG")
    return picture.getvalue()


def mbtiles(tiles, **metadata):
    """A file of (zoom, column, row from the south, data) rows."""
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.executemany("INSERT INTO metadata VALUES (?, ?)", metadata.items())
        database.executemany("INSERT INTO tiles VALUES (?, ?, ?, ?)", tiles)
        database.commit()
        return database.serialize()


def tiles_around_the_meadow(zoom, picture):
    lon, lat = CENTRE.centre
    column = int((lon + 180) / 360 * 2**zoom)
    row = int((0.5 + math.log(math.tan(math.radians(45 + lat / 2))) / (2 * math.pi)) * 2**zoom)
    return [(zoom, column + east, row + north, picture) for east in (-1, 0, 1) for north in (-1, 0, 1)]
