"""The pages and their menu. A page's address is its file's name, and the query names the open mission."""

from pathlib import Path
from typing import NamedTuple

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from drpe.resources import APP_ROOT
from drpe.ui.state.window import current_workspace


class Entry(NamedTuple):
    title: str
    icon: str


PAGES = {
    "scenario": Entry("Scenario", ":material/map:"),
    "drone": Entry("Drone", ":material/drone:"),
    "compare": Entry("Compare", ":material/compare_arrows:"),
    "export": Entry("Export", ":material/download:"),
    "replan": Entry("Re-plan", ":material/alt_route:"),
    "what_if": Entry("What if", ":material/tune:"),
    "missions": Entry("Missions", ":material/folder_open:"),
    "benchmarks": Entry("Benchmarks", ":material/science:"),
}
_SCRIPTS = [Path(__file__).with_name(name) for name in ("history.js", "typing.js")]
_ABOUT = (
    "**drpe** plans missions for a drone that swaps batteries on a ground rover, after *Very large-scale neighborhood "
    "search for drone routing with energy replenishment* by Lorenz, Mimmo, Otto and Vigo."
)


def navigation() -> StreamlitPage:
    st.session_state["has-menu"] = True
    # Before the menu, or the browser would fetch the page's own icon from the internet as its favicon.
    st.set_page_config(page_icon=Path(__file__).with_name("icon.svg"), layout="wide", menu_items={"About": _ABOUT})
    pages = [st.Page(_file(name), title=entry.title, icon=entry.icon) for name, entry in PAGES.items()]
    # The default page has no address but the bare one. If it led on to another, Back could never get past it.
    home = st.Page(_file("scenario"), url_path="home", default=True)
    return st.navigation([*pages, home], position="hidden")


def show_menu(running: StreamlitPage) -> None:
    """Streamlit's own menu drops the query. These links carry it, so a page's address is right from the start."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", key="menu"):
        for name, entry in PAGES.items():
            page = running if name == "scenario" and not running.url_path else _file(name)
            st.page_link(page, label=entry.title, icon=entry.icon, query_params=_query())
        code = "".join(script.read_text(encoding="utf-8") for script in _SCRIPTS)
        st.html(f"<script>{code}</script>", unsafe_allow_javascript=True)


def update_address() -> None:
    """Has a reload reopen this mission. The address that a window came by does so already."""
    if st.session_state.get("has-arrived") and st.query_params.get("mission") != current_workspace().mission.id:
        st.query_params.update(_query())
    st.session_state["has-arrived"] = True


def ensure_menu() -> None:
    """On a server that has just started, a link straight to a page runs that page without app.py."""
    if "has-menu" not in st.session_state:
        navigation()
        st.rerun()


def go_to(page: str) -> None:
    st.switch_page(_file(page), query_params=_query())


def link_to(page: str, label: str) -> None:
    st.page_link(_file(page), label=label, icon=PAGES[page].icon, query_params=_query())


def _query() -> dict[str, str]:
    return {"mission": current_workspace().mission.id}


def _file(page: str) -> Path:
    return APP_ROOT / "pages" / f"{page}.py"
