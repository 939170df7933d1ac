"""The paper's decision procedure for one query, step by step."""

from collections.abc import Iterable
from typing import NamedTuple

from ..errors import LwoError
from ..model.descriptions import BOTTOM, TOP, Basic, Description, Inclusion, Not, basic, occurring
from ..model.names import counted
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from ..reasoning.tagged import KINDS, Arc, BottomNode, arcs, bottom_nodes, components
from .explanation import PARTIAL, is_exact
from .pen import Json, Pen, aligned, indented

MAX_WHOLE = 100  # of more constraints, only those that the query can reach are traced
MAX_TRACED = 1000
_CONDITIONS = {1: "i", 2: "ii", 3: "iii"}


class Trace(NamedTuple):
    query: Inclusion
    is_whole: bool
    is_exact: bool
    nodes: list[Description]
    arcs: dict[str, list[Arc]]
    components: list[tuple[Basic, ...]]
    bottom: list[BottomNode]
    top: list[Description]
    conditions: set[int]


def trace(reasoner: Reasoner, text: str) -> Trace:
    query, *converse = reasoner.vocabulary.query(text)
    if converse:
        raise LwoError("a trace follows one inclusion; trace each direction of an equivalence")
    constraints = {*reasoner.ontology.constraints, *reasoner.inherited([query])}
    if not (is_whole := len(constraints) <= MAX_WHOLE):
        constraints = set(reasoner.involved(query))
    if len(constraints) > MAX_TRACED:
        raise LwoError(
            f"the query reaches {len(constraints):,} constraints, and a trace shows at most "
            f"{MAX_TRACED:,}; use explain, or project the ontology first"
        )
    written = list(map(reasoner.ontology.as_written, constraints))
    graph = ConstraintGraph(written, occurring([query]), reasoner.graph.engine)
    # The facts always have ⊥, but Definition 5 has it only if it occurs.
    unused = set() if BOTTOM in occurring([*constraints, query]) else {BOTTOM, TOP}

    def labels(predicate: str) -> list[Description]:
        nodes = sorted((node for (node,) in graph.ask(predicate)), key=lambda n: (abs(n), n < 0))
        return [e for e in map(graph.nodes.description, nodes) if e not in unused]

    return Trace(
        query,
        is_whole,
        is_exact(reasoner.ontology),
        labels("node"),
        {kind: arcs(graph, kind) for kind in KINDS},
        [group for group in components(graph, graph.nodes.number) if group[1:]],
        [node for node in bottom_nodes(graph) if node.labels[0] not in unused],
        labels("top_node"),
        graph.conditions([query])[0],
    )


def trace_lines(found: Trace, pen: Pen) -> list[str]:
    def say(e: Description) -> str:
        """Unabbreviated at-most restrictions, so that a node and its complement look alike."""
        is_negated = isinstance(e, Not) and e != TOP
        return pen.prose("¬") + say(basic(e)) if is_negated else pen.names.description(e)

    def group(labels: Iterable[Description]) -> str:
        names = list(map(say, labels))
        return f"{{{', '.join(names)}}}" if names[1:] else names[0]

    def reason(node: BottomNode) -> str:
        b = say(node.because or BOTTOM)
        reasons = {
            "i-a": f"it is labelled with {b}",
            "i-b": f"it has paths to {b} and to {say(Not(node.because or BOTTOM))}",
            "ii-a": f"it has an arc to {b}, of rank {node.rank - 1}",
        }
        return f"7({node.clause}): " + reasons.get(
            node.clause, f"its inverse {b} has rank {node.rank - 1}"
        )

    e, f = map(say, found.query)
    claims = (
        f"{e} is a {pen.prose('⊥')}-node",
        f"{f} is a {pen.prose('⊤')}-node",
        f"there is a path from {e} to {f}",
    )
    pairs = zip(found.nodes[::2], found.nodes[1::2], strict=True)
    arrows = {
        kind: [f"{say(a)} {pen.prose('→')} {say(b)}" for a, b in found.arcs[kind]] for kind in KINDS
    }
    steps = {
        "Nodes, each with its complement (Definition 5(i), (ii))": aligned(
            [(say(a), say(b)) for a, b in pairs]
        ),
        "Stated arcs (5(iii))": arrows["stated"],
        "Tautological arcs, between neighbouring numbers (5(iv))": arrows["tautological"],
        "Dual arcs (5(v))": arrows["dual"],
        "Components collapsed into one node, with their duals (Definition 6)": [
            f"{group(labels)}  {group(map(Not, labels))}" for labels in found.components
        ],
        "⊥-nodes, by rank (Definition 7)": aligned(
            [(f"rank {node.rank}  {group(node.labels)}", reason(node)) for node in found.bottom]
        ),
        "⊤-nodes (Definition 8)": list(map(say, found.top)),
        "Theorem 1": aligned(
            [
                (
                    f"({_CONDITIONS[n]}) {claim}",
                    pen.verdict("yes" if n in found.conditions else "no"),
                )
                for n, claim in enumerate(claims, 1)
            ]
        ),
    }
    query = pen.names.inclusion(found.query)
    lines = [f"Query: {query}"]
    if not found.is_whole:
        lines.append(
            f"Only the {counted(len(arrows['stated']), 'constraint')} that it can reach are traced."
        )
    for i, (title, body) in enumerate(steps.items(), 1):
        lines += ["", pen.paint(pen.prose(f"{i}. {title}"), "bold"), *indented(body or ["none"], 3)]
    if found.conditions:
        return [
            *lines,
            "",
            f"{pen.verdict('yes')}: {query}, by condition ({_CONDITIONS[min(found.conditions)]})",
        ]
    lines += ["", f"{pen.verdict('no')}: {query}, since no condition holds"]
    return lines if found.is_exact else [*lines, f"Note: {PARTIAL}."]


def trace_json(found: Trace, pen: Pen) -> Json:
    def say(labels: Iterable[Description]) -> list[str]:
        return list(map(pen.bare.description, labels))

    return {
        "query": pen.bare.inclusion(found.query),
        "answer": "yes" if found.conditions else "no",
        "exact": found.is_exact,
        "whole": found.is_whole,
        "nodes": say(found.nodes),
        "arcs": {kind: list(map(say, found.arcs[kind])) for kind in KINDS},
        "components": list(map(say, found.components)),
        "bottom_nodes": [
            {"labels": say(n.labels), "rank": n.rank, "clause": n.clause} for n in found.bottom
        ],
        "top_nodes": say(found.top),
        "conditions": [_CONDITIONS[n] for n in sorted(found.conditions)],
    }
