"""A text field for a value of the mission that takes some typing."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from drpe.ui.state.window import action


def typed_field(label: str, text: str, key: str, change: Callable[[str], None], **look: Any) -> None:
    """Text that is refused stays, to be corrected. The field follows the mission whenever that changes."""
    key = f"{st.session_state['page']}-{key}"

    def take() -> None:
        change(st.session_state[key])
        del st.session_state[f"{key}-shown"]

    if key not in st.session_state or st.session_state.get(f"{key}-shown") != text:
        st.session_state[key] = st.session_state[f"{key}-shown"] = text
    st.text_input(label, key=key, on_change=action(take), **look)
