"""How charts and tables tell teams apart: by name, and by the dashes of a line."""

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui import palette

DASHES = [list(dashes or (1, 0)) for dashes in palette.DASHES]


def team_name(part: Plan) -> str:
    return part.scenario.team_name if isinstance(part.scenario, Scenario) else f"Team {(part.team or 0) + 1}"
