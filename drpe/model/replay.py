"""Turns the teams' tours into a timed, checked plan.

This is the safety net under the solvers. It shares no code with them and does not read the flight matrices
that they read: it flies each leg's path again, in plain Python.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from drpe.model.deployment import Deployment
from drpe.model.fleet import Orders
from drpe.model.plan import Plan
from drpe.model.problem import TOLERANCE
from drpe.model.separation import Approach, approaches
from drpe.model.team_replay import TeamReplay, replay_team
from drpe.model.timeline import History, LeftOut, Sortie, Violation
from drpe.model.wording import counted, duration, elapsed, length

_NAMED = 10
_DEAR_HOLDS = 0.1  # of the mission time


def replay(
    deployment: Deployment,
    orders: Mapping[int, Orders],
    method: str,
    left_out: Sequence[LeftOut] = (),
    history: History = History(),
) -> Plan:
    """`orders` are by team."""
    teams = {
        team: replay_team(
            site,
            orders.get(team, Orders(())),
            team,
            clock=max(history.until, deployment.joins_at(team)),
            first_number=len(history.of_team(team).sorties) + 1,
        )
        for team, site in deployment.sites.items()
    }
    sorties = tuple(sortie for part in teams.values() for sortie in part.sorties)
    close = [] if deployment.separation is None else sorted(approaches(sorties, history.sorties))
    coverage = deployment.coverage({team: part.sorties for team, part in teams.items()})
    makespan = max(history.until, *(part.end for part in teams.values())) - history.until
    violations = (
        *_visit_faults(deployment, sorties, left_out),
        *(
            replace(v, message=deployment.said_of(v.team, v.message))
            for part in teams.values()
            for v in part.violations
        ),
        *_conflicts(deployment, close),
        *_limit_faults(deployment, teams, history),
    )
    postponed = any(entry.postponed for entry in left_out)
    warnings = (
        *history.cautions,
        *_omissions(left_out),
        *(coverage.warnings(postponed) if coverage else ()),
        *_dear_holds(deployment, teams, makespan),
        *_once(deployment, {team: site.warnings for team, site in deployment.sites.items()}),
        *(deployment.said_of(team, text) for team, part in teams.items() for text in part.warnings),
    )
    notes = _once(deployment, {team: site.notes for team, site in deployment.sites.items()})
    return Plan(
        scenario=deployment.scenario,
        method=method,
        makespan=makespan,
        sorties=sorties,
        drives=tuple(drive for part in teams.values() for drive in part.drives),
        events=tuple(sorted((event for part in teams.values() for event in part.events), key=lambda e: e.start)),
        reserve=min(1 - site.problem.usable_charge / site.problem.full_charge for site in deployment.sites.values()),
        violations=violations,
        left_out=tuple(left_out),
        warnings=warnings,
        notes=(
            *(coverage.notes() if coverage else ()),
            *_describe_closest(deployment, close),
            *deployment.notes,
            *notes,
        ),
        history=history,
        coverage=coverage,
        closest_approach=close[0] if close else None,
        weights=tuple(deployment.weights.tolist()),
        elsewhere=deployment.elsewhere,
    )


def _once(deployment: Deployment, texts: Mapping[int, Sequence[str]]) -> list[str]:
    """What holds for every team is said once; the rest is said of its team."""
    everyones = set.intersection(*(set(own) for own in texts.values()))
    said = (
        text if text in everyones else deployment.said_of(team, text) for team, own in texts.items() for text in own
    )
    return list(dict.fromkeys(said))


def _omissions(left_out: Sequence[LeftOut]) -> Iterator[str]:
    if names := [entry.name for entry in left_out if not entry.postponed]:
        listed = ", ".join(names[:_NAMED]) + (", …" if len(names) > _NAMED else "")
        yield f"This plan leaves out {counted(len(names), 'destination')}: {listed}."
    if later := len(left_out) - len(names):
        yield f"Left for the next shift, for want of time or batteries: {later:,} of the points and stretches of line."


def _visit_faults(
    deployment: Deployment, sorties: Sequence[Sortie], left_out: Sequence[LeftOut]
) -> Iterator[Violation]:
    visits, site = (
        Counter(visit for sortie in sorties for visit in sortie.visits),
        next(iter(deployment.sites.values())),
    )
    excused = {entry.destination for entry in left_out}
    for destination in range(site.problem.n_visits):
        if visits[destination] > 1:
            yield Violation("coverage", f"{site.spot(destination).name} is visited {visits[destination]} times.")
        elif not visits[destination] and destination not in excused:
            yield Violation("coverage", f"{site.spot(destination).name} is never visited.")
    for sortie in sorties:
        if foreign := [visit for visit in sortie.visits if deployment.given_to.get(visit, sortie.team) != sortie.team]:
            owner = deployment.name_of(deployment.given_to[foreign[0]])
            message = f"Sortie {sortie.number} visits {site.spot(foreign[0]).name}, which was given to {owner}."
            yield Violation("coverage", deployment.said_of(sortie.team, message), sortie.number, sortie.team)


def _conflicts(deployment: Deployment, close: Sequence[Approach]) -> Iterator[Violation]:
    for approach in close:
        if approach.distance < (deployment.separation or 0):
            message = (
                f"{_describe(deployment, approach)}, and must keep {length(deployment.separation or 0)} apart. Launch "
                "one of them later, or fly them at heights more than 20 m apart."
            )
            yield Violation("conflict", message, approach.sorties[0], approach.teams[0])


def _describe_closest(deployment: Deployment, close: Sequence[Approach]) -> Iterator[str]:
    if close:
        yield f"The closest approach: {_describe(deployment, close[0])}."
    elif deployment.separation is not None:
        yield "No two drones are at the same height within two minutes of each other."


def _describe(deployment: Deployment, approach: Approach) -> str:
    one, other = (
        f"{deployment.name_of(team)}'s sortie {n}" for team, n in zip(approach.teams, approach.sorties, strict=True)
    )
    where = f"at {elapsed(approach.time)} near {approach.lat:.5f}, {approach.lon:.5f}"
    return f"{one} and {other} pass within {length(approach.distance)} of each other {where}"


def _dear_holds(deployment: Deployment, teams: Mapping[int, TeamReplay], makespan: float) -> Iterator[str]:
    for team, part in teams.items():
        if (held := sum(sortie.held for sortie in part.sorties[1:])) > _DEAR_HOLDS * makespan:
            worst = max(part.sorties[1:], key=lambda sortie: sortie.held)
            yield (
                f"{deployment.name_of(team)} can be kept apart from the others only by waiting {duration(held)} on the "
                f"ground, longest at {worst.launch_spot.name}. Separate starts, more meeting points, or flying heights "
                "more than 20 m apart would help."
            )


def _limit_faults(deployment: Deployment, teams: Mapping[int, TeamReplay], history: History) -> Iterator[Violation]:
    batteries, deadline = deployment.scenario.batteries, deployment.deadline
    for team, part in teams.items():
        if batteries and part.sorties and (flown := len(history.of_team(team).sorties) + len(part.sorties)) > batteries:
            message = f"The plan has {flown} sorties, and only {counted(batteries, 'battery', 'batteries')}."
            yield Violation("limit", deployment.said_of(team, message), team=team)
        if deadline and part.end > deadline * (1 + TOLERANCE):
            message = f"The target is reached {duration(part.end - deadline)} after the deadline."
            yield Violation("limit", deployment.said_of(team, message), team=team)
