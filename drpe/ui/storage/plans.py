"""A mission's plans, as plan files beside its scenario file.

plan-<time>-draft.json    the latest by a method, which the next by that method replaces
plan-<time>.json          the same from version 1.0, which did not note what was exported; kept, not replaced
kept-<time>-<why>.json    a plan that may be in the air, which nothing replaces
other-goal.json           Auto's plan for the goal that was not chosen, only to compare with
"""

import re
import threading
import time
from collections.abc import Hashable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Literal, NamedTuple, Self, cast

from drpe.errors import DrpeError
from drpe.model.plan import Plan
from drpe.planning.opening import plan_from_dict
from drpe.ui.storage.files import Stamp, disk_access, read_document, stamp_of, write_document

Why = Literal["exported", "chosen", "uploaded", "earlier"]

_OTHER_GOAL = "other-goal.json"
_KEPT_NAME = re.compile(r"kept-(\d{1,19})-(exported|chosen|uploaded|earlier)\.json")
_REMEMBERED = 30  # plans, or all of one mission if it has more, so that a click never replays one
_known: dict[tuple[Path, Stamp | None], Plan | str] = {}  # a file's plan, or why it has none; the least used first
_lock = threading.RLock()


class Kept(NamedTuple):
    plan: Plan
    why: Why
    nanoseconds: int  # since 1970

    @classmethod
    def now(cls, plan: Plan, why: Why) -> Self:
        return cls(plan, why, time.time_ns())

    @classmethod
    def from_file(cls, name: str, plan: Plan) -> Self | None:
        """None if the name is not a kept plan's."""
        match = _KEPT_NAME.fullmatch(name)
        return cls(plan, cast(Why, match[2]), int(match[1])) if match else None

    @property
    def file_name(self) -> str:
        return f"kept-{self.nanoseconds}-{self.why}.json"

    @property
    def when(self) -> datetime:
        return datetime.fromtimestamp(self.nanoseconds / 1e9)


def essence(plan: Plan) -> Hashable:
    """Equal for two plans by which the crews would do the same, whichever method found them."""
    launches = tuple((sortie.team, round(sortie.held)) for sortie in plan.sorties)
    return plan.scenario.fingerprint, plan.tour, launches, plan.history.until


def same_plan(one: Plan, other: Plan) -> bool:
    return essence(one) == essence(other)


def plan_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob("plan-*.json"))


def kept_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(path for path in folder.glob("kept-*.json") if _KEPT_NAME.fullmatch(path.name))


def is_draft(file_name: str) -> bool:
    return file_name.endswith("-draft.json")


def may_be_flown(folder: Path) -> bool:
    return bool(kept_files(folder)) or not all(is_draft(path.name) for path in plan_files(folder))


def read_plans(folder: Path) -> tuple[dict[str, Plan], list[str]]:
    """The newest plan by each method, and what is wrong with each file that cannot be read, kept or not."""
    latest, kept = _read_all(plan_files(folder)), _read_all(kept_files(folder))
    plans = {plan.method: plan for plan in latest.values() if isinstance(plan, Plan)}
    return plans, [fault for fault in (latest | kept).values() if isinstance(fault, str)]


def read_kept(folder: Path) -> list[Kept]:
    """The latest first."""
    found = reversed(_read_all(kept_files(folder)).items())
    return [kept for path, plan in found if isinstance(plan, Plan) and (kept := Kept.from_file(path.name, plan))]


def add_plan(folder: Path, plan: Plan) -> None:
    """Replaces the plan by the same method. Each gets a new file, so one that cannot be read is never overwritten."""
    with _lock:
        earlier = _read_all(plan_files(folder))
        number = time.time_ns()
        while (path := folder / f"plan-{number}-draft.json").exists():
            number += 1
        _write(path, plan)
        for other, old in earlier.items():
            if isinstance(old, Plan) and old.method == plan.method:
                _retire(other, old)


def add_kept(folder: Path, kept: Kept) -> None:
    """A plan is kept once, with the last time that it was used."""
    with _lock:
        earlier = read_kept(folder)
        _write(folder / kept.file_name, kept.plan)
        for other in earlier:
            if same_plan(other.plan, kept.plan) and other.file_name != kept.file_name:
                remove_kept(folder, other)


def add_all(folder: Path, plans: Sequence[Plan | Kept]) -> None:
    """A kept plan also stands as the latest by its method, unless another does."""
    kept = [plan for plan in plans if isinstance(plan, Kept)]
    latest = [plan for plan in plans if isinstance(plan, Plan)]
    stand_ins = {entry.plan.method: entry.plan for entry in kept if all(entry.plan.method != p.method for p in latest)}
    for plan in (*stand_ins.values(), *latest):
        add_plan(folder, plan)
    for entry in kept:
        add_kept(folder, entry)


def read_other_goal(folder: Path) -> Plan | None:
    path = folder / _OTHER_GOAL
    found = _read_all([path])[path] if path.exists() else None
    return found if isinstance(found, Plan) else None


def write_other_goal(folder: Path, plan: Plan) -> None:
    with _lock:
        _write(folder / _OTHER_GOAL, plan)


def remove_kept(folder: Path, kept: Kept) -> None:
    with disk_access(folder):
        (folder / kept.file_name).unlink(missing_ok=True)


def _retire(path: Path, plan: Plan) -> None:
    stamp = stamp_of(path)
    _known.pop((path, stamp), None)
    with disk_access(path):
        if stamp and not is_draft(path.name) and not any(same_plan(kept.plan, plan) for kept in read_kept(path.parent)):
            saved = stamp[0]
            while (target := path.with_name(Kept(plan, "earlier", saved).file_name)).exists():
                saved += 1
            path.rename(target)
        else:
            path.unlink(missing_ok=True)


def _write(path: Path, plan: Plan) -> None:
    write_document(path, plan.to_dict())
    _remember(path, plan)


def _read_all(paths: Sequence[Path]) -> dict[Path, Plan | str]:
    with _lock:
        return {path: _read(path) for path in paths}


def _read(path: Path) -> Plan | str:
    found = _known.pop((path, stamp_of(path)), None)
    if found is None:
        try:
            found = plan_from_dict(read_document(path), str(path))
        except DrpeError as error:
            found = str(error)
    _remember(path, found)
    return found


def _remember(path: Path, found: Plan | str) -> None:
    _known[path, stamp_of(path)] = found
    if len(_known) > _REMEMBERED:
        spare = [(other, stamp) for other, stamp in _known if other.parent != path.parent or stamp != stamp_of(other)]
        for key in spare[: len(_known) - _REMEMBERED]:
            del _known[key]
