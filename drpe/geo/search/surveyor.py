"""The coverage of a mission by all of its teams."""

from collections.abc import Mapping

import shapely

from drpe.geo.air.flying import Flying
from drpe.geo.search.covering import Covering
from drpe.geo.search.seen import Camerawork, camerawork, ground_seen
from drpe.model.coverage import Coverage
from drpe.model.deployment import Flown
from drpe.model.sight import Sight


class Surveyor:
    def __init__(self, whole: Covering, teams: Mapping[int, tuple[Sight, Flying]]) -> None:
        self._whole, self._teams = whole, teams
        self._latest: tuple[dict[Sight, Camerawork], Coverage | None] | None = None

    def __call__(self, flown: Flown) -> Coverage | None:
        ground, flying = self._whole.ground, self._whole.flying
        if ground.whole.is_empty:
            return None
        air = dict(self._teams.values())
        work = {
            sight: camerawork((s.path for team in flown if self._teams[team][0] == sight for s in flown[team]), sight)
            for sight in air
        }
        latest = self._latest
        if not latest or latest[0] != work:  # every tour of the same photo points sees the same
            seen = shapely.union_all([ground_seen(work[sight], sight, air[sight]) for sight in air])
            latest = self._latest = work, ground.coverage(seen, flying.margins, flying.frame)
        return latest[1]
