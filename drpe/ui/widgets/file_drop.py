"""The box that files are dropped on."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from drpe.ui.state.window import action
from drpe.ui.widgets.text import plain


def file_drop(label: str, key: str, take: Callable[[str, bytes], None], many: bool = False, **look: Any) -> None:
    """An uploader that hands each file over once, and is then empty again."""
    turn = st.session_state.setdefault(f"{key}-turn", 0)

    def receive() -> None:
        dropped = st.session_state[f"{key}-{turn}"]
        st.session_state[f"{key}-turn"] = turn + 1
        for file in dropped if many else filter(None, [dropped]):
            # It shows only if the reading is slow, and ends with it. A toast would outlast the page.
            with st.spinner(plain(f"Reading {file.name}…")):
                take(file.name, file.getvalue())

    st.file_uploader(label, accept_multiple_files=many, key=f"{key}-{turn}", on_change=action(receive), **look)
