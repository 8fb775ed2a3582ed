"""The no-fly zones that an export shows. Those that are lifted, above the flight or out of reach are not."""

from functools import lru_cache

from drpe.exports.earth import scenario_of
from drpe.geo.air.zones import Airspace, airspace_of
from drpe.geo.mission_frame import frame_of
from drpe.model.features import Zone
from drpe.model.plan import Plan
from drpe.model.team import MAX_TEAMS


@lru_cache(maxsize=MAX_TEAMS + 1)
def airspace(plan: Plan) -> Airspace:
    """Its shapes are in the mission's frame."""
    return airspace_of(scenario_of(plan), frame_of(scenario_of(plan)))


def blocking_zones(plan: Plan) -> list[Zone]:
    """Those that block any of its teams."""
    standings = zip(scenario_of(plan).no_fly, *(airspace(part).standing for part in plan.teams), strict=True)
    return [zone for zone, *stands in standings if "blocks" in stands]
