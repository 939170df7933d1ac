"""The yes that surprises a newcomer: an empty description is included in everything."""

from collections.abc import Set

from ..model.descriptions import BOTTOM, Not
from ..model.inclusions import Constraint, Inclusion, normal
from ..reasoning.graph import ConstraintGraph


def is_vacuous(graph: ConstraintGraph, query: Constraint, conditions: Set[int]) -> bool:
    """Whether the query holds by condition (i) of Theorem 1 alone, and does not speak of ⊥."""
    if 1 not in conditions or BOTTOM in query:
        return False
    if not (isinstance(query, Inclusion) and isinstance(query.right, Not)):
        return conditions == {1}
    if not graph.needs_arcs([query]):
        return conditions == {1}
    # This was asked as e ⊓ f ⊑ ⊥, so its conditions say nothing of e alone.
    e, f, graph = query.left, query.right.basic, graph.with_query_roles([query])
    above = graph.subsumers([e, f])
    pairs = {normal(Inclusion(a, Not(b))) for a in above[e] for b in above[f]}
    return BOTTOM in above[e] - above[f] and not any(c in graph.constraints for c in pairs)
