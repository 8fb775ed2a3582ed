"""Shows what uploaded files hold, and adds them to a mission only when the planner agrees."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from drpe.model.scenario import Scenario
from drpe.model.wording import counted
from drpe.readers.feature import USE_LABELS, Use
from drpe.readers.inventory import Group, Reading
from drpe.ui.maps.base import choose_base_map
from drpe.ui.maps.upload_scene import upload_scene
from drpe.ui.maps.viewer import show_features
from drpe.ui.results.verdict import folded_list
from drpe.ui.state.uploads import Upload, with_uploads, without_what_they_bring
from drpe.ui.state.window import action, field_key
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.missions import create_mission
from drpe.ui.storage.transfer import Contents
from drpe.ui.views.scenario.files import pending, reading_bar
from drpe.ui.views.scenario.questions import ask
from drpe.ui.widgets.fields import bound
from drpe.ui.widgets.text import plain

_NEW, _ADD, _REPLACE = "Start a new mission", "Add to this mission", "Replace things of the same kind in this mission"
_USE_OF_LABEL = {label: use for use, label in USE_LABELS.items()}
_GROUPS_SHOWN = 12
_UNEDITED: dict[str, Any] = {"edited_rows": {}, "added_rows": [], "deleted_rows": []}


def show_decision(workspace: Workspace) -> Scenario:
    """Returns what the files would be added to."""
    uploads = pending()
    st.markdown(f"**Use {counted(len(uploads), 'file')}?**")
    # Real files do not belong in an invented example, and a saved mission is one of its own.
    ways = [_NEW] if any(upload.saved for upload in uploads) else [_NEW, _ADD, _REPLACE]
    first = 0 if workspace.scenario.invented or len(ways) == 1 else 1
    way = st.radio("How", ways, first, key=f"import-way-{len(ways)}", label_visibility="collapsed")
    if way == _NEW:
        st.text_input(
            "Name of the new mission", placeholder=_fresh(workspace).scenario.name, key="import-name", max_chars=80
        )
    stuck = any(upload.refusal for upload in uploads)
    if stuck:
        st.caption("First mend or remove the files marked in red.")
    with st.container(horizontal=True):
        accept = action(_accept, workspace, f"import-way-{len(ways)}")
        st.button("Use these files", type="primary", icon=":material/check:", disabled=stuck, on_click=accept)
        st.button("Discard", on_click=action(uploads.clear))
    return _kept(workspace, way)


def show_map(mission: Scenario) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Check what was read", anchor=False, width="content")
        base = choose_base_map(mission, key="review-base")
    with st.container():
        if features := upload_scene(pending(), mission):
            whereabouts = str([each["parts"] for each in features if each["kind"] == "signpost"])
            show_features(features, key="review-map", base=base, fit=whereabouts, height=520)
        else:
            st.caption("There is nothing to draw yet. Areas, zones, trails and points show here once they are read.")


def show_files() -> None:
    for upload in pending():
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
                kind = f" · {plain(upload.reading.format)}" if upload.reading else ""
                st.markdown(f"**{plain(upload.name)}**{kind}")
                removal = action(pending().remove, upload)
                st.button("Remove", type="tertiary", icon=":material/close:", key=upload.key, on_click=removal)
            _contents(upload)


def _contents(upload: Upload) -> None:
    if upload.is_terrain:
        st.markdown("Terrain. The part around the mission is kept.")
    if upload.is_regional:
        st.markdown("Roads and paths from OpenStreetMap. Those around the mission are kept.")
    if upload.saved:
        plans = counted(len(upload.saved.plans), "plan")
        st.markdown(plain(f"The saved mission “{upload.saved.scenario.name}”, with {plans}."))
    else:
        if upload.refusal:
            st.error(plain(upload.refusal), icon=":material/error:")
        if reading := upload.reading:
            groups = sorted(reading.groups, key=lambda group: (group.role is None, -len(group.indices)))
            for group in groups[:_GROUPS_SHOWN]:
                _group(upload, reading, group)
            if rest := sum(len(group.indices) for group in groups[_GROUPS_SHOWN:]):
                st.caption(f"The list below has {counted(rest, 'more feature')}.")
            if reading.warnings:
                title = f":orange[{counted(len(reading.warnings), 'warning')}]"
                folded_list(title, reading.warnings, ":material/warning:", expanded=len(reading.warnings) < 4)
            _each_feature(upload, reading)
        ask(upload)


def _group(upload: Upload, reading: Reading, group: Group) -> None:
    roles = {USE_LABELS[upload.role_of(index)] for index in group.indices}
    uses = min((reading.features[index].uses for index in group.indices), key=len)
    what, choice = st.columns([2, 1], vertical_alignment="center")
    what.markdown(f"{plain(group.label)}  \n:gray[:small[{plain(f'Taken as {USE_LABELS[group.role]}: {group.why}')}]]")
    choice.selectbox(
        plain(f"Role of {group.label} in {upload.name}"),
        [USE_LABELS[use] for use in (*uses, None)],
        placeholder="mixed",
        label_visibility="collapsed",
        **bound(
            f"{upload.key}-role-{group.indices[0]}",
            roles.pop() if len(roles) == 1 else None,
            lambda label: upload.roles.update(dict.fromkeys(group.indices, _USE_OF_LABEL[label])),
        ),
    )


def _each_feature(upload: Upload, reading: Reading) -> None:
    fold = st.expander("Each feature and its role", key=f"{upload.key}-features", on_change="rerun")
    if not fold.open:
        return
    rows = [
        (feature.where, feature.name, feature.shape, *reversed(feature.position), USE_LABELS[upload.role_of(index)])
        for index, feature in enumerate(reading.features)
    ]
    columns = ["Where", "Name", "Shape", "Latitude", "Longitude", "Role"]
    fold.data_editor(
        pd.DataFrame(rows, columns=columns),
        hide_index=True,
        disabled=columns[:-1],
        column_config={"Role": st.column_config.SelectboxColumn(options=list(_USE_OF_LABEL), required=True)},
        key=field_key(f"{upload.key}-table", _UNEDITED, partial(_take_roles, upload, reading)),
    )


def _take_roles(upload: Upload, reading: Reading, table: dict[str, Any]) -> None:
    edits = table["edited_rows"]
    chosen: dict[int, Use | None] = {int(index): _USE_OF_LABEL[row["Role"]] for index, row in edits.items()}
    reading.with_roles(chosen)  # refuses a role that the shape cannot have
    upload.roles.update(chosen)


def _fresh(workspace: Workspace) -> Contents:
    """What a new mission starts from."""
    return next((upload.saved for upload in pending() if upload.saved), Contents(workspace.blank_scenario()))


def _kept(workspace: Workspace, way: str) -> Scenario:
    if way == _NEW:
        return _fresh(workspace).scenario
    return workspace.scenario if way == _ADD else without_what_they_bring(workspace.scenario, pending())


def _accept(workspace: Workspace, way_key: str) -> None:
    uploads, way = pending(), st.session_state[way_key]
    with reading_bar() as progress:
        scenario, warnings = with_uploads(_kept(workspace, way), uploads, progress)
    if way == _NEW:
        name = st.session_state.get("import-name", "").strip() or scenario.name
        workspace.begin(scenario.changed(name=name), _fresh(workspace).plans)
    else:
        workspace.change(scenario)
        workspace.loads += 1
    for other in [upload.saved for upload in uploads if upload.saved][1:]:
        create_mission(*other)
        workspace.tell("success", f"“{other.scenario.name}” is under Missions.")
    uploads.clear()
    for warning in warnings:
        workspace.tell("warning", warning)
