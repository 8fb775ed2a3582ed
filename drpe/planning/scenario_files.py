"""Builds a scenario from saved, bundled and the user's own files."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from drpe.errors import InputError
from drpe.model.features import Role
from drpe.model.files.documents import parse_json, read_bytes
from drpe.model.files.plan_file import read_any_scenario, read_saved_plan
from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.readers.options import ReadOptions
from drpe.resources import DATA

FilePath = str | os.PathLike[str]

_NEVER_READ_WHOLE = (".pbf", ".shp", ".gdb")  # one may be huge, one needs the files beside it, and one is a folder


@dataclass(frozen=True)
class Sources:
    """The user's own files, and the way to talk with the user about them."""

    files: Sequence[tuple[FilePath, Role | None]]  # each with what it is for, if that was said
    terrain: Sequence[FilePath]
    warn: Callable[[str], None]
    answers: Callable[[Path], ReadOptions] = lambda path: ReadOptions()
    progress: Callable[[str], AbstractContextManager[Callable[[float], None]]] = lambda name: nullcontext(
        lambda share: None
    )


def bundled_scenarios() -> dict[str, Path]:
    """By name, the demo first."""
    paths = sorted((DATA / "scenarios").glob("*.geojson"), key=lambda path: (path.stem != "occhito", path.stem))
    return {path.stem: path for path in paths}


def open_scenario(path: FilePath | None, sources: Sources) -> Scenario | Instance:
    """The saved or bundled scenario at `path`, or a new one from the map file there, with the sources added."""
    contents: dict[Path, bytes] = {}
    if path is not None:
        exists = os.path.exists(path)  # noqa: PTH110 (Path.exists raises on a name that is too long)
        file = Path(path) if exists else bundled_scenarios().get(str(path), Path(path))
        if file.suffix.lower() not in _NEVER_READ_WHOLE:
            contents[file] = read_bytes(file)
            if saved := _as_saved(contents[file], str(file)):
                return add_files(saved, sources)
        sources = replace(sources, files=[(file, None), *sources.files])
    if not sources.files:
        raise InputError("There is nothing to plan. Name a scenario, or files with destinations or a search area.")
    return add_files(Scenario(name=_name(Path(sources.files[0][0]))), sources, contents)


def add_files(
    scenario: Scenario | Instance, sources: Sources, contents: Mapping[Path, bytes] | None = None
) -> Scenario | Instance:
    """`contents` holds the files that were read already."""
    if not sources.files and not sources.terrain:
        return scenario
    if isinstance(scenario, Instance):
        raise InputError(
            f"{scenario.name} is a planar benchmark instance, so no map file can be added. Leave them out."
        )
    # The readers are slow to import, and saved files do not need them.
    from drpe.readers.maps.osm_pbf import is_pbf
    from drpe.readers.merging import add_reading
    from drpe.readers.reading import read_file, read_path
    from drpe.readers.regional import is_regional, read_regional

    files, contents = [(Path(file), role) for file, role in sources.files], contents or {}
    regional = {path for path, _ in files if (is_pbf(contents[path]) if path in contents else is_regional(path))}
    for path, role in sorted(files, key=lambda file: file[0] in regional):  # cropped to what the others bring
        if path in regional:
            with sources.progress(path.name) as progress:
                reading = read_regional(path, scenario, progress)
        elif path in contents:
            reading = read_file(path.name, contents[path], sources.answers(path))
        else:
            reading = read_path(path, sources.answers(path))
        scenario, remarks = add_reading(scenario, reading, role)
        for remark in remarks:
            sources.warn(remark)
    for path in map(Path, sources.terrain):
        from drpe.readers.terrain import read_terrain_path

        terrain = read_terrain_path(path, scenario, sources.answers(path))
        scenario = terrain.added_to(scenario)
        for remark in terrain.warnings:
            sources.warn(remark)
    return scenario


def _name(path: Path) -> str:
    """After the file, or after its folder where the file is only called what it holds."""
    stem = path.name.partition(".")[0]
    return (path.resolve().parent.name if stem.lower() in ("area", "destinations", "trails") else stem) or "Mission"


def _as_saved(data: bytes, source: str) -> Scenario | Instance | None:
    """None if the file is none of drpe's own."""
    if not re.search(rb'"format"\s*:\s*"drpe-', data.replace(b"\0", b"")):  # the zeros of UTF-16
        return None
    document = parse_json(data, source)
    if document.get("format") == "drpe-plan":
        return read_saved_plan(document, source)[1]
    return read_any_scenario(document, source)
