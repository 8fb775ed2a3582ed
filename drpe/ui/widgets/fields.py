"""Widgets that show a value of the mission and change it. The mission holds the value, so undo and reload just work."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from drpe.ui.state.window import field_key

_KEPT: dict[str, Any] = {"persist_state": "session"}  # or a switch of page would drop an entry that is not taken yet


def choice(
    label: str, options: Mapping[Any, str], value: Any, key: str, change: Callable[[Any], None], help: str | None = None
) -> None:
    st.selectbox(label, list(options), format_func=options.__getitem__, help=help, **bound(key, value, change))


def number_field(label: str, value: float, key: str, change: Callable[[Any], None], **look: Any) -> float:
    """Emptied, it goes back to its default. So that is `value`, and never the least that is allowed."""
    return st.number_input(label, value=value, key=field_key(key, value, change), **_KEPT, **look)


def typed_field(label: str, text: str, key: str, change: Callable[[str], None], **look: Any) -> None:
    """For a value that takes some typing: text that is refused stays, to be corrected."""
    st.text_input(label, **bound(key, text, change, keep_refused=True), **look)


def bound(key: str, value: Any, change: Callable[[Any], None], keep_refused: bool = False) -> dict[str, Any]:
    """The keywords that make any widget show `value`, and hand what is entered to `change`."""
    key = field_key(key, value, change, keep_refused)
    st.session_state.setdefault(key, value)
    return {"key": key, **_KEPT}
