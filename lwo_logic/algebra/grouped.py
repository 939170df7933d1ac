"""Minimizes a set of constraints without listing all the pairs of its groups."""

from collections.abc import Callable, Collection

from ..model.groups import Group, groups, plus, singles, with_groups, without
from ..model.inclusions import Constraint
from ..reasoning.entangled import entangled_pairs
from ..reasoning.graph import ConstraintGraph

Minimizer = Callable[[Collection[Constraint]], Collection[Constraint]]


def beside_groups(
    minimizer: Minimizer, constraints: Collection[Constraint], engine: str
) -> Collection[Constraint]:
    """What the minimizer would give. It gets only the pairs that are entangled with the rest."""
    if not groups(constraints):
        return minimizer(constraints)
    graph = ConstraintGraph(constraints, (), engine)
    graph = graph.with_found_arcs(graph.nodes.number)
    pairs = entangled_pairs(graph)
    kept = set(minimizer(pairs.union(singles(constraints))))
    empty = {graph.nodes.label[node] for node in graph.bottom_nodes}
    live = with_groups(set(), (Group(g.members - empty) for g in groups(constraints)))
    rest = without(live, pairs.union(singles(constraints)) - kept)
    return plus(rest, (c for c in kept if c not in rest))
