"""What the planner chooses when exporting."""

import re
from datetime import time
from typing import Literal

from pydantic import Field, field_validator

from drpe.model.daylight import zone_at
from drpe.model.plan import Plan
from drpe.model.record import Record
from drpe.model.scenario import Scenario

Autopilot = Literal["ardupilot", "px4"]
DjiModel = Literal["m3e", "m3t", "m3d", "m3td", "m4e", "m4t", "m30", "m30t", "m300", "m350"]

AUTOPILOTS: dict[Autopilot, str] = {"ardupilot": "ArduPilot", "px4": "PX4"}
DJI_MODELS: dict[DjiModel, str] = {
    "m3e": "Mavic 3E",
    "m3t": "Mavic 3T",
    "m3d": "Matrice 3D",
    "m3td": "Matrice 3TD",
    "m4e": "Matrice 4E",
    "m4t": "Matrice 4T",
    "m30": "Matrice 30",
    "m30t": "Matrice 30T",
    "m300": "Matrice 300 RTK with H20T",
    "m350": "Matrice 350 RTK with H20T",
}
_MODEL_OF_PRESET: dict[str, DjiModel] = {
    "mavic-3t": "m3t",
    "matrice-30t": "m30t",
    "matrice-4t": "m4t",
    "matrice-350": "m350",
}
_CONSUMER_PRESETS = ("mini-4-pro",)


class ExportOptions(Record):
    autopilot: Autopilot = Field(default="ardupilot", description="The firmware that flies .plan and .waypoints files.")
    dji_model: DjiModel | None = Field(
        default=None, description="The aircraft that DJI Pilot 2 flies. By default the mission's drone, or else m3e."
    )
    start_time: time | None = Field(
        default=None,
        description="The clock time of the mission's start, as 08:30. By default the mission's own, if it has one.",
    )
    acknowledge_unsafe: bool = Field(default=False, description="Write missions to fly even if the plan is unsafe.")

    @field_validator("start_time", mode="before")
    @classmethod
    def _read_clock(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        if match := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", value.strip()):
            return time(int(match[1]), int(match[2]), int(match[3] or 0))
        raise ValueError(f"the start time is {value!r}. Write it on the 24-hour clock, as 08:30.")


def with_start_of(plan: Plan, options: ExportOptions) -> ExportOptions:
    """Unless a start time is given, it is the mission's own, by the clock at the search."""
    scenario = plan.scenario
    if options.start_time is not None or not isinstance(scenario, Scenario) or not scenario.starts_at:
        return options
    return options.changed(start_time=scenario.starts_at.astimezone(zone_at(scenario.rls[0].position)).time())


def dji_model_for(plan: Plan, options: ExportOptions) -> DjiModel:
    return options.dji_model or _MODEL_OF_PRESET.get(_drone_name(plan), "m3e")


def own_formats(plan: Plan) -> tuple[str, ...]:
    """The mission formats that the plan's drone flies, the usual one first; none if that is not known."""
    name = _drone_name(plan)
    return ("dji",) if name in _MODEL_OF_PRESET else ("dji-fly", "litchi") if name in _CONSUMER_PRESETS else ()


def _drone_name(plan: Plan) -> str:
    return getattr(plan.scenario.drone, "name", "")
