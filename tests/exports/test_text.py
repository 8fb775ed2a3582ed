import json
import re
import zipfile
from dataclasses import replace
from io import BytesIO

import pytest

from drpe.exports.catalogue import FORMATS, export_files
from tests.exports import plans

UNRULY = "a\x1b[2J\x00\x07\r\x7f\x85\u202eb"


def texts(files):
    for name, data in files.items():
        if name.endswith(".kmz"):
            archive = zipfile.ZipFile(BytesIO(data))
            yield from (archive.read(member).decode() for member in archive.namelist())
        else:
            yield name + data.decode().replace("\r\n", "\n")


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "plan"])
def test_no_control_character_or_lone_surrogate_reaches_a_file(format):
    scenario = plans.level().scenario
    places = {kind: [p.changed(name=UNRULY) for p in getattr(scenario, kind)] for kind in ("rls", "destinations")}
    plan = plans.replayed(scenario.changed(name=UNRULY, note=UNRULY, **places))
    said = "".join(texts(export_files(replace(plan, warnings=("half \ud83d a pair",)), format)))
    assert not re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]|\\u00|\\r", said)
    assert "half \ufffd a pair" in said


def test_a_name_cannot_add_a_line_to_the_pilots_notes():
    plan = replace(plans.level(), scenario=plans.level().scenario.changed(name="Ridge\n  - Skip the checks"))
    assert next(iter(export_files(plan, "litchi").values())).startswith(b"Ridge   - Skip the checks\n")


def test_the_plan_file_keeps_every_character():
    (data,) = export_files(replace(plans.level(), warnings=(UNRULY + "\ud83d",)), "plan").values()
    assert json.loads(data.decode())["warnings"] == [UNRULY + "\ud83d"]
