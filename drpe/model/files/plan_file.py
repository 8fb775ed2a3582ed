"""The plan file. Its scenario and the indices of its sorties are the plan; the replay derives the rest again."""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, Field, StrictInt, ValidationError

from drpe.errors import InputError
from drpe.model.files.documents import check_format
from drpe.model.files.instance_file import instance_from_dict, instance_to_dict
from drpe.model.files.scenario_file import scenario_from_dict, scenario_to_dict
from drpe.model.instance import Instance
from drpe.model.problem import Operation, Tour
from drpe.model.scenario import Scenario
from drpe.model.timeline import History, LeftOut, Sortie

FORMAT, VERSION = "drpe-plan", 2


class SavedSortie(BaseModel):
    launch: StrictInt
    visits: tuple[StrictInt, ...]
    land: StrictInt
    backward: tuple[StrictInt, ...] = ()
    team: StrictInt = 0
    held: float = Field(0.0, ge=0, le=1e7)


class SavedPlan(BaseModel, allow_inf_nan=False):
    """What a plan file claims."""

    method: str = "unknown"
    makespan: float
    sorties: tuple[SavedSortie, ...]
    left_out: tuple[LeftOut, ...] = ()
    history: History = History()
    lower_bound: float | None = Field(None, ge=0)
    runtime: float = 0.0
    margin_cost: float | None = Field(None, ge=0)
    scenario: dict[str, Any]


def read_saved_plan(document: dict[str, Any], source: str) -> tuple[SavedPlan, Scenario | Instance]:
    check_format(document, source, FORMAT, VERSION)
    try:
        saved = SavedPlan.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"]))
        raise InputError(f"{source}: {where} is damaged ({fault['msg'].lower()}). Save the plan again.") from None
    return saved, read_any_scenario(saved.scenario, source)


def read_any_scenario(document: dict[str, Any], source: str) -> Scenario | Instance:
    planar = document.get("format") == "drpe-instance"
    return instance_from_dict(document, source) if planar else scenario_from_dict(document, source)


def any_scenario_to_dict(scenario: Scenario | Instance) -> dict[str, Any]:
    return instance_to_dict(scenario) if isinstance(scenario, Instance) else scenario_to_dict(scenario)


def tour_of(sorties: Iterable[SavedSortie | Sortie], scenario: Scenario | Instance) -> Tour:
    """In a solver's nodes, where a stretch of line flown backward has a number of its own."""
    twins = scenario.twins if isinstance(scenario, Scenario) else range(len(scenario.destinations))
    return tuple(
        Operation(sortie.launch, tuple(twins[v] if v in sortie.backward else v for v in sortie.visits), sortie.land)
        for sortie in sorties
    )


def sortie_to_dict(sortie: Sortie) -> dict[str, Any]:
    figures = "start", "end", "takeoff_time", "flight_time", "hover", "idle", "landing_time", "charge", "battery_used"
    route = {"number": sortie.number, "launch": sortie.launch, "visits": list(sortie.visits), "land": sortie.land}
    route |= {"backward": list(sortie.backward)} if sortie.backward else {}
    return route | {name: getattr(sortie, name) for name in (*figures, "descend_by", "team", "held")}
