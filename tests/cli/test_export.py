import json

import pytest

from drpe.cli import main
from tests.exports import plans


@pytest.fixture
def warns_of_stale_files(tmp_path, capsys):
    def export(plan, format):
        (tmp_path / "plan.json").write_text(json.dumps(plan.to_dict()))
        assert main(["export", str(tmp_path / "plan.json"), "--format", format, "--out", str(tmp_path / "crew")]) == 0
        return "Do not mix them up" in capsys.readouterr().err

    return export


def test_only_other_missions_of_the_kind_just_written_are_called_stale(warns_of_stale_files):
    for format in "litchi", "csv", "waypoints", "dji", "litchi":
        assert not warns_of_stale_files(plans.level(), format)
    assert not warns_of_stale_files(plans.replanned(), "csv")
    assert warns_of_stale_files(plans.replanned(), "litchi")
