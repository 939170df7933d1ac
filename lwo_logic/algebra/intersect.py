"""Intersection (Definition 1(iv), section 5.3)."""

from collections.abc import Iterator, Sequence, Set

from ..model.descriptions import BOTTOM, Basic, Inclusion, Not, normal, occurring, order
from ..model.document import merged
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..reasoning.graph import ConstraintGraph
from .comparison import sides
from .minimize import smallest


def intersect(first: Ontology, second: Ontology, *, engine: str = "auto") -> Ontology:
    """O₁ ∩ O₂: all that both imply, over the terms that both have.

    >>> from lwo_logic import parse, show
    >>> print(show(intersect(parse("A ⊑ (≥3 p)"), parse("A ⊑ (≥5 p)"))))
    A ⊑ (≥3 p)
    """
    one, other = sides(first, second, engine)
    both, graphs = [one.ontology, other.ontology], [one.graph, other.graph]
    classes, properties = first.classes & second.classes, first.properties & second.properties
    shared: set[Basic] = {e for e in one.graph.nodes.restrictions if e.role.iri in properties}
    shared.update(classes)
    empty = shared.intersection(*(graph.empty for graph in graphs))
    constraints = _sole_constraints(both, shared)
    keys = shared - empty - {e for e, _ in constraints}
    constraints.update(Inclusion(e, BOTTOM) for e in empty)
    above = [graph.above(keys - graph.empty) for graph in graphs]
    # A side on which e is empty agrees with anything.
    common = {e: shared.intersection(*(side[e] for side in above if e in side)) for e in keys}
    constraints.update(_inclusions(common))
    constraints.update(_disjointnesses(graphs, common))
    document = merged(o.document.about(classes | properties) for o in both).imported(None)
    result = combined_vocabulary(both).over(classes, properties, document)
    notes = [] if result.terms else [Note("the two share no term; a mapping can pair their names")]
    return result.stating(smallest(constraints, engine), *notes)


def _sole_constraints(both: Sequence[Ontology], shared: Set[Basic]) -> set[Inclusion]:
    """Each A ⊑ f that is all that either side says of A. No paths from such an A are needed."""
    said: dict[Basic, Inclusion | None] = {}
    for ontology in both:
        for c in ontology.constraints:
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


def _inclusions(common: dict[Basic, set[Basic]]) -> Iterator[Inclusion]:
    """Enough of the closure to give it back: what is above a nearer description is left out."""
    for e, above in common.items():
        covered = {e}
        for f in sorted(above, key=lambda f: -len(common.get(f, ()))):
            if f not in covered:
                yield Inclusion(e, f)
                if len(further := common.get(f, ())) < len(above):  # f is not in a cycle with e
                    covered.update(further)


def _disjointnesses(
    graphs: Sequence[ConstraintGraph], common: dict[Basic, set[Basic]]
) -> Iterator[Inclusion]:
    """The pairs that are disjoint on both sides, among those that could be most general."""
    if not all(graph.facts["disjointness"] or graph.empty for graph in graphs):
        return
    excluded = [graph.excluded(common.keys() - graph.empty) for graph in graphs]
    profile = {e: [side.get(e) for side in excluded] for e in common}

    def is_inherited(e: Basic) -> bool:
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
