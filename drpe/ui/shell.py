"""What every page has: the menu, the mission's name and state, notices, and a net under errors."""

import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from drpe.ui.background.jobs import running_jobs
from drpe.ui.background.warming import start_warming
from drpe.ui.navigation import PAGES, ensure_menu, go_to, link_to, navigation, show_menu, update_address
from drpe.ui.state.window import action, current_inputs, current_workspace, explain
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import tidy_up
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.text import plain

_STYLE = Path(__file__).with_name("shell.css")


def run_dashboard() -> None:
    """What is drawn here stays in place from one page to the next."""
    page = navigation()
    st.html(_STYLE)
    show_menu(page)
    page.run()


def show_page(page: str, show: Callable[[Workspace], None]) -> None:
    ensure_menu()
    st.set_page_config(page_title=f"{PAGES[page].title} · drpe")
    try:
        current_inputs().begin_page()
        workspace = current_workspace()
        if (next_page := st.session_state.pop("next-page", None)) not in (None, page):
            st.session_state["page"] = next_page
            go_to(next_page)
        if st.session_state.setdefault("page", page) != page:
            st.session_state["page"] = page
            workspace.notices.clear()
            for refusal in workspace.refused_entries.values():
                workspace.tell("error", refusal)
        workspace.refresh()
        update_address()
        _heading(page, workspace)
        with st.container(key="notices"):  # always there, so that a notice does not rebuild the maps below it
            _notices(workspace)
        with st.container(key=f"page-{page}"):
            show(workspace)
    except Exception as error:
        st.error(plain(explain(error)), icon=":material/error:")
    current_inputs().end_page()
    _start_chores()  # last, so that the first page does not wait for them


@cache
def _start_chores() -> None:
    threading.Thread(target=tidy_up, name="drpe-tidy-up", daemon=True).start()
    start_warming()


def empty_state(advice: str, page: str, label: str) -> None:
    """Says why there is nothing to show, and leads to where that is mended."""
    with st.container(border=True):
        st.markdown(advice)
        link_to(page, label)


def _heading(page: str, workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(PAGES[page].title, anchor=False, width="content")
        if page != "benchmarks":
            st.markdown(f"**{plain(workspace.scenario.name)}**", width="content")
            with st.popover("Rename", type="tertiary"):
                name = bound("mission-name", workspace.scenario.name, workspace.rename)
                st.text_input("Name of the mission", **name)
            if workspace.scenario.invented:
                st.badge("Invented data", color="orange", help="Made up to show the planner. Do not fly it.")
            if workspace.unsaved:
                st.badge("Not saved", color="red", icon=":material/warning:")
            elif workspace.stamp and workspace.stamp == workspace.mission.stamp:
                st.badge("Saved", color="gray", icon=":material/check:", help="Every change saves itself.")
        for notice in dict.fromkeys(workspace.notices):
            if notice.level == "success":  # here it moves nothing below it, and unlike a toast it ends with the page
                st.markdown(f":green[:material/check: {plain(notice.text)}]", width="content")
        for kind in running_jobs(workspace.mission.id):
            if kind != page:
                work = "the download" if kind == "scenario" else "the search"
                link_to(kind, f"See {work} on {PAGES[kind].title}")


def _notices(workspace: Workspace) -> None:
    if troubles := [notice for notice in dict.fromkeys(workspace.notices) if notice.level != "success"]:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            with st.container():
                for level, text in troubles:
                    (st.error if level == "error" else st.warning)(plain(text), icon=f":material/{level}:")
            st.button("Dismiss", type="tertiary", on_click=action(workspace.notices.clear))
