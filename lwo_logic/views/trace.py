"""The paper's decision procedure, step by step: the tagged graph, and Theorem 1 for a query."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from ..errors import LwoError
from ..explaining.vacuity import is_vacuous
from ..model.descriptions import BOTTOM, TOP, Concept, Description
from ..model.groups import plus
from ..model.inclusions import Constraint, Inclusion, is_lightweight, occurring
from ..model.names import counted
from ..model.ontology import Ontology
from ..reasoner import Query, Reasoner
from ..reasoning.answers import Answer
from ..reasoning.display import DisplayGraph
from ..reasoning.relations import reduced
from ..reasoning.tagged import Arc, BottomNode
from .explanation import vacuity
from .pen import Json, Pen
from .stages import Stage, Words, Worked, plain, worked_lines

MAX_WHOLE = 100  # of more constraints, only those that the query can reach are traced
MAX_TRACED = 1000
CONDITIONS = {1: "i", 2: "ii", 3: "iii"}

_NEW = {
    "part": "Arcs to the parts of a conjunction, and from ∃p.B to ∃p",
    "successor": "Successors: what each ∃p.B asks for",
    "role": "Arcs by a sub-property or a chain",
    "found": "Arcs that the rules find",
}


class Decision(NamedTuple):
    """Theorem 1 for one query."""

    query: Constraint
    traced: Inclusion  # the query as a question about a path
    conditions: set[int]
    path: list[Description]  # of condition (iii)
    is_vacuous: bool
    answer: Answer  # with what the search adds, where no condition holds


class Trace(NamedTuple):
    """True unless its query does not follow."""

    ontology: Ontology
    is_whole: bool
    doubts: tuple[str, ...]
    nodes: list[Description]
    arcs: dict[str, list[Arc]]
    components: list[tuple[Concept, ...]]
    bottom: list[BottomNode]
    top: list[Description]
    decision: Decision | None

    @property
    def conditions(self) -> set[int]:
        return self.decision.conditions if self.decision else set()

    def __bool__(self) -> bool:
        return not self.decision or self.decision.answer.holds


def as_traced(reasoner: Reasoner, query: Constraint) -> Inclusion:
    is_plain = isinstance(query, Inclusion) and is_lightweight(query)
    return cast(Inclusion, query) if is_plain and not reasoner.graph.find_arcs else reduced(query)


def trace(reasoner: Reasoner, asked: Query | None = None) -> Trace:
    queries = reasoner.inclusions(asked) if asked is not None else ()
    if queries[1:]:
        raise LwoError("a trace follows one inclusion; trace each direction or negation by itself")
    ontology = reasoner.ontology
    constraints = ontology.premises
    if not (is_whole := len(constraints) <= MAX_WHOLE or not queries):
        constraints = reasoner.involved(queries[0])
    elif queries and ontology.opaque:
        constraints = plus(constraints, reasoner.involved(queries[0]) & ontology.opaque.keys())
    if len(constraints) > MAX_TRACED:
        subject = "the query reaches" if queries else "the ontology has"
        raise LwoError(
            f"{subject} {len(constraints):,} constraints, and a trace shows at most "
            f"{MAX_TRACED:,}; {'use explain' if queries else 'give a query'}, "
            "or project the ontology first"
        )
    traced = [as_traced(reasoner, query) for query in queries]
    written = list(map(ontology.as_written, constraints))
    display = DisplayGraph(written, (), reasoner.graph.engine, traced)
    graph = display.graph
    # The facts always have ⊥, but Definition 5 has it only if it occurs.
    occurs = BOTTOM in occurring([*constraints, *traced]) or any(
        f == BOTTOM for _, f in display.arcs.get("found", ())
    )
    unused = set() if occurs else {BOTTOM, TOP}

    def labels(only: str = "") -> list[Description]:
        return [e for e in display.sorted_nodes(only) if e not in unused]

    decision = None
    for query, inclusion in zip(queries, traced, strict=True):
        (conditions,) = graph.conditions([inclusion])
        path = display.route(*inclusion) if 3 in conditions else []
        vacuous = is_vacuous(reasoner.graph, query, conditions)
        decision = Decision(
            query, inclusion, conditions, path, vacuous, *reasoner.decider.answers([query])
        )
    return Trace(
        ontology,
        is_whole,
        decision.answer.doubt.reasons
        if decision
        else (*reasoner.exactness.reasons(), *reasoner.decider.doubt().reasons),
        labels(),
        display.arcs,
        display.groups,
        [node for node in display.bottom if node.labels[0] not in unused],
        labels("⊤"),
        decision,
    )


def trace_lines(found: Trace, pen: Pen) -> list[str]:
    return worked_lines(worked_trace(found, pen), pen)


def worked_trace(found: Trace, pen: Pen) -> Worked:
    words, decision = Words(pen), found.decision
    pairs = zip(found.nodes[::2], found.nodes[1::2], strict=True)
    arrows = {
        kind: plain(
            ": ".join(map(words.node, arc)) if kind == "successor" else words.path(arc)
            for arc in own
        )
        for kind, own in found.arcs.items()
    }
    stages = [
        Stage(
            "Nodes, each with its complement (Definition 5(i), (ii))",
            [(words.node(a), words.node(b)) for a, b in pairs],
        ),
        Stage("Stated arcs (5(iii))", arrows["stated"]),
        Stage("Tautological arcs, between neighbouring numbers (5(iv))", arrows["tautological"]),
        Stage("Dual arcs (5(v))", arrows["dual"]),
        *(Stage(title, arrows[kind]) for kind, title in _NEW.items() if kind in arrows),
        Stage(
            "Components collapsed into one node, with their duals (Definition 6)",
            words.components(found.components),
        ),
        Stage("⊥-nodes, by rank (Definition 7)", words.ranks(found.bottom)),
        Stage("⊤-nodes (Definition 8)", plain(map(words.node, found.top))),
    ]
    if not decision:
        before = ["The tagged constraint graph (Definition 9)"]
        if found.doubts:
            note = f"Note: there may be more ⊥-nodes: {'; '.join(found.doubts)}."
            before.append(pen.paint(pen.prose(note), "warning"))
        return Worked(before, stages)
    query = pen.names.inclusion(decision.query)
    before = [f"Query: {query}"]
    if decision.traced != decision.query:
        before.append(f"It is asked as {pen.names.inclusion(decision.traced)}.")
    if not found.is_whole:
        reached = counted(len(arrows["stated"]), "constraint")
        before.append(f"Only the {reached} that it can reach are traced.")
    return Worked(before, [*stages, _theorem(decision, words)], _conclusion(decision, words))


def _theorem(decision: Decision, words: Words) -> Stage:
    pen, (e, f) = words.pen, map(words.node, decision.traced)
    claims = (
        f"{e} is a {pen.prose('⊥')}-node",
        f"{f} is a {pen.prose('⊤')}-node",
        f"there is a path from {e} to {f}",
    )
    rows = [
        (f"({CONDITIONS[n]}) {claim}", pen.verdict("yes" if n in decision.conditions else "no"))
        for n, claim in enumerate(claims, 1)
    ]
    return Stage("Theorem 1", rows)


def _conclusion(decision: Decision, words: Words) -> list[str]:
    pen, conditions, path = words.pen, decision.conditions, decision.path
    query = pen.names.inclusion(decision.query)
    holds, (doubts, _), _, verdict = decision.answer
    if doubts:
        why = pen.prose("; ".join(doubts))
        return [f"{pen.verdict('cannot tell')}: {query}; no condition holds, but {why}"]
    if verdict:
        found = "but the search proves it" if holds else "and the search finds a counter-example"
        answer = pen.verdict("yes" if holds else "no")
        return [f"{answer}: {query}; no condition holds, {found}, as explain shows"]
    if not conditions:
        return [f"{pen.verdict('no')}: {query}, since no condition holds"]
    lines = []
    if path:
        lines.append(f"The path: {words.path(path)}" + ", of length 0" * (len(path) == 1))
    elif 3 in conditions:
        e = words.node(decision.traced.left)
        lines.append(f"The path: {words.path(decision.traced)}, an arc found since {e} clashes")
    lines.append(f"{pen.verdict('yes')}: {query}, by condition ({CONDITIONS[min(conditions)]})")
    return lines + [f"It {vacuity(decision.query, pen)}."] * decision.is_vacuous


def trace_json(found: Trace, pen: Pen) -> Json:
    def say(labels: Iterable[Description]) -> list[str]:
        return list(map(pen.bare.description, labels))

    decision = found.decision
    return {
        "query": decision and pen.bare.inclusion(decision.query),
        "answer": decision and ("yes" if found else "no"),
        "exact": not found.doubts,
        "whole": found.is_whole,
        "nodes": say(found.nodes),
        "arcs": {kind: list(map(say, own)) for kind, own in found.arcs.items()},
        "components": list(map(say, found.components)),
        "bottom_nodes": [
            {"labels": say(n.labels), "rank": n.rank, "clause": n.clause} for n in found.bottom
        ],
        "top_nodes": say(found.top),
        "conditions": [CONDITIONS[n] for n in sorted(found.conditions)],
        "path": say(decision.path) if decision else [],
        "vacuous": bool(decision and decision.is_vacuous),
    }
