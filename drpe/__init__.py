"""Mission planning for a drone that swaps batteries on a ground rover.

    import drpe

    plan = drpe.solve(drpe.load("occhito"), method="vlsn-ls")
    print(plan.makespan)

The names below are the whole public interface. Each is imported when it is first used, so `import drpe` is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from drpe.errors import DrpeError, InfeasibleError, InputError

if TYPE_CHECKING:
    from drpe.model.plan import Plan
    from drpe.model.scenario import Scenario
    from drpe.planning.opening import load, load_drone, load_plan
    from drpe.planning.replanning import replan
    from drpe.planning.solving import solve

__all__ = [
    "DrpeError",
    "InfeasibleError",
    "InputError",
    "Plan",
    "Scenario",
    "load",
    "load_drone",
    "load_plan",
    "replan",
    "solve",
]

_HOME = {
    "Plan": "drpe.model.plan",
    "Scenario": "drpe.model.scenario",
    "load": "drpe.planning.opening",
    "load_drone": "drpe.planning.opening",
    "load_plan": "drpe.planning.opening",
    "replan": "drpe.planning.replanning",
    "solve": "drpe.planning.solving",
}


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module 'drpe' has no attribute {name!r}")
    return getattr(import_module(_HOME[name]), name)


def __dir__() -> list[str]:
    return __all__
