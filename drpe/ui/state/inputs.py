"""Carries out what the planner types and clicks in one window: each once, one at a time, and entries before clicks.

Streamlit's callbacks promise none of that. Every event starts a run in a new thread, beside the one before, and stops
that one at its next use of Streamlit, even inside a callback, which is then never repeated.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from threading import RLock
from typing import Any

import streamlit as st


@dataclass
class _Field:
    name: str
    value: Any  # the mission's, when the field was last drawn
    taken: Any  # what it holds, as far as that has been dealt with
    change: Callable[[Any], bool]  # False if it refuses
    refused: bool = False


class Inputs:
    def __init__(self) -> None:
        self._lock = RLock()
        self._fields: dict[str, _Field] = {}  # by key: all that the browser may be showing
        self._drawn: set[str] = set()
        self._clicks: deque[Callable[[], object]] = deque()
        self._serials = count()

    def key_for(self, name: str, value: Any, change: Callable[[Any], bool], keep_refused: bool = False) -> str:
        """The key of the widget that is to show `value`. Whatever else it comes to hold goes to `change`.

        A field that holds something else is replaced, not overwritten. The browser sends all of its fields with every
        event, and a value that it had yet to update would pass for an entry.
        """
        with self._lock:
            self._stop_if_replaced()
            key = next((key for key in reversed(self._fields) if self._fields[key].name == name), "")
            field = self._fields.get(key)
            if field and (field.taken == value or (keep_refused and field.refused and field.value == value)):
                field.value, field.change = value, change
            else:
                key = f"{name}-{next(self._serials)}"
                self._fields[key] = _Field(name, value, value, change)
            self._drawn.add(key)
            return key

    def click(self, work: Callable[[], object]) -> None:
        """If this run is stopped before the work has begun, the next does it."""
        self._clicks.append(work)
        self._catch_up()

    def begin_page(self) -> None:
        """Fields have no callbacks. What they hold is taken here, or before a click."""
        with self._lock:
            self._catch_up()
            self._drawn.clear()

    def end_page(self) -> None:
        """Forgets the fields that have left the page. A run that is stopped does not get here."""
        with self._lock:
            for key, field in list(self._fields.items()):
                if key in self._drawn:
                    field.taken = st.session_state.get(key, field.taken)  # Streamlit resets what a widget cannot show
                else:
                    st.session_state.pop(key, None)
                    del self._fields[key]

    def _catch_up(self) -> None:
        with self._lock:
            self._stop_if_replaced()
            for key, field in self._fields.items():
                if (entered := st.session_state.get(key, field.taken)) != field.taken:
                    field.refused = not field.change(entered)
                    field.taken = entered
            while self._clicks:
                self._clicks.popleft()()

    @staticmethod
    def _stop_if_replaced() -> None:
        """Any use of the session state ends a run that another has replaced."""
        st.session_state.get("anything")
