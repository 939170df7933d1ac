"""The paper's decision procedure for one query, step by step."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from ..errors import LwoError
from ..model.descriptions import BOTTOM, TOP, AtLeast, Concept, Description, Not, basic
from ..model.inclusions import Constraint, Inclusion, is_lightweight, occurring
from ..model.names import counted
from ..reasoning.facts import BOTTOM_NODE
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from ..reasoning.relations import reduced
from ..reasoning.tagged import KINDS, Arc, BottomNode, arcs, bottom_nodes, components, new_arcs
from .pen import Json, Pen, aligned, indented
from .refutation import inexact

MAX_WHOLE = 100  # of more constraints, only those that the query can reach are traced
MAX_TRACED = 1000
_CONDITIONS = {1: "i", 2: "ii", 3: "iii"}


_NEW = {
    "part": "Arcs to the parts of a conjunction, and from ∃p.B to ∃p",
    "successor": "Successors: what each ∃p.B asks for",
    "role": "Arcs by a sub-property or a chain",
    "found": "Arcs that the rules find",
}


class Trace(NamedTuple):
    query: Constraint
    traced: Inclusion  # the query as a question about a path
    is_whole: bool
    doubts: tuple[str, ...]
    nodes: list[Description]
    arcs: dict[str, list[Arc]]
    components: list[tuple[Concept, ...]]
    bottom: list[BottomNode]
    top: list[Description]
    conditions: set[int]


def trace(reasoner: Reasoner, text: str) -> Trace:
    query, *others = reasoner.vocabulary.query(text)
    if others:
        raise LwoError("a trace follows one inclusion; trace each direction or negation by itself")
    constraints = set(reasoner.ontology.premises)
    if not (is_whole := len(constraints) <= MAX_WHOLE):
        constraints = reasoner.involved(query)
    if len(constraints) > MAX_TRACED:
        raise LwoError(
            f"the query reaches {len(constraints):,} constraints, and a trace shows at most "
            f"{MAX_TRACED:,}; use explain, or project the ontology first"
        )
    written = list(map(reasoner.ontology.as_written, constraints))
    is_plain = (
        isinstance(query, Inclusion) and is_lightweight(query) and not reasoner.graph.find_arcs
    )
    traced = cast(Inclusion, query) if is_plain else reduced(query)
    stated = ConstraintGraph(written, (), reasoner.graph.engine, [traced])
    look_back = reasoner.looks_back(query) and not reasoner.graph.implies(query)
    more, label = new_arcs(stated, look_back), stated.nodes.label
    graph = stated.plus(more.get("found", ()))
    # The facts always have ⊥, but Definition 5 has it only if it occurs.
    occurs = BOTTOM in occurring([*constraints, traced]) or any(
        f == BOTTOM_NODE for _, f in more.get("found", ())
    )
    unused = set() if occurs else {BOTTOM, TOP}

    def labels(predicate: str) -> list[Description]:
        nodes = sorted((node for (node,) in graph.ask(predicate)), key=lambda n: (abs(n), n < 0))
        return [e for e in map(graph.nodes.description, nodes) if e not in unused]

    return Trace(
        query,
        traced,
        is_whole,
        reasoner.exactness.reasons([query]),
        labels("node"),
        {kind: arcs(stated, kind) for kind in KINDS}
        | {kind: [(label[e], label[f]) for e, f in rows] for kind, rows in more.items()},
        [group for group in components(graph, graph.nodes.number) if group[1:]],
        [node for node in bottom_nodes(graph) if node.labels[0] not in unused],
        labels("top_node"),
        graph.conditions([traced])[0],
    )


def trace_lines(found: Trace, pen: Pen) -> list[str]:
    def say(e: Description) -> str:
        """Unabbreviated at-most restrictions, so that a node and its complement look alike."""
        is_negated = isinstance(e, Not) and isinstance(e.basic, AtLeast)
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

    e, f = map(say, found.traced)
    claims = (
        f"{e} is a {pen.prose('⊥')}-node",
        f"{f} is a {pen.prose('⊤')}-node",
        f"there is a path from {e} to {f}",
    )
    pairs = zip(found.nodes[::2], found.nodes[1::2], strict=True)
    arrows = {
        kind: [
            (": " if kind == "successor" else pen.prose(" → ")).join(map(say, arc)) for arc in own
        ]
        for kind, own in found.arcs.items()
    }
    steps = {
        "Nodes, each with its complement (Definition 5(i), (ii))": aligned(
            [(say(a), say(b)) for a, b in pairs]
        ),
        "Stated arcs (5(iii))": arrows["stated"],
        "Tautological arcs, between neighbouring numbers (5(iv))": arrows["tautological"],
        "Dual arcs (5(v))": arrows["dual"],
        **{title: arrows[kind] for kind, title in _NEW.items() if kind in arrows},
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
    if found.doubts and not found.conditions:
        lines.append(pen.paint(pen.prose(f"Note: {inexact(found.doubts)}."), "warning"))
    if found.traced != found.query:
        lines.append(f"It is asked as {pen.names.inclusion(found.traced)}.")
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
    return [*lines, "", f"{pen.verdict('no')}: {query}, since no condition holds"]


def trace_json(found: Trace, pen: Pen) -> Json:
    def say(labels: Iterable[Description]) -> list[str]:
        return list(map(pen.bare.description, labels))

    return {
        "query": pen.bare.inclusion(found.query),
        "answer": "yes" if found.conditions else "no",
        "exact": not found.doubts,
        "whole": found.is_whole,
        "nodes": say(found.nodes),
        "arcs": {kind: list(map(say, own)) for kind, own in found.arcs.items()},
        "components": list(map(say, found.components)),
        "bottom_nodes": [
            {"labels": say(n.labels), "rank": n.rank, "clause": n.clause} for n in found.bottom
        ],
        "top_nodes": say(found.top),
        "conditions": [_CONDITIONS[n] for n in sorted(found.conditions)],
    }
