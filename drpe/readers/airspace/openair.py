"""OpenAir airspace. A record that is not understood stops the reading, since passing over it would lose a zone."""

import re
from dataclasses import dataclass, field

from drpe.readers.airspace.openair_border import Border
from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.coordinates.notation import NotationError
from drpe.readers.feature import Feature
from drpe.readers.inventory import Reading
from drpe.readers.meaning.measures import parse_floor

_RECORD = re.compile(r"([A-Za-z]{1,2})(?:[\s:]+(.*))?")
_STYLES = ("SP", "SB")
_DRAWINGS = ("TO", "TC")  # coasts, roads and the like
_OPEN_TO_ALL = ("G", "FIR", "UIR", "FIS", "ACCSEC", "VFRSEC", "W", "GSEC")  # services, and gliders' privileges
_PLAIN = ("", "UNC", "UNCLASSIFIED", "NONE")
_PROHIBITED = ("P", "GP", "PROHIBITED")


@dataclass
class _Airspace:
    line: int
    facts: dict[str, str] = field(default_factory=dict)
    border: Border = field(default_factory=Border)


def is_openair(text: str) -> bool:
    start = text[:200_000].replace("\r", "\n")
    return all(re.search(rf"(?im)^\W*{record}", start) for record in (r"AC[ \t]", r"(DP|DY|V[ \t]+X)[ \t=]*\d"))


def read_openair(collector: Collector, text: str) -> Reading:
    spaces: list[_Airspace] = []
    for number, line in enumerate(text.splitlines(), 1):
        if not (line := tidy(line.partition("*")[0])) or line.startswith(("#", ";")):
            continue
        match = _RECORD.fullmatch(line)
        kind, value = (match[1].upper(), match[2] or "") if match else ("", "")
        if not spaces and kind not in ("AC", "AN", "V", *_DRAWINGS) and not kind.startswith("D"):
            continue  # a title
        if not spaces or _begins_another(spaces[-1], kind):
            spaces.append(_Airspace(number, border=Border(spaces[-1].border.centre if spaces else None)))
        try:
            if kind.startswith("A") or kind in (*_STYLES, *_DRAWINGS):
                spaces[-1].facts[kind] = value
            else:
                spaces[-1].border.take(kind, value.partition(";")[0].strip())
        except NotationError as error:
            raise collector.error(f"line {number}", f"{line[:80]!r} {error}.") from None
    for space in spaces:
        _add(collector, space)
    return collector.reading("OpenAir airspace")


def _begins_another(space: _Airspace, kind: str) -> bool:
    if kind == "AN":  # some files state a class once for several airspaces
        return "AN" in space.facts and bool(space.border.rings())
    return kind in ("AC", *_DRAWINGS) and (bool(space.facts.keys() & {"AC", *_DRAWINGS}) or bool(space.border.rings()))


def _add(collector: Collector, space: _Airspace) -> None:
    where, name, rings = f"line {space.line}", space.facts.get("AN", ""), space.border.rings()
    label = f"{where} ({name!r})" if name else where
    if space.facts.keys() & set(_DRAWINGS):
        collector.remark(label, "left out, as it is a drawing of the ground")
        return
    if not rings:
        if name:  # a class with nothing but colours is a legend
            raise collector.error(label, "the airspace has no outline. Correct it, or get the file again.")
        return
    kinds = [kind for key in ("AC", "AY") if (kind := space.facts.get(key, "").upper()) not in _PLAIN]
    is_open = bool(kinds) and all(kind in _OPEN_TO_ALL for kind in kinds)
    floor = parse_floor(space.facts.get("AL", ""))
    if floor.doubt and not is_open:
        collector.remark(label, floor.doubt)
    if "AA" in space.facts and not is_open:
        collector.remark(label, "it applies only at certain times, and is no-fly until you lift it")
    for ring in rings:
        collector.add_located(
            Feature(
                "polygon",
                (ring,),
                where,
                name,
                layer=f"class {' '.join(kinds)}" if kinds else "",
                role=None if is_open else "no-fly",
                why="it is airspace that is open to all" if is_open else "it is restricted or controlled airspace",
                evidence="stated",
                floor=floor.metres,
                floor_above=floor.above,
                needs_authorisation=not set(kinds) & set(_PROHIBITED),
            )
        )
