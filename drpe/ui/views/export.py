"""Downloads of one plan. A file is built only when it is asked for."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from drpe.errors import DrpeError
from drpe.exports.catalogue import FORMATS, cautions, export_all, export_files, export_share, zipped
from drpe.exports.labels.file_names import file_name
from drpe.exports.labels.teams import team_name
from drpe.exports.options import AUTOPILOTS, DJI_MODELS, ExportOptions, dji_model_for, own_formats, with_start_of
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import counted
from drpe.ui.results.ranking import faults
from drpe.ui.results.to_fly import caution_before_export, choose_plan_to_export, download_plan
from drpe.ui.results.verdict import show_cautions
from drpe.ui.shell import empty_state
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.text import plain

_ENDINGS = {"briefing": "briefing.html", "gpx": "rover.gpx", "csv": "timeline.csv", "plan": "plan.json"}
_cautions = lru_cache(maxsize=4)(cautions)


def show(workspace: Workspace) -> None:
    choices = st.container(horizontal=True, vertical_alignment="bottom")
    with choices:
        chosen = choose_plan_to_export(workspace)
    if chosen is None:
        stale = "**The plans are out of date:** the mission has changed since they were made, so they are not exported."
        empty_state(stale if workspace.plans() else "There is no plan to export yet.", "compare", "Plan the mission")
        return
    plan = _named(chosen, workspace.scenario.name)
    download = partial(download_plan, workspace, plan)  # every button, so that an exported plan is always kept

    with choices:
        share = _choose_team(plan)
        start = st.time_input(
            "Mission starts at",
            with_start_of(plan, ExportOptions()).start_time,
            key="start",
            step=300,
            width=160,
            bind="query-params",
            help="The briefing then gives clock times. For a re-plan, this is when the whole mission began.",
        )
        autopilot = st.selectbox(
            "Autopilot",
            list(AUTOPILOTS),
            format_func=AUTOPILOTS.__getitem__,
            key="autopilot",
            width=160,
            bind="query-params",
        )
        models = {dji_model_for(part, ExportOptions()) for part in share.teams}
        dji_model = st.selectbox(
            "DJI aircraft",
            list(DJI_MODELS),
            None if len(models) > 1 else list(DJI_MODELS).index(models.pop()),
            placeholder="Each team's own",
            format_func=DJI_MODELS.__getitem__,
            key="dji" if share is plan else f"dji-{share.team}",
            width=240,
            bind="query-params",
        )
    caution_before_export(workspace, plan)
    show_cautions(plan)
    acknowledged = not plan.safe and st.checkbox(
        f"I understand that this plan is unsafe ({faults(plan)}), and want missions to fly all the same",
        key=f"acknowledge-{plan.scenario.fingerprint}-{plan.method}-{plan.makespan}",
    )
    options = ExportOptions(autopilot=autopilot, dji_model=dji_model, start_time=start, acknowledge_unsafe=acknowledged)

    with st.container(horizontal=True, vertical_alignment="center"):
        download(
            "Download everything (zip)",
            file_name(share, "everything.zip"),
            partial(_everything, plan, options, share.team),
            type="primary",
        )
        if not plan.safe and not acknowledged:
            st.caption("Without the pilot's missions, until you tick the box above.")
    pilot, others = st.container(key="stacking").columns(2)
    with pilot.container(border=True):
        _for_the_pilot(plan, share, options, download)
    with others.container(border=True):
        st.subheader("For the driver and the command post", anchor=False)
        for name, format in FORMATS.items():
            if not format.flyable:
                button, summary = st.columns([2, 3], vertical_alignment="center")
                with button:
                    download(
                        format.label,
                        *_offer(plan, share if format.for_each_crew else plan, name, options),
                        width="stretch",
                    )
                summary.caption(format.summary)


def _choose_team(plan: Plan) -> Plan:
    """The whole plan, or one team's part of it."""
    if len(plan.teams) == 1:
        return plan
    names = [team_name(part) for part in plan.teams]
    team = st.selectbox(
        "For",
        [None, *range(len(names))],
        format_func=lambda team: "All teams" if team is None else names[team],
        key="export-team",
        width=180,
        help="Each crew gets a folder with its missions, its GPX and its briefing. The other files hold all teams.",
    )
    return plan if team is None else plan.teams[team]


def _offer(plan: Plan, share: Plan, format: str, options: ExportOptions) -> tuple[str, Callable[[], bytes]]:
    """A file's name, and what builds it."""
    if len(share.teams) > 1 and not FORMATS[format].for_the_post:
        return file_name(plan, f"{format}.zip"), lambda: zipped(export_files(plan, format, options))
    saved_as = file_name(share, _ENDINGS.get(format, f"map.{format}"))
    return saved_as, lambda: export_share(plan, share, format, options)[saved_as]


def _for_the_pilot(plan: Plan, share: Plan, options: ExportOptions, download: Callable[..., None]) -> None:
    st.subheader("For the pilot", anchor=False)
    flyable = [name for name, format in FORMATS.items() if format.flyable]
    usual = next(map(flyable.index, own_formats(share)), 0)
    name = st.radio(
        "Ground station",
        flyable,
        usual,
        format_func=lambda name: FORMATS[name].label,
        key="station" if share is plan else f"station-{share.team}",
        bind="query-params",
    )
    files = _missions(plan, name, options, share.team)
    if isinstance(files, str):
        st.error(plain(files), icon=":material/block:")
        return
    if said := _cautions(plan, name, options, share.team):
        st.warning("\n\n".join(map(plain, said)), icon=":material/warning:")
    st.caption(
        f"{FORMATS[name].summary} Each lands where the rover will be: first make the settings in READ-FIRST.txt."
    )
    download(f"All {counted(len(files), 'file')} (zip)", file_name(share, f"{name}.zip"), partial(zipped, files))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if one := st.selectbox("Or one file", list(files), width=440):
            download("Download", one.rpartition("/")[2], files[one])


@lru_cache(maxsize=4)
def _named(plan: Plan, name: str) -> Plan:
    """Renaming a mission leaves its plans current, and the files should bear the new name."""
    assert isinstance(plan.scenario, Scenario)
    return plan if plan.scenario.name == name else replace(plan, scenario=plan.scenario.changed(name=name))


@lru_cache(maxsize=4)
def _missions(plan: Plan, format: str, options: ExportOptions, team: int | None) -> dict[str, bytes] | str:
    """Built before any click, because these formats have limits: the files, or why there are none."""
    try:
        return export_files(plan, format, options, team)
    except DrpeError as error:
        return str(error)


def _everything(plan: Plan, options: ExportOptions, team: int | None) -> bytes:
    files, refusals = export_all(plan, options, team)
    if refusals:
        reasons = "\n".join(f"{FORMATS[name].label}: {reason}" for name, reason in refusals.items())
        files = files | {"NOT-EXPORTED.txt": reasons.encode()}
    return zipped(files)
