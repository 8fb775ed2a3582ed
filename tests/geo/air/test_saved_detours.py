import json
from pathlib import Path

import pytest

import drpe

SAVED = Path(__file__).parents[2] / "fixtures" / "plan-1-zones.json"


def test_a_plan_of_version_1_turns_at_the_same_corners():
    plan, saved = drpe.load_plan(SAVED), json.loads(SAVED.read_text())
    assert plan.safe
    assert [s.flight_time for s in plan.sorties] == pytest.approx([s["flight_time"] for s in saved["sorties"]], 1e-9)
