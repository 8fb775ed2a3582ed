"""Refuses a wrong argument of a public function in plain words, before any work is done."""

import math
import numbers
import os
import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NoReturn, TypeVar

import numpy as np

from drpe.errors import InputError

Checked = TypeVar("Checked")
_LONGEST_PATH = 4096


def refuse(name: str, value: object, wanted: str) -> NoReturn:
    raise InputError(f"{name} is {reprlib.repr(value)}. Give {wanted}.")


def file_path(name: str, value: Any) -> str:
    path = os.fspath(value) if isinstance(value, str | os.PathLike) else None
    return (
        path
        if isinstance(path, str) and 0 < len(path) < _LONGEST_PATH and "\0" not in path
        else refuse(name, value, "the path of a file")
    )


def file_paths(name: str, value: Any) -> list[str]:
    """From none, one or several."""
    if value is None:
        return []
    return [file_path(name, each) for each in (value if _is_collection(value) else [value])]


def whole_number(name: str, value: Any, least: int) -> int:
    if not _is_finite(value) or not isinstance(value, numbers.Integral) or int(value) < least:
        refuse(name, value, f"a whole number, {least} or more")
    return int(value)


def indices(name: str, value: Any) -> list[int]:
    listed: list[Any] = list(value) if _is_collection(value) else [None]
    if not all(_is_finite(each) and isinstance(each, numbers.Integral) for each in listed):
        refuse(name, value, "a list with each destination's index once")
    return [int(each) for each in listed]


def seconds(name: str, value: Any, meaning: str, *, zero: bool) -> float:
    if not _is_finite(value) or value < 0 or not (value or zero):
        refuse(name, value, f"{meaning}, as a number of seconds{'' if zero else ' above 0'}")
    return float(value)


def position(name: str, value: Any) -> tuple[float, float]:
    pair = list(value) if _is_collection(value) else []
    if len(pair) != 2 or not all(map(_is_finite, pair)) or abs(pair[0]) > 180 or abs(pair[1]) > 90:
        refuse(name, value, "a longitude and a latitude, such as (14.97, 41.57)")
    return float(pair[0]), float(pair[1])


def switch(name: str, value: Any) -> bool:
    return (
        bool(value) if isinstance(value, int | np.bool_) and value in (0, 1) else refuse(name, value, "True or False")
    )


def by_team(name: str, value: Any, teams: int, check: Callable[[str, Any], Checked]) -> list[Checked | None]:
    """One team's entry stands alone. Several teams take a list, in which None means as planned."""
    if value is None:
        return [None] * teams
    entries = [value] if teams == 1 else list(value) if _is_collection(value) else []
    if len(entries) != teams:
        refuse(name, value, f"a list with an entry for each of the {teams} teams")
    return [None if entry is None else check(name, entry) for entry in entries]


def _is_finite(value: Any) -> bool:
    return isinstance(value, numbers.Real) and -math.inf < value < math.inf  # type: ignore[operator]


def _is_collection(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping) and getattr(value, "ndim", 1) > 0
    )
