"""A select box that follows its default until the planner picks, and outlasts a page switch."""

from collections.abc import Mapping
from functools import partial
from typing import TypeVar

import streamlit as st

from drpe.ui.widgets.fields import bound

T = TypeVar("T")


def pick(label: str, options: Mapping[T, str], default: T, key: str, width: int) -> T:
    picked = st.session_state.get(f"{key}-picked", default)
    keywords = bound(key, picked if picked in options else default, partial(set_pick, key))
    return st.selectbox(label, list(options), format_func=options.__getitem__, width=width, **keywords)


def set_pick(key: str, value: object) -> None:
    st.session_state[f"{key}-picked"] = value
