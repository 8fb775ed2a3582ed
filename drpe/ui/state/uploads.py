"""Uploaded files on their way into a mission. Each is read once, and again only when the planner answers a question."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from drpe.errors import DrpeError
from drpe.model.scenario import FIELD_OF_ROLE, Scenario
from drpe.readers.containers.archives import unpack
from drpe.readers.feature import Use
from drpe.readers.inventory import Reading
from drpe.readers.merging import add_reading
from drpe.readers.options import AnswerNeededError, ReadOptions
from drpe.readers.reading import read_file
from drpe.ui.storage.transfer import Contents, is_saved, unpack_mission

_TERRAIN_SUFFIXES = (".tif", ".tiff", ".hgt")
_SIDECARS = (".xml", ".tfw", ".prj", ".ovr", ".txt", ".pdf", ".html")  # what comes with a raster


@dataclass(eq=False)
class Upload:
    """Holds features or terrain or both; or a saved mission; or a refusal."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    key: str = field(default_factory=lambda: secrets.token_hex(4))
    reading: Reading | None = None
    roles: dict[int, Use | None] = field(default_factory=dict)  # the planner's own choices, by feature
    headers: tuple[str, ...] = ()  # of a table; kept while a half-made mapping is refused
    is_terrain: bool = False
    saved: Contents | None = None
    refusal: DrpeError | None = None

    def __post_init__(self) -> None:
        self.answer()

    def answer(self, **options: Any) -> None:
        self.options = self.options.changed(**options)
        self.reading, self.refusal, self.roles = None, None, {}
        try:
            members = unpack(self.name, self.data)
            names = [name.lower() for name in members]
            overlay = self.name.lower().endswith(".kmz")  # its pictures are not heights
            self.is_terrain = not overlay and any(name.endswith(_TERRAIN_SUFFIXES) for name in names)
            if any(map(is_saved, members.values())):
                self.saved = unpack_mission(self.name, self.data)
            elif not self.is_terrain or not all(name.endswith(_TERRAIN_SUFFIXES + _SIDECARS) for name in names):
                self.reading = read_file(self.name, self.data, self.options)
        except DrpeError as error:
            self.refusal = error.with_traceback(None)

    def role_of(self, index: int) -> Use | None:
        assert self.reading
        return self.roles.get(index, self.reading.features[index].role)


def without_what_they_bring(scenario: Scenario, uploads: Sequence[Upload]) -> Scenario:
    """Clears each kind of thing that the files hold, so that they replace it."""
    uses = {u.role_of(index) for u in uploads if u.reading for index in range(len(u.reading.features))}
    fields = [name for use, name in FIELD_OF_ROLE.items() if use in uses]
    if any(upload.is_terrain for upload in uploads):
        fields.append("terrain")
    return scenario.without_generated().changed(**dict.fromkeys(fields, ())) if fields else scenario


def with_uploads(scenario: Scenario, uploads: Sequence[Upload]) -> tuple[Scenario, list[str]]:
    """The scenario with all of the files in it, and the warnings that their review has not shown."""
    warnings: list[str] = []
    for upload in uploads:
        if upload.reading:
            try:
                scenario, found = add_reading(scenario, upload.reading.with_roles(upload.roles))
            except AnswerNeededError as error:
                upload.refusal = error.with_traceback(None)
                raise
            warnings += [warning for warning in found if warning not in upload.reading.warnings]
    for upload in uploads:
        if upload.is_terrain:  # last, since terrain is cropped to everything else
            from drpe.readers.terrain import read_terrain

            grids = read_terrain(upload.name, upload.data, scenario).grids
            names = {grid.name for grid in grids}
            scenario = scenario.changed(terrain=(*(g for g in scenario.terrain if g.name not in names), *grids))
    return scenario, warnings
