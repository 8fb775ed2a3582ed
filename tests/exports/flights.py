"""Plans, and the simulated world and aircraft in which their exports are flown."""

import math
from functools import cache

import numpy as np

import drpe
from drpe.exports.catalogue import ExportOptions, export_files
from drpe.model.features import Outline
from drpe.model.files.camera_presets import camera_presets
from drpe.model.files.drone_file import drone_presets
from drpe.model.scenario import FlightRules, Rover, Wind
from drpe.model.vertical import climb_of, descent_of
from tests.exports import plans
from tests.exports.simulator.crew import load
from tests.exports.simulator.flying import Aircraft, World
from tests.scenarios import CENTRE, box, hills, lonlat, meadow, places

STATIONS = {  # format, autopilot, and version of ArduCopter
    "copter-4.4": ("waypoints", "ardupilot", 4.4),
    "copter-4.7": ("qgc", "ardupilot", 4.7),
    "px4-plan": ("qgc", "px4", None),
    "px4-waypoints": ("waypoints", "px4", None),
    "dji": ("dji", "px4", None),
    "dji-fly": ("dji-fly", "px4", None),
    "litchi": ("litchi", "px4", None),
}
WIND = Wind(speed=4, from_direction=250)
QUAD = drone_presets()["compact-quad"]


def rolling(x, y):
    return 600 + 40 * np.sin(x / 300) * np.cos(y / 400) + x / 25


def valley(x, y):
    """The launch is at 605 m and the landing at 350 m, with a knoll of 700 m that the sortie goes round."""
    return 605 - 255 * np.clip(x / 2000, 0, 1) + 230 * np.exp(-((x - 1050) ** 2 + (y - 250) ** 2) / 130**2)


@cache
def over_hills(drone="compact-quad", *, stop_at_waypoints=False):
    """Planned as a user would, so that its sorties come close to the reserve."""
    profile = drone_presets()[drone]
    scenario = meadow(
        destinations=places("D", *((x, y) for x in range(-1200, 1300, 300) for y in (-750, -400, 650, 900))),
        drone=profile.changed(capacity=0.5 * profile.capacity) if profile == QUAD else profile,
        rover=Rover(speed=1.5),
        wind=WIND.changed(speed=min(4, profile.speed / 3)),
        terrain=[hills(rolling)],
        no_fly=[box(-850, 200, -500, 450, name="Eyrie")],
        rules=FlightRules(stop_at_waypoints=stop_at_waypoints),
    )
    return drpe.solve(scenario, method="rts")


@cache
def down_the_valley(*, stop_at_waypoints=False):
    conditions = {"drone": QUAD, "rover": Rover(speed=5), "wind": WIND, "terrain": [hills(valley, cell=10)]}
    rules = FlightRules(stop_at_waypoints=stop_at_waypoints)
    return plans.one_sortie((300, 450), (900, 900), (1900, 800), land=(2000, 0), rules=rules, **conditions)


@cache
def lines(*, hilly, points=(), **changes):
    """A bent area with a zone in it, searched with a thermal camera."""
    corners = lonlat((-600, -500), (500, -450), (550, -100), (0, -50), (-50, 450), (-650, 400), (-600, -500))
    scenario = meadow(
        destinations=places("D", *points),
        areas=[Outline(name="Wood", rings=[corners])],
        no_fly=[box(-420, -350, -300, -230, name="Eyrie")],
        drone=QUAD.changed(camera=camera_presets()["mavic-3t-thermal"], capacity=0.7 * QUAD.capacity),
        rover=Rover(speed=2),
        wind=WIND,
        terrain=[hills(rolling)] if hilly else [],
    )
    return drpe.solve(scenario.changed(**changes), method="rts")


def world_of(plan, terrain):
    def ground(lon, lat):
        return terrain(*CENTRE.to_metres(np.c_[lon, lat]).T).reshape(np.shape(lon))

    wind, bearing = plan.scenario.wind.speed, math.radians(plan.scenario.wind.from_direction)
    return World(ground, (-wind * math.sin(bearing), -wind * math.cos(bearing)))


def aircraft_of(plan):
    """The machine that the drone's profile describes."""
    drone = plan.scenario.drone
    climbing = drone.takeoff_charge / drone.takeoff_time - drone.hover_current  # the current beyond hovering
    return Aircraft(
        *(drone.capacity, drone.hover_current, drone.cruise_current, drone.speed, climbing / climb_of(drone).speed),
        *(drone.acceleration, climb_of(drone).speed, descent_of(drone).speed, drone.slow_height, drone.slow_speed),
        drone.camera.interval if drone.camera else 0.0,
    )


def programs(plan, station, **how):
    """Each sortie, with what the autopilot makes of its files."""
    format, autopilot, version = STATIONS[station]
    files = export_files(plan, format, ExportOptions(autopilot=autopilot))
    return [(sortie, load(files, sortie.number, aircraft_of(plan), version=version, **how)) for sortie in plan.sorties]
