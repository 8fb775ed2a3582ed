"""The saved missions: name, open, copy, download, upload and delete."""

from functools import partial

import streamlit as st

from drpe.errors import InputError
from drpe.model.wording import counted
from drpe.ui.background.jobs import running_jobs
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import Listing, Mission, create_mission, missions_folder, saved_missions
from drpe.ui.storage.plans import kept_files, may_be_flown, plan_files
from drpe.ui.storage.transfer import pack_mission, unpack_mission
from drpe.ui.widgets.downloads import download, file_stem
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.text import plain

_SHOWN = 15


def show(workspace: Workspace) -> None:
    with st.container(key="stacking"):
        main, side = st.columns([68, 32])
    with side, st.container(border=True):
        st.button("New mission", icon=":material/add:", on_click=action(workspace.begin_empty, then="scenario"))
        file_drop("Upload a mission, scenario or plan file", "mission-upload", partial(_upload, workspace))
        st.caption(plain(f"Every change saves itself, in {missions_folder()}"))
    with main:
        listings = saved_missions()
        if not listings:
            st.info("No mission is saved yet. Change or plan the demo, or start a new mission, and it appears here.")
        if len(listings) > _SHOWN:
            wanted = st.text_input(f"The latest {_SHOWN} of {len(listings)} missions. Find others by name").casefold()
            listings = [listing for listing in listings if wanted in listing.name.casefold()][:_SHOWN]
        for listing in listings:
            with st.container(border=True, key=f"mission-{listing.mission.id}"):
                _entry(workspace, listing)
        if deleted := saved_missions(deleted=True):
            with st.expander(f"Deleted missions with kept plans ({len(deleted)})", icon=":material/delete:"):
                for listing in deleted:
                    _entry(workspace, listing)


def _entry(workspace: Workspace, listing: Listing) -> None:
    mission, key = listing.mission, listing.mission.id + "-deleted" * listing.mission.deleted
    badges = " :blue-badge[Open now]" * (mission == workspace.mission) + " :orange-badge[Invented]" * listing.invented
    facts = f"Saved {listing.saved:%Y-%m-%d %H:%M} · {counted(len(plan_files(mission.folder)), 'plan')}"
    if kept := len(kept_files(mission.folder)):
        facts += f" · {counted(kept, 'kept plan')}"
    # The browser fetches each kind of button when it first needs it. Without set widths, those that are there already
    # would jump sideways as the others arrive, and a click on Open would miss it or land on Copy.
    with st.container(horizontal=True, vertical_alignment="center", key=f"listing-{key}"):
        st.markdown(f"**{plain(listing.name)}**{badges}  \n:gray[:small[{facts}]]", width="stretch")
        if mission.deleted:
            st.button("Bring back", key=f"back-{key}", width=110, on_click=action(mission.bring_back))
        elif not listing.fault:
            st.button("Open", key=f"open-{key}", width=70, on_click=action(workspace.open, mission, then="scenario"))
            st.button("Copy", key=f"copy-{key}", width=70, on_click=action(_copy, workspace, mission))
        download(
            "Download",
            f"{file_stem(listing.name)}.drpe.zip",
            partial(pack_mission, mission),
            key=f"download-{key}",
            icon=None,
            width=100,
        )
        with st.popover("Delete", key=f"ask-{key}", width=100):
            question, answer = _what_deleting_does(mission)
            st.markdown(question)
            st.button(answer, type="primary", key=f"delete-{key}", on_click=action(_delete, workspace, mission))
    if listing.fault:
        st.error(plain(f"{listing.fault} The file is left as it is."), icon=":material/error:")


def _what_deleting_does(mission: Mission) -> tuple[str, str]:
    if mission.deleted:
        return (
            "Do so only if nobody flies its kept plans. That cannot be undone.",
            "Delete for good",
        )
    if may_be_flown(mission.folder):
        return "One of its plans may be in the air, so you can bring it back from the end of this list.", "Put it away"
    return "Delete this mission and its plans? That cannot be undone.", "Delete for good"


def _copy(workspace: Workspace, mission: Mission) -> None:
    create_mission(mission.read(), plans_of=mission)
    workspace.tell("success", "The copy is at the top of the list.")


def _upload(workspace: Workspace, name: str, data: bytes) -> None:
    workspace.begin(*unpack_mission(name, data))
    workspace.tell("success", f"“{workspace.scenario.name}” is open.")


def _delete(workspace: Workspace, mission: Mission) -> None:
    if running_jobs(mission.id):
        raise InputError("A search is running for that mission, perhaps in another window. Cancel it first.")
    mission.delete()
    if mission == workspace.mission:
        st.session_state["workspace"] = Workspace.reopen(None)
