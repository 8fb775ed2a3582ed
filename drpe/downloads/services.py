"""Whom a download asks, and so who gets to see the region."""

import re
from typing import Literal
from urllib.parse import urlsplit

from drpe.errors import InputError
from drpe.model.record import Record

Part = Literal["trails", "terrain"]
PARTS: tuple[Part, ...] = ("trails", "terrain")


class Services(Record):
    overpass: str = "https://overpass-api.de/api/interpreter"
    elevation: str = "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png"

    def address(self, part: Part) -> str:
        """For terrain, with {z}, {x} and {y} in it. Raises an InputError if it is no web address."""
        address = (self.overpass if part == "trails" else self.elevation).strip()
        wanted = {"{x}", "{y}", "{z}"}
        found = set(re.findall(r"\{[^{}]*\}|[{}]", address))
        if not host_of(address):
            problem = "is no web address. Begin it with https://"
        elif found and (part == "trails" or found != wanted or "{" in urlsplit(address).netloc):
            problem = "cannot be filled in. Only the terrain's address has placeholders: {z}, {x} and {y}, in its path"
        elif part == "terrain" and not found:
            folder, mark, query = address.partition("?")
            return f"{folder.rstrip('/')}/{{z}}/{{x}}/{{y}}.png{mark}{query}"
        else:
            return address
        raise InputError(f"The address for {part}, {address[:80]!r}, {problem}.")

    def disclosure(self, parts: tuple[Part, ...] = PARTS) -> str:
        hosts = " and ".join(f"{host_of(self.address(part))} ({part})" for part in parts)
        return f"{hosts} will see which region you ask for."


def host_of(address: str) -> str:
    """With its port, and without any password; empty if this is no web address."""
    try:
        parts = urlsplit(address)
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        return ""
    # Libraries disagree on which host is meant by an address with a backslash.
    return parts.netloc.rpartition("@")[2] if is_web and not re.search(r"[\s\\]", address) else ""
