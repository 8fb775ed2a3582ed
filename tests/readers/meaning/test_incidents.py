import pytest

from drpe.readers.coordinates.curves import circle
from tests.readers.files import LINE, SQUARE, feature, geojson, kml, placemark, read, roles, zipped
from tests.readers.zones import folder, loaded

RING = circle(SQUARE[0], 1500)
WALKED = [(lon, lat, 900, 1.9e12) for lon, lat in LINE]
SHAPES = {"point": ("Point", LINE[0]), "line": ("LineString", LINE), "walked": ("LineString", WALKED)}
SHAPES |= {"ring": ("LineString", RING), "disc": ("Polygon", [RING]), "square": ("Polygon", [SQUARE])}


@pytest.mark.parametrize(
    ("kind", "title", "shape", "role"),
    [
        ("Shape", "Valley road", "line", "trail"),
        ("AppTrack", "Team 2", "line", None),
        ("LiveTrack", "Team 3", "point", None),
        ("Shape", "K9 morning", "walked", None),
        ("Assignment", "AB 102", "line", None),
        ("Assignment", "AA 101", "square", "area"),
        ("Assignment", "300 m hasty", "disc", "area"),
        ("Assignment", "No-fly: helicopter", "square", "no-fly"),
        ("Shape", "IPP 1.5km", "ring", None),
        ("Shape", "50%", "disc", None),
        ("Shape", "Search area 1.5 km", "disc", "area"),
        ("Shape", "TFR 1 NM", "ring", "no-fly"),
        ("Marker", "ICP", "point", None),
        ("Marker", "CP", "point", None),
        ("Marker", "CP 3", "point", "destination"),
        ("Clue", "Boot print", "point", "destination"),
    ],
)
def test_caltopo(kind, title, shape, role):
    assert roles(read(geojson(feature(*SHAPES[shape], title=title, **{"class": kind})))) == [role]


def test_the_command_post_is_known_by_its_symbol_and_the_user_is_told():
    scenario, (warning,) = loaded(geojson(feature("Point", LINE[0], **{"class": "Marker", "marker-symbol": "cp"})))
    assert not scenario.destinations
    assert "command post" in warning


def test_names_still_tell_once_the_map_is_exported_as_kml():
    content = kml(
        placemark("Command Post", "Point", LINE[:1]), folder("Range Rings", placemark("1", "LineString", RING))
    )
    assert roles(read(content)) == [None, None]


def test_a_track_is_a_trail_for_whoever_says_so():
    assert len(loaded(geojson(feature("LineString", WALKED, **{"class": "AppTrack"})), "trail")[0].trails) == 1


@pytest.mark.parametrize(
    ("template", "shape", "expected"),
    [
        ("mapping2d", "Polygon", ["area", None]),
        ("mapping3d", "Polygon", ["area", None]),
        ("mappingStrip", "LineString", ["destination"]),
    ],
)
def test_a_dji_mapping_mission_gives_its_polygon(template, shape, expected):
    draft = kml(
        "<wpml:missionConfig/>", f"<wpml:templateType>{template}</wpml:templateType>", placemark("", shape, SQUARE)
    )
    lanes = kml("<wpml:missionConfig/>", placemark("0", "Point", LINE[:1]).replace("name", "wpml:index"))
    for saved in draft, draft.encode("utf-16"):
        assert roles(read(zipped({"wpmz/template.kml": saved, "wpmz/waylines.wpml": lanes}), "a.kmz")) == expected
    assert roles(read(draft)) == ["area" if shape == "Polygon" else None]


def test_the_command_post_may_be_a_meeting_point():
    table = "name,lat,lon\nICP,41.57,14.97\nGate,41.58,14.97"
    markers = geojson(
        *(
            feature("Point", at, title=name, **{"class": "Marker"})
            for name, at in zip(("ICP", "Gate"), LINE, strict=False)
        )
    )
    assert roles(read(table, "rls.csv")) == ["rl", "rl"]
    assert [len(loaded(content, "rl")[0].rls) for content in (table, markers)] == [2, 2]
    assert [len(loaded(content, "destination")[0].destinations) for content in (table, markers)] == [2, 1]
