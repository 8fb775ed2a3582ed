"""Checks a sortie's path against the scenario's own zones, terrain and radio range, not the planner's stand-ins."""

from collections.abc import Iterator

import numpy as np
import shapely

from drpe.geo.air.flying import Flying
from drpe.geo.terrain import highest_elevations
from drpe.model.problem import Floats
from drpe.model.site import Findings
from drpe.model.timeline import Drive, Sortie, Violation
from drpe.model.wording import length

_SAMPLE_STEP = 5.0  # metres along the path
_ROUNDING = 0.05  # metres


class Auditor:
    def __init__(self, flying: Flying, rover_stays: bool) -> None:
        self._flying, self._frame, self._rover_stays = flying, flying.frame, rover_stays
        self._zones = shapely.STRtree([zone for _, zone in flying.airspace.zones])

    def audit(self, sortie: Sortie, drive: Drive) -> Findings:
        path = np.array([(point.lon, point.lat, point.altitude) for point in sortie.path])
        path[:, :2] = self._frame.to_metres(path[:, :2])
        violations, heights = (
            [*self._zone_faults(sortie, path), *self._radio_faults(sortie, path, drive)],
            self._heights(path),
        )
        clearance, ceiling = self._flying.drone.height, self._flying.rules.ceiling
        if np.isnan(heights).any():
            violations.append(
                Violation("clearance", f"Sortie {sortie.number} crosses ground of unknown height.", sortie.number)
            )
        elif heights.min() < clearance - _ROUNDING:
            message = (
                f"Sortie {sortie.number} passes {length(heights.min())} above the ground, not {length(clearance)}."
            )
            violations.append(Violation("clearance", message, sortie.number))
        warnings = []
        if heights.max() > ceiling + _ROUNDING:
            warnings.append(
                f"Sortie {sortie.number} rises to {length(heights.max())} above the ground, over the ceiling of "
                f"{length(ceiling)}. Fly lower, or get permission."
            )
        return Findings(violations, warnings)

    def _heights(self, path: Floats) -> Floats:
        """Above the ground, all along the path."""
        if not self._flying.terrain:
            return path[:, 2]
        steps = np.diff(path, axis=0)
        counts = (np.hypot(steps[:, 0], steps[:, 1]) // _SAMPLE_STEP).astype(int) + 2
        leg = np.repeat(np.arange(len(steps)), counts)
        share = (np.arange(len(leg)) - (np.cumsum(counts) - counts)[leg]) / (counts[leg] - 1)
        samples = path[leg] + share[:, None] * steps[leg]
        return samples[:, 2] - highest_elevations(self._flying.terrain, self._frame.to_lonlat(samples[:, :2]))

    def _zone_faults(self, sortie: Sortie, path: Floats) -> Iterator[Violation]:
        line = shapely.LineString(path[:, :2])
        for near in sorted(self._zones.query(line, "dwithin", self._flying.rules.zone_margin + _ROUNDING)):
            name, zone = self._flying.airspace.zones[near]
            if (distance := zone.distance(line)) < max(self._flying.rules.zone_margin - _ROUNDING, 1e-9):
                how = f"passes only {length(distance)} from" if distance else "enters"
                yield Violation("no-fly", f"Sortie {sortie.number} {how} the no-fly zone {name!r}.", sortie.number)

    def _radio_faults(self, sortie: Sortie, path: Floats, drive: Drive) -> Iterator[Violation]:
        """Both move in straight lines between their corners, so they are farthest apart when one is at a corner."""
        if (limit := self._flying.rules.radio_range) is None:
            return
        track = drive.path[:1] if self._rover_stays else drive.path
        rover_times, positions = [point.time for point in track], [point[:2] for point in track]
        ground = highest_elevations(self._flying.terrain, positions)
        rover = np.c_[self._frame.to_metres(positions), np.where(np.isnan(ground), sortie.launch_spot.ground, ground)]
        drone_times = [time for point in sortie.path for time in (point.time, point.time + point.stay + point.pause)]
        times, drone = drone_times + rover_times, np.repeat(path, 2, axis=0)
        apart = [
            np.interp(times, drone_times, drone[:, k]) - np.interp(times, rover_times, rover[:, k]) for k in range(3)
        ]
        if (farthest := np.linalg.norm(apart, axis=0).max()) > limit + _ROUNDING:
            message = (
                f"Sortie {sortie.number} is up to {length(farthest)} from the rover; the radio reaches {length(limit)}."
            )
            yield Violation("radio", message, sortie.number)
