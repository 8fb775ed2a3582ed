"""The local frame in which one mission is computed."""

import numpy as np

from drpe.errors import InputError
from drpe.geo.projection import LocalFrame
from drpe.model.scenario import Scenario
from drpe.model.wording import length

_WIDEST = 380_000.0  # metres from the centre; past this the frame is more than 0.1% out


def frame_of(scenario: Scenario) -> LocalFrame:
    frame = LocalFrame(*_centre(scenario))
    _refuse_far_flung(scenario, frame)
    return frame


def _centre(scenario: Scenario) -> tuple[float, float]:
    """Among the user's own features and rounded, so that generating or moving a place keeps the frame."""
    anchors = (
        [trail.points[0] for trail in scenario.trails]
        or [area.rings[0][0] for area in scenario.areas]
        or [line.points[0] for line in scenario.search_lines]
        or [place.position for place in scenario.destinations or scenario.rls]
        or [zone.rings[0][0] for zone in scenario.no_fly]
        or [scenario.start or scenario.target or (0.0, 0.0)]
    )
    lon, lat = np.transpose(anchors)
    mean_lon = LocalFrame.around(anchors).centre[0]
    median_lon = mean_lon + np.median((lon - mean_lon + 180) % 360 - 180)  # a median, which one typo cannot drag away
    return round(float(median_lon + 180) % 360 - 180, 2), round(float(np.median(lat)), 2)


def _refuse_far_flung(scenario: Scenario, frame: LocalFrame) -> None:
    named = [
        *((f"Destination {place.name!r}", place.position) for place in scenario.destinations),
        *((f"Meeting point {place.name!r}", place.position) for place in scenario.rls),
        *((f"The area {area.name!r}", corner) for area in scenario.areas for corner in area.rings[0]),
        *((f"The trail {trail.name!r}", trail.points[0]) for trail in scenario.trails),
        *((f"The search line {line.name!r}", line.points[0]) for line in scenario.search_lines),
        *(("The start or target", end) for end in (scenario.start, scenario.target) if end),
    ]
    distance = np.nan_to_num(np.hypot(*frame.to_metres([position for _, position in named]).T), nan=np.inf)
    if len(named) and distance.max() > _WIDEST:
        name, (lon, lat) = named[distance.argmax()]
        raise InputError(
            f"{name}, at latitude {lat:.4f} and longitude {lon:.4f}, lies more than {length(_WIDEST)} from the "
            "rest of the mission. Check whether latitude and longitude are swapped, or remove it."
        )
