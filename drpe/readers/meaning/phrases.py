"""The phrases in a name, a folder or a file's name that tell what a feature is for."""

import re
from functools import lru_cache

from drpe.readers.containers.text import words

PERMISSION = r"(req\w* )?authori[sz]ation|permission (required|needed)|u ?space"
NO_FLY = "|".join((
    r"no ?(fly|flight|drone|rpas|uas|uav)\w*|do not fly|nfz|tfr|frz|keep ?out|no ?go|off limits",
    r"(?<!not )(?<!non )(restricted|prohibited)|forbidden (zone|area)|exclusion|(flight|drone|uas) restriction",
    r"(uas|uav) ?(geo\w* ?)?zone\w*|uas facility ?map|geo ?zone|airspace|danger area",
    r"flugverbot\w*|flugbeschrank\w*|sperr(gebiet|zone)\w*|interdite?|proibid[ao]|prohibid[ao]|vietat[aeio]|divieto",
    r"\w*(禁飞|禁飛|飛行禁止|비행금지)\w*",
    PERMISSION,
))  # fmt: skip
TRAIL = r"trail|road|loop|track|route"
SEARCH = r"search ?area|survey area|search zone|aoi|area of interest"


@lru_cache(maxsize=1024)
def phrase(label: str) -> str:
    return " ".join(words(label))


@lru_cache(maxsize=4096)
def said(pattern: str, label: str) -> str:
    """The words of the label that match, in the singular or the plural; nothing if none do."""
    found = re.search(rf"\b({pattern})s?\b", phrase(label))
    return found[0] if found else ""
