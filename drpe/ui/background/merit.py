"""What makes one plan better than another, by the mission's goal and limits."""

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario


def rank(plan: Plan) -> tuple[float, float]:
    """The lower the better: first the likelihood that it reaches, then what its goal makes small."""
    return -round(chance_reached(plan), 9), round(measure(plan)[1], 3)


def measure(plan: Plan) -> tuple[str, float]:
    """What its goal makes small, in words and in seconds."""
    if plan.scenario.goal == "finish":
        return "Mission time", plan.makespan
    return "Mean time to reach", plan.mean_time_to_reach


def chance_reached(plan: Plan) -> float:
    return plan.chance[-1][1]


def is_limited(plan: Plan) -> bool:
    scenario = plan.scenario
    return bool(scenario.batteries or (isinstance(scenario, Scenario) and scenario.deadline))


def is_weighted(plan: Plan) -> bool:
    """Whether the planner has said where the person is more likely to be."""
    scenario = plan.scenario
    if not isinstance(scenario, Scenario):
        return len(set(plan.weights)) > 1
    weights = [place.weight for place in scenario.destinations if not place.generated]
    weights += [area.weight for area in scenario.areas] + [line.weight for line in scenario.search_lines]
    return any(weight is not None for weight in weights) or scenario.likelihood.mapped


def chance_matters(plan: Plan) -> bool:
    return plan.scenario.goal == "find" or is_limited(plan) or is_weighted(plan)
