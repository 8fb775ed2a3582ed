"""Saved missions. Each is a folder with an ordinary scenario file and ordinary plan files."""

import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, Self

from filelock import FileLock

from drpe.errors import DrpeError, InputError
from drpe.model.files.documents import check_format, read_bytes, write_atomically
from drpe.model.files.drafts import remove_abandoned_drafts
from drpe.model.files.scenario_file import FORMAT, VERSION, scenario_from_dict, scenario_to_dict
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.storage.files import Stamp, disk_access, read_document, stamp_of, write_document
from drpe.ui.storage.folders import data_folder
from drpe.ui.storage.plans import Kept, add_all, kept_files, may_be_flown, plan_files

_SCENARIO_FILE = "scenario.geojson"
_UNFINISHED = ".unfinished"  # the folder of a mission that is being put together or taken apart
_ID = re.compile(r"[a-z0-9][a-z0-9-]{0,40}")


class ConflictError(DrpeError):
    """The file is no longer the one that was read."""


def missions_folder(deleted: bool = False) -> Path:
    return data_folder() / ("deleted-missions" if deleted else "missions")


@contextmanager
def missions_locked() -> Iterator[None]:
    """Keeps every other window and server from changing the missions meanwhile."""
    with disk_access(missions_folder()), FileLock(missions_folder() / ".lock", timeout=10):
        yield


@dataclass(frozen=True)
class Mission:
    id: str
    deleted: bool = False  # but it can be brought back

    def __post_init__(self) -> None:
        if not _ID.fullmatch(self.id):
            raise InputError("This link does not name a mission. Open one from the Missions page.")

    @classmethod
    def new(cls, prefix: str = "") -> Self:
        """One that is not on disk until it is written."""
        return cls(prefix + secrets.token_hex(5))

    @property
    def folder(self) -> Path:
        return missions_folder(self.deleted) / self.id

    @property
    def file(self) -> Path:
        return self.folder / _SCENARIO_FILE

    @property
    def stamp(self) -> Stamp | None:
        return stamp_of(self.file)

    def read(self) -> Scenario:
        if self.stamp is None:
            raise InputError("That mission is no longer in the data folder. Open another from the Missions page.")
        return scenario_from_dict(read_document(self.file), str(self.file))

    def write(self, scenario: Scenario, replacing: Stamp | None) -> Stamp | None:
        """Writes only over the version with that stamp, whichever window or server wrote last. Gives the new stamp."""
        with missions_locked():
            if self.stamp != replacing:
                raise ConflictError("The mission was changed in another window.")
            write_document(self.file, scenario_to_dict(scenario))
            return self.stamp

    def delete(self) -> None:
        """A mission with a plan that may be in the air is only put aside, until it is deleted a second time."""
        with missions_locked():
            if may_be_flown(self.folder) and not self.deleted:
                self._move(deleted=True)
            elif self.folder.exists():
                shutil.rmtree(self.folder.rename(_vacant_workplace()))

    def bring_back(self) -> None:
        with missions_locked():
            self._move(deleted=False)

    def _move(self, deleted: bool) -> None:
        missions_folder(deleted).mkdir(exist_ok=True)
        target = Mission(self.id, deleted)
        self.folder.rename((Mission(Mission.new().id, deleted) if target.folder.exists() else target).folder)


class Listing(NamedTuple):
    mission: Mission
    saved: datetime
    name: str
    invented: bool = False
    fault: str = ""  # why it cannot be opened


def saved_missions(deleted: bool = False) -> list[Listing]:
    """The latest first."""
    folders = [path.parent.name for path in missions_folder(deleted).glob(f"*/{_SCENARIO_FILE}")]
    missions = [Mission(name, deleted) for name in folders if _ID.fullmatch(name)]
    listings = [_listing(mission, stamp) for mission in missions if (stamp := mission.stamp)]
    return sorted(listings, key=lambda listing: listing.saved, reverse=True)


def with_free_name(scenario: Scenario) -> Scenario:
    """Numbers the name if a saved mission has it."""
    taken = {listing.name for listing in saved_missions()}
    if scenario.name not in taken:
        return scenario
    stem = re.sub(r" \(\d+\)$", "", scenario.name)
    return scenario.changed(name=next(name for number in count(2) if (name := f"{stem} ({number})") not in taken))


def create_mission(scenario: Scenario, plans: Sequence[Plan | Kept] = (), plans_of: Mission | None = None) -> Mission:
    """It appears whole or not at all."""
    mission = Mission.new()
    with missions_locked():
        folder = _vacant_workplace()
        write_document(folder / _SCENARIO_FILE, scenario_to_dict(with_free_name(scenario)))
        for path in (*plan_files(plans_of.folder), *kept_files(plans_of.folder)) if plans_of else ():
            write_atomically(folder / path.name, read_bytes(path))
        add_all(folder, plans)
        folder.rename(mission.folder)
    return mission


def _vacant_workplace() -> Path:
    """For whoever holds the lock. What is still there was left by a kill."""
    folder = missions_folder() / _UNFINISHED
    shutil.rmtree(folder, ignore_errors=True)
    return folder


def tidy_up() -> None:
    """Removes what kills have left in the data folder, and never a scenario or a plan of a mission."""
    folders = [*missions_folder().glob("*/"), *missions_folder(deleted=True).glob("*/")]
    for folder in (data_folder(), *data_folder().glob("*/"), *folders):
        remove_abandoned_drafts(folder)
    if folders:
        with suppress(DrpeError), missions_locked():
            _vacant_workplace()
            for folder in folders:
                with suppress(OSError):
                    folder.rmdir()  # only if it is empty


@lru_cache(maxsize=1024)
def _listing(mission: Mission, stamp: Stamp) -> Listing:
    saved = datetime.fromtimestamp(stamp[0] / 1e9)
    try:
        settings: Any = read_document(mission.file).get("drpe")  # checking every feature would make a long list slow
        check_format(settings, str(mission.file), FORMAT, VERSION)
    except DrpeError as error:
        return Listing(mission, saved, "A mission that cannot be opened", fault=str(error))
    return Listing(mission, saved, str(settings.get("name", "")), bool(settings.get("invented")))
