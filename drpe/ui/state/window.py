"""Ties a workspace to the browser's window, and keeps what goes wrong in a click from reaching Streamlit."""

import logging
from collections.abc import Callable
from typing import Any

import streamlit as st

from drpe.errors import DrpeError
from drpe.ui.background.jobs import UNEXPECTED
from drpe.ui.state.workspace import Workspace


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace.reopen(st.query_params.get("mission"))
    return st.session_state["workspace"]


def action(work: Callable[..., object], *arguments: Any, then: str | None = None) -> Callable[..., None]:
    """A widget's callback. A refusal becomes a notice; on success the page named by `then` opens."""

    def callback(*more: Any) -> None:
        workspace = current_workspace()
        workspace.notices.clear()
        try:
            work(*arguments, *more)
        except Exception as error:
            workspace.tell("error", explain(error))
        else:
            st.session_state["next-page"] = then

    return callback


def explain(error: Exception) -> str:
    if isinstance(error, DrpeError):
        return str(error)
    logging.getLogger(__name__).error("A page failed", exc_info=error)
    return UNEXPECTED
