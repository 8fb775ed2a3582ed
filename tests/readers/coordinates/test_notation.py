import pytest

from drpe.readers.coordinates.grids import parse_position
from drpe.readers.coordinates.notation import NotationError, parse_angle, parse_grid_numbers


@pytest.mark.parametrize(
    "text",
    [
        *("41.57", "41,57", "+41.57°", "4.157E+01", "41.57N", "N 41.57", "41.57 north", "４１.５７", "'41.57"),
        *("41°34'12\"N", "41 deg 34' 12\" N", "41º34’12”n", "41°34′12″ N", "41°34'12''N", "41:34:12", "41-34-12N"),
        *("41d34m12s", "41d34m12sN", "41 34 12", "41 degrees 34 minutes 12 seconds North", "413412N"),
        *("N41 34.200", "41°34,2'", "N 41° 34.2'", "4134.200N"),
    ],
)
def test_every_spelling_of_an_angle(text):
    assert parse_angle(text).degrees == pytest.approx(41.57)


@pytest.mark.parametrize("text", ["-0 30", "−0.5", "0°30'S", "0 30 0S", "0d30m0sS", "W0.5", "-0.5W", "0003000W"])
def test_the_sign_covers_minutes_and_seconds(text):
    assert parse_angle(text).degrees == -0.5


@pytest.mark.parametrize(
    "text", ["41 61", "41.5 30", "N41S", "-41N", '41°12"', "nan", "1e+999", "41.5.7", "14.9 O", ""]
)
def test_a_doubtful_angle_is_refused(text):
    with pytest.raises(NotationError):
        parse_angle(text)


@pytest.mark.parametrize(
    "text",
    [
        *("41.57, 14.97", "41.57,14.97", "41.57 14.97", "(41,57; 14,97)", "41,57 14,97", "14.97E 41.57N"),
        *("41°34'12\"N 14°58'12\"E", "N41 34.200 E014 58.200", "41 34 12 14 58 12", "413412N0145812E"),
    ],
)
def test_pairs(text):
    assert parse_position(text) == pytest.approx((14.97, 41.57))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("33T 500000 4982950", (15, 45)),
        ("zone 33 north 500000mE 4982950mN", (15, 45)),
        ("33N 0500000E 4982950N", (15, 45)),
        ("33G 500000 5017050", (15, -45)),
        ("33S 500000 5017050", (15, -45)),
        ("33TWK0000082950", (15, 45)),
        ("33t wk 00000 82950", (15, 45)),
    ],
)
def test_grid_references(text, expected):
    assert parse_position(text) == pytest.approx(expected, abs=2e-5)


def test_s_is_the_northern_band_where_the_northing_lies_in_it():
    assert parse_position("10S 612926 4058150")[1] > 36
    assert parse_position("10 south 612926 4058150")[1] < -53


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("33 500000 4982950", "hemisphere"),
        ("33U 500000 4982950", "band U"),
        ("61T 500000 4982950", "zone"),
        ("33T 4982950 500000", "order"),
        ("33TWK000008295", "equal length"),
        ("33TAK0000082950", "MGRS square"),
    ],
)
def test_a_wrong_reference_names_its_fault(text, cause):
    with pytest.raises(NotationError, match=cause):
        parse_position(text)


@pytest.mark.parametrize("pair", [("612,926", "4,058,150"), ("612.926,0", "4.058.150"), ("612 926 m", "4'058'150")])
def test_thousands(pair):
    assert parse_grid_numbers(*pair) == (612_926, 4_058_150)


def test_a_lone_separator_is_not_guessed():
    with pytest.raises(NotationError, match="decimals or thousands"):
        parse_grid_numbers("612,926", "258,150")
