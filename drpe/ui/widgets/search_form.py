"""Which methods to run, and for how long."""

from typing import Any

import streamlit as st

from drpe.errors import InputError
from drpe.solvers.catalogue import METHODS
from drpe.ui.background.method_runs import METHOD_ORDER, USUAL_METHODS, Search, method_label


def search_options(key: str) -> None:
    """A folded menu; `chosen_search` reads it."""
    usual = Search()
    kept: dict[str, Any] = {"persist_state": "session"}
    with st.popover("Methods and time", icon=":material/tune:"):
        for column, names in zip(st.columns(2), (METHOD_ORDER[::2], METHOD_ORDER[1::2]), strict=True):
            for name in names:
                label, help = method_label(name), METHODS[name].summary
                column.checkbox(label, name in USUAL_METHODS, f"{key}-run-{name}", help, **kept)
        left, right = st.columns(2)
        help = "More time finds better plans on large missions."
        left.number_input(
            "Time for Auto (s)", 1, 3600, int(usual.auto_seconds), 5, key=f"{key}-auto", help=help, **kept
        )
        help = "A method that is not done by then gives its best plan so far."
        right.number_input(
            "For each other method (s)", 1, 3600, int(usual.other_seconds), 5, key=f"{key}-other", help=help, **kept
        )
        help = "The paper's p: how far VLSN and VLSN-LS may move a destination in the flying order."
        left.number_input("Neighbourhood width", 1, 8, None, key=f"{key}-p", help=help, placeholder="4", **kept)
        help = "Another seed makes other random choices."
        right.number_input("Search seed", 0, 2**31 - 1, usual.seed, key=f"{key}-seed", help=help, **kept)


def chosen_search(key: str) -> Search:
    state = st.session_state
    if f"{key}-seed" not in state:
        return Search()
    methods = [name for name in METHOD_ORDER if state[f"{key}-run-{name}"]]
    if not methods:
        raise InputError("No method is ticked. Tick at least one under “Methods and time”.")
    return Search(methods, state[f"{key}-auto"], state[f"{key}-other"], state[f"{key}-p"], state[f"{key}-seed"])
