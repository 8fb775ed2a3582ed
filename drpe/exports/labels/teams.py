"""How teams are told apart. A `part` is one team's share of a plan; with one team it is the plan, and nothing shows."""

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Sortie
from drpe.model.wording import duration


def team_name(part: Plan) -> str:
    if part.team is None:
        return ""
    return part.scenario.team_name if isinstance(part.scenario, Scenario) else f"Team {part.team + 1}"


def of_team(part: Plan, words: str) -> str:
    """As "Bravo: Sortie 2"."""
    return words if part.team is None else f"{team_name(part)}: {words}"


def badge(part: Plan, sortie: Sortie) -> str:
    """As 2/3, for the second team's third sortie."""
    return str(sortie.number) if part.team is None else f"{part.team + 1}/{sortie.number}"


def still_to_fly(part: Plan) -> list[Sortie]:
    """With a sortie that a re-plan left in the air."""
    return [*(sortie for sortie in part.history.sorties if sortie.end > part.history.until), *part.sorties]


def holding(sortie: Sortie) -> list[str]:
    if not round(sortie.held):
        return []
    return [f"Hold on the ground for {duration(sortie.held)} before this launch, to keep clear of other drones."]
