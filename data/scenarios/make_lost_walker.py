"""Writes lost-walker.geojson: an invented search by lines, with two teams and a last known position.

From the repository's root: python -m data.scenarios.make_lost_walker
"""

from pathlib import Path

import numpy as np

from data.scenarios.make_occhito import positions, wander
from drpe.model.conditions import Rover
from drpe.model.features import Outline, Trail, Zone
from drpe.model.files.camera_presets import camera_named
from drpe.model.files.documents import to_json
from drpe.model.files.drone_file import drone_presets
from drpe.model.files.scenario_file import scenario_to_dict
from drpe.model.likelihood import Likelihood, Ring
from drpe.model.rescaling import at_height
from drpe.model.scenario import Scenario
from drpe.model.team import Team

SEED = 4
AREA = (-1000, -650), (350, -800), (1050, -300), (950, 650), (100, 800), (-150, 350), (-1050, 400)
ZONE = (380, 230), (620, 210), (640, 420), (400, 440)
TRAILS = {
    "Forest road": ((-1200, -450), (1200, 50)),
    "Ridge path": (None, (-100, 850)),
    "Lake path": (None, (700, -850)),
}


def ring(corners: tuple[tuple[int, int], ...]) -> list[list[list[float]]]:
    return [positions(np.array([*corners, corners[0]]))]


def lost_walker() -> Scenario:
    rng, lines = np.random.default_rng(SEED), {}
    for number, (name, (origin, goal)) in enumerate(TRAILS.items()):
        road = lines.get("Forest road")
        first = np.array(origin, float) if road is None else road[number * len(road) // 3]
        lines[name] = wander(rng, first, np.array(goal, float))
    west, east = positions(lines["Forest road"][[0, -1]])
    drone = at_height(drone_presets()["mavic-3t"], 80).changed(camera=camera_named("mavic-3t-thermal"))
    return Scenario(
        name="Lost walker (invented)",
        note="An invented search. Its trails, zone and the shares of its rings are made up, and are no statistics of "
        "lost persons: do not fly this mission.",
        invented=True,
        areas=[Outline(name="Search area", rings=ring(AREA))],
        no_fly=[Zone(name="Radio mast", rings=ring(ZONE))],
        trails=[Trail(name=name, points=positions(line)) for name, line in lines.items()],
        drone=drone,
        rover=Rover(speed=3, vehicle="4x4"),
        team_name="West",
        start=west,
        other_teams=[Team(name="East", start=east)],
        goal="find",
        likelihood=Likelihood(
            last_known=positions(np.array([(-150.0, -150.0)]))[0],
            rings=[Ring(radius=300, share=0.4), Ring(radius=700, share=0.7), Ring(radius=1400, share=0.95)],
        ),
    )


if __name__ == "__main__":
    Path(__file__).with_name("lost-walker.geojson").write_bytes(to_json(scenario_to_dict(lost_walker())))
