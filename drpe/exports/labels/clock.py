"""Mission seconds as the crew's watches show them."""

from datetime import time
from typing import NamedTuple

from drpe.model.wording import elapsed

_DAY = 86_400


class Clock(NamedTuple):
    """Without a start, it shows the time since the mission began."""

    start: time | None

    def minute(self, seconds: float) -> str:
        if self.start is None:
            return elapsed(seconds)
        days, rest = divmod(round((self._offset + seconds) / 60) * 60, _DAY)
        return f"{rest // 3600:02}:{rest // 60 % 60:02}{_later(days)}"

    def deadline(self, seconds: float) -> str:
        """To the minute, and never later than it is."""
        return self.minute(seconds - (self._offset + seconds) % 60)

    def second(self, seconds: float) -> str:
        total = round(self._offset + seconds)
        days, rest = (0, total) if self.start is None else divmod(total, _DAY)
        return f"{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60:02}{_later(days)}"

    def span(self, start: float, end: float) -> str:
        return f"{self.minute(start)}–{self.minute(end)}"

    @property
    def _offset(self) -> int:
        return self.start.hour * 3600 + self.start.minute * 60 + self.start.second if self.start else 0


def _later(days: int) -> str:
    return f" +{days} d" if days else ""
