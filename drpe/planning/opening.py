"""Opens saved scenarios, plans and drones."""

import math
import os
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

from drpe.errors import InputError
from drpe.model.deployment import Deployment
from drpe.model.drone import Drone
from drpe.model.features import Role
from drpe.model.files.documents import parse_json, read_bytes
from drpe.model.files.drone_file import drone_from_dict, drone_presets
from drpe.model.files.plan_file import SavedPlan, read_saved_plan, tour_of
from drpe.model.fleet import Orders
from drpe.model.instance import Instance
from drpe.model.plan import Plan
from drpe.model.replay import replay
from drpe.model.scenario import Scenario
from drpe.model.timeline import Violation
from drpe.planning import arguments
from drpe.planning.preparing import deploy
from drpe.planning.scenario_files import FilePath, Sources, open_scenario
from drpe.readers.options import ReadOptions, TerrainUnit

Files = FilePath | Sequence[FilePath] | None


def load(
    path: FilePath | None = None,
    *,
    destinations: Files = None,
    rls: Files = None,
    trails: Files = None,
    area: Files = None,
    no_fly: Files = None,
    terrain: Files = (),
    search_lines: Files = None,
    terrain_unit: TerrainUnit | None = None,
    likelihood: FilePath | None = None,
) -> Scenario | Instance:
    """A saved scenario, a benchmark instance, the scenario in a plan file, or a bundled one such as "occhito".

    Any other map file is read with each feature in the role that it suggests. The keywords add one file or
    several in a known role. Whatever a file holds that is not used is reported through `warnings`.
    `terrain_unit` is that of the heights in a terrain file that leaves it in doubt. `likelihood` is a raster of
    the chance that the person is in each cell.
    """
    roles: dict[Role, list[str]] = {
        "destination": arguments.file_paths("destinations", destinations),
        "rl": arguments.file_paths("rls", rls),
        "trail": arguments.file_paths("trails", trails),
        "area": arguments.file_paths("area", area),
        "search-line": arguments.file_paths("search_lines", search_lines),
        "no-fly": arguments.file_paths("no_fly", no_fly),
    }
    files: list[tuple[FilePath, Role | None]] = [(file, role) for role, paths in roles.items() for file in paths]
    tiles = arguments.file_paths("terrain", terrain)
    path = None if path is None else arguments.file_path("The scenario", path)
    if terrain_unit is not None and not (isinstance(terrain_unit, str) and terrain_unit in get_args(TerrainUnit)):
        arguments.refuse("terrain_unit", terrain_unit, f"one of {', '.join(get_args(TerrainUnit))}")
    answers = ReadOptions(terrain_unit=terrain_unit)
    raster = None if likelihood is None else Path(arguments.file_path("likelihood", likelihood))
    sources = Sources(files, tiles, lambda text: warnings.warn(text, stacklevel=5), lambda _: answers)
    scenario = open_scenario(path, sources)
    return _with_raster(scenario, raster) if raster else scenario


def _with_raster(scenario: Scenario | Instance, raster: Path) -> Scenario:
    from drpe.readers.likelihood import add_likelihood_path  # GDAL is slow to import

    if isinstance(scenario, Instance):
        raise InputError(f"{scenario.name} is a planar benchmark instance, so no raster can be added. Leave it out.")
    scenario, remarks = add_likelihood_path(scenario, raster, ReadOptions())
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    return scenario


def load_drone(preset_or_path: FilePath) -> Drone:
    presets, source = drone_presets(), arguments.file_path("The drone", preset_or_path)
    if source in presets:
        return presets[source]
    if not os.path.exists(source):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        raise InputError(f"{source} is neither a drone file nor a preset. The presets are {', '.join(presets)}.")
    return drone_from_dict(parse_json(read_bytes(source), source), source)


def load_plan(path: FilePath) -> Plan:
    """A saved plan, replayed against its own scenario. Whatever the replay finds is in `violations`."""
    source = arguments.file_path("The plan", path)
    return plan_from_dict(parse_json(read_bytes(source), source), source)


def plan_from_dict(document: dict[str, Any], source: str) -> Plan:
    saved, scenario = read_saved_plan(document, source)
    deployment = deploy(scenario, as_is=True)
    _check_indices(saved, deployment, source)
    shares = {team: [sortie for sortie in saved.sorties if sortie.team == team] for team in deployment.sites}
    orders = {team: Orders(tour_of(own, scenario), tuple(s.held for s in own)) for team, own in shares.items()}
    plan = replay(deployment, orders, saved.method, saved.left_out, saved.history)
    if math.isclose(plan.makespan, saved.makespan, rel_tol=1e-6, abs_tol=1e-6):
        return replace(plan, lower_bound=saved.lower_bound, margin_cost=saved.margin_cost, runtime=saved.runtime)
    message = f"The file gives a mission time of {saved.makespan:,.1f} s, but its sorties take {plan.makespan:,.1f} s."
    return replace(plan, violations=(*plan.violations, Violation("record", message)), runtime=saved.runtime)


def _check_indices(saved: SavedPlan, deployment: Deployment, source: str) -> None:
    if any(not 0 <= sortie.team < deployment.n_teams for sortie in saved.history.sorties):
        raise InputError(f"{source}: its history has a sortie by a team that the mission lacks. Use an earlier copy.")
    if not saved.history.is_whole:
        raise InputError(f"{source}: its history of what was flown is damaged. Use an earlier copy.")
    if any(not 0 <= entry.destination < len(deployment.positions) for entry in saved.left_out):
        raise InputError(f"{source}: it leaves out a destination that its scenario lacks. Use an earlier copy.")
    for number, sortie in enumerate(saved.sorties, 1):
        if sortie.team not in deployment.sites:
            raise InputError(f"{source}, sortie {number}: there is no team {sortie.team} on duty. Correct the file.")
        problem = deployment.sites[sortie.team].problem
        for noun, indices, count in (
            ("meeting point", (sortie.launch, sortie.land), problem.n_rls),
            ("destination", sortie.visits, problem.n_visits),
        ):
            if wrong := [index for index in indices if not 0 <= index < count]:
                raise InputError(
                    f"{source}, sortie {number}: there is no {noun} {wrong[0]}; its scenario numbers them 0 to "
                    f"{count - 1}. Correct the file, or plan again."
                )
