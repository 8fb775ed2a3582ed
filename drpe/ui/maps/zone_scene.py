"""How each no-fly zone stands toward a mission, and how the map says so."""

from collections.abc import Sequence

from drpe.errors import DrpeError
from drpe.geo.air.floors import floor_of
from drpe.geo.air.zones import Standing, airspace_of
from drpe.geo.layout import Layout, lay_out
from drpe.geo.mission_frame import frame_of
from drpe.model.features import Zone
from drpe.model.scenario import Scenario
from drpe.ui.maps.features import Json

STANDING_LABELS: dict[Standing, str] = {
    "blocks": "Blocks the flight",
    "lifted": "Lifted: the drone may enter",
    "above": "Above the flight",
    "far": "Beyond the drone's reach",
}


def layout_if_any(scenario: Scenario) -> Layout | None:
    """None for a scenario that cannot be laid out. The map still shows it, so that the planner can mend it there."""
    try:
        return lay_out(scenario)
    except DrpeError:
        return None


def standings(scenario: Scenario) -> Sequence[Standing]:
    """For the team that flies highest. Where that cannot be worked out, every zone blocks unless it is lifted."""
    try:
        on_duty = [scenario.of_team(index) for index, team in enumerate(scenario.teams) if not team.stands_down]
        highest = max(on_duty, key=lambda team: team.drone.height, default=scenario)
        return airspace_of(highest, frame_of(scenario)).standing
    except DrpeError:
        return ["lifted" if zone.lifted else "blocks" for zone in scenario.no_fly]


def zone_look(zone: Zone, standing: Standing, margin: float) -> Json:
    facts = [f"Begins {floor_of(zone)}"] * bool(zone.floor) + ["Needs authorisation"] * zone.needs_authorisation
    look: Json
    if zone.lifted:
        verdict, look = STANDING_LABELS["lifted"], {"kind": "lifted-zone", "text": "Lifted"}
    elif standing == "above":
        verdict, look = STANDING_LABELS["above"], {"kind": "high-zone", "text": STANDING_LABELS["above"]}
    else:
        verdict, look = f"No-fly zone, with a margin of {margin:g} m", {"kind": "no-fly", "margin": margin}
    return look | {"title": zone.name or "No-fly zone", "detail": "\n".join([verdict, *facts])}
