"""XML, parsed so that no entity is ever expanded and nothing else is opened.

Names of elements and attributes come in lower case and without prefixes, since real files get namespaces wrong.
"""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.containers.text import tidy

_PROLOGUE = re.compile(
    r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL
)


def root_name(text: str) -> str:
    match = _PROLOGUE.match(text[:100_000])
    return match[1].lower() if match else ""


def scan(
    source: str,
    text: str,
    on_start: Callable[[str, dict[str, str]], object],
    on_end: Callable[[str], object],
    on_text: Callable[[str], object] | None = None,
) -> None:
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        limits.check_nesting(source, depth)
        on_start(tag.rpartition(":")[2].lower(), {key.lower(): value for key, value in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        on_end(tag.rpartition(":")[2].lower())

    def refuse_entity(*_: object) -> None:
        raise limits.has_entities(source)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, on_text
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(text.lstrip(), True)
    except (expat.ExpatError, UnicodeError) as error:
        raise InputError(f"{source} is damaged or incomplete XML ({error}). Correct it, or export it again.") from None


def parse_tree(source: str, text: str) -> Element:
    builder = TreeBuilder()
    scan(source, text, builder.start, builder.end, builder.data)
    return builder.close()


def text_of(element: Element, path: str) -> str:
    return tidy(element.findtext(path))
