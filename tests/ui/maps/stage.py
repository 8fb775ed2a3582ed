"""A Streamlit page with nothing but a map on it, for the browser tests. The query names what it shows."""

import streamlit as st

from drpe.model.scenario import Scenario
from drpe.ui import charts
from drpe.ui.maps.base import BaseMap, choose_base_map
from drpe.ui.maps.comparison import plan_maps
from drpe.ui.maps.editor import scenario_map
from drpe.ui.state.window import current_inputs
from tests.scenarios import hills, meadow
from tests.ui.maps import examples

SCENARIOS = {
    "empty": Scenario,
    "meadow": meadow,
    "hills": lambda: meadow(terrain=[hills()]),
    "searched": examples.searched,
    "tangled": examples.tangled,
    "shaped": examples.shaped,
    "airspace": examples.under_airspace,
    "lined": examples.lined,
    "hostile": examples.hostile,
    "date-line": lambda: meadow(examples.DATE_LINE),
}
PLANS = {
    "both": lambda: [examples.unsafe_plan(), examples.safe_plan()],
    "hostile": lambda: [examples.unsafe_plan(examples.hostile())],
    "second-half": lambda: [examples.second_half()],
    "sluggish": lambda: [examples.sluggish_plan()],
    "lines": lambda: [examples.lines_plan()],
    "teams": lambda: [examples.teams_plan()],
    "planar": lambda: [examples.planar_plan()],
    "date-line": lambda: [examples.safe_plan(examples.DATE_LINE)],
}


def show_scenario(name):
    versions = st.session_state.setdefault("versions", [SCENARIOS[name]()])
    with st.container(horizontal=True):
        st.button("Undo", on_click=versions.pop, disabled=len(versions) == 1)
        st.button("Load", on_click=lambda: st.session_state.update(versions=[SCENARIOS["date-line"]()], fit="loaded"))
        away = st.toggle("Away")
        base = choose_base_map(versions[-1], key="base")
    if not away:
        fit = st.session_state.get("fit", "")
        scenario_map(lambda: versions[-1], key="map", base=base, on_change=versions.append, fit=fit)
    st.text(f"Edits: {len(versions) - 1}")
    st.code(versions[-1].model_dump_json(exclude={"terrain"}), language=None)


def show_plans(name):
    if "plans" not in st.session_state:
        st.session_state["plans"] = PLANS[name]()
    with st.container(horizontal=True):
        plans = st.session_state["plans"][-1:] if st.toggle("One map") else st.session_state["plans"]
        asked = 2 if st.toggle("Second sortie") else None
        team = 1 if st.toggle("Second team") else None
    highlight = plan_maps(plans, key="maps", base=BaseMap(), team=team, highlight=asked)
    st.text(f"Highlighted: {highlight}")
    st.altair_chart(charts.timeline(plans[-1].teams[team or 0], highlight), width="stretch")


st.set_page_config(layout="wide")
current_inputs().begin_page()
if "plans" in st.query_params:
    show_plans(st.query_params["plans"])
else:
    show_scenario(st.query_params["scenario"])
current_inputs().end_page()
