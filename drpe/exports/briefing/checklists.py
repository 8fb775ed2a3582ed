"""The checklists of the aircraft that may fly the plan."""

from drpe.exports.missions.checklist import Checklist, crew_checklist
from drpe.exports.missions.dji import fly, litchi, pilot
from drpe.exports.missions.mavlink.checklist import checklist as mavlink_checklist
from drpe.exports.options import ExportOptions, own_formats
from drpe.model.plan import Plan

_OF_FORMAT = {"qgc": mavlink_checklist, "dji": pilot.checklist, "dji-fly": fly.checklist, "litchi": litchi.checklist}


def checklists(plan: Plan, options: ExportOptions) -> list[Checklist]:
    """What all the DJI apps need is said once."""
    lists = {name: _OF_FORMAT[name](plan, options) for name in own_formats(plan) or _OF_FORMAT}
    apps = [each for name, each in lists.items() if name != "qgc"]
    shared = [item for item in apps[0].items if len(apps) > 1 and all(item in app.items for app in apps)]
    own = [each._replace(items=[item for item in each.items if item not in shared]) for each in lists.values()]
    return [crew_checklist(plan), *own, *([Checklist("any DJI aircraft", shared)] if shared else [])]
