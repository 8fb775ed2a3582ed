"""Small invented scenarios, laid out in metres round a centre."""

import zlib

import numpy as np
import shapely

from drpe.geo.projection import LocalFrame
from drpe.model.drone import WITHOUT_MOTION, Drone
from drpe.model.features import ElevationGrid, Outline, Place, Trail
from drpe.model.files.drone_file import drone_presets
from drpe.model.fleet import Orders
from drpe.model.problem import Operation
from drpe.model.replay import replay
from drpe.model.scenario import Scenario
from drpe.model.timeline import History
from drpe.planning.preparing import deploy

NOT_BEGUN = History()
CENTRE = LocalFrame(11.0, 47.0)
NIMBLE = Drone(**WITHOUT_MOTION)  # as the paper has it, so that a time is a length over a speed


def lonlat(*points, frame=CENTRE):
    return [tuple(position) for position in frame.to_lonlat(points).tolist()]


def places(prefix, *points, frame=CENTRE):
    positions = enumerate(lonlat(*points, frame=frame), 1)
    return [Place(name=f"{prefix}{number}", lon=lon, lat=lat) for number, (lon, lat) in positions]


def trail(*points, frame=CENTRE, **fields):
    return Trail(points=lonlat(*points, frame=frame), **fields)


def box(west, south, east, north, name="Box", frame=CENTRE):
    ring = lonlat((west, south), (east, south), (east, north), (west, north), (west, south), frame=frame)
    return Outline(name=name, rings=[ring])


def hills(height=lambda x, y: 600 + 40 * np.sin(x / 300) * np.cos(y / 400), half_size=4000, cell=30):
    """Terrain whose height is a function of metres east and north of the centre."""
    centres = np.arange(-half_size + cell / 2, half_size, cell)
    x, y = np.meshgrid(centres, centres[::-1])
    heights = np.broadcast_to(height(x, y), x.shape).astype("<f4")
    return ElevationGrid(
        name="hills",
        crs="+proj=sterea +lon_0=11 +lat_0=47 +ellps=WGS84",
        transform=(cell, 0, -half_size, 0, -cell, centres[-1] + cell / 2),
        shape=heights.shape,
        packed=zlib.compress(heights.tobytes()),
    )


def meadow(frame=CENTRE, **changes):
    """Twelve destinations beside a bent trail with six RLs; the paper's drone needs a few sorties for them."""
    bends = (-1200, 0), (-600, 100), (0, 0), (500, -150), (900, 0), (1300, 200)
    rls = places("RL", *bends, frame=frame)
    return Scenario(
        name="Meadow",
        invented=True,
        destinations=places("D", *((x, y) for x in range(-1000, 1300, 450) for y in (-550, 600)), frame=frame),
        rls=rls,
        trails=[trail(*bends, frame=frame, name="Meadow track")],
        start=rls[0].position,
        target=rls[-1].position,
    ).changed(**changes)


def replayed(scenario, tour, method="test", left_out=(), history=NOT_BEGUN):
    """One team's tour, as it stands."""
    generated = isinstance(scenario, Scenario) and any(place.generated for place in scenario.destinations)
    orders = Orders(tuple(Operation(*step) for step in tour))
    return replay(deploy(scenario, as_is=generated), {0: orders}, method, left_out, history)


def slower(plan, share):
    """The same sorties with every drive that much longer."""
    rover = plan.scenario.rover
    late = plan.scenario.changed(rover=rover.changed(speed=rover.speed / (1 + share), margin=0))
    return replayed(late, plan.tour, plan.method, plan.left_out)


def outline(polygon):
    return Outline(rings=[lonlat(*ring.coords) for ring in (polygon.exterior, *polygon.interiors)])


def ragged(seed):
    rng = np.random.default_rng(seed)
    corners = rng.uniform(200, 1400, 14) * np.exp(2j * np.pi * np.arange(14) / 14)
    return shapely.Polygon(np.c_[corners.real, corners.imag]).difference(shapely.box(-120, -90, 100, 110))


def by_lines(**changes):
    """A small area beside a straight trail, for a quick drone."""
    return Scenario(
        name="Field",
        invented=True,
        areas=[box(-400, 50, 400, 450)],
        trails=[trail((-1500, 0), (1500, 0))],
        start=lonlat((-1500, 0))[0],
        drone=drone_presets()["compact-quad"],
        pattern="lines",
        spacing=40,
    ).changed(**changes)
