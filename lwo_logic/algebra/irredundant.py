"""An equivalent subset of lightweight constraints, with nothing to spare."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set

from ..model.descriptions import AtLeast, Concept, Not, basic
from ..model.inclusions import Inclusion, tautology
from ..reasoning.arcs import Arc
from ..reasoning.collapsed import class_or_role, collapsed
from ..reasoning.deep import contested
from ..reasoning.facts import BOTTOM_NODE
from ..reasoning.graph import ConstraintGraph


def irredundant(
    constraints: Sequence[Inclusion], engine: str, given: Sequence[Inclusion] = ()
) -> set[Inclusion]:
    """An equivalent subset with nothing to spare; of two that would do, it has the earlier.

    What is `given` holds anyway, and is not in the result.
    """
    constraints, free = [c for c in (*given, *constraints) if not tautology(c)], set(given)
    graph = ConstraintGraph(constraints, (), engine)
    empty, _, lowest, inclusions, disjointnesses = collapsed(graph)
    number = graph.nodes.number
    between: dict[Arc, Inclusion] = {}
    within: dict[int, list[Inclusion]] = {}
    emptying = []
    for c in constraints:
        left, right = c
        e, f = number[left], number[basic(right)]
        g, h = lowest.get(e, e), lowest.get(f, f)
        if e in empty or f in empty:
            emptying.append(c)
        elif isinstance(right, Not):
            if (min(g, h), max(g, h)) in disjointnesses:
                between.setdefault((min(g, h), -max(g, h)), c)
        elif g == h:
            within.setdefault(g, []).append(c)
        elif (arc := (g, h)) in inclusions:
            between.setdefault(arc, c)
    kept = set(between.values())
    for cycle in within.values():
        kept.update(_pruned_cycle(cycle, free, engine))
    if emptying:
        kept.update(_pruned_emptying(graph, emptying, kept, free))
    kept -= free
    return kept


def _pruned_cycle(cycle: list[Inclusion], free: Set[Inclusion], engine: str) -> set[Inclusion]:
    kept = set(cycle)
    ways_out, ways_in = (
        Counter(class_or_role(e) for e, _ in cycle),
        Counter(class_or_role(f) for _, f in cycle),
    )
    for c in reversed(cycle):
        e, f = c
        # The only way out of a class or a role is needed, and so is the only way in.
        if c in free or (
            class_or_role(e) != class_or_role(f)
            and 1 in (ways_out[class_or_role(e)], ways_in[class_or_role(f)])
        ):
            continue
        if ConstraintGraph(kept - {c}, (), engine).implies(c):
            kept.remove(c)
            ways_out[class_or_role(e)] -= 1
            ways_in[class_or_role(f)] -= 1
    return kept


def _pruned_emptying(
    graph: ConstraintGraph, emptying: list[Inclusion], others: set[Inclusion], free: Set[Inclusion]
) -> set[Inclusion]:
    """Of the constraints on empty descriptions, enough to keep them all empty."""
    witnesses = set(_witnesses(graph))
    candidates = [c for c in emptying if c in witnesses]
    kept = set(candidates)
    rest = ConstraintGraph(kept | others, (), graph.engine)
    ways_out = Counter(e for c in candidates for e in _tails(c))
    label, number = graph.nodes.label, graph.nodes.number

    def needs_reason(e: Concept) -> bool:
        """An empty class does, and so does the lowest empty number of a role that is not empty."""
        is_first = isinstance(e, AtLeast) and e.n > 1 and label[number[e] - 1] not in graph.empty
        return e in graph.empty and (isinstance(e, str) or is_first)

    for c in reversed(candidates):
        if c in free or any(ways_out[e] == 1 and needs_reason(e) for e in _tails(c)):
            continue
        near = [d for d in rest.involved(c) if d != c and (d in kept or d in others)]
        if ConstraintGraph(near, (), graph.engine).implies(c):
            kept.remove(c)
            ways_out.subtract(_tails(c))
    return kept


def _tails(constraint: Inclusion) -> set[Concept]:
    e, f = constraint
    return {e, f.basic} if isinstance(f, Not) else {e}


def _witnesses(graph: ConstraintGraph) -> Iterator[Inclusion]:
    """For each ⊥-node one arc toward where its emptiness starts; the disjointnesses that may
    clash at a start; and the arcs from a start up to those."""
    import networkx as nx

    empty = graph.bottom_nodes
    arcs = graph.arcs.up
    up = sorted(arc for arc in arcs if arc[0] in empty)
    clashing = nx.DiGraph()
    clashing.add_nodes_from(sorted(graph.clashing_nodes))
    clashing.add_edges_from([(e, f) for e, f in up if e in clashing and f in clashing])
    starts = sorted(min(nodes) for nodes in nx.attracting_components(clashing))
    label = graph.nodes.label
    above = set().union(*graph.above(label[node] for node in starts).values())
    near = [(e, f) for e, f in graph.arcs.disjointnesses if {label[e], label[f]} <= above]
    pairs = contested(near, arcs, graph.engine)
    yield from (graph.nodes.inclusion(e, -f) for e, f in pairs)
    sides = [(side, 0) for pair in pairs for side in pair]
    useful = empty | nx.ancestors(nx.DiGraph([(0, 0), *arcs, *sides]), 0)
    yield from (graph.nodes.inclusion(e, f) for e, f in up if label[e] in above and f in useful)
    causes = nx.DiGraph([(0, node) for node in (BOTTOM_NODE, *starts)])
    causes.add_edges_from((f, e) for e, f in [*sorted(graph.arcs.inverse), *up])
    yield from (graph.nodes.inclusion(e, f) for f, e in nx.bfs_edges(causes, 0) if f)
