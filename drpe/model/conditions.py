"""What a mission is flown in and with, beside the drone: the rover, the wind and the rules of the air."""

from typing import Annotated, Literal

from pydantic import Field

from drpe.model.features import Vehicle
from drpe.model.record import Record
from drpe.model.setting import DEGREES, METRES, PERCENT, SPEED, Setting


class Rover(Record):
    """Whatever carries the batteries."""

    speed: Annotated[
        float,
        Field(gt=0, le=100),
        Setting("Rover speed", SPEED, "Walking is about 1.2 m/s; 10 km/h is 2.8 m/s.", 0.25, "--rover-speed"),
    ] = 1.0
    margin: Annotated[
        float,
        Field(ge=0, le=3),
        Setting(
            "Allow for a late rover",
            PERCENT,
            "Every sortie keeps its reserve even if the drive takes this much longer.",
            5,
            "--rover-margin",
        ),
    ] = 0.15
    vehicle: Annotated[
        Vehicle,
        Setting(
            "Vehicle",
            help="Decides which OpenStreetMap ways can be used.",
            flag="--vehicle",
            choices={"rover": "Small rover", "4x4": "4x4", "person": "Person on foot"},
            moves_places=True,
        ),
    ] = "rover"
    stationary: Annotated[
        bool,
        Setting(
            "No rover: a fixed station at every meeting point",
            help="The paper's stationary stations.",
            flag="--stationary",
        ),
    ] = False
    off_trail: Annotated[
        Literal["straight", "manhattan"],
        Setting(
            "With no trails, drive by",
            flag="--off-trail",
            choices={"straight": "Straight lines", "manhattan": "A street grid (Manhattan)"},
        ),
    ] = "straight"
    join_distance: Annotated[
        float,
        Field(ge=0, le=500),
        Setting(
            "Join gaps up to",
            METRES,
            "Trails that end this close to another are taken to meet it.",
            5,
            "--join-distance",
            moves_places=True,
        ),
    ] = 10.0
    rl_spacing: Annotated[
        float | None,
        Field(ge=5),
        Setting(
            "Meeting points every",
            METRES,
            "Along the trails, when the mission has none of its own.",
            50,
            "--rl-spacing",
            blank="automatic",
            moves_places=True,
        ),
    ] = None


class Wind(Record):
    speed: Annotated[
        float,
        Field(ge=0, le=100),
        Setting("Wind", SPEED, "At flying height. 10 km/h is 2.8 m/s; 10 knots are 5.1 m/s.", flag="--wind"),
    ] = 0.0
    from_direction: Annotated[
        float,
        Field(ge=0, le=360),
        Setting("Blowing from", DEGREES, "0 is from true north, 90 from the east.", 15, "--wind-from"),
    ] = 0.0


class FlightRules(Record):
    altitude: Annotated[
        Literal["follow", "constant"],
        Setting(
            "Altitude",
            help="Applies once terrain is loaded. The paper flies at one altitude above the highest point.",
            flag="--altitude",
            choices={"follow": "Follow the terrain", "constant": "Stay above the highest point"},
        ),
    ] = "follow"
    ceiling: Annotated[
        float, Field(gt=0), Setting("Warn above", METRES, "Height above the ground.", 10, "--ceiling")
    ] = 120.0
    zone_margin: Annotated[
        float,
        Field(ge=0, le=5000),
        Setting("No-fly margin", METRES, "How far the drone keeps from every no-fly zone.", 10, "--zone-margin"),
    ] = 30.0
    radio_range: Annotated[
        float | None,
        Field(gt=0),
        Setting("Radio range", METRES, "The drone stays this near the rover.", 100, "--radio-range", "no limit"),
    ] = None
    separation: Annotated[
        float,
        Field(ge=0, le=2000),
        Setting("Keep drones apart by", METRES, "Unless 20 m of height or two minutes part them.", 10, "--separation"),
    ] = 50.0
    stop_at_waypoints: Annotated[
        bool,
        Setting(
            "Stop at every change of slope",
            help="As Litchi does on its way to a photo point. Other apps fly through.",
            flag="--stop-at-waypoints",
        ),
    ] = False
