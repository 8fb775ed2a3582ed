"""DJI Fly's files, by what its own saved missions look like. The simulator flies them."""

import pytest

from drpe.errors import InputError
from drpe.model.drone import Drone
from tests.exports import plans
from tests.exports.readback import exported, kmz_member

FLY = {"": "http://www.opengis.net/kml/2.2", "wpml": "http://www.uav.com/wpmz/1.0.2"}


def test_it_is_the_consumer_dialect():
    data = exported(plans.level(), "dji-fly", ".kmz")[0]
    template, waylines = kmz_member(data, "template.kml"), kmz_member(data, "waylines.wpml")
    for document in template, waylines:
        assert document.findtext(".//wpml:droneEnumValue", None, FLY) == "68"
        assert document.find(".//wpml:payloadInfo", FLY) is None
    assert not template.findall(".//Placemark", FLY)
    assert len(waylines.findall(".//Placemark/wpml:waypointGimbalHeadingParam", FLY)) == 3


def test_a_climb_past_its_limit_is_refused():
    with pytest.raises(InputError, match=r"climbs 510 m .* DJI Fly allows 500 m"):
        exported(plans.one_sortie((100, 0), drone=Drone(height=510)), "dji-fly", "")
