"""What the procedures of sections 4.2 and 5 share: a tagged graph, and its transitive closure."""

from collections.abc import Collection, Iterable, Sequence, Set

from ..errors import LwoError
from ..model.descriptions import BOTTOM, Concept, Not
from ..model.inclusions import (
    Inclusion,
    between_concepts,
    is_lightweight,
    normal,
    ordered,
    tautology,
)
from ..model.ontology import Ontology
from ..reasoning.cases import completed
from ..reasoning.consequences import Consequences
from ..reasoning.display import DisplayGraph, dual_arc
from ..reasoning.graph import ConstraintGraph
from ..views.pen import Pen
from ..views.stages import Row, Stage, Words

MAX_ARCS = 2000


def few(items: Collection[object], what: str) -> None:
    if len(items) > MAX_ARCS:
        raise LwoError(
            f"{what} has {len(items):,} arcs, and the steps show at most {MAX_ARCS:,}; "
            "project onto fewer terms first"
        )


def is_plain(ontology: Ontology) -> bool:
    return all(map(is_lightweight, ontology.premises))


def lightweight_part(ontology: Ontology, engine: str) -> list[Inclusion]:
    """The constraints of the paper's logic as written, and those that the others add in it."""
    stated = {c for c in between_concepts(ontology.constraints) if is_lightweight(c)}
    if not is_plain(ontology):
        graph = ConstraintGraph(completed(ontology, engine).premises, (), engine)
        more = between_concepts(Consequences(graph, ontology.terms).lightweight() - stated)
        stated.update(ConstraintGraph(stated, (), engine).not_implied(more))
    return between_concepts(ordered(map(ontology.as_written, stated)))


def heading(title: str, pen: Pen, *ontologies: Ontology) -> list[str]:
    lines = [pen.prose(title)]
    if not all(map(is_plain, ontologies)):
        note = (
            "Note: the input goes beyond the paper's logic. This is the paper's procedure on its "
            "lightweight part: what it is found to imply in that logic."
        )
        lines.append(pen.paint(note, "warning"))
    return lines


def constructed(display: DisplayGraph, name: str, words: Words) -> Stage:
    """ConstructGraph, in short. A trace has it in full."""
    rows = [
        (words.path(arc), f"{kind}; its dual is {words.path(dual_arc(arc))}")
        for kind in ("stated", "tautological")
        for arc in display.arcs[kind]
    ]
    rows += [(words.group(g), "one node, since a cycle joins them") for g in display.groups]
    rows += [
        (
            words.group(n.labels),
            f"{words.pen.prose('a ⊥-node')} of rank {n.rank}, {words.clause(n)}",
        )
        for n in display.bottom
        if n.because
    ]
    return Stage(f"ConstructGraph: the tagged graph {name} (Definitions 5 to 9)", rows)


def closure(graph: ConstraintGraph, among: Iterable[Concept]) -> list[Inclusion]:
    """e ⊑ ⊥ for each ⊥-node, and what the paths from the other nodes say; one of each dual pair."""
    nodes = set(among) - {BOTTOM}
    live = nodes - graph.empty
    found = {Inclusion(e, BOTTOM) for e in nodes - live}
    for e, above in graph.above(live).items():
        found.update(Inclusion(e, f) for f in above & live)
    for e, apart in graph.disjoint(live).items():
        found.update(normal(Inclusion(e, Not(f))) for f in apart & live)
    few(found, "the transitive closure")
    return ordered(c for c in found if not tautology(c))


def because(display: DisplayGraph, c: Inclusion, conditions: Set[int], words: Words) -> str:
    """The first condition of Theorem 1 that holds of the inclusion, in words."""
    if not conditions:
        return "no path"
    if min(conditions) == 3:
        return words.path(display.route(*c))
    side, tag = (c.left, "⊥") if min(conditions) == 1 else (c.right, "⊤")
    return f"{words.node(side)} is a {words.pen.prose(tag)}-node"


def listing(constraints: Sequence[Inclusion], pen: Pen) -> list[Row]:
    return [(pen.names.inclusion(c), "") for c in constraints]
