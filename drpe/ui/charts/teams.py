"""How charts and tables tell teams apart: by name, and by the dashes of a line."""

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario

DASHES = [1, 0], [7, 4], [1, 4], [10, 4, 1, 4], [14, 6], [4, 7], [10, 4, 1, 4, 1, 4], [1, 8]


def team_name(part: Plan) -> str:
    return part.scenario.team_name if isinstance(part.scenario, Scenario) else f"Team {(part.team or 0) + 1}"
