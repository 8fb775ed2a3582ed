"""The flying height for a ground resolution, and what a planner should know of a camera's figures."""

import math
from collections.abc import Iterator

from drpe.errors import InputError
from drpe.model.rescaling import at_height
from drpe.model.scenario import Scenario
from drpe.model.wording import length

_LOWEST, _HIGHEST = 10.0, 1000.0  # metres


def with_resolution(scenario: Scenario, centimetres: float) -> Scenario:
    """At the height where a pixel covers that much ground."""
    if not (camera := scenario.drone.camera):
        raise InputError("A ground resolution needs a camera. Choose one first.")
    if not 0 < centimetres < math.inf:
        raise InputError(f"The ground resolution is {centimetres:g} cm. Give the size of a pixel, such as 3.")
    per_metre, ceiling = 100 * camera.resolution(1.0), min(scenario.rules.ceiling, _HIGHEST)
    height = centimetres / per_metre
    needs = f"{centimetres:g} cm a pixel needs {camera.name} at {length(height)}"
    if height > ceiling * (1 + 1e-9):
        raise InputError(
            f"{needs}, above the ceiling of {length(ceiling)}. The nearest that works is "
            f"{math.floor(100 * ceiling * per_metre) / 100:g} cm; or raise the ceiling."
        )
    if height < _LOWEST * (1 - 1e-9):
        raise InputError(
            f"{needs}, and no search is planned below {length(_LOWEST)}. The nearest that works is "
            f"{math.ceil(100 * _LOWEST * per_metre) / 100:g} cm; or choose a longer lens."
        )
    return scenario.changed(drone=at_height(scenario.drone, min(ceiling, round(height, 2))))


def describe_pictures(scenario: Scenario) -> str | None:
    sight, camera = scenario.sight, scenario.drone.camera
    if not (camera and sight.person):
        return None
    (across, along), pixel = sight.picture, 100 * camera.resolution(scenario.drone.height)
    return (
        f"From {length(scenario.drone.height)}, a picture by {camera.name} shows {length(across)} by {length(along)} "
        f"at {pixel:.1f} cm a pixel. A person lying down covers about {sight.person[0]} by {sight.person[1]} pixels."
    )


def camera_warnings(scenario: Scenario) -> Iterator[str]:
    sight, drone, lines = scenario.sight, scenario.drone, scenario.flies_lines
    widest = sight.picture[0] if lines else min(sight.picture) / 2 * math.sqrt(3)
    if scenario.spacing and scenario.spacing > widest and (scenario.areas or scenario.search_lines):
        yield (
            f"A spacing of {length(scenario.spacing)} leaves gaps between the pictures. The widest that works is "
            f"{length(math.floor(0.99 * widest))}; or fly higher."
        )
    fastest = min(drone.speed + scenario.wind.speed, drone.top_speed or math.inf)
    if (lines or scenario.search_lines) and fastest * sight.interval > sight.photo_distance:
        lost = "ground is missed" if fastest * sight.interval > sight.picture[1] else "they overlap less than was set"
        slow_enough = math.floor(10 * sight.photo_distance / sight.interval) / 10
        yield (
            f"At {fastest:g} m/s over the ground the drone outruns the camera, which needs {sight.interval:g} s "
            f"between pictures, so {lost}. Keep the top speed at {slow_enough:g} m/s, or fly higher."
        )
