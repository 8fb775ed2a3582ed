from playwright.sync_api import expect

from tests.browser.steps import answered, button, enter, settle, visit
from tests.calibration import writers
from tests.calibration.invented import mission


def test_logs_are_fitted_shown_and_used(dashboard, page, tmp_path):
    logs = {
        "a.bin": writers.dataflash(mission(5, 30).noisy(0)),
        "b.tlog": writers.telemetry(mission(8, 60).noisy(1)),
        "c.csv": writers.airdata(mission(12, 90).noisy(2)),
        "*broken*.ulg": bytes(range(256)),
    }
    visit(page, dashboard.url, "drone")
    page.get_by_text("Fit to your flight logs").click()
    page.locator('[class*="st-key-flight-logs"] input[type=file]').set_input_files(
        [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in logs.items()]
    )
    expect(page.get_by_text("3 flights.")).to_be_visible()
    settle(page)
    for words in "left out of the fit are off by", "*broken*.ulg is not a flight log", "Not in the logs, and kept":
        expect(page.get_by_text(words)).to_be_visible()
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)

    enter(page, "Battery in these flights (mAh)", 6)
    expect(page.get_by_text("which no multirotor does from 6 mAh")).to_be_visible()
    enter(page, "Battery in these flights (mAh)", 6100)
    expect(page.locator('input[aria-label="Capacity (mAh)"]')).to_have_value("6000")
    with answered(page):
        button(page, "Use the fitted figures").click()
    for label, value in ("Capacity (mAh)", "6100"), ("Reserve (%)", "25"):
        expect(page.locator(f'input[aria-label="{label}"]')).to_have_value(value)
    assert not page.blocked
