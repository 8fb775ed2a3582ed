"""A mission on Earth as one layout, and a site for each kind of team."""

from drpe.errors import DrpeError, InputError
from drpe.geo.earth_site import EarthSite
from drpe.geo.layout import Layout, lay_out
from drpe.geo.likelihood.remarks import remarks
from drpe.geo.likelihood.weights import weigh
from drpe.geo.search.sectors import given_to
from drpe.geo.search.surveyor import Surveyor
from drpe.model.deployment import Deployment
from drpe.model.scenario import Scenario


def deploy_on_earth(scenario: Scenario, as_is: bool) -> Deployment:
    layout = lay_out(scenario, as_is=True) if as_is else lay_out(scenario)
    if all(team.stands_down for team in scenario.teams):
        raise InputError("Every team has stood down, so nobody is left to fly. Add a team, or call one back.")
    sites, frame = _sites(layout), layout.flying.frame
    weights, elsewhere = weigh(layout)
    return Deployment(
        layout.scenario,
        sites,
        frame.locate(layout.scenario.destinations),
        weights,
        elsewhere,
        given_to(layout.scenario, frame),
        Surveyor(layout.covering, {team: (site.scenario.sight, site.layout.flying) for team, site in sites.items()}),
        notes=tuple(remarks(layout)),
    )


def _sites(layout: Layout) -> dict[int, EarthSite]:
    scenario = layout.scenario
    if not (scenario.other_teams and scenario.destinations):
        return {0: EarthSite(layout)}
    alike: dict[tuple[object, ...], EarthSite] = {}
    sites = {}
    for index in (index for index, team in enumerate(scenario.teams) if not team.stands_down):
        own = scenario.of_team(index)
        if (kind := (own.drone, own.rover, own.start, own.target)) not in alike:
            try:
                alike[kind] = EarthSite(lay_out(own, as_is=True))
            except DrpeError as error:
                raise type(error)(f"{own.team_name}: {error}") from None
        sites[index] = alike[kind]
    return sites
