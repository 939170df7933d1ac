"""The tagged constraint graph of Definition 9, spelled out for a trace or a picture."""

from collections.abc import Iterable
from typing import NamedTuple

from ..datalog.program import Row
from ..model.descriptions import AtLeast, Basic, Concept, Description, Some
from .facts import BOTTOM_NODE
from .graph import ConstraintGraph
from .questions import about

Arc = tuple[Description, Description]
KINDS = ("stated", "tautological", "dual")


class BottomNode(NamedTuple):
    labels: tuple[Concept, ...]
    rank: int
    clause: str  # of Definition 7
    because: Concept | None  # the b that it clashes on, or the ⊥-node of lower rank


def arcs(graph: ConstraintGraph, kind: str) -> list[Arc]:
    """The arcs of one of the KINDS, in order."""
    rows = sorted(graph.ask(f"{kind}_arc"), key=lambda row: [(node < 0, abs(node)) for node in row])
    return [(graph.nodes.description(e), graph.nodes.description(f)) for e, f in rows]


def new_arcs(graph: ConstraintGraph) -> dict[str, list[Row]]:
    """The arcs beyond the paper, by kind; only the kinds that there are."""
    if not graph.nodes.relations:
        return {}
    nodes, facts = graph.nodes, graph.facts
    starts = [e for e in nodes.number if isinstance(e, Basic)] + [*nodes.relations.shapes.positive]
    question = about(graph.nodes, starts)
    (found,) = graph.answer(["found_arc"], question)
    exists = {r: e for e, r, i in facts["at_least"] if i == 1}
    kinds: dict[str, Iterable[Row]] = {
        "part": facts["part"],
        "successor": ((e, w) for e, _, w in facts["successor"] if isinstance(nodes.label[e], Some)),
        "role": graph.ask("inherited_arc") + [(e, exists[t]) for e, t in facts["chain_start"]],
        # That ∃p is empty if ∃p⁻ is, the paper knows without an arc.
        "found": (
            (e, f)
            for e, f in set(found).difference(graph.ask("up"))
            if e != f and not (f == BOTTOM_NODE and isinstance(nodes.label[e], AtLeast))
        ),
    }
    return {kind: rows for kind, each in kinds.items() if (rows := sorted(set(each)))}


def components(graph: ConstraintGraph, among: Iterable[Concept]) -> list[tuple[Concept, ...]]:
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
    # "It has paths to b and to ¬b" says more of a b that is not the node itself.
    best_last = sorted(reasons, key=lambda row: (row[0] == row[1], row), reverse=True)
    reason = {e: (n, graph.nodes.label[g]) for e, g, n in best_last}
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
