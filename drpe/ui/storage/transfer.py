"""A mission as one file, to take to another computer."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple, cast

from drpe.errors import InputError
from drpe.exports.archive import zipped
from drpe.model.files.documents import parse_json
from drpe.model.files.scenario_file import is_scenario, scenario_from_dict
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.planning.opening import plan_from_dict
from drpe.readers.containers.archives import unpack
from drpe.ui.storage.missions import Mission
from drpe.ui.storage.plans import Kept, is_draft, kept_files, plan_files

_FORMAT_NAME = re.compile(rb'"drpe-(scenario|plan)"')


class Contents(NamedTuple):
    scenario: Scenario
    plans: tuple[Plan | Kept, ...] = ()


def pack_mission(mission: Mission) -> bytes:
    """A zip of its files just as they are, readable or not."""
    paths = (mission.file, *plan_files(mission.folder), *kept_files(mission.folder))
    return zipped({path.name: path.read_bytes() for path in paths})


def is_saved(data: bytes) -> bool:
    """Whether this is a scenario or plan file, whole or damaged, even if an editor saved it again as UTF-16."""
    return bool(_FORMAT_NAME.search(data.replace(b"\0", b"")))


def unpack_mission(name: str, data: bytes) -> Contents:
    """Reads a scenario file, a plan file, or a zip with some. Without a scenario file, the last plan's counts."""
    scenarios, plans, files = [], [], []
    for member, content in sorted(unpack(name, data).items()):
        file = PurePosixPath(member).name
        if is_saved(content) or file.startswith(("plan-", "kept-")):
            source = name if member == name else f"{member} in {name}"
            document = parse_json(content, source)
            if is_scenario(document):
                scenarios.append(scenario_from_dict(document, source))
            else:
                plans.append(plan_from_dict(document, source))
                files.append(file)
    if len(scenarios) > 1:
        raise InputError(f"{name} holds {len(scenarios)} scenarios. Unpack it, and upload them one by one.")
    if not scenarios and not plans:
        raise InputError(
            f"{name} is not a saved mission, scenario or plan. Add trails, areas and points on the Scenario page."
        )
    if not all(isinstance(plan.scenario, Scenario) for plan in plans):
        raise InputError(f"{name} plans a benchmark instance, which has no place on Earth. Use `drpe check` on it.")
    scenario = scenarios[0] if scenarios else cast(Scenario, plans[-1].scenario)
    return Contents(scenario, tuple(map(_as_it_was_kept, files, plans)))


def _as_it_was_kept(file: str, plan: Plan) -> Plan | Kept:
    """A plan file that is not known for a draft was exported once, and may be in the air."""
    return plan if is_draft(file) else Kept.from_file(file, plan) or Kept.now(plan, "uploaded")
