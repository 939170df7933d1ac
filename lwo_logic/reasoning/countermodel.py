"""Counter-models: give an individual just what the rules put above it, and its successors too."""

from collections.abc import Collection

from ..model.descriptions import AtLeast, Basic, Inclusion, Not, Role, occurring, order
from ..model.proofs import CounterModel, Kind, Successors
from .graph import ConstraintGraph


def refute(query: Inclusion, constraints: Collection[Inclusion], engine: str) -> CounterModel:
    """A counter-model for a query that is not implied.

    The model may be infinite, but all individuals that are reached by one role are alike.
    """
    graph = ConstraintGraph(constraints, occurring([query]), engine)
    e, f = query
    seeds = [e, f.basic] if isinstance(f, Not) else [e]
    arrivals: list[Role | None] = [None]
    kinds = []
    for via in arrivals:
        above = graph.above(seeds if via is None else [AtLeast(1, via.inverse)])
        forced: list[Basic] = sorted(set().union(*above.values()), key=order)
        # Sorted by number, so the largest of each role is the one that stays.
        wanted = {g.role: g.n for g in forced if isinstance(g, AtLeast)}
        if via is not None:
            wanted[via.inverse] -= 1  # the parent is one of them
        wanted = {role: n for role, n in wanted.items() if n}
        arrivals += [role for role in wanted if role not in arrivals]
        successors = (Successors(role, n, arrivals.index(role)) for role, n in wanted.items())
        kinds.append(Kind(via, tuple(g for g in forced if isinstance(g, str)), tuple(successors)))
    return CounterModel(query, tuple(kinds))
