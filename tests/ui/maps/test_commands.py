import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from drpe.errors import InputError
from drpe.ui.maps.commands import carry_out, locate
from drpe.ui.maps.features import reference
from drpe.ui.maps.inbox import Inbox
from drpe.ui.state.inputs import Inputs
from tests.scenarios import meadow


def deletion(index, serial=1):
    return {"action": "delete", "role": "destination", "ref": reference(meadow().destinations[index]), "serial": serial}


def test_a_command_finds_its_place_after_others_have_gone():
    scenario = carry_out(carry_out(meadow(), deletion(0)), deletion(1))
    assert scenario.destinations == meadow().destinations[2:]


def test_a_command_for_what_is_gone_changes_nothing_else():
    with pytest.raises(InputError, match="just changed"):
        carry_out(carry_out(meadow(), deletion(0)), deletion(0))


def test_a_scenario_that_cannot_be_laid_out_can_still_be_mended():
    closed = meadow().trails[0].changed(closed=True)
    command = {"action": "toggle", "role": "trail", "ref": reference(closed)}
    assert carry_out(meadow(trails=[closed]), command) == meadow()


def test_repeated_commands_are_carried_out_once_each_and_in_order():
    inbox, versions = Inbox(), [meadow()]
    first, second, third = (deletion(index, serial=index + 1) for index in range(3))
    for commands in [first], [first, second, third], [third]:
        inbox.receive({"sender": "a", "commands": commands}, lambda: versions[-1], versions.append)
    assert [len(version.destinations) for version in versions] == [12, 11, 10, 9]
    assert inbox.reply == {"sender": "a", "serial": 3}


def test_two_overlapping_runs_do_not_undo_each_others_edits():
    inputs, inbox, versions = Inputs(), Inbox(), [meadow()]
    commands = [deletion(index, serial=index + 1) for index in range(4)]

    def save_slowly(scenario):
        time.sleep(0.02)
        versions.append(scenario)

    with ThreadPoolExecutor() as runs:
        for sent in commands[:2], commands:
            message = {"sender": "a", "commands": sent}
            runs.submit(inputs.click, partial(inbox.receive, message, lambda: versions[-1], save_slowly))
    assert [len(version.destinations) for version in versions] == [12, 11, 10, 9, 8]


def test_a_reloaded_map_counts_from_one_again_and_hears_of_a_refusal():
    inbox, versions = Inbox(), [meadow()]
    for sender, commands in ("a", [deletion(0, serial=7)]), ("b", [deletion(0, serial=1), deletion(1, serial=2)]):
        inbox.receive({"sender": sender, "commands": commands}, lambda: versions[-1], versions.append)
    assert len(versions) == 3
    assert inbox.reply["serial"] == 2 and "just changed" in inbox.reply["refusal"]


@pytest.mark.parametrize(
    "text", ["41.57, 14.97", "41°34'12\"N 14°58'12\"E", "33T 497499 4602036", "33T VG 97499 02036"]
)
def test_coordinates_are_found_in_each_notation(text):
    assert locate(text) == pytest.approx((14.97, 41.57), abs=1e-4)


@pytest.mark.parametrize(("text", "cause"), [("the lake", "is not a position"), ("141.5, 14.9", "latitude first")])
def test_what_is_no_place_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        locate(text)
