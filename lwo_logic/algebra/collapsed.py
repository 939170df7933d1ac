"""G(Σ) with its cycles collapsed and its ⊥-nodes set aside, and the arcs that it cannot spare."""

from collections import Counter
from collections.abc import Collection, Iterable, Set
from itertools import pairwise
from typing import NamedTuple

from ..datalog.database import Database, Facts
from ..datalog.program import Row
from ..model.descriptions import AtLeast, Description
from ..reasoning.cycles import cycles
from ..reasoning.deep import is_deep, numbering
from ..reasoning.facts import rules
from ..reasoning.graph import ConstraintGraph


class Collapsed(NamedTuple):
    """A group of equivalent nodes is named by its lowest node; any other node names itself."""

    empty: set[int]
    groups: dict[int, list[int]]  # those of two or more nodes
    group: dict[int, int]  # for the nodes of those
    inclusions: Set[Row]  # the minimal equivalent graph, less its tautological arcs
    disjointnesses: Set[Row]  # the most general pairs, lower group first

    def arc(self, e: int, f: int) -> Row:
        """Between the groups of the two nodes."""
        return self.group.get(e, e), self.group.get(f, f)

    def keeps(self, arc: Row, across: bool) -> bool:
        return tuple(sorted(arc)) in self.disjointnesses if across else arc in self.inclusions


def collapsed(graph: ConstraintGraph) -> Collapsed:
    empty = {node for (node,) in graph.ask("bottom_node")}
    # An arc that ends at a ⊥-node starts at one.
    groups = {
        nodes[0]: nodes for nodes in cycles([a for a in graph.ask("up") if a[0] not in empty])
    }
    group = {node: first for first, nodes in groups.items() for node in nodes}

    def between_groups(arcs: Iterable[Row]) -> Iterable[Row]:
        live = filter(empty.isdisjoint, arcs)
        return ((group.get(e, e), group.get(f, f)) for e, f in live) if group else live

    # A dict keeps the order of the file. A set would have each later pass jump about in memory.
    inclusions = {arc: None for arc in between_groups(graph.facts["inclusion"]) if arc[0] != arc[1]}
    disjointnesses = {tuple(sorted(arc)) for arc in between_groups(graph.facts["disjointness"])}
    by_role: dict[int, dict[int, None]] = {}
    for node, role, _ in graph.facts["at_least"]:
        if node not in empty:
            by_role.setdefault(role, {})[group.get(node, node)] = None
    descents = {(e, f) for nodes in by_role.values() for f, e in pairwise(nodes)}
    facts: Facts = {
        "inclusion": inclusions,
        "disjointness": disjointnesses,
        "at_least": {(e, r, i) for r, nodes in by_role.items() for i, e in enumerate(nodes, 1)},
        "fork": _forks(inclusions, descents),
    }
    sides = [e for pair in disjointnesses for e in pair]
    arcs = inclusions.keys() | descents if descents else inclusions.keys()
    starts = sides + [e for (e,) in facts["fork"]]
    deep = numbering(arcs, sides) if is_deep(lambda: arcs, starts) else {}
    wanted = ["deep_shortcut", "deep_covered"] if deep else ["shortcut", "covered"]
    shortcuts, covered = Database(rules(), {**facts, **deep}, graph.engine).ask_all(wanted, {})
    for arc in shortcuts:
        del inclusions[arc]
    disjointnesses.difference_update(tuple(sorted(pair)) for pair in covered)
    return Collapsed(empty, groups, group, inclusions.keys(), disjointnesses)


def line(e: Description) -> object:
    """The class itself, or the role of a restriction: tautological arcs join a role's numbers."""
    return e.role if isinstance(e, AtLeast) else e


def _forks(stated: Collection[Row], tautological: Collection[Row]) -> list[Row]:
    arcs = [*stated, *tautological]
    ways_out, ways_in = Counter([e for e, _ in arcs]), Counter([f for _, f in arcs])
    return [(e,) for e in {e for e, f in stated if ways_out[e] > 1 and ways_in[f] > 1}]
