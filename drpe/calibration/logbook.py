"""A log's flights, as `drpe inspect` shows them and the fit takes them."""

from dataclasses import dataclass
from typing import Any

from drpe.calibration.flights import Flight, find_flights
from drpe.calibration.logs.log import Log
from drpe.model.wording import counted, duration, length


@dataclass(frozen=True)
class Logbook:
    """A log's flights, without the bulk of the log."""

    source: str
    format: str
    flights: tuple[Flight, ...]
    notes: tuple[str, ...]  # on damage, and on what had to be assumed

    @property
    def nothing_flown(self) -> str:
        return f"{self.source} holds no flight: the aircraft never leaves the ground. Choose another log."

    @property
    def warnings(self) -> tuple[str, ...]:
        blind = [flight.name for flight in self.flights if not flight.has_battery_data]
        lacks = [f"{name} has no battery data: neither current nor percent." for name in blind]
        return *self.notes, *(lacks if self.flights else [self.nothing_flown])

    def summary(self) -> dict[str, Any]:
        flights = [
            {"seconds": round(each.seconds, 1), "metres": round(each.metres, 1), "mah": each.mah and round(each.mah, 1)}
            for each in self.flights
        ]
        return {"points": [], "lines": 0, "polygons": 0, "flights": flights, "warnings": list(self.warnings)}

    def listing(self) -> str:
        lines = [f"{self.source} ({self.format}): {counted(len(self.flights), 'flight')}"]
        for number, flight in enumerate(self.flights, 1):
            charge = "" if flight.mah is None else f", {flight.mah:,.0f} mAh"
            lines.append(f"{number:3}  {duration(flight.seconds)} in the air, {length(flight.metres)}{charge}")
        return "\n".join(lines)


def logbook(log: Log) -> Logbook:
    flights, notes = find_flights(log), list(log.warnings)
    for flight in flights:
        if not (flight.took_off and flight.landed):
            edge = "ends" if flight.took_off else "begins" if flight.landed else "begins and ends"
            notes.append(f"{flight.name}: the log is cut short, and {edge} in flight. What it holds is used.")
    return Logbook(log.source, log.format, tuple(flights), tuple(notes))
