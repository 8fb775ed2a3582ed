"""The colours of maps and charts: mid-tones that hold on a light and on a dark page.

Colour is never the only cue. Sorties carry numbers, and whatever is unsafe carries a word or a sign.
"""

DRONE = "#2b7bd6"
DRONE_PALE = "#94bfee"
ROVER = "#66717f"
GROUND = "#b08a5e"
WAIT = "#eba817"
DANGER = "#dc3a1e"
NEUTRAL = "#8a929c"
PALE = "#c9ced4"
TEAL = "#0f9488"
VIOLET = "#8c5fd3"
SERIES = (DRONE, TEAL, VIOLET)
DASHES = (), (1, 6), (14, 6, 1, 6), (20, 7), (1, 5, 1, 12), (14, 6, 1, 5, 1, 6), (4, 9), (28, 6, 4, 6)  # one a team


def sortie_colour(number: int) -> str:
    """Sorties that follow one another differ, so that the eye can tell where one ends."""
    return SERIES[(number - 1) % len(SERIES)]
