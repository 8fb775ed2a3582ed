"""The scenario map, on which the planner also draws."""

from collections.abc import Callable, Sequence

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.ui.maps.base import BaseMap
from drpe.ui.maps.frame import show_map
from drpe.ui.maps.inbox import Inbox
from drpe.ui.maps.scenario_scene import scenario_scene


def scenario_map(
    scenario: Scenario,
    *,
    key: str,
    base: BaseMap,
    on_change: Callable[[Scenario], None],
    fit: str = "",
    left_out: Sequence[LeftOut] = (),
    height: int = 600,
) -> None:
    """Draws the scenario as it is laid out, with the drawing tools, a box for coordinates, and a legend.

    `on_change` gets the new scenario once for each edit, as a widget's callback does: before the page runs again.
    The view fits the scenario at first and whenever `fit` changes, so change it when a mission or a file is loaded.
    `left_out` marks destinations as out of reach.
    """
    inbox = st.session_state.setdefault(f"{key}-inbox", Inbox(scenario))
    with inbox.lock:
        # A run that has been replaced stops at this use of the session state, before it can put back an old scenario.
        st.session_state[f"{key}-inbox"].scenario = scenario
        reply, held = inbox.reply, inbox.held
    features = scenario_scene(scenario, left_out, held)
    payload = {"features": features, "base": base.layers(), "fit": fit, "reply": reply}
    show_map("editor", payload, key=key, height=height, on_message=lambda message: inbox.receive(message, on_change))
