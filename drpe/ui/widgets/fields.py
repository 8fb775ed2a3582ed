"""Widgets that show a value of the mission and change it. The mission holds the value, so undo and reload just work."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from drpe.ui.state.window import action


def choice(
    label: str, options: Mapping[Any, str], value: Any, key: str, change: Callable[[Any], None], help: str | None = None
) -> None:
    st.selectbox(label, list(options), format_func=options.__getitem__, help=help, **bound(key, value, change))


def bound(key: str, value: Any, change: Callable[[Any], None]) -> dict[str, Any]:
    """The keywords that make any widget show `value`, and hand what is entered to `change`."""
    key = f"{st.session_state['page']}-{key}"  # on another page it is another widget, which has yet to be told
    if key not in st.session_state or st.session_state[key] != value:  # else it would wipe what is being typed
        st.session_state[key] = value
    return {"key": key, "on_change": action(lambda: change(st.session_state[key]))}
