import json
import math

import pytest

from drpe.model.files.drone_file import drone_presets
from drpe.model.rescaling import at_speed
from drpe.resources import DATA


@pytest.mark.parametrize(
    ("name", "mah", "hover", "flight", "speed"),
    [
        ("mavic-3t", 5000, 38, 45, 9),
        ("matrice-30t", 11_760, 36, 41, 9),
        ("matrice-4t", 6741, 42, 49, 8),
        ("matrice-350", 11_760, 40, 46, 8),
        ("mini-4-pro", 2590, 30, 34, 6),
    ],
)
def test_an_aircraft_lasts_the_minutes_in_its_note(name, mah, hover, flight, speed):
    drone = drone_presets()[name]
    assert drone.capacity == mah * 3600
    assert drone.capacity / drone.hover_current / 60 == pytest.approx(hover, abs=0.05)
    assert drone.capacity / at_speed(drone, speed).cruise_current / 60 == pytest.approx(flight, abs=0.05)
    assert f"{flight} min in flight and {hover} in hover" in drone.note
    assert "Not measured" in drone.note
    assert "dji.com" in drone.note
    assert drone.top_speed <= 15
    assert drone.acceleration


@pytest.mark.parametrize(
    ("name", "degrees"),
    [
        *[("mavic-3t-wide", 84), ("mavic-3t-thermal", 61), ("matrice-30t-wide", 84), ("matrice-30t-thermal", 61)],
        *[("matrice-4t-wide", 82), ("matrice-4t-thermal", 45), ("mini-4-pro-wide", 82.1)],
        *[("matrice-350-h20t-wide", 82.9), ("matrice-350-h20t-thermal", 40.6)],
    ],
)
def test_a_camera_sees_its_published_diagonal_with_square_pixels(name, degrees):
    camera = json.loads((DATA / "cameras" / f"{name}.json").read_text(encoding="utf-8"))
    width, height = camera["sensor_width"], camera["sensor_height"]
    diagonal = 2 * math.degrees(math.atan(math.hypot(width, height) / 2 / camera["focal_length"]))
    assert diagonal == pytest.approx(degrees, rel=0.08)
    assert width / camera["pixels_wide"] == pytest.approx(height / camera["pixels_high"], rel=0.01)
