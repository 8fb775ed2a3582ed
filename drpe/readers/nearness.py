"""Whether a file lies where the rest of the mission does."""

from collections.abc import Sequence

import numpy as np

from drpe.model.scenario import Scenario
from drpe.model.wording import length
from drpe.readers.collector import FAR
from drpe.readers.coordinates import outlines
from drpe.readers.feature import Path, Position
from drpe.readers.inventory import Reading
from drpe.readers.options import AnswerNeededError

_SAMPLE = 40  # positions from each side are enough to tell whether two sets of places lie together


def check_nearness(scenario: Scenario, reading: Reading) -> list[str]:
    """A swap that leaves both numbers valid shows only against what the mission holds already."""
    known = _sample(
        [place.position for place in (*scenario.destinations, *scenario.rls)]
        + [trail.points[0] for trail in scenario.trails]
        + [line.points[0] for line in scenario.search_lines]
        + [area.rings[0][0] for area in scenario.areas]
    )
    new = _sample([each.position for each in reading.features if each.role not in (None, "no-fly")])
    new_zones = _span([each.paths[0] for each in reading.features if each.role == "no-fly"])
    known_zones = [] if known else _span([zone.rings[0] for zone in scenario.no_fly])
    if not (known or known_zones) or not (new or new_zones):
        return []
    if (gap := _gap(known, known_zones, new, new_zones)) < FAR:
        return []
    problem = f"{reading.source} lies {length(gap)} from the rest of the mission"
    if _gap(known, known_zones, *([(lat, lon) for lon, lat in each] for each in (new, new_zones))) < FAR / 4:
        raise AnswerNeededError(
            f"{problem}, but beside it if latitude and longitude are swapped. Swap the axes of this file, "
            "or of the earlier one if that is the wrong one.",
            "swap_axes",
        )
    return [f"{problem}. Check its signs and its coordinate system, or start a new mission with it."]


def _sample(positions: list[Position]) -> list[Position]:
    return positions[:: len(positions) // _SAMPLE + 1]


def _span(rings: Sequence[Path]) -> list[Position]:
    """The two corners of a box round the zones. Those of a whole country are near any mission within it."""
    corners = np.array([corner for ring in rings for corner in ring[:: len(ring) // 16 + 1]])
    return [tuple(corners.min(axis=0)), tuple(corners.max(axis=0))] if rings else []


def _gap(some: list[Position], span: list[Position], others: list[Position], other_span: list[Position]) -> float:
    some = some + _nearest_in(span, others + other_span)
    others = others + _nearest_in(other_span, some)
    return min(outlines.distance(one, other) for one in some for other in others)


def _nearest_in(span: list[Position], positions: list[Position]) -> list[Position]:
    return [(lon, lat) for lon, lat in np.clip(positions, span[0], span[1]).tolist()] if span else []
