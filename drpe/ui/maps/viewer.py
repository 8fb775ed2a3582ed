"""Maps on which nothing is drawn or played."""

from collections.abc import Callable, Sequence

from drpe.model.features import LonLat
from drpe.model.scenario import Scenario
from drpe.ui.maps.base import BaseMap, chosen_base_map
from drpe.ui.maps.features import Json
from drpe.ui.maps.frame import show_map
from drpe.ui.maps.scenario_scene import scenario_scene


def mission_map(scenario: Scenario, *, key: str, height: int = 560) -> None:
    """The scenario as it is laid out, on the base map that the planner last chose."""
    features = scenario_scene(scenario)
    show_features(features, key=key, base=chosen_base_map(scenario), fit=scenario.fingerprint, height=height)


def show_features(
    features: Sequence[Json],
    *,
    key: str,
    base: BaseMap,
    fit: str,
    height: int,
    on_accept: Callable[[int, LonLat], None] = lambda _number, _position: None,
) -> None:
    """The view fits the features at first, and whenever `fit` changes.

    A click on a feature with an `offer` shows a button with the offer's `words`. Pressing it gives `on_accept` the
    offer's `number` and the spot that was clicked.
    """

    def receive(message: Json) -> None:
        if "offer" in message:
            on_accept(message["offer"], (message["lon"], message["lat"]))

    payload = {"features": features, "base": base.layers(), "fit": fit}
    show_map("viewer", payload, key=key, height=height, on_message=receive)
