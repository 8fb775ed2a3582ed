"""Choosing a preset, and keeping one's own drones."""

import streamlit as st

from drpe.errors import InputError
from drpe.model.drone import Drone
from drpe.model.files.documents import parse_json, to_json
from drpe.model.files.drone_file import drone_from_dict, drone_presets, drone_to_dict
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.profiles import delete_profile, save_profile, saved_profiles
from drpe.ui.widgets.downloads import download, file_stem
from drpe.ui.widgets.fields import choice
from drpe.ui.widgets.file_drop import file_drop
from drpe.ui.widgets.text import plain


def show(workspace: Workspace) -> None:
    drone = workspace.scenario.drone
    own, faults = saved_profiles()
    known = drone_presets() | own
    listed = *own, *sorted(known, key=lambda name: (not known[name].note.startswith("DJI"), name))
    names: dict[str | None, str] = {name: f"{name} (yours)" if name in own else name for name in listed}
    unchanged = drone.name in known and known[drone.name].changed(note=drone.note) == drone
    if not unchanged:
        names = {"": f"{drone.name} (changed)"} | names
    choice("Drone", names, drone.name if unchanged else "", "drone-profile", lambda name: _use(workspace, known[name]))
    if note := known[drone.name].note if unchanged else drone.note:
        st.caption(plain(note))
    for fault in faults:
        st.warning(plain(f"A saved profile cannot be read, and is left as it is. {fault}"))

    st.text_input("Keep it for other missions as", placeholder="a name of your own", key="profile-name", max_chars=60)
    with st.container(horizontal=True):
        st.button("Save profile", icon=":material/save:", on_click=action(_save, workspace, own))
        download("Download", f"{file_stem(drone.name)}.drone.json", lambda: to_json(drone_to_dict(drone)))
        if drone.name in own:
            st.button("Delete profile", icon=":material/delete:", on_click=action(delete_profile, drone.name))
    file_drop("Upload a profile", "profile-upload", lambda name, data: _upload(workspace, name, data))
    st.button("Undo", icon=":material/undo:", on_click=action(workspace.undo), disabled=not workspace.past)


def _use(workspace: Workspace, drone: Drone) -> None:
    workspace.change(workspace.scenario.changed(drone=drone))


def _save(workspace: Workspace, own: dict[str, Drone]) -> None:
    drone = workspace.scenario.drone
    name = st.session_state["profile-name"].strip() or drone.name
    if name in drone_presets():
        raise InputError(f"“{name}” is the name of a preset. Type a name of your own, then save.")
    if name in own and name != drone.name:
        raise InputError(f"You already have a profile called “{name}”. Type another name, or delete that one first.")
    preset = drone_presets().get(drone.name)
    note = f"Based on the preset {preset.name}." if preset and drone.note == preset.note else drone.note
    named = drone.changed(name=name, note=note)
    save_profile(named)
    _use(workspace, named)
    st.session_state["profile-name"] = ""
    workspace.tell("success", f"“{name}” is saved.")


def _upload(workspace: Workspace, name: str, data: bytes) -> None:
    _use(workspace, drone_from_dict(parse_json(data, name), name))
    workspace.tell("success", f"The mission now uses “{workspace.scenario.drone.name}”.")
