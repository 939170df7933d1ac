"""The constraints whose right the rules reach in another way too, beyond the paper's logic."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import filterfalse
from operator import itemgetter

from ..model.descriptions import Concept, Not, basic, terms
from ..model.inclusions import Constraint, Inclusion, is_lightweight, normal
from .graph import ConstraintGraph
from .questions import about


def detours(graph: ConstraintGraph, constraints: Sequence[Inclusion]) -> list[Inclusion]:
    """The constraints e ⊑ f for which e also reaches f by another path.

    That path may use e ⊑ f itself, so the caller must test each one without it.
    """
    if not constraints or not graph.find_arcs:
        return []
    contexts = {e for e, _ in constraints} | {f.basic for _, f in constraints if isinstance(f, Not)}
    sought = _worth_seeking(constraints, graph.constraints)
    (rows,) = graph.answer(["detour"], about(graph.nodes, contexts, {basic(f) for _, f in sought}))
    found = {normal(graph.nodes.inclusion(e, f)) for e, f in rows}
    return [c for c in constraints if c in found]


def _worth_seeking(own: Sequence[Inclusion], premises: Collection[Constraint]) -> list[Inclusion]:
    """The constraints with a compound side that may have a detour; to try all is quadratic.
    The only arc from a class, or to a term, has none unless its left is empty."""
    ways_out, ways_in = (Counter(map(itemgetter(i), premises)) for i in (0, 1))
    for f in [f for f in ways_in if type(f) not in (str, Not)]:
        for term in terms(f):
            ways_in[term] += ways_in[f]

    def has_other_ways(e: Concept, f: Concept) -> bool:
        if ways_out[e] == 1 and isinstance(e, str):
            return False
        return ways_in[f] > 1 or all(ways_in[term] > 1 for term in terms(f) - terms(e))

    compound = filterfalse(is_lightweight, own)
    return [c for c in compound if isinstance(c.right, Not) or has_other_ways(c.left, c.right)]
