"""Builds a scenario from saved, bundled and the user's own files."""

import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from drpe.errors import InputError
from drpe.model.features import Role
from drpe.model.files.documents import parse_json, read_bytes
from drpe.model.files.plan_file import read_any_scenario, read_saved_plan
from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.resources import DATA

if TYPE_CHECKING:
    from drpe.readers.options import ReadOptions

FilePath = str | os.PathLike[str]


def bundled_scenarios() -> dict[str, Path]:
    """By name, the demo first."""
    paths = sorted((DATA / "scenarios").glob("*.geojson"), key=lambda path: (path.stem != "occhito", path.stem))
    return {path.stem: path for path in paths}


def assemble(
    path: FilePath | None,
    files: Sequence[tuple[FilePath, Role | None]],
    terrain: Sequence[FilePath],
    warn: Callable[[str], None],
    options: Callable[[FilePath], "ReadOptions"] | None = None,
) -> Scenario | Instance:
    """`options` gives the user's answers for each file that is none of drpe's own."""
    if path is not None and not Path(path).exists():
        path = bundled_scenarios().get(str(path), path)
    scenario = None if path is None else _load_saved(path)
    if scenario is None:
        files = files if path is None else [(path, None), *files]
        if not files:
            raise InputError("There is nothing to plan. Name a scenario, or files with destinations or a search area.")
        scenario = Scenario(name=_name(Path(files[0][0])))
    return add_files(scenario, files, terrain, warn, options)


def add_files(
    scenario: Scenario | Instance,
    files: Sequence[tuple[FilePath, Role | None]],
    terrain: Sequence[FilePath],
    warn: Callable[[str], None],
    options: Callable[[FilePath], "ReadOptions"] | None = None,
) -> Scenario | Instance:
    if not files and not terrain:
        return scenario
    if isinstance(scenario, Instance):
        raise InputError(
            f"{scenario.name} is a planar benchmark instance, so no map file can be added. Leave them out."
        )
    # The readers are slow to import, and saved files do not need them.
    from drpe.readers.merging import add_reading
    from drpe.readers.reading import ReadOptions, read_path

    for file, role in files:
        reading = read_path(Path(file), options(file) if options else ReadOptions())
        scenario, remarks = add_reading(scenario, reading, role)
        for remark in remarks:
            warn(remark)
    for file in terrain:
        from drpe.readers.terrain import read_terrain

        scenario = scenario.changed(terrain=scenario.terrain + read_terrain(str(file), read_bytes(file), scenario))
    return scenario


def _name(path: Path) -> str:
    """After the file, or after its folder where the file is only called what it holds."""
    stem = path.name.partition(".")[0]
    return (path.resolve().parent.name if stem.lower() in ("area", "destinations", "trails") else stem) or "Mission"


def _load_saved(path: FilePath) -> Scenario | Instance | None:
    """None if the file is none of drpe's own."""
    data, source = read_bytes(path), str(path)
    if not re.search(rb'"format"\s*:\s*"drpe-', data.replace(b"\0", b"")):  # the zeros of UTF-16
        return None
    document = parse_json(data, source)
    if document.get("format") == "drpe-plan":
        return read_saved_plan(document, source)[1]
    return read_any_scenario(document, source)
