"""Plans side by side, with playback."""

from collections.abc import Callable, Sequence

import streamlit as st

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.maps.base import BaseMap
from drpe.ui.maps.features import Json
from drpe.ui.maps.frame import show_map
from drpe.ui.maps.plan_scene import plan_scene, surroundings


def plan_maps(
    plans: Sequence[Plan],
    *,
    key: str,
    base: BaseMap,
    team: int | None = None,
    highlight: int | None = None,
    on_choose: Callable[[int | None], None] | None = None,
    height: int = 600,
) -> int | None:
    """One map for each of one or two plans. They move together, and share a time slider and a legend.

    Each is headed by its method, its mission time and, if need be, UNSAFE. A planar instance ignores `base`.
    `team` is the index of the one team to show; without it all are, and a sortie's number means that of each.
    Returns the sortie that is highlighted: `highlight`, unless another was clicked since that last changed.
    `on_choose` gets a clicked sortie, or None for a click beside them all, before the page runs again.
    """
    choice = st.session_state.setdefault(f"{key}-choice", {"asked": highlight, "shown": highlight})
    if choice["asked"] != highlight:
        choice.update(asked=highlight, shown=highlight)
    if all(sortie.number != choice["shown"] for plan in plans for sortie in plan.sorties):
        choice["shown"] = None

    def choose(message: Json) -> None:
        choice["shown"] = message.get("sortie")
        if on_choose:
            on_choose(choice["shown"])

    planar = not isinstance(plans[0].scenario, Scenario)
    grounds = {
        plan.scenario.fingerprint: surroundings(plan.scenario) for plan in plans
    }  # sent once if the plans share them
    payload = {
        "grounds": grounds,
        "plans": [plan_scene(plan, team) | {"ground": plan.scenario.fingerprint} for plan in plans],
        "base": {} if planar else base.layers(),
        "highlight": choice["shown"],
    }
    show_map("comparison", payload, key=key, height=height, on_message=choose, planar=planar)
    return choice["shown"]
