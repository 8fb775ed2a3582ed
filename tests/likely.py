"""Invented knowledge of where the person may be, round the centre of the test scenarios."""

import numpy as np

from drpe.model.likelihood import Likelihood, ProbabilityRaster, Ring
from tests.scenarios import box, lonlat


def rated(weight, *sides, name="Box"):
    return box(*sides, name=name).changed(weight=weight)


def rings(*pairs, at=(0, 250), **more):
    return Likelihood(last_known=lonlat(at)[0], rings=[Ring(radius=r, share=share) for r, share in pairs], **more)


def raster(chance, half_size=1000, cell=20):
    """Its cells are a function of metres east and north of the centre."""
    centres = np.arange(-half_size + cell / 2, half_size, cell)
    x, y = np.meshgrid(centres, centres[::-1])
    return ProbabilityRaster.of(
        np.broadcast_to(chance(x, y), x.shape),
        name="invented.tif",
        crs="+proj=sterea +lon_0=11 +lat_0=47 +ellps=WGS84",
        transform=(cell, 0, -half_size, 0, -cell, half_size),
    )
