"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from drpe.cli import main, parser

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Python blocks, and the command lines that need no server and no hour."""
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE):
        if language == "python":
            yield language, block
        else:
            yield from (
                ("sh", line)
                for line in block.replace("\\\n", "").splitlines()
                if re.match(r"drpe (?!app|bench|download)", line)
            )


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    for language, example in examples(page):
        if language == "python":
            exec(example, {})
        else:
            assert main(shlex.split(example, comments=True)[1:]) == 0, example


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_flag_is_in_the_manual():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    commands = parser()._subparsers._group_actions[0].choices.values()
    flags = {flag for command in commands for flag in re.findall(r"--[\w-]+", command.format_usage())}
    assert len(flags) > 40
    assert {flag for flag in flags if not re.search(rf"{flag}(?![\w-])", manual)} == set()
