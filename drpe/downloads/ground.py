"""The trails and the terrain round a mission: fetched whole, and only then added to it."""

from dataclasses import dataclass, field, replace

import numpy as np

from drpe.downloads.client import DownloadError, Progress
from drpe.downloads.credits import terrain_credit
from drpe.downloads.elevation import Mosaic, fetch_heights
from drpe.downloads.overpass import fetch_trails
from drpe.downloads.services import Part, Services, host_of
from drpe.errors import InputError
from drpe.model.scenario import Scenario
from drpe.model.wording import counted, length
from drpe.readers.inventory import Reading
from drpe.readers.merging import add_reading
from drpe.readers.region import TRAIL_MARGIN, Region, terrain_margin
from drpe.readers.terrain import DOWNLOADED, Terrain, read_terrain

_WIDEST = 50_000.0  # metres; more would be an unfair load on a free service
_DRY = -10.0  # metres; trails below this show land below the sea, and not just a blurred shore


@dataclass
class Ground:
    trails: Reading | None = None
    terrain: Terrain | None = None
    warnings: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)  # the same, for use with other missions and programs

    def added_to(self, scenario: Scenario) -> tuple[Scenario, list[str]]:
        """And all warnings. A trail that the mission has is left as it is, so a closed one stays closed."""
        warnings = list(self.warnings)
        if self.trails:
            known = {points for trail in scenario.trails for points in (trail.points, trail.points[::-1])}
            new = tuple(each for each in self.trails.features if each.role and each.paths[0] not in known)
            if new:
                scenario, remarks = add_reading(scenario, replace(self.trails, features=new))
                warnings += remarks
        if self.terrain:
            own = tuple(grid for grid in scenario.terrain if grid.name != DOWNLOADED)
            scenario = self.terrain.added_to(scenario.changed(terrain=own))
        return scenario, warnings


def check_extent(scenario: Scenario) -> Region:
    """The mission's own box. Raises an InputError if there is none, or if it is too large to ask for."""
    if not (region := Region.round(scenario.without_generated(), 0)):
        raise InputError("The mission has no search area or places yet, so there is no region to download. Add one.")
    if (width := max(region.size)) > _WIDEST:
        raise InputError(
            f"The mission is {length(width)} across, and a download covers up to {length(_WIDEST)}. Split it, look for "
            "a stray point, or load an .osm.pbf extract and terrain files."
        )
    return region


def download(scenario: Scenario, services: Services, parts: tuple[Part, ...], progress: Progress) -> Ground:
    core, ground = check_extent(scenario), Ground()
    addresses = {part: services.address(part) for part in parts}
    before = 0.3 if len(parts) > 1 else 0.0  # the trails' share of the whole
    if "trails" in parts:
        _get_trails(ground, addresses["trails"], core.grown(TRAIL_MARGIN), progress)
    if "terrain" in parts:
        region, address = core.grown(terrain_margin(scenario)), addresses["terrain"]
        mosaic = fetch_heights(address, region, lambda stage, share: progress(stage, before + (1 - before) * share))
        ground.warnings += _check_gaps(mosaic, core, host_of(address))
        ground.warnings += _flood(mosaic, ground.added_to(scenario)[0])
        ground.files["terrain.tif"] = mosaic.geotiff(terrain_credit(address, region))
        ground.terrain = read_terrain(DOWNLOADED, ground.files["terrain.tif"], Scenario())
    return ground


def _get_trails(ground: Ground, address: str, region: Region, progress: Progress) -> None:
    reading, reply = fetch_trails(address, region, progress)
    if any(feature.role for feature in reading.features):
        ground.trails = reading
        ground.files["trails.json" if reply.lstrip().startswith(b"{") else "trails.osm"] = reply
    else:
        ground.warnings.append(
            f"{host_of(address)} knows no usable road or path within {length(TRAIL_MARGIN)} of the mission. "
            "Draw the trails, or add meeting points."
        )


def _check_gaps(mosaic: Mosaic, core: Region, host: str) -> list[str]:
    unknown = np.isnan(mosaic.heights)
    if mosaic.unknown_in(core):
        asked = counted(len(mosaic.tiles()), "tile")
        cause = (
            f"has none of the {asked} that were asked for" if unknown.all() else "lacks heights for part of the mission"
        )
        raise DownloadError(
            f"{host} {cause}", "Check the address, or download only the trails and load a terrain file."
        )
    if unknown.any():
        return [f"{host} lacks heights for {unknown.mean():.1%} of the ground round the mission. No plan goes there."]
    return []


def _flood(mosaic: Mosaic, scenario: Scenario) -> list[str]:
    """The tiles give the sea's floor, which a drone must not follow. Only trails show that such ground is dry."""
    points = [point for trail in scenario.trails if trail.level == 0 for point in trail.points]
    driven = mosaic.at(*np.reshape(points, (-1, 2)).T)
    is_basin = (driven < _DRY).sum() > 0.05 * np.isfinite(driven).sum()
    level = float(np.nanmin(driven)) if is_basin else 0.0
    lowest = np.nanmin(mosaic.heights)
    np.maximum(mosaic.heights, level, out=mosaic.heights)
    if is_basin:
        return [
            f"Trails here run below sea level, down to {level:,.0f} m, so the ground was taken as dry down to that. "
            "If this is a sea coast, do not plan over the water with this terrain."
        ]
    if lowest < _DRY:
        return [
            f"The terrain goes down to {lowest:,.0f} m, which was taken as the sea's floor and raised to 0 m. "
            "If that is dry land, load a terrain file instead."
        ]
    return []
