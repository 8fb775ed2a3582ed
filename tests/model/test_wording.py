import pytest

from drpe.model.wording import duration, elapsed, read_elapsed, told_apart


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(45, "45 s"), (628, "10 min 28 s"), (600, "10 min"), (3599.6, "1 h"), (13_680, "3 h 48 min"), (7195, "2 h")],
)
def test_a_duration_carries_its_units(seconds, text):
    assert duration(seconds) == text


def test_a_mission_time_is_read_as_it_is_shown_or_typed():
    assert elapsed(3900) == "1 h 05"
    assert {read_elapsed(text) for text in ("1 h 05", "1:05", "1h5", "1 h 5 min", "65 min", " 1.05 ")} == {3900}
    assert {read_elapsed(text) for text in ("", "105", "1:5", "1:75", "soon")} == {None}


def test_blank_and_repeated_names_are_told_apart():
    assert told_apart(["Gate", "", "Gate", "Gate (2)", " ", "M5"], "M") == (
        "Gate", "M2", "Gate (3)", "Gate (2)", "M5 (2)", "M5"
    )  # fmt: skip
