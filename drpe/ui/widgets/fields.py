"""Widgets that show a value of the mission and change it. The mission holds the value, so undo and reload just work."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from drpe.ui.state.window import action


class Quantity(NamedTuple):
    """A number as the planner types it. The limits and the step are in the label's unit."""

    label: str
    low: float
    high: float
    step: float
    help: str | None = None
    unit: float = 1.0  # what one of the label's units is in the model's
    blank: str | None = None  # what an empty field means, if it may be empty


def number(quantity: Quantity, value: float | None, key: str, change: Callable[[Any], None]) -> None:
    shown = None if value is None else round(value / quantity.unit, 2)

    def convert(typed: float | None) -> None:
        if typed is not None:
            change(typed * quantity.unit)
        elif quantity.blank:
            change(None)

    st.number_input(
        quantity.label,
        # A file may hold a value beyond what is sensible to type.
        min_value=float(min(quantity.low, quantity.low if shown is None else shown)),
        max_value=float(max(quantity.high, shown or 0)),
        value=None if quantity.blank else "min",
        step=float(quantity.step),
        format="%g",
        help=quantity.help,
        placeholder=quantity.blank,
        **bound(key, shown, convert),
    )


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
