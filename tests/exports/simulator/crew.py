"""Loads one sortie's files into the aircraft that they are for."""

import re

from tests.exports.simulator import dji, mavlink
from tests.exports.simulator.notes import Notes


def load(files, sortie, aircraft, *, version=4.6, obeys_notes=True):
    """`version` is that of ArduCopter."""
    ((name, text),) = ((name, data.decode()) for name, data in files.items() if name.endswith("READ-FIRST.txt"))
    notes = Notes(text if obeys_notes else text.replace(" = ", " "), sortie)
    own = {name: files[name] for name in sorted(files) if re.search(rf"sortie-0*{sortie}\b", name)}
    parts = list(own.values())
    if "-litchi-" in name:
        return dji.litchi(parts, notes, aircraft)
    if "-dji-" in name:
        return dji.wpml(parts, notes, aircraft, consumer="-dji-fly-" in name)
    mission = mavlink.read_plan(*parts) if len(parts) == 1 else mavlink.read_waypoints(*reversed(parts))
    return mavlink.px4(*mission, notes) if "-px4-" in name else mavlink.ardupilot(*mission, notes, version=version)
