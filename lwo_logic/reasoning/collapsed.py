"""MinimizeGraph (section 4.2): G(Σ) without its ⊥-nodes and its redundant arcs."""

from collections import Counter
from collections.abc import Collection, Iterable, Set
from itertools import pairwise
from typing import NamedTuple

from ..datalog.database import Database
from ..datalog.program import Facts, Row
from ..model.descriptions import AtLeast, Description
from .cycles import cycles
from .deep import is_deep, numbering
from .facts import rules
from .graph import ConstraintGraph


class Collapsed(NamedTuple):
    """The nodes on a cycle are equivalent, and are all named by the lowest of them."""

    empty: set[int]
    cycles: dict[int, list[int]]  # each under its lowest node
    lowest: dict[int, int]  # for each node on a cycle
    inclusions: Set[Row]  # the minimal equivalent graph, less its tautological arcs
    disjointnesses: Set[Row]  # the most general pairs, lower node first


def collapsed(graph: ConstraintGraph) -> Collapsed:
    empty = graph.bottom_nodes
    # An arc that ends at a ⊥-node starts at one.
    on_cycles = {
        nodes[0]: nodes for nodes in cycles([a for a in graph.ask("up") if a[0] not in empty])
    }
    lowest = {node: first for first, nodes in on_cycles.items() for node in nodes}

    def between_cycles(arcs: Iterable[Row]) -> Iterable[Row]:
        live = filter(empty.isdisjoint, arcs)
        return ((lowest.get(e, e), lowest.get(f, f)) for e, f in live) if lowest else live

    # A dict keeps the order of the file. A set would have each later pass jump about in memory.
    inclusions = {arc: None for arc in between_cycles(graph.facts["inclusion"]) if arc[0] != arc[1]}
    disjointnesses = {tuple(sorted(arc)) for arc in between_cycles(graph.facts["disjointness"])}
    by_role: dict[int, dict[int, None]] = {}
    for node, role, _ in graph.facts["at_least"]:
        if node not in empty:
            by_role.setdefault(role, {})[lowest.get(node, node)] = None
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
    return Collapsed(empty, on_cycles, lowest, inclusions.keys(), disjointnesses)


def class_or_role(e: Description) -> object:
    """The class itself, or the role of a restriction: tautological arcs join a role's numbers."""
    return e.role if isinstance(e, AtLeast) else e


def _forks(stated: Collection[Row], tautological: Collection[Row]) -> list[Row]:
    arcs = [*stated, *tautological]
    ways_out, ways_in = Counter([e for e, _ in arcs]), Counter([f for _, f in arcs])
    return [(e,) for e in {e for e, f in stated if ways_out[e] > 1 and ways_in[f] > 1}]
