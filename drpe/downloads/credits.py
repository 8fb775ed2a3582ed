"""The credits that the sources of the Terrain Tiles data set ask for, in their own words."""

from drpe.downloads.services import Services, host_of
from drpe.readers.region import Region

_EVERYWHERE = (
    "Terrain Tiles by Mapzen",
    "3DEP, GMTED2010 and SRTM data courtesy of the U.S. Geological Survey",
    "ETOPO1 data by the U.S. National Oceanic and Atmospheric Administration",
)
_REGIONAL = {  # by a generous box round each source, since a tile does not say what went into it
    Region(-180, 50, 180, 90): "ArcticDEM: DEM(s) were created from DigitalGlobe, Inc., imagery and funded under "
    "National Science Foundation awards 1043681, 1559691, and 1542736",
    Region(95, -56, 170, -8): "© Commonwealth of Australia (Geoscience Australia) 2017",
    Region(9, 46, 17.5, 49.5): "© offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich",
    Region(-142, 41, -52, 84): "contains information licensed under the Open Government Licence – Canada",
    Region(
        -32, 27, 45, 72
    ): "produced using Copernicus data and information funded by the European Union - EU-DEM layers",
    Region(-119, 14, -86, 33): "source: INEGI, Continental relief, 2016",
    Region(165, -53, 185, -29): "Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand "
    "Government (All rights reserved)",
    Region(-10, 57, 35, 81): "© Kartverket",
    Region(-9, 49, 2, 61): "© Environment Agency copyright and/or database right 2015. All rights reserved",
}


def terrain_credit(address: str, region: Region) -> str:
    sources = [*_EVERYWHERE, *(credit for box, credit in _REGIONAL.items() if box.holds(*region.lattice()).any())]
    mirror = "" if address == Services().elevation else f" from {host_of(address)}, taken to be a copy of these"
    return f"Terrain{mirror}: {'; '.join(sources)}."
