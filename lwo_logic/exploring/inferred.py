"""What the rules find of one term, less what anyone would see from the rest of it."""

from collections.abc import Iterable, Set

from ..model.descriptions import AtLeast, Concept, Not, Role, Side, Some
from ..reasoning.graph import ConstraintGraph


def maximums(excluded: Iterable[Concept]) -> list[Not]:
    """Each role's lowest (≤n p), from what is disjoint from a description. ¬∃p is no maximum."""
    lowest: dict[Role, int] = {}
    for n, role in (e for e in excluded if isinstance(e, AtLeast)):
        lowest[role] = min(n, lowest.get(role, n))
    return [Not(AtLeast(n, role)) for role, n in lowest.items() if n > 1]


def minimums(graph: ConstraintGraph, above: Set[Concept], links: Iterable[Some]) -> list[AtLeast]:
    """The highest (≥n p) of the narrowest roles; ∃p only if no link says more."""
    found = [e for e in above if isinstance(e, AtLeast)]
    wider = _wider(graph)
    linked = {AtLeast(1, s) for link in links for s in wider.get(link.role, [link.role])}

    def says_more(e: AtLeast, f: AtLeast) -> bool:
        return e.n >= f.n and (e.role == f.role or f.role in wider.get(e.role, ()))

    return [
        f
        for f in found
        if f not in linked and not any(says_more(e, f) and not says_more(f, e) for e in found)
    ]


def lowest(graph: ConstraintGraph, classes: Set[Concept]) -> set[Concept]:
    """Those that have no other strictly below them."""
    above = graph.above(classes)
    return {f for f in classes if not any(f in above[e] and e not in above[f] for e in classes)}


def restates(graph: ConstraintGraph, side: Side | None) -> bool:
    """Whether it speaks of a q⁻ that has a name of its own, under which the same is listed."""
    inner = side.basic if isinstance(side, Not) else side
    role = inner.role if isinstance(inner, AtLeast | Some) else inner
    if not isinstance(role, Role) or not role.inverted:
        return False
    wider = _wider(graph)
    return any(not other.inverted and role in wider[other] for other in wider.get(role, ()))


def _wider(graph: ConstraintGraph) -> dict[Role, set[Role]]:
    return graph.super_roles if graph.nodes.relations else {}
