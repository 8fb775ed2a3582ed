"""What a pilot takes from READ-FIRST.txt."""

import re


class Notes:
    """All that is said for every sortie, and for this one."""

    def __init__(self, text, sortie):
        general, *sorties = re.split(r"^Sortie (\d+)$", text, flags=re.MULTILINE)
        own = dict(zip(sorties[::2], sorties[1::2], strict=True))[str(sortie)]
        self.text = " ".join((general + own).split())
        places = re.findall(r"\((-?\d+\.\d+), (-?\d+\.\d+)\)", " ".join(own.split()))
        self.launch, self.meeting_point = ((float(lon), float(lat)) for lat, lon in places)

    def parameters(self, defaults):
        """A name that the firmware does not have cannot be set."""
        demanded = {name: float(value) for name, value in re.findall(r"(\w+) = (-?\d+(?:\.\d+)?)", self.text)}
        return {name: demanded.get(name, default) for name, default in defaults.items()}

    def number(self, pattern, default):
        found = re.search(pattern, self.text)
        return float(found[1]) if found else default

    def seconds_after(self, words):
        found = re.search(rf"{words} (?:(\d+) min ?)?(?:(\d+) s)?", self.text)
        return 60 * int(found[1] or 0) + int(found[2] or 0)
