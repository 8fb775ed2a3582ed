"""Every setting of a scenario, by its path, for the command line, the forms and the what-if sweep."""

import math
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

from drpe.model.drone import Drone
from drpe.model.record import Record
from drpe.model.rescaling import at_height, at_speed
from drpe.model.scenario import Scenario
from drpe.model.setting import Setting

# Other figures of the drone follow these.
_RESCALING: dict[str, Callable[[Drone, float], Drone]] = {"drone.height": at_height, "drone.speed": at_speed}


class Dial(NamedTuple):
    path: str  # such as "rover.speed"
    setting: Setting
    low: float
    high: float

    def read(self, scenario: Scenario) -> Any:
        return reduce(getattr, self.path.split("."), scenario)

    def turned(self, scenario: Scenario, value: Any) -> Scenario:
        part, _, field = self.path.rpartition(".")
        if not part:
            return scenario.changed(**{field: value})
        changed = getattr(scenario, part).changed(**{field: value})
        if self.path in _RESCALING:
            changed = _RESCALING[self.path](scenario.drone, value)
        return scenario.changed(**{part: changed})


def _dials(record: type[Record], prefix: str = "") -> Iterator[Dial]:
    for name, field in record.model_fields.items():
        if isinstance(field.default, Record):
            yield from _dials(type(field.default), f"{name}.")
        limits = {key: getattr(rule, key) for rule in field.metadata for key in _LIMITS if hasattr(rule, key)}
        low, high = limits.get("ge", limits.get("gt", -math.inf)), limits.get("le", limits.get("lt", math.inf))
        yield from (Dial(prefix + name, rule, low, high) for rule in field.metadata if isinstance(rule, Setting))


_LIMITS = "ge", "gt", "le", "lt"
DIALS = {dial.path: dial for dial in _dials(Scenario)}
