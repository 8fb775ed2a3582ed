"""Uploaded files on their way into a mission. Each is read once, and again only when the planner answers a question."""

import io
import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from drpe.errors import DrpeError
from drpe.model.scenario import FIELD_OF_ROLE, Scenario
from drpe.readers import rasters
from drpe.readers.containers.archives import unpack
from drpe.readers.feature import Use
from drpe.readers.inventory import Reading
from drpe.readers.maps.osm_pbf import is_pbf
from drpe.readers.merging import add_reading
from drpe.readers.options import AnswerNeededError, ReadOptions
from drpe.readers.reading import read_file
from drpe.readers.regional import crop_regional
from drpe.ui.storage.transfer import Contents, is_saved, unpack_mission


@dataclass(eq=False)
class Upload:
    """Holds features or terrain or both; or a region's map; or a saved mission; or a refusal."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    key: str = field(default_factory=lambda: secrets.token_hex(4))
    reading: Reading | None = None
    roles: dict[int, Use | None] = field(default_factory=dict)  # the planner's own choices, by feature
    headers: tuple[str, ...] = ()  # of a table; kept while a half-made mapping is refused
    is_terrain: bool = False
    sidecars: dict[str, bytes] = field(default_factory=dict)  # of a raster, dropped as files of their own
    saved: Contents | None = None
    refusal: DrpeError | None = None

    def __post_init__(self) -> None:
        self.answer()

    @property
    def is_regional(self) -> bool:
        """Like terrain, it is read only once the mission that it will be cropped to is known."""
        return is_pbf(self.data)

    def answer(self, **options: Any) -> None:
        self.options = self.options.changed(**options)
        self.reading, self.refusal, self.roles = None, None, {}
        if self.is_regional:
            return
        try:
            members = unpack(self.name, self.data)
            others = [name for name, content in members.items() if not rasters.is_raster(name, content)]
            overlay = self.name.lower().endswith(".kmz")  # its pictures are not heights
            self.is_terrain = not overlay and len(others) < len(members)
            if self.is_terrain:
                from drpe.readers.terrain import check_terrain  # GDAL is slow to import

                check_terrain(self.sidecars | members, self.options)
            if any(is_saved(members[name]) for name in others):
                self.saved = unpack_mission(self.name, self.data)
            elif not self.is_terrain or not all(name.lower().endswith(rasters.SIDECARS) for name in others):
                self.reading = read_file(self.name, self.data, self.options)
        except DrpeError as error:
            self.refusal = error.with_traceback(None)

    def role_of(self, index: int) -> Use | None:
        assert self.reading
        return self.roles.get(index, self.reading.features[index].role)


def joined_by(uploads: Sequence[Upload], new: Upload) -> list[Upload]:
    """It takes the place of a file of the same name, and a raster takes in the files that belong beside it."""
    joined = [*(upload for upload in uploads if upload.name != new.name), new]
    for raster in [upload for upload in joined if upload.is_terrain]:
        name = raster.name.lower()
        belonging = (f"{name.rpartition('.')[0]}.prj", f"{name}.aux.xml")
        if sidecars := [upload for upload in joined if upload.name.lower() in belonging]:
            raster.sidecars |= {upload.name: upload.data for upload in sidecars}
            raster.answer()
            joined = [upload for upload in joined if upload not in sidecars]
    return joined


def without_what_they_bring(scenario: Scenario, uploads: Sequence[Upload]) -> Scenario:
    """Clears each kind of thing that the files hold, so that they replace it."""
    uses = {u.role_of(index) for u in uploads if u.reading for index in range(len(u.reading.features))}
    fields = [name for use, name in FIELD_OF_ROLE.items() if use in uses]
    if any(upload.is_terrain for upload in uploads):
        fields.append("terrain")
    if any(upload.is_regional for upload in uploads):
        fields.append("trails")
    return scenario.without_generated().changed(**dict.fromkeys(fields, ())) if fields else scenario


def with_uploads(
    scenario: Scenario, uploads: Sequence[Upload], progress: Callable[[str, float], None] = lambda name, share: None
) -> tuple[Scenario, list[str]]:
    """The scenario with all of the files in it, and the warnings that their review has not shown."""
    warnings: list[str] = []
    try:
        for upload in uploads:
            if upload.reading:
                scenario, found = add_reading(scenario, upload.reading.with_roles(upload.roles))
                warnings += [warning for warning in found if warning not in upload.reading.warnings]
        for upload in uploads:  # the rest is cropped to what came before
            if upload.is_regional:
                reading = crop_regional(upload.name, io.BytesIO(upload.data), scenario, partial(progress, upload.name))
                scenario, found = add_reading(scenario, reading)
                warnings += found
        for upload in uploads:
            if upload.is_terrain:
                from drpe.readers.terrain import read_terrain

                terrain = read_terrain(upload.name, upload.data, scenario, upload.options, upload.sidecars)
                names = {grid.name for grid in terrain.grids}
                scenario = terrain.added_to(
                    scenario.changed(terrain=[g for g in scenario.terrain if g.name not in names])
                )
                warnings += terrain.warnings
    except AnswerNeededError as error:
        upload.refusal = error.with_traceback(None)
        raise
    return scenario, warnings
