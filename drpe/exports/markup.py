"""XML in which the user's text stays text."""

from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from drpe.exports.text import printable

KML_NAMESPACE = "http://www.opengis.net/kml/2.2"


def tag(name: str, /, *content: Element | str | float | None, **attributes: str) -> Element:
    """An element holding children or one value. None is skipped, for children that are optional."""
    element = Element(name, attributes)
    for part in content:
        if isinstance(part, Element):
            element.append(part)
        elif part is not None:
            element.text = printable(str(part))
    return element


def xml_text(root: Element) -> str:
    return ElementTree.tostring(root, "unicode")


def xml_file(root: Element) -> bytes:
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml_text(root)}\n'.encode()
