import json

import pytest

from drpe.bench.generator import SETTINGS, SIZES, generate
from drpe.cli import main
from drpe.model.files.instance_file import instance_to_dict


def test_a_seed_fixes_the_draw():
    assert generate("small", "Basis", 1) == generate("small", "Basis", 1) != generate("small", "Basis", 2)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("setting", SETTINGS)
def test_each_setting_has_the_papers_factors(shared, size, setting):
    reference = json.loads((shared / "benchmarks" / size / f"{size}-{setting}-0.json").read_text())
    ours = instance_to_dict(generate(size, setting, 0))
    assert (ours["drone"], ours["rover"], sorted(ours["rls"])) == (
        reference["drone"],
        reference["rover"],
        sorted(reference["rls"]),
    )
    assert len(ours["destinations"]) == len(reference["destinations"])


def test_a_run_prints_the_tables_and_a_second_one_resumes(tmp_path, capsys):
    command = ["bench", "--sets", "small", "--settings", "DenLow", "--out", str(tmp_path), "--instances"]
    assert main([*command, "1"]) == 0
    first = (tmp_path / "small-DenLow-0.json").read_bytes()
    assert "## Small: gaps to the optimum" in capsys.readouterr().out
    assert main([*command, "2"]) == 0
    assert capsys.readouterr().err.splitlines() == [
        f"[1/2] kept from an earlier run in {tmp_path}",
        "[2/2] small-DenLow-1",
    ]
    assert (tmp_path / "small-DenLow-0.json").read_bytes() == first
    assert "| DenLow |" in (tmp_path / "tables.md").read_text()
