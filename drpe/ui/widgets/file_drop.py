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
        dropped, taken = st.session_state.get(f"{key}-{turn}"), st.session_state.setdefault(f"{key}-taken", set())
        for file in dropped if isinstance(dropped, list) else filter(None, [dropped]):
            if file.file_id not in taken:
                # It shows only if the reading is slow, and ends with it. A toast would outlast the page.
                with st.spinner(plain(f"Reading {file.name}…")):
                    take(file.name, file.getvalue())
                    taken.add(file.file_id)

    def hand_over() -> None:
        action(receive)()
        st.session_state[f"{key}-turn"] = turn + 1

    # Any other event can cut a callback short, and Streamlit does not repeat it. The files are then still here.
    if st.file_uploader(label, accept_multiple_files=many, key=f"{key}-{turn}", on_change=hand_over, **look):
        hand_over()
        st.rerun()
