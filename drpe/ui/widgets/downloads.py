"""Download buttons that build their file only when they are clicked."""

import re
from collections.abc import Callable
from typing import Any

import streamlit as st


def download(label: str, file_name: str, data: bytes | Callable[[], bytes], **look: Any) -> None:
    look.setdefault("icon", ":material/download:")
    st.download_button(label, data, file_name, "application/octet-stream", on_click="ignore", **look)


def file_stem(name: str) -> str:
    """A name that every file system takes."""
    return re.sub(r"\W+", "-", name).strip("-")[:60] or "mission"
