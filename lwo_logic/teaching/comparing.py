"""The procedures Intersection and Difference (sections 5.3 and 5.4) step by step."""

from collections.abc import Sequence

from ..algebra.difference import difference
from ..model.descriptions import BOTTOM, Concept, Not, order, terms
from ..model.inclusions import Inclusion, between_concepts, normal, occurring, ordered, tautology
from ..model.names import listed
from ..model.ontology import Ontology
from ..reasoning.display import DisplayGraph
from ..reasoning.graph import ConstraintGraph
from ..views.pen import Pen
from ..views.stages import Stage, Words
from .graphs import because, closure, constructed, few, heading, lightweight_part
from .minimizing import Steps, minimized

_MOST_WITNESSES = 100  # each takes a graph of its own


class _Pair:
    """G(Σ₁, Δ) and G(Σ₂, Δ), and the stages that build them."""

    def __init__(self, first: Ontology, second: Ontology, words: Words, engine: str) -> None:
        for ontology in (first, second):
            few(ontology.constraints, "a graph")
        parts = [lightweight_part(ontology, engine) for ontology in (first, second)]
        own = [occurring(part) - {BOTTOM} for part in parts]
        self.nodes = sorted(
            first.descriptions() | second.descriptions() | own[0] | own[1], key=order
        )
        self.one, self.other = (DisplayGraph(part, self.nodes, engine) for part in parts)
        delta = [
            (words.node(e), words.pen.prose("only in Σ₁" if e in own[0] else "only in Σ₂"))
            for e in sorted(own[0] ^ own[1], key=order)
        ]
        self.stages = [
            Stage(
                "Δ: what occurs on one side only, and gets a node on both (Definition 10)", delta
            ),
            constructed(self.one, "G(Σ₁, Δ)", words),
            constructed(self.other, "G(Σ₂, Δ)", words),
        ]


def intersect_steps(first: Ontology, second: Ontology, pen: Pen, engine: str = "auto") -> Steps:
    words = Words(pen)
    pair = _Pair(first, second, words, engine)
    classes, properties = first.classes & second.classes, first.properties & second.properties
    shared = [e for e in pair.nodes if terms(e) <= (classes if isinstance(e, str) else properties)]
    graphs = pair.one.graph, pair.other.graph
    empty = [graph.empty.intersection(shared) for graph in graphs]
    candidates = {c for graph in graphs for c in closure(graph, shared)}
    candidates.update(
        normal(Inclusion(e, Not(f))) for e in empty[0] - empty[1] for f in empty[1] - empty[0]
    )
    asked, rows, agreed = ordered(candidates), [], []
    for c, one, other in zip(asked, *(graph.conditions(asked) for graph in graphs), strict=True):
        reasons = because(pair.one, c, one, words), because(pair.other, c, other, words)
        reason = pen.prose("Σ₁: {}; Σ₂: {}").format(*reasons)
        if one and other:
            agreed.append(c)
            reason = f"case {3 * (min(one) - 1) + min(other)}. {reason}"
        rows.append((f"{'add ' if one and other else 'skip'}  {pen.names.inclusion(c)}", reason))
    before = heading("Intersection (section 5.3)", pen, first, second)
    names = listed(list(map(pen.names.term, sorted(classes | properties))), 30)
    before.append(pen.prose("V₁ ∩ V₂ = ") + f"{{{names}}}")
    stage = Stage("Σ₃: what both graphs give over the shared terms, by the cases of Table 8", rows)
    return minimized(before, [*pair.stages, stage], agreed, words, engine)


def difference_steps(first: Ontology, second: Ontology, pen: Pen, engine: str = "auto") -> Steps:
    words = Words(pen)
    pair = _Pair(first, second, words, engine)
    arcs, lost, compared = closure(pair.one.graph, pair.nodes), [], []
    answers = (side.graph.conditions(arcs) for side in (pair.one, pair.other))
    for c, one, other in zip(arcs, *answers, strict=True):
        reasons = because(pair.one, c, one, words), because(pair.other, c, other, words)
        reason = pen.prose("Σ₁: {}; Σ₂: {}").format(*reasons)
        compared.append((f"{'drop' if other else 'lost'}  {words.path(c)}", reason))
        lost += [] if other else [c]
    lost.sort(key=lambda c: c not in first.constraints)
    # Which of them fit together is the operation's own choice; here it is only justified.
    result = between_concepts(difference(first, second, engine=engine).constraints)
    left_out = ConstraintGraph(result, pair.nodes, engine).not_implied(lost)
    excuses = dict.fromkeys(left_out, pen.prose("H would give something that Σ₂ implies"))
    for c in left_out[:_MOST_WITNESSES]:
        if shared := _shared([*result, c], pair.nodes, pair.other.graph):
            name = pen.names.inclusion(shared)
            excuses[c] = f"H would give {name}, which {pen.prose('Σ₂')} implies"
    chosen = [
        (f"skip  {words.path(c)}", excuses[c])
        if c in excuses
        else (f"add   {words.path(c)}", "stated" if c in first.constraints else "by its path")
        for c in lost
    ]
    stages = [
        *pair.stages,
        Stage("An arc for each path of G(Σ₁, Δ); it goes if G(Σ₂, Δ) gives it too", compared),
        Stage("H: as many lost arcs as give nothing that Σ₂ implies (Theorem 5)", chosen),
    ]
    before = heading("Difference (section 5.4)", pen, first, second)
    return minimized(before, stages, [c for c in lost if c not in excuses], words, engine)


def _shared(
    constraints: Sequence[Inclusion], nodes: Sequence[Concept], second: ConstraintGraph
) -> Inclusion | None:
    """A consequence of the constraints that the second side has too, and that is no tautology."""
    graph = ConstraintGraph(constraints, nodes, second.engine)
    found = closure(graph, nodes)
    for e in sorted(graph.empty, key=order):
        vacuous = (Inclusion(e, side) for f in nodes for side in (f, Not(f)))
        found += [c for c in vacuous if not tautology(c)]
    return next(
        (c for c, holds in zip(found, second.conditions(found), strict=True) if holds), None
    )
