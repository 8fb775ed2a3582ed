"""The methods by name. Each lives in the module of that name, as `solve(search)`."""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from drpe.solvers.search import Search


class Method(NamedTuple):
    label: str
    summary: str


METHODS = {
    "auto": Method(
        "Auto", "The best plan to be found within the time limit, with a bound on how far it is from the best."
    ),
    "pract": Method(
        "PRACT", "Today's practice: fly the shortest order until the battery is low, land at the nearest meeting point."
    ),
    "rts": Method("RTS", "The best meeting points for the shortest flying order."),
    "vlsn": Method("VLSN", "The best plan among all orders close to the shortest one."),
    "vlsn-ls": Method("VLSN-LS", "The paper's method: VLSN again from each improved order, until nothing improves."),
    "vlsn-vnd": Method("VLSN-VND", "VLSN-LS that looks further whenever it is stuck."),
    "exact": Method("Exact", "The best possible plan, for up to about 16 destinations."),
    "limop": Method("LIMOP", "The best plan with at most two destinations a sortie, for up to about 16 destinations."),
    "rts-3nn": Method("RTS-3NN", "A baseline: RTS on random nearest-neighbour orders."),
    "sa-rts-3opt": Method("SA-RTS-3OPT", "A baseline: annealing on the order, each priced by RTS."),
}


def run(method: str, search: "Search") -> None:
    """Leaves the method's tour in `search.best`."""
    import_module(f"drpe.solvers.methods.{method.replace('-', '_')}").solve(search)
