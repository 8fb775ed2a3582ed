"""Mission Planner's plain-text missions (QGC WPL 110). Rally point and fence need files of their own."""

import math
from collections.abc import Sequence

from drpe.exports.labels.file_names import file_name, sortie_file_name
from drpe.exports.missions.mavlink.checklist import checklist
from drpe.exports.missions.mavlink.fence import fence_rings
from drpe.exports.missions.mavlink.items import Command, Frame, Item, home_position, mission_items, rally_position
from drpe.exports.missions.pilot_notes import pilot_notes
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    autopilot = options.autopilot
    files = pilot_notes(plan, options, autopilot, checklist(plan, options))
    for sortie in plan.sorties:
        mission = mission_items(plan, sortie, autopilot)
        rally = Item(Command.RALLY_POINT, Frame.ABOVE_HOME, position=rally_position(plan, sortie, autopilot))
        files[sortie_file_name(plan, sortie, autopilot, ".waypoints")] = _table(sortie, mission)
        files[sortie_file_name(plan, sortie, autopilot, "-rally.txt")] = _table(sortie, [rally])
    fence = [
        Item(Command.FENCE_EXCLUSION_VERTEX, Frame.ABOVE_HOME, (len(ring), 0, 0, 0), (lat, lon, 0))
        for ring in fence_rings(plan, plan.sorties)
        for lon, lat in ring
    ]
    if fence:
        files[file_name(plan, f"{autopilot}-fence.txt")] = _table(plan.sorties[0], fence)
    return files


def _table(sortie: Sortie, items: Sequence[Item]) -> bytes:
    """Row 0 is home, as Mission Planner saves all three kinds. Not every reader skips comments, so there are none."""
    home = Item(Command.WAYPOINT, Frame.SEA_LEVEL, position=home_position(sortie))
    rows = ["QGC WPL 110"]
    for index, item in enumerate([home, *items]):
        figures = ("NaN" if math.isnan(value) else f"{value:.7f}" for value in (*item.params, *item.position))
        rows.append("\t".join(map(str, [index, int(index == 0), item.frame, item.command, *figures, 1])))
    return "".join(f"{row}\n" for row in rows).encode()
