"""The field for one setting of the mission, made from the setting's declaration."""

import math
from collections.abc import Callable
from typing import Any

import streamlit as st

from drpe.model.dials import DIALS, Dial
from drpe.ui.state.workspace import Workspace
from drpe.ui.widgets.fields import bound, choice, number_field


def setting_field(workspace: Workspace, path: str) -> None:
    dial = DIALS[path]
    value, key = dial.read(workspace.scenario), path.replace(".", "-")
    dial_field(dial, value, key, lambda new: workspace.change(dial.turned(workspace.scenario, new)))


def dial_field(dial: Dial, value: Any, key: str, change: Callable[[Any], None]) -> None:
    setting = dial.setting
    if setting.choices:
        options = ({"": setting.blank} if setting.blank else {}) | dict(setting.choices)
        choice(setting.label, options, value or "", key, lambda new: change(new or None), setting.help or None)
    elif setting.unit:
        _number(dial, value, key, change)
    else:
        st.checkbox(setting.label, help=setting.help or None, **bound(key, value, change))


def setting_row(workspace: Workspace, *paths: str | None) -> None:
    """Side by side; None leaves a gap."""
    for column, path in zip(st.columns(len(paths)), paths, strict=True):
        if path:
            with column:
                setting_field(workspace, path)


def _number(dial: Dial, value: float | None, key: str, change: Callable[[Any], None]) -> None:
    setting = dial.setting

    def convert(typed: float | None) -> None:
        change(None if typed is None else typed * setting.scale)

    def shown(figure: float) -> float:
        return min(max(round(figure / setting.scale, 2), dial.low / setting.scale), dial.high / setting.scale)

    low, high = (limit / setting.scale if math.isfinite(limit) else None for limit in (dial.low, dial.high))
    look: dict[str, Any] = {"min_value": low, "max_value": high, "step": float(setting.step), "format": "%g"}
    look["help"] = setting.help or None
    if setting.blank or value is None:
        binding = bound(key, None if value is None else shown(value), convert)
        st.number_input(setting.label, value=None, placeholder=setting.blank, **look, **binding)
    else:
        number_field(setting.label, shown(value), key, convert, **look)
