"""Minimizes a set of constraints without listing all the pairs of its groups."""

from collections.abc import Callable, Collection

from ..model.descriptions import Not
from ..model.groups import Group, groups, plus, singles, with_groups, without
from ..model.inclusions import Constraint, is_lightweight
from ..reasoning.entangled import entangled_pairs
from ..reasoning.graph import ConstraintGraph
from ..reasoning.relations import reduced
from .pruning import definitions

Minimizer = Callable[[Collection[Constraint]], Collection[Constraint]]


def beside_groups(
    minimizer: Minimizer, constraints: Collection[Constraint], engine: str, by_definitions: bool
) -> Collection[Constraint]:
    """Runs the minimizer without listing the groups. It gets the single constraints, and the
    pairs from `entangled_pairs`. The other pairs stay in their groups."""
    if not groups(constraints):
        return minimizer(constraints)
    # With relations, e ⊑ ¬f may follow from a pair that only e ⊓ f is below, so that gets a node.
    has_relations = not all(map(is_lightweight, singles(constraints)))
    meetings = [
        reduced(c) for c in singles(constraints) if has_relations and isinstance(c.right, Not)
    ]
    unused = set[Constraint]() if by_definitions else definitions(singles(constraints))
    graph = ConstraintGraph(without(constraints, unused), (), engine, meetings)
    graph = graph.with_found_arcs(graph.nodes.number)
    pairs = entangled_pairs(graph)
    kept = set(minimizer(pairs.union(singles(constraints))))
    empty = {graph.nodes.label[node] for node in graph.bottom_nodes}
    live = with_groups(set(), (Group(g.members - empty) for g in groups(constraints)))
    rest = without(live, pairs.union(singles(constraints)) - kept)
    return plus(rest, (c for c in kept if c not in rest))
