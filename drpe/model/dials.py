"""Every setting of a scenario, by its path, for the command line, the forms and the what-if sweep."""

import math
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

from drpe.model.camera import Camera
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
        turned = _with(scenario, self.path.split("."), value)
        return (
            scenario.changed(drone=_RESCALING[self.path](scenario.drone, value)) if self.path in _RESCALING else turned
        )


def _with(record: Any, path: list[str], value: Any) -> Any:
    field, *rest = path
    return record.changed(**{field: _with(getattr(record, field), rest, value) if rest else value})


def _dials(record: type[Record], prefix: str = "") -> Iterator[Dial]:
    for name, field in record.model_fields.items():
        if isinstance(field.default, Record):
            yield from _dials(type(field.default), f"{name}.")
        limits = {key: getattr(rule, key) for rule in field.metadata for key in _LIMITS if hasattr(rule, key)}
        low, high = limits.get("ge", limits.get("gt", -math.inf)), limits.get("le", limits.get("lt", math.inf))
        yield from (Dial(prefix + name, rule, low, high) for rule in field.metadata if isinstance(rule, Setting))


_LIMITS = "ge", "gt", "le", "lt"
DIALS = {dial.path: dial for dial in (*_dials(Scenario), *_dials(Camera, "drone.camera."))}
