"""From a drawn outline to exported missions, with no file uploaded. Both services are a mock on loopback."""

import json
import zipfile

from playwright.sync_api import expect

from drpe.planning.opening import load_plan
from tests.browser import steps
from tests.browser.steps import button
from tests.browser.test_journeys import plan_quickly
from tests.downloads.mock import Answer, serving


def test_an_outline_is_enough(dashboard, page, monkeypatch):
    steps.visit(page, dashboard.url)
    button(page, "New mission").click()
    expect(page.get_by_text("The mission is empty")).to_be_visible()
    download = button(page, "Download trails and terrain")
    expect(download).to_be_disabled()
    steps.go_to_place(page, "47.0, 11.0")
    steps.draw(page, "Area", (-90, -70), (90, -70), (90, 70), (-90, 70))
    expect(page.get_by_text("overpass-api.de (trails) and s3.amazonaws.com (terrain) will see")).to_be_visible()

    with serving(monkeypatch) as mock:
        page.get_by_text("Other servers, or a large offline map").click()
        steps.enter(page, "Overpass address, for trails", mock.services.overpass)
        steps.enter(page, "Address of Terrarium tiles, for terrain", mock.services.elevation)
        expect(page.get_by_text(f"{mock.host} (trails) and {mock.host} (terrain) will see")).to_be_visible()
        assert mock.asked == []

        mock.next["trails"] = [Answer(body=b'{"elements": [], "remark": "runtime error: Query timed out"}')]
        download.click()
        expect(page.get_by_text("Nothing was changed")).to_be_visible()
        steps.settle(page)
        expect(button(page, "Plan this mission")).to_be_disabled()

        download.click()
        expect(page.get_by_text("Every destination is in reach")).to_be_visible()
    expect(page.get_by_text("Trails © OpenStreetMap contributors")).to_be_visible()

    plan_quickly(page)
    steps.switch(page, "Export")
    with zipfile.ZipFile(steps.download(page, "Download everything (zip)")) as everything:
        missions = [json.loads(everything.read(name)) for name in everything.namelist() if name.endswith(".plan")]
    plan = load_plan(steps.download(page, "Plan file (JSON)"))
    assert plan.safe
    assert (len(plan.scenario.trails), len(plan.scenario.terrain)) == (10, 1)
    assert len([mission for mission in missions if mission["mission"]["items"]]) == len(plan.sorties) > 0
    assert page.blocked == []
