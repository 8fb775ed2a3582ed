"""Maps that only show."""

from collections.abc import Sequence

from drpe.model.scenario import Scenario
from drpe.ui.maps.base import BaseMap, chosen_base_map
from drpe.ui.maps.features import Json
from drpe.ui.maps.frame import show_map
from drpe.ui.maps.scenario_scene import scenario_scene


def mission_map(scenario: Scenario, *, key: str, height: int = 560) -> None:
    """The scenario as it is laid out, on the base map that the planner last chose."""
    features = scenario_scene(scenario)
    show_features(features, key=key, base=chosen_base_map(scenario), fit=scenario.fingerprint, height=height)


def show_features(features: Sequence[Json], *, key: str, base: BaseMap, fit: str, height: int) -> None:
    """The view fits the features at first, and whenever `fit` changes."""
    show_map("viewer", {"features": features, "base": base.layers(), "fit": fit}, key=key, height=height)
