"""A mission's plans: one plan file for each method, beside its scenario file."""

import threading
import time
from pathlib import Path

from drpe.errors import DrpeError
from drpe.model.plan import Plan
from drpe.planning.opening import plan_from_dict
from drpe.ui.storage.files import Stamp, disk_access, read_document, stamp_of, write_document

_REMEMBERED = 30  # plans, so that a click never replays one; enough for every method in three missions
_known: dict[tuple[Path, Stamp | None], Plan | str] = {}  # a file's plan, or why it has none; the least used first
_lock = threading.RLock()


def plan_files(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob("plan-*.json"))


def read_plans(folder: Path) -> tuple[dict[str, Plan], list[str]]:
    """The newest plan by each method, and what is wrong with each file that cannot be read."""
    with _lock:
        found = [_read(path) for path in plan_files(folder)]
    plans = {plan.method: plan for plan in found if isinstance(plan, Plan)}
    return plans, [fault for fault in found if isinstance(fault, str)]


def add_plan(folder: Path, plan: Plan) -> None:
    """Replaces the plan by the same method. Each gets a new file, so one that cannot be read is never overwritten."""
    document = plan.to_dict()
    with _lock:
        earlier = plan_files(folder)
        number = time.time_ns()
        while (path := folder / f"plan-{number}.json").exists():
            number += 1
        write_document(path, document)
        _remember(path, plan)
        for other in earlier:
            if isinstance(old := _read(other), Plan) and old.method == plan.method:
                del _known[other, stamp_of(other)]
                with disk_access(other):
                    other.unlink(missing_ok=True)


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
    while len(_known) > _REMEMBERED:
        del _known[next(iter(_known))]
