"""What holds for a DJI aircraft, whichever app flies it."""

from collections.abc import Mapping, Sequence

from drpe.exports.earth import scenario_of
from drpe.exports.labels.zones import blocking_zones
from drpe.exports.missions.checklist import Checklist, battery_warning
from drpe.exports.missions.dji.routes import Route, cautions_on
from drpe.exports.missions.failsafe import failsafe_of
from drpe.model.plan import Plan
from drpe.model.vertical import climb_of, descent_of


def app_checklist(
    plan: Plan, app: str, items: Sequence[str], routes: Mapping[int, Route], settings: Mapping[int, str]
) -> Checklist:
    """`routes` and `settings` are by the sortie's number."""
    by_sortie = {
        sortie.number: f"Return height {failsafe_of(plan, sortie).above_launch} m. {settings.get(sortie.number, '')}"
        for sortie in plan.sorties
    }
    cautions = [said for sortie in plan.sorties for said in cautions_on(plan, sortie, routes[sortie.number], app)]
    return Checklist(app, [*items, *_any_app(plan)], by_sortie, cautions)


def _any_app(plan: Plan) -> list[str]:
    drone = scenario_of(plan).drone
    highest = max((failsafe_of(plan, sortie).above_launch for sortie in plan.sorties), default=0)
    accelerating = f", and accelerating at {drone.acceleration:.2g} m/s²" if drone.acceleration else ""
    items = [
        "There is no rally point. After take-off, move the home point to the meeting point. Set the sortie's return "
        "height, and choose the preset return over the optimal one.",
        f"Allow a height of {highest:,} m, and the whole distance. {battery_warning(plan)}",
        f"The plan counts on climbing at {climb_of(drone).speed:.2g} m/s, descending at "
        f"{descent_of(drone).speed:.2g} m/s{accelerating}. No file can set these. If the aircraft is slower, "
        "calibrate the drone from its logs and plan again.",
    ]
    if blocking_zones(plan):
        items.append("The route goes round the no-fly zones, but the file holds no fence.")
    return items
