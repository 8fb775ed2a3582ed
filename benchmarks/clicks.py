"""How long the dashboard takes to answer clicks that do not solve, and whether its memory stays level.

    python -m benchmarks.clicks [--rounds 5] [--solves 50]

A click is timed in the browser: from the press until the page has run, and its maps and charts are drawn.
"""

import argparse
import os
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import expect, sync_playwright

from drpe.geo.layout import lay_out
from drpe.model.features import Place
from drpe.planning.opening import load
from drpe.ui.storage.missions import create_mission
from tests.browser import steps
from tests.browser.harness import Server, launch_browser, offline_page
from tests.browser.steps import button

# A quick run can end before the page ever shows it as running, so replies are noted as they arrive.
NOTE_REPLIES = """window.WebSocket = class extends WebSocket {
  constructor(...details) {
    super(...details);
    this.addEventListener("message", () => window.onReply?.());
  }
};"""
STOPWATCH = """() => {
  const documents = () => [document, ...[...document.querySelectorAll("iframe")].map((frame) => frame.contentDocument)];
  const app = document.querySelector('[data-testid="stApp"]');
  const running = () => app.dataset.testScriptState !== "notRunning";
  const drawn = () =>
    !document.querySelector('[data-testid="stSkeleton"], [data-testid="stVegaLiteChart"]:not(:has(svg, canvas))') &&
    documents().slice(1).every((map) => map?.querySelector("canvas") && !map.querySelector('[aria-busy="true"]'));
  let pressed, heard, busy;
  const press = () => { if (!heard) pressed = performance.now(); };
  for (const on of ["pointerdown", "keydown"]) for (const at of documents()) at.addEventListener(on, press, true);
  window.onReply = () => { if (pressed) heard = performance.now(); };
  window.answer = new Promise((resolve, reject) => {
    setTimeout(() => reject(`no answer: heard ${heard}, running ${running()}, drawn ${drawn()}`), 30000);
    let wasBusy = true;
    const look = () => {
      const now = performance.now();
      const isBusy = !heard || running() || !drawn();
      if (isBusy || wasBusy || heard > busy) busy = now;
      wasBusy = isBusy;
      if (isBusy || now - busy < 250) requestAnimationFrame(look); // a quarter second of quiet ends it
      else resolve((busy - pressed) / 1000);
    };
    look();
  });
}"""


def large_mission():
    """Occhito's invented trails and meeting points, with 1,000 destinations drawn over the same ground."""
    occhito = lay_out(load("occhito")).scenario
    corners = np.array([place.position for place in occhito.destinations])
    positions = np.random.default_rng(0).uniform(corners.min(axis=0), corners.max(axis=0), (1000, 2))
    places = [Place(name=f"D{number}", lon=lon, lat=lat) for number, (lon, lat) in enumerate(positions.tolist(), 1)]
    return occhito.changed(name="1,000 destinations", destinations=places, skip_unreachable=True)


def clicks(page, turn):
    """One round through the dashboard, which leaves the mission as it found it."""

    def menu(title):
        return steps.menu_link(page, title).click

    def tab(name):
        return page.get_by_role("tab", name=name).click

    def add_destination():
        steps.the_map(page).locator(".leaflet-container").click(position={"x": 400 + 9 * turn, "y": 250})

    def change_wind():
        field = page.locator('input[aria-label="Wind (m/s)"]')
        field.fill(str((turn + 1) / 10))
        field.press("Enter")

    def highlight():
        page.get_by_role("combobox", name="Highlight").click()
        page.get_by_role("option", name=f"Sortie {2 + turn % 2}", exact=True).click()

    yield "open Scenario", menu("Scenario")
    yield "open the wind settings", tab("Wind and sky")
    yield "change the wind", change_wind
    yield "undo a setting", button(page, "Undo").click
    yield "open the files", tab("Files")
    button(steps.the_map(page), "Destination").first.click()
    yield "add a destination on the map", add_destination
    yield "undo an edit", button(page, "Undo").click
    yield "open Drone", menu("Drone")
    yield "open Compare", menu("Compare")
    yield "highlight a sortie", highlight
    yield "show the height profile", tab("Height profile")
    yield "show the stress test", tab("Stress test")
    yield "show the timeline", tab("Timeline and battery")
    for title in ("Export", "Re-plan", "What if", "Missions"):
        yield f"open {title}", menu(title)


def time_clicks(page, url, rounds):
    page.add_init_script(NOTE_REPLIES)
    page.goto(url)
    steps.arrive(page, "Compare")
    steps.limit_search(page, 2, untick=["VLSN-LS"])
    button(page, "Plan and compare").click()
    steps.await_plans(page)
    times = defaultdict(list)
    for turn in range(rounds + 1):
        for name, click in clicks(page, turn):
            print(f"round {turn}: {name}", file=sys.stderr)
            page.evaluate(STOPWATCH)
            click()
            times[name].append(page.evaluate("window.answer"))
            expect(page.get_by_text("Checking what is in reach")).to_have_count(0)
            steps.settle(page)
    return times


def memory_over_solves(page, url, server, solves):
    """Megabytes after each solve. The mission changes each time, so that no cache can answer."""
    page.goto(url)
    steps.arrive(page, "Compare")
    steps.limit_search(page, 1, untick=["VLSN-LS"])
    for solve in range(solves):
        steps.switch(page, "Drone")
        steps.enter(page, "Battery swap (min)", round(3 + solve / 100, 2))
        steps.switch(page, "Compare")
        button(page, "Plan again").or_(button(page, "Plan and compare")).click()
        steps.await_plans(page)
        yield psutil.Process(server.process.pid).memory_info().rss / 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=5, help="after one round that warms up; 0 leaves clicks out")
    parser.add_argument("--solves", type=int, default=50)
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder, Server(Path(folder)) as server, sync_playwright() as playwright:
        os.environ["DRPE_DATA_DIR"] = str(server.data)
        browser = launch_browser(playwright)

        def link(scenario):
            return f"{server.url}/compare?mission={create_mission(scenario).id}"

        for scenario in (load("occhito"), large_mission()) if arguments.rounds else ():
            with offline_page(browser) as page:
                times = time_clicks(page, link(scenario), arguments.rounds)
            print(f"\n| {scenario.name} | first (s) | median (s) | longest (s) |\n|---|---|---|---|")
            for name, (first, *warm) in times.items():
                print(f"| {name} | {first:.2f} | {statistics.median(warm):.2f} | {max(warm):.2f} |", flush=True)

        print("\n| solves | server's memory (MB) |\n|---|---|")
        with offline_page(browser) as page:
            for done, memory in enumerate(memory_over_solves(page, link(load("occhito")), server, arguments.solves), 1):
                if done in (1, arguments.solves) or done % 10 == 0:
                    print(f"| {done} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
