"""Every export format, and whom it is for."""

from typing import NamedTuple


class Format(NamedTuple):
    label: str
    audience: str  # "Pilot", "Driver", "Command post" or "Everyone"
    summary: str
    writer: str  # the module with its `write(plan, options)`, imported on use so that listing the formats is quick
    flyable: bool = False
    needs_earth: bool = True

    @property
    def for_each_crew(self) -> bool:
        """With several teams, each gets its own."""
        return self.audience != "Command post"

    @property
    def for_the_post(self) -> bool:
        """With several teams, one holds them all."""
        return self.audience in ("Command post", "Everyone")


FORMATS: dict[str, Format] = {
    "briefing": Format(
        "Briefing (HTML)", "Everyone", "Maps, schedule, sortie cards and checklist, to print.", "briefing.page"
    ),
    "qgc": Format(
        "QGroundControl (.plan)",
        "Pilot",
        "One mission a sortie, with rally point and fence.",
        "missions.mavlink.qgc",
        flyable=True,
    ),
    "waypoints": Format(
        "Mission Planner (.waypoints)",
        "Pilot",
        "A mission and a rally file a sortie.",
        "missions.mavlink.waypoints",
        flyable=True,
    ),
    "dji": Format(
        "DJI Pilot 2 (.kmz)",
        "Pilot",
        "One route a sortie, for enterprise aircraft.",
        "missions.dji.pilot",
        flyable=True,
    ),
    "dji-fly": Format(
        "DJI Fly (.kmz)", "Pilot", "One mission a sortie, for consumer aircraft.", "missions.dji.fly", flyable=True
    ),
    "litchi": Format("Litchi (.csv)", "Pilot", "One mission a sortie.", "missions.dji.litchi", flyable=True),
    "gpx": Format("GPX", "Driver", "Meeting points and the rover's track, for a GPS unit or a phone.", "maps.gpx"),
    "kml": Format("KML", "Command post", "The whole plan, for Google Earth.", "maps.kml"),
    "geojson": Format("GeoJSON", "Command post", "The whole plan, for CalTopo and QGIS.", "maps.geojson"),
    "csv": Format(
        "Timeline (CSV)", "Command post", "Who does what and when, for a spreadsheet.", "timeline", needs_earth=False
    ),
    "plan": Format("Plan file (JSON)", "Command post", "To check, reopen or re-plan.", "plan_json", needs_earth=False),
}
