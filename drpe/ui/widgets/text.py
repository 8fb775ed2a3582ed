"""Keeps a user's words from being read as anything else."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds emoji, icons, links and arrows after it has undone the escapes. An invisible joiner hides them.
_STILL_ACTIVE = re.compile(r":(?=[\w+/-]+:|//)|@|www(?=\.)|[-<>~](?=[-=>])", re.IGNORECASE)


def plain(text: object) -> str:
    """Markdown that shows exactly this text, on one line."""
    line = _STILL_ACTIVE.sub("\\g<0>\u2060", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", line)
