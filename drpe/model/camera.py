"""A camera that looks straight down, with the long side of its picture across the track."""

from typing import Annotated

from pydantic import Field

from drpe.model.record import Record
from drpe.model.setting import MILLIMETRES, PIXELS, SECONDS, Setting


class Camera(Record):
    name: str = "own camera"
    note: str = ""
    sensor_width: Annotated[float, Field(ge=0.1, le=200), Setting("Sensor width", MILLIMETRES, step=0.1)]
    sensor_height: Annotated[float, Field(ge=0.1, le=200), Setting("Sensor height", MILLIMETRES, step=0.1)]
    focal_length: Annotated[
        float,
        Field(ge=0.1, le=2000),
        Setting("Focal length", MILLIMETRES, "The real one, not its 35 mm equivalent.", 0.1),
    ]
    pixels_wide: Annotated[int, Field(ge=1, le=100_000), Setting("Picture width", PIXELS)]
    pixels_high: Annotated[int, Field(ge=1, le=100_000), Setting("Picture height", PIXELS)]
    interval: Annotated[
        float, Field(ge=0, le=600), Setting("Between pictures", SECONDS, "The shortest interval; 0 for video.", 0.1)
    ] = 2.0

    def picture(self, height: float) -> tuple[float, float]:
        """Metres of level ground, across and along the track."""
        return height * self.sensor_width / self.focal_length, height * self.sensor_height / self.focal_length

    def resolution(self, height: float) -> float:
        """Metres of ground in a pixel, by the coarser of its two sides."""
        across, along = self.picture(height)
        return max(across / self.pixels_wide, along / self.pixels_high)
