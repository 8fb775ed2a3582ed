"""What a planner types of where the person may be: ratings by name, and distance rings."""

import math
import re

from drpe.errors import InputError
from drpe.model.likelihood import Ring
from drpe.model.scenario import Scenario

_NUMBER = r"(\d{1,6}(?:[.,]\d{1,6})?)"
_RING = re.compile(rf"{_NUMBER} ?(m|km|mi|ft) ?[:= ] ?{_NUMBER} ?%[,; ]*")
_METRES = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "ft": 0.3048}


def read_rings(text: str) -> tuple[Ring, ...]:
    """From `500 m 25%, 1.2 km 50%`, in any order."""
    rest, rings = " ".join(text.lower().split()), []
    while rest:
        if not (match := _RING.match(rest)) or re.fullmatch(r"[1-9]\d{0,2},\d{3}", match[1]):
            raise InputError(
                f"{rest[:40]!r} is not a ring. Give each distance with its unit and no thousands separator, and then "
                "the chance that the person is within it, as in 500 m 25%, 1.2 km 50%."
            )
        distance, share = (float(number.replace(",", ".")) for number in (match[1], match[3]))
        if not 0 < share <= 100:
            raise InputError(f"A ring cannot hold {share:g}%. Give a share above 0 and up to 100%.")
        rings.append(Ring(radius=distance * _METRES[match[2]], share=share / 100))
        rest = rest[match.end() :]
    return tuple(sorted(rings, key=lambda ring: ring.radius))


def write_rings(rings: tuple[Ring, ...]) -> str:
    return ", ".join(
        f"{ring.radius:g} m {100 * ring.share:g}%"
        if ring.radius < 1000
        else f"{ring.radius / 1000:g} km {100 * ring.share:g}%"
        for ring in rings
    )


def with_rating(scenario: Scenario, name: str, weight: float | None) -> Scenario:
    """Of the one area, search line or destination with that name."""
    if weight is not None and not 0 <= weight < math.inf:
        raise InputError(f"{name!r} cannot have a weight of {weight:g}. Give a number, 0 or more.")
    found = [
        (field, index)
        for field in ("areas", "search_lines", "destinations")
        for index, item in enumerate(getattr(scenario, field))
        if item.name == name
    ]
    if not found:
        raise InputError(f"No area, search line or destination is called {name!r}. Check its spelling on the map.")
    if len(found) > 1:
        raise InputError(f"{len(found)} things are called {name!r}. Give each a name of its own, and rate it by that.")
    return rated(scenario, *found[0], weight)


def rated(scenario: Scenario, field: str, index: int, weight: float | None) -> Scenario:
    items = list(getattr(scenario, field))
    items[index] = items[index].changed(weight=weight)
    return scenario.changed(**{field: items})
