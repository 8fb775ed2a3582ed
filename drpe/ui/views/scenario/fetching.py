"""The button that downloads trails and terrain, and the way in for a regional map that is too large to upload."""

from functools import partial

import streamlit as st

from drpe.downloads.services import PARTS, Part, Services
from drpe.errors import DrpeError
from drpe.ui.background.jobs import Job
from drpe.ui.state.fetching import start_cropping, start_download
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.extracts import extract_at, extracts_folder, found_extracts
from drpe.ui.storage.services import save_services, saved_services
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.text import plain

_ADDRESSES = {"overpass": "Overpass address, for trails", "elevation": "Address of Terrarium tiles, for terrain"}
_CHOICES: dict[str, tuple[Part, ...]] = {"Both": PARTS, "Only trails": ("trails",), "Only terrain": ("terrain",)}


def has_region(workspace: Workspace) -> bool:
    scenario = workspace.scenario
    return bool(scenario.areas or scenario.search_lines or scenario.destinations or scenario.rls)


def show(workspace: Workspace) -> None:
    if (job := workspace.job("scenario")) and (job.running or job.results or job.error):  # not yet taken
        _watch(workspace, job)
        return
    button = st.container()
    fold = st.expander("Other servers, or a large offline map", key="fetching-fold", on_change="rerun")
    try:
        services, damage = saved_services(), None
    except DrpeError as error:
        services, damage = Services(), error
    parts = _lacking(workspace)
    if fold.open:
        with fold:
            choice = st.radio("Download", list(_CHOICES), list(_CHOICES.values()).index(parts), horizontal=True)
            parts = _CHOICES[choice]
            _addresses(services)
            _extract(workspace)
    with button:
        if damage:
            st.error(plain(f"The addresses for downloads cannot be read. {damage}"), icon=":material/error:")
            st.button("Use the usual addresses", on_click=action(save_services, Services()))
        else:
            _button(workspace, services, parts)


def _lacking(workspace: Workspace) -> tuple[Part, ...]:
    """OpenStreetMap's ways are not laid over the planner's own unasked."""
    scenario = workspace.scenario
    if scenario.trails and "OpenStreetMap" not in scenario.note:
        return ("terrain",)
    return tuple(part for part in PARTS if not getattr(scenario, part)) or PARTS


def _button(workspace: Workspace, services: Services, parts: tuple[Part, ...]) -> None:
    try:
        told, ready = f"Needs the internet. {services.disclosure(parts)}", has_region(workspace)
    except DrpeError as error:
        told, ready = str(error), False
    st.button(
        f"Download {' and '.join(parts)}",
        type="primary" if ready and not (workspace.scenario.trails or workspace.scenario.rls) else "secondary",
        icon=":material/cloud_download:",
        width="stretch",
        disabled=not ready,
        on_click=action(lambda: start_download(workspace, saved_services(), parts)),
    )
    st.caption(plain(told if has_region(workspace) else "Draw a search area, and its map can be downloaded."))


def _addresses(services: Services) -> None:
    for name, label in _ADDRESSES.items():
        binding = bound(f"{name}-url", getattr(services, name), partial(_save_address, name))
        st.text_input(label, help="Empty it for the usual one.", **binding)


def _save_address(name: str, address: str) -> None:
    save_services(saved_services().changed(**{name: address.strip() or getattr(Services(), name)}))


def _extract(workspace: Workspace) -> None:
    own_computer = st.get_option("server.address") in ("127.0.0.1", "localhost", "::1")
    where = "Downloads, Desktop, Documents and " if own_computer else ""
    chosen = st.selectbox(
        "Offline: a regional .osm.pbf on this computer",
        found_extracts(own_computer),
        index=None,
        accept_new_options=own_computer,
        placeholder="Choose one, or paste its path" if own_computer else "Choose one",
        help=plain(f"Of any size: it is read where it lies. The list shows those in {where}{extracts_folder()}."),
        key="extract",
    )
    st.button(
        "Take the trails round the mission",
        disabled=not (chosen and has_region(workspace)),
        on_click=action(lambda: start_cropping(workspace, extract_at(st.session_state["extract"], own_computer))),
    )


@st.fragment(run_every=0.5)
def _watch(workspace: Workspace, job: Job) -> None:
    if not job.running:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, border=True):
        st.progress(min(job.share, 1.0), "Stopping…" if job.cancel.is_set() else plain(f"{job.stage}…"))
        st.button("Cancel", on_click=job.stop, args=(workspace.window,), disabled=job.cancel.is_set())
