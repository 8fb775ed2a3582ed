"""Makes a scenario of either kind ready to plan."""

from functools import lru_cache

from drpe.errors import InputError
from drpe.model.instance import Instance
from drpe.model.planar_site import PlanarSite
from drpe.model.scenario import Scenario
from drpe.model.site import Site


def prepare(scenario: Scenario | Instance, *, as_is: bool = False) -> Site:
    """`as_is` keeps the destinations and their numbers, whatever ground they leave unseen."""
    if isinstance(scenario, Instance):
        return PlanarSite(scenario)
    if not isinstance(scenario, Scenario):
        raise InputError(f"A scenario is needed, not {type(scenario).__name__}. Open a file with drpe.load first.")
    return _prepare_on_earth(scenario, as_is)


@lru_cache(maxsize=2)  # a site holds its matrices, which at the size limit take 0.8 GB
def _prepare_on_earth(scenario: Scenario, as_is: bool) -> Site:
    from drpe.geo.earth_site import EarthSite
    from drpe.geo.layout import lay_out  # a benchmark run needs none of the geographic libraries

    return EarthSite(lay_out(scenario, as_is=True) if as_is else lay_out(scenario))
