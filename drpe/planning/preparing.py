"""Makes a scenario of either kind ready to plan."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from drpe.errors import InputError
from drpe.model.deployment import Deployment
from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from drpe.model.scenario import Scenario
from drpe.model.site import Site


def deploy(scenario: Scenario | Instance, *, as_is: bool = False) -> Deployment:
    """`as_is` keeps the destinations and their numbers, whatever ground they leave unseen."""
    if isinstance(scenario, Instance):
        sites = dict.fromkeys(range(scenario.teams), PlanarSite(scenario))
        weights = np.array(scenario.weights or [1.0] * len(scenario.destinations))
        return Deployment(scenario, sites, np.array(scenario.destinations), weights, scenario.elsewhere)
    if not isinstance(scenario, Scenario):
        raise InputError(f"A scenario is needed, not {type(scenario).__name__}. Open a file with drpe.load first.")
    return _deploy_on_earth(scenario, as_is)


def along(deployment: Deployment, order: Sequence[int] | None) -> Deployment:
    """Ready to fly an order of the planner's own, however long its legs."""
    if order is None:
        return deployment
    sites = {site: site.along(order) for site in set(deployment.sites.values())}
    return replace(deployment, sites={team: sites[site] for team, site in deployment.sites.items()})


def prepare(scenario: Scenario | Instance, *, as_is: bool = False) -> Site:
    """The site of its first team."""
    return next(iter(deploy(scenario, as_is=as_is).sites.values()))


@lru_cache(maxsize=2)  # a site holds its matrices, which at the size limit take 0.8 GB
def _deploy_on_earth(scenario: Scenario, as_is: bool) -> Deployment:
    from drpe.geo.deploying import deploy_on_earth  # a benchmark run needs none of the geographic libraries

    return deploy_on_earth(scenario, as_is)
