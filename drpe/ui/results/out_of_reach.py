"""Finds the destinations that are out of reach. On a large mission that takes seconds, so no click waits for it."""

import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import NamedTuple

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.planning.preparing import deploy
from drpe.planning.reach import reach_of
from drpe.ui.results.amounts import amount_left_out
from drpe.ui.results.verdict import folded_list
from drpe.ui.state.window import explain
from drpe.ui.state.workspace import Workspace

_SMALL = 300  # destinations; with so few the answer is worth a moment's wait
_worker = ThreadPoolExecutor(1, "drpe-reach")


class Reach(NamedTuple):
    too_far: tuple[LeftOut, ...] = ()
    in_zones: tuple[LeftOut, ...] = ()
    refusal: str = ""  # why the mission cannot be planned at all


def check_reach(workspace: Workspace) -> Reach | None:
    """None while the check runs; the page runs again when it is done."""
    scenario = workspace.scenario
    asked, check = st.session_state.get("reach", (None, None))
    if asked is not scenario:
        if check:
            check.cancel()
        small = len(workspace.layout.scenario.destinations) <= _SMALL and not scenario.terrain
        check = _worker.submit(_check, scenario, delay=0.0 if small else 0.5)
        st.session_state["reach"] = scenario, check
        wait([check], timeout=0.15 if small else 0.0)
    with st.container():
        if check.done():
            return check.result()
        _await(check)
    return None


def list_too_far(scenario: Scenario, places: Sequence[LeftOut], expanded: bool = False) -> None:
    """The scenario is as it is laid out."""
    title = f":orange[**{amount_left_out(scenario, places)} out of reach**]"
    folded_list(title, [place.reason for place in places], ":material/wrong_location:", expanded)


@st.fragment(run_every=0.7)
def _await(check: Future[Reach]) -> None:
    if check.done():
        st.rerun()
    st.caption(":material/hourglass: Checking what is in reach…")


def _check(scenario: Scenario, delay: float) -> Reach:
    time.sleep(delay)  # lets the page be drawn first
    try:
        reach = reach_of(deploy(scenario))
        return Reach(reach.too_far, reach.in_zones)
    except Exception as error:
        return Reach(refusal=explain(error))
