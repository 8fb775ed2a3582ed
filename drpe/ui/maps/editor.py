"""The scenario map, on which the planner also draws."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.ui.maps.base import BaseMap
from drpe.ui.maps.frame import show_map
from drpe.ui.maps.inbox import Inbox
from drpe.ui.maps.scenario_scene import scenario_scene


def scenario_map(
    current: Callable[[], Scenario],
    *,
    key: str,
    base: BaseMap,
    on_change: Callable[[Scenario], None],
    fit: str = "",
    left_out: Sequence[LeftOut] = (),
    height: int = 600,
) -> None:
    """Draws the scenario as it is laid out, with the drawing tools, a box for coordinates, and a legend.

    `current` gives the scenario, which an entry in a field may have changed by the time that an edit comes.
    `on_change` gets the new scenario once for each edit, as a widget's callback does: before the page runs again.
    The view fits the scenario at first and whenever `fit` changes, so change it when a mission or a file is loaded.
    `left_out` marks destinations as out of reach.
    """
    inbox = st.session_state.setdefault(f"{key}-inbox", Inbox())
    reply = inbox.reply  # first, so that it never confirms an edit that the features lack
    features = scenario_scene(current(), left_out, inbox.held)
    payload = {"features": features, "base": base.layers(), "fit": fit, "reply": reply}
    receive = partial(inbox.receive, current=current, on_change=on_change)
    show_map("editor", payload, key=key, height=height, on_message=receive)
