"""The tagged constraint graph of Definition 9, spelled out for a trace or a picture."""

from collections.abc import Iterable
from typing import NamedTuple

from ..datalog.program import Row
from ..model.descriptions import AtLeast, Basic, Description
from .facts import BOTTOM_NODE
from .graph import ConstraintGraph

Arc = tuple[Description, Description]
KINDS = ("stated", "tautological", "dual")


class BottomNode(NamedTuple):
    labels: tuple[Basic, ...]
    rank: int
    clause: str  # of Definition 7
    because: Basic | None  # the b that it clashes on, or the ⊥-node of lower rank


def arcs(graph: ConstraintGraph, kind: str) -> list[Arc]:
    """The arcs of one of the KINDS, in order."""
    rows = sorted(graph.ask(f"{kind}_arc"), key=lambda row: [(node < 0, abs(node)) for node in row])
    return [(graph.nodes.description(e), graph.nodes.description(f)) for e, f in rows]


def components(graph: ConstraintGraph, among: Iterable[Basic]) -> list[tuple[Basic, ...]]:
    """The descriptions, grouped by the node of G(Σ, Ω) that they label."""
    alike: dict[int, list[int]] = {}
    for e, f in sorted(graph.ask("equivalent", asked=[(graph.nodes.number[e],) for e in among])):
        alike.setdefault(e, []).append(f)
    return [tuple(graph.nodes.label[f] for f in same) for e, same in alike.items() if e == same[0]]


def rank_question(graph: ConstraintGraph) -> dict[str, list[Row]]:
    """The facts that make the rules rank every ⊥-node: levels are doubled until they suffice."""
    bottom, levels = sorted(graph.ask("bottom_node")), 4
    while True:
        given: dict[str, list[Row]] = {"asked": bottom, "level": [(n,) for n in range(levels)]}
        if len(graph.ask("rank", **given)) == len(bottom) or levels > len(bottom):
            return given
        levels *= 2


def bottom_nodes(graph: ConstraintGraph) -> list[BottomNode]:
    """The ⊥-nodes by rank."""
    ranks, reasons = graph.database.ask_all(["rank", "ranked_by"], rank_question(graph))
    rank = {row[0]: row[1] for row in ranks}
    reason = {e: (n, graph.nodes.label[g]) for e, g, n in sorted(reasons, reverse=True)}
    found = []
    for labels in components(graph, (graph.nodes.label[node] for node in rank)):
        node = graph.nodes.number[labels[0]]
        if node == BOTTOM_NODE:
            found.append(BottomNode(labels, 0, "i-a", None))
            continue
        n, because = reason[node]
        is_inverted = isinstance(because, AtLeast) and because.role.inverted
        clause = {1: "i-b", 2: "ii-a", 3: "ii-b" if is_inverted else "ii-c"}[n]
        found.append(BottomNode(labels, rank[node], clause, because))
    return sorted(found, key=lambda node: node.rank)
