"""A running search on the page, and how it ended."""

import time
from collections.abc import Callable

import streamlit as st

from drpe.model.wording import duration
from drpe.ui import charts
from drpe.ui.background.jobs import Job
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.text import plain


def falling_makespan(job: Job) -> None:
    if points := list(job.falling):
        points.append((time.monotonic() - job.began, points[-1][1]))
        figure, chart = st.columns([1, 4], vertical_alignment="center")
        figure.metric(
            f"Best {job.measure.lower()} so far", duration(points[-1][1]), help="Of the method that is running."
        )
        if job.chance is not None:
            figure.caption(f"It reaches a chance of {job.chance:.0%}, which counts before its time.")
        chart.altair_chart(charts.search_progress(points, job.references, job.measure), width="stretch")


@st.fragment(run_every=0.7)
def watch(workspace: Workspace, job: Job, meanwhile: Callable[[Job], None] = falling_makespan) -> None:
    """Progress and Cancel. The whole page runs again when the job ends."""
    if not job.running:
        st.rerun()
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.progress(min(max(job.share, 0.0), 1.0), "Stopping…" if job.cancel.is_set() else f"{job.stage}…")
            st.button("Cancel", on_click=job.stop, args=(workspace.window,), disabled=job.cancel.is_set())
        st.caption(
            f"{duration(round(time.monotonic() - job.started))} so far. Cancel keeps what has been found. "
            "The search goes on if you leave this page or reload it."
        )
        meanwhile(job)


def show_ending(workspace: Workspace, job: Job) -> None:
    if job.cancel.is_set():
        where = "" if job.cancelled_by is workspace.window else " in another window, or before this one was reloaded"
        st.info(f"The search was cancelled{where}. Whatever it had found is kept.", icon=":material/stop_circle:")
    if job.error:
        st.error(plain(job.error), icon=":material/error:")
    for remark in job.remarks:
        st.caption(f":material/info: {plain(remark)}")
