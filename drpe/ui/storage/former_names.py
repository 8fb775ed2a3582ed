"""Version 1.0 called the meeting points that it placed RL1, RL2 and so on. That alone does not outdate its plans."""

from functools import lru_cache

from drpe.model.plan import Plan
from drpe.model.scenario import RL_PREFIX, Scenario


@lru_cache(maxsize=32)
def fingerprint_today(plan: Plan) -> str:
    """Of the plan's scenario, with those places under the names that they would get now."""
    scenario = plan.scenario
    if isinstance(scenario, Scenario) and all(rl.generated and rl.name.startswith("RL") for rl in scenario.rls):
        renamed = [rl.changed(name=RL_PREFIX + rl.name.removeprefix("RL")) for rl in scenario.rls]
        return scenario.changed(rls=renamed).fingerprint
    return scenario.fingerprint
