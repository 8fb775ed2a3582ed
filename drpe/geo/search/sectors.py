"""The destinations on ground that the planner has given to a named team."""

import numpy as np
import shapely

from drpe.errors import InputError
from drpe.geo import shapes
from drpe.geo.projection import LocalFrame
from drpe.model.features import Outline, SearchLine
from drpe.model.scenario import Scenario


def given_to(scenario: Scenario, frame: LocalFrame) -> dict[int, int]:
    """By destination. The ground of a team that has stood down is anybody's."""
    sectors: list[Outline | SearchLine] = [*scenario.areas, *scenario.search_lines]
    teams = {team.name: -1 if team.stands_down else index for index, team in enumerate(scenario.teams)}
    if unknown := [sector for sector in sectors if sector.team and sector.team not in teams]:
        raise InputError(
            f"{unknown[0].name or 'An area'} is given to {unknown[0].team!r}, and the mission has no such team. "
            f"Give it to one of {', '.join(teams)}, or to none."
        )
    owners = np.array([teams[sector.team] if sector.team else -1 for sector in sectors])
    if not (owners >= 0).any():
        return {}
    grounds = [shapes.polygon(area, frame) for area in scenario.areas]
    grounds += [
        shapely.LineString(frame.to_metres(line.points)).buffer((line.width or scenario.line_width) / 2)
        for line in scenario.search_lines
    ]
    distances = shapely.distance(shapely.points(frame.locate(scenario.destinations))[:, None], grounds)
    nearest = (np.nan_to_num(distances, nan=np.inf) - 1e-6 * (owners >= 0)).argmin(
        axis=1
    )  # where two overlap, the given one
    return {
        index: int(owners[sector])
        for index, (place, sector) in enumerate(zip(scenario.destinations, nearest, strict=True))
        if owners[sector] >= 0 and (place.generated or distances[index, sector] == 0)
    }
