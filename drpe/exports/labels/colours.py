"""Okabe and Ito's colours, which colour-blind readers can tell apart. Numbers, dashes and words back them up."""

from drpe.exports.labels.notices import sortie_violations
from drpe.model.plan import Plan
from drpe.model.timeline import Sortie

SORTIES = ("#0072B2", "#009E73", "#CC79A7")
TEAMS = (*SORTIES, "#E69F00", "#56B4E9", "#882255", "#332288", "#999933")  # the last three are Paul Tol's
OTHERS = "#777777"
DANGER = "#D55E00"
ROVER = "#000000"
CARRYING = "#E69F00"
AREA = "#56B4E9"
UNSEEN = "#F0E442"
FLOWN = "#999999"


def sortie_colour(plan: Plan, sortie: Sortie) -> str:
    return DANGER if sortie_violations(plan, sortie.number) else SORTIES[(sortie.number - 1) % len(SORTIES)]


def team_colour(part: Plan, sortie: Sortie) -> str:
    """Where several teams are shown together, each has one colour."""
    alone = part.team is None or sortie_violations(part, sortie.number)
    return sortie_colour(part, sortie) if alone else TEAMS[sortie.team]
