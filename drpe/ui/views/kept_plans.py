"""The plans that were exported or chosen to fly, as Compare lists and shows them."""

import streamlit as st

from drpe.ui.results.ranking import describe
from drpe.ui.results.stops import offer_stops
from drpe.ui.results.to_fly import history_of, preselect
from drpe.ui.results.verdict import show_verdict
from drpe.ui.results.viewer import show_plans
from drpe.ui.state.keeping import kept_plans, let_go
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.plans import Kept

_OPENED = "opened-kept-plan"


def list_kept(workspace: Workspace) -> None:
    if kept := kept_plans(workspace):
        with st.expander(f"Kept plans ({len(kept)})", icon=":material/bookmark:"):
            st.caption("A plan that was exported or chosen to fly stays here, whatever you plan or change afterwards.")
            for entry in kept:
                with st.container(horizontal=True, vertical_alignment="center"):
                    _heading(workspace, entry)
                    st.button("Open", key=f"open-{entry.file_name}", width=70, on_click=_open, args=(entry,))
                    _actions(workspace, entry)


def opened(workspace: Workspace) -> Kept | None:
    return next((kept for kept in kept_plans(workspace) if kept.file_name == st.session_state.get(_OPENED)), None)


def close() -> None:
    st.session_state.pop(_OPENED, None)


def show_kept(workspace: Workspace, kept: Kept) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Back to the latest plans", icon=":material/arrow_back:", on_click=close)
        _heading(workspace, kept)
        _actions(workspace, kept)
    with st.container():
        offer_stops(workspace, kept.plan)
        show_verdict([kept.plan], workspace.is_current(kept.plan), recommend=False)
    show_plans([kept.plan], key="kept")


def _open(kept: Kept) -> None:
    st.session_state[_OPENED] = kept.file_name


def _heading(workspace: Workspace, kept: Kept) -> None:
    age = "" if workspace.is_current(kept.plan) else " :orange-badge[The mission has changed since]"
    st.markdown(f"**{describe(kept.plan)}**, {history_of(kept)}{age}", width="stretch")


def _actions(workspace: Workspace, kept: Kept) -> None:
    for page, label in ("export", "Export again"), ("replan", "Re-plan from it"):
        choose = action(preselect, workspace, page, kept, then=page)
        st.button(label, key=f"{page}-{kept.file_name}", width=130, on_click=choose)
    with st.popover("Let go", key=f"ask-{kept.file_name}", width=100):
        st.markdown("Stop keeping this plan? Do so only if nobody flies it. That cannot be undone.")
        st.button("Let it go", type="primary", key=f"drop-{kept.file_name}", on_click=action(let_go, workspace, kept))
