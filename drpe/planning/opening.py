"""Opens saved scenarios, plans and drones."""

import math
import os
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.features import Role
from drpe.model.files.documents import parse_json, read_bytes
from drpe.model.files.drone_file import drone_from_dict, drone_presets
from drpe.model.files.plan_file import SavedPlan, read_saved_plan
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.problem import Operation, Problem
from drpe.model.replay import replay
from drpe.model.scenario import Scenario
from drpe.model.timeline import Violation
from drpe.planning.preparing import prepare
from drpe.planning.scenario_files import FilePath, assemble


def load(
    path: FilePath | None = None,
    *,
    destinations: FilePath | None = None,
    rls: FilePath | None = None,
    trails: FilePath | None = None,
    area: FilePath | None = None,
    no_fly: FilePath | None = None,
    terrain: Sequence[FilePath] = (),
) -> Scenario | Instance:
    """A saved scenario, a benchmark instance, the scenario in a plan file, or a bundled one such as "occhito".

    Any other map file is read with each feature in the role that it suggests. The keywords add files in a known
    role. Whatever a file holds that is not used is reported through `warnings`.
    """
    roles: dict[Role, FilePath | None] = {
        "destination": destinations,
        "rl": rls,
        "trail": trails,
        "area": area,
        "no-fly": no_fly,
    }
    files: list[tuple[FilePath, Role | None]] = [(file, role) for role, file in roles.items() if file is not None]
    tiles = [terrain] if isinstance(terrain, str | os.PathLike) else terrain
    return assemble(path, files, tiles, lambda text: warnings.warn(text, stacklevel=5))


def load_drone(preset_or_path: FilePath) -> Drone:
    presets, source = drone_presets(), str(preset_or_path)
    if source in presets:
        return presets[source]
    if not Path(source).exists():
        raise InputError(f"{source} is neither a drone file nor a preset. The presets are {', '.join(presets)}.")
    return drone_from_dict(parse_json(read_bytes(source), source), source)


def load_plan(path: FilePath) -> Plan:
    """A saved plan, replayed against its own scenario. Whatever the replay finds is in `violations`."""
    return plan_from_dict(parse_json(read_bytes(path), str(path)), str(path))


def plan_from_dict(document: dict[str, Any], source: str) -> Plan:
    saved, scenario = read_saved_plan(document, source)
    site = prepare(scenario)
    _check_indices(saved, site.problem, source)
    tour = tuple(Operation(sortie.launch, sortie.visits, sortie.land) for sortie in saved.sorties)
    plan = replay(site, tour, saved.method, saved.left_out, saved.history)
    if math.isclose(plan.makespan, saved.makespan, rel_tol=1e-6, abs_tol=1e-6):
        return replace(plan, lower_bound=saved.lower_bound, margin_cost=saved.margin_cost, runtime=saved.runtime)
    message = f"The file gives a mission time of {saved.makespan:,.1f} s, but its sorties take {plan.makespan:,.1f} s."
    return replace(plan, violations=(*plan.violations, Violation("record", message)), runtime=saved.runtime)


def _check_indices(saved: SavedPlan, problem: Problem, source: str) -> None:
    for number, sortie in enumerate(saved.sorties, 1):
        for noun, indices, count in (
            ("meeting point", (sortie.launch, sortie.land), problem.n_rls),
            ("destination", sortie.visits, problem.n_destinations),
        ):
            if wrong := [index for index in indices if not 0 <= index < count]:
                raise InputError(
                    f"{source}, sortie {number}: there is no {noun} {wrong[0]}; its scenario numbers them 0 to "
                    f"{count - 1}. Correct the file, or plan again."
                )
