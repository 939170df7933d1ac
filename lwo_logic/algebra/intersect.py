"""Intersection (Definition 1(iv), section 5.3)."""

from collections.abc import Iterator, Sequence, Set

from ..model.descriptions import BOTTOM, Concept, Not, Some, order, terms
from ..model.document import Axiom, Document, merged
from ..model.inclusions import (
    Constraint,
    Inclusion,
    between_concepts,
    is_lightweight,
    normal,
    occurring,
)
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..model.statements import canonical
from ..reasoning.graph import ConstraintGraph
from .caveats import caveated, incomplete
from .comparison import Compared, sides
from .excerpt import excerpt
from .flat import Flat
from .minimize import minimal


def intersect(first: Ontology, second: Ontology, *, engine: str = "auto") -> Ontology:
    """O₁ ∩ O₂: all that both imply, over the terms that both have.

    Beyond the paper's logic: the flat inclusions, and the constraints of either, that both imply.

    >>> from lwo_logic import parse, show
    >>> print(show(intersect(parse("A ⊑ (≥3 p)"), parse("A ⊑ (≥5 p)"))))
    A ⊑ (≥3 p)
    """
    one, other = (side.completed for side in sides(first, second, engine))
    is_plain = one.is_lightweight and other.is_lightweight
    both, graphs = [one.ontology, other.ontology], [one.graph.saturated, other.graph.saturated]
    classes, properties = first.classes & second.classes, first.properties & second.properties
    shared: set[Concept] = {e for e in one.graph.nodes.restrictions if e.role.iri in properties}
    shared.update(classes)
    empty = shared.intersection(*(graph.empty for graph in graphs))
    constraints = _sole_constraints(both, shared) if is_plain else set()
    keys = shared - empty - {e for e, _ in constraints}
    constraints.update(Inclusion(e, BOTTOM) for e in empty)
    above = [graph.above(keys - graph.empty) for graph in graphs]
    # A side on which e is empty agrees with anything.
    common = {e: shared.intersection(*(side[e] for side in above if e in side)) for e in keys}
    constraints.update(_inclusions(common))
    constraints.update(_disjointnesses(graphs, common))
    beyond = [] if is_plain else _relations(one, other, classes | properties, common)
    document = merged(
        excerpt(o, classes | properties, _said_by_both(o.document, rival.document))
        for o, rival in (both, both[::-1])
    )
    result = combined_vocabulary(both).over(classes, properties, document)
    notes = [] if result.terms else [Note("the two share no term; a mapping can pair their names")]
    notes += incomplete(one.ontology, one.graph) or incomplete(other.ontology, other.graph)
    result = result.stating(minimal({*constraints, *beyond}, engine, True), *notes)
    return caveated(result, first, second)


def _said_by_both(own: Document, other: Document) -> list[Axiom]:
    """The axioms that say more than a constraint can. An annotated one stays only if it stands."""
    theirs = {canonical(axiom.statement) for axiom in other.outside}
    outside = [axiom for axiom in own.outside if canonical(axiom.statement) in theirs]
    return outside + [axiom for axiom in own.axioms if axiom.annotations and axiom.reading.exact]


def _sole_constraints(both: Sequence[Ontology], shared: Set[Concept]) -> set[Inclusion]:
    """Each A ⊑ f that is all that either side says of A. No paths from such an A are needed."""
    said: dict[Concept, Inclusion | None] = {}
    for ontology in both:
        for c in between_concepts(ontology.constraints):
            is_first = said.setdefault(c.left, c) == c
            if isinstance(c.right, Not):
                said[c.right.basic] = None
            if not is_first or isinstance(c.right, Not):
                said[c.left] = None
    return {
        c
        for e, c in said.items()
        if c and isinstance(e, str) and e in shared and c.right in shared
        if all(c in ontology.constraints for ontology in both)
    }


def _relations(
    one: Compared, other: Compared, shared: Set[str], common: dict[Concept, set[Concept]]
) -> Iterator[Constraint]:
    if all(map(is_lightweight, [*one.ontology.constraints, *other.ontology.constraints])):
        return
    classes = {
        e: set[Concept](f for f in above if isinstance(f, str)) for e, above in common.items()
    }
    yield from _inclusions({e: above for e, above in classes.items() if isinstance(e, str)})
    flats = [Flat(side.graph, shared) for side in (one, other)]
    for side, flat, rival in zip((one, other), flats, (other, one), strict=True):
        stated = (c for c in side.ontology.constraints if not is_lightweight(c))
        claims = flat.role_inclusions().union(c for c in stated if terms(*c) <= shared)
        yield from claims.difference(rival.graph.not_implied(claims - rival.ontology.constraints))
    each = [
        (side.graph.empty, flat.all_links()) for side, flat in zip((one, other), flats, strict=True)
    ]
    links = {
        e: set.intersection(*(found[e] for empty, found in each if e not in empty)) for e in common
    }
    for e, own in links.items():
        strictly_above = (f for f in common[e] if e not in common.get(f, ()))
        own = own.difference(*(links.get(f, ()) for f in strictly_above))
        vaguer = {
            Some(r, c) for r, b in own for c in classes.get(b, ()) if b not in classes.get(c, ())
        }
        yield from (Inclusion(e, f) for f in own - vaguer)


def _inclusions(common: dict[Concept, set[Concept]]) -> Iterator[Inclusion]:
    """Enough of the closure to give it back: what is above a nearer description is left out."""
    for e, above in common.items():
        covered = {e}
        for f in sorted(above, key=lambda f: -len(common.get(f, ()))):
            if f not in covered:
                yield Inclusion(e, f)
                if len(further := common.get(f, ())) < len(above):  # f is not in a cycle with e
                    covered.update(further)


def _disjointnesses(
    graphs: Sequence[ConstraintGraph], common: dict[Concept, set[Concept]]
) -> Iterator[Inclusion]:
    """The pairs that are disjoint on both sides, among those that could be most general."""
    if not all(graph.facts["disjointness"] or graph.empty for graph in graphs):
        return
    excluded = [graph.excluded(common.keys() - graph.empty) for graph in graphs]
    profile = {e: [side.get(e) for side in excluded] for e in common}

    def is_inherited(e: Concept) -> bool:
        alike = (f for f in common[e] if profile.get(f) == profile[e])
        return any(e not in common[f] or order(f) < order(e) for f in alike)

    general = {e for e in common if not is_inherited(e)}
    pairs = []
    for graph in graphs:
        rows = graph.ask(
            "disjoint", asked=[(graph.nodes.number[e],) for e in general - graph.empty]
        )
        found = {normal(graph.nodes.inclusion(e, -f)) for e, f in rows}
        pairs.append(found)
    one, other = graphs
    yield from pairs[0] & pairs[1]
    for graph, found in ((one, pairs[1]), (other, pairs[0])):
        yield from (c for c in found if not graph.empty.isdisjoint(occurring([c])))
    yield from (
        normal(Inclusion(e, Not(f))) for e in general & one.empty for f in general & other.empty
    )
