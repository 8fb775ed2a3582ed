"""Saved missions. Each is a folder with an ordinary scenario file and ordinary plan files."""

import re
import secrets
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, Self

from filelock import FileLock

from drpe.errors import DrpeError, InputError
from drpe.model.files.documents import check_format
from drpe.model.files.scenario_file import FORMAT, VERSION, scenario_from_dict, scenario_to_dict
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.ui.storage.files import Stamp, disk_access, read_document, stamp_of, write_document
from drpe.ui.storage.folders import data_folder
from drpe.ui.storage.plans import add_plan, plan_files

_SCENARIO_FILE = "scenario.geojson"
_ID = re.compile(r"[a-z0-9][a-z0-9-]{0,40}")


class ConflictError(DrpeError):
    """The file is no longer the one that was read."""


def missions_folder() -> Path:
    return data_folder() / "missions"


@dataclass(frozen=True)
class Mission:
    id: str

    def __post_init__(self) -> None:
        if not _ID.fullmatch(self.id):
            raise InputError("This link does not name a mission. Open one from the Missions page.")

    @classmethod
    def new(cls, prefix: str = "") -> Self:
        """One that is not on disk until it is written."""
        return cls(prefix + secrets.token_hex(5))

    @property
    def folder(self) -> Path:
        return missions_folder() / self.id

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
        with disk_access(self.folder), FileLock(missions_folder() / ".lock", timeout=10):
            if self.stamp != replacing:
                raise ConflictError("The mission was changed in another window.")
            write_document(self.file, scenario_to_dict(scenario))
            return self.stamp

    def copy_plans_from(self, other: "Mission") -> None:
        with disk_access(self.folder):
            self.folder.mkdir(parents=True, exist_ok=True)
            for path in plan_files(other.folder):
                shutil.copyfile(path, self.folder / path.name)

    def delete(self) -> None:
        with disk_access(self.folder):
            self.file.unlink(missing_ok=True)  # first, so that half a mission is never listed
            shutil.rmtree(self.folder)


class Listing(NamedTuple):
    mission: Mission
    saved: datetime
    name: str
    invented: bool = False
    fault: str = ""  # why it cannot be opened


def saved_missions() -> list[Listing]:
    """The latest first."""
    missions = [Mission(path.parent.name) for path in _scenario_files()]
    listings = [_listing(mission, stamp) for mission in missions if (stamp := mission.stamp)]
    return sorted(listings, key=lambda listing: listing.saved, reverse=True)


def with_free_name(scenario: Scenario) -> Scenario:
    """Numbers the name if a saved mission has it."""
    taken = {listing.name for listing in saved_missions()}
    if scenario.name not in taken:
        return scenario
    stem = re.sub(r" \(\d+\)$", "", scenario.name)
    return scenario.changed(name=next(name for number in count(2) if (name := f"{stem} ({number})") not in taken))


def create_mission(scenario: Scenario, plans: Iterable[Plan] = (), plans_of: Mission | None = None) -> Mission:
    """The scenario file comes last: until it is there, the folder is not a mission."""
    mission = Mission.new()
    if plans_of:
        mission.copy_plans_from(plans_of)
    for plan in plans:
        add_plan(mission.folder, plan)
    mission.write(with_free_name(scenario), replacing=None)
    return mission


def _scenario_files() -> list[Path]:
    return [path for path in missions_folder().glob(f"*/{_SCENARIO_FILE}") if _ID.fullmatch(path.parent.name)]


@lru_cache(maxsize=1024)
def _listing(mission: Mission, stamp: Stamp) -> Listing:
    saved = datetime.fromtimestamp(stamp[0] / 1e9)
    try:
        settings: Any = read_document(mission.file).get("drpe")  # checking every feature would make a long list slow
        check_format(settings, str(mission.file), FORMAT, VERSION)
    except DrpeError as error:
        return Listing(mission, saved, "A mission that cannot be opened", fault=str(error))
    return Listing(mission, saved, str(settings.get("name", "")), bool(settings.get("invented")))
