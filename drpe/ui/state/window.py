"""Ties a workspace to the browser's window, and keeps what goes wrong in a click from reaching Streamlit."""

import logging
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from drpe.errors import DrpeError
from drpe.ui.background.jobs import UNEXPECTED
from drpe.ui.state.inputs import Inputs
from drpe.ui.state.workspace import Workspace


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace.reopen(st.query_params.get("mission"))
    return st.session_state["workspace"]


def current_inputs() -> Inputs:
    return st.session_state.setdefault("inputs", Inputs())


def action(work: Callable[..., object], *arguments: Any, then: str | None = None) -> Callable[[], None]:
    """A button's callback. A refusal becomes a notice; on success the page named by `then` opens."""
    workspace = current_workspace()

    def click() -> None:
        workspace.notices.clear()
        try:
            work(*arguments)
        except Exception as error:
            workspace.tell("error", explain(error))
        else:
            st.session_state["next-page"] = then
        workspace.refused_entries.clear()

    return partial(current_inputs().click, click)


def act_now(work: Callable[..., object], *arguments: Any, then: str | None = None) -> None:
    """In place of a callback, whose arguments would be those of before the last entry."""
    action(work, *arguments, then=then)()
    st.rerun()


def field_key(name: str, value: Any, change: Callable[[Any], None], keep_refused: bool = False) -> str:
    """The key for a widget that holds `value`. What is entered goes to `change`, and a refusal becomes a notice."""
    workspace = current_workspace()

    def take(entered: Any) -> bool:
        workspace.notices.clear()
        workspace.refused_entries.pop(name, None)
        try:
            change(entered)
        except Exception as error:
            workspace.refused_entries[name] = explain(error)
        for refusal in workspace.refused_entries.values():
            workspace.tell("error", refusal)
        return name not in workspace.refused_entries

    return current_inputs().key_for(name, value, take, keep_refused)


def explain(error: Exception) -> str:
    if isinstance(error, DrpeError):
        return str(error)
    logging.getLogger(__name__).error("A page failed", exc_info=error)
    return UNEXPECTED
