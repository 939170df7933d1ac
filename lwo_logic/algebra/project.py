"""Projection (Definition 1(i), section 5.2), and the closed fragment."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import replace

from ..formats.lwo.queries import Vocabulary
from ..model.descriptions import BOTTOM, AtLeast, Role, some, terms
from ..model.groups import plus
from ..model.inclusions import Constraint, Inclusion, between_concepts, is_lightweight
from ..model.names import listed
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoning.cases import completed
from ..reasoning.consequences import Consequences
from ..reasoning.graph import ConstraintGraph
from ..reasoning.module import module
from .caveats import caveated
from .excerpt import excerpt
from .minimize import minimal
from .searched import searched


def project(
    ontology: Ontology,
    keep: Iterable[str] | None = None,
    *,
    drop: Iterable[str] = (),
    closed: bool = False,
    lightweight: bool = False,
    engine: str = "auto",
    effort: str = "normal",
) -> Ontology:
    """π[W](O): all that the ontology implies about the terms W, and only about them.

    W is `keep` (by default, every term) less `drop`. The closed fragment has the other terms
    too, and says that they are empty. Beyond the paper's logic, the result has every flat
    inclusion and the stated constraints over W; with `lightweight`, only what that logic can say.

    >>> from lwo_logic import parse, show
    >>> print(show(project(parse("A ⊑ (≥3 p)\\nC ⊑ (≤2 p)"), ["A", "C"])))
    A ⊑ ¬C
    """
    find = Vocabulary(ontology).find_all
    dropped = find(drop)
    kept = (ontology.terms if keep is None else ontology.terms & find(keep)) - dropped
    part, graph = _bearing_on(kept, ontology, lightweight, engine)
    fuller, notes = searched(ontology, kept, graph, engine, effort)
    if fuller is not ontology:
        part, graph = _bearing_on(kept, fuller, lightweight, engine)
    implied = Consequences(graph, kept)
    more = set[Constraint]()
    axioms = (a for a in ontology.document.owl_axioms if a.approximation.exact or not lightweight)
    document = excerpt(ontology, kept, axioms)
    notes += _lost_ranges(part, kept, dropped)
    if not lightweight and not all(map(is_lightweight, part.sources)):
        notes += _lost_links(ontology, graph, kept, dropped)
        beyond = (c for c in part.sources if not is_lightweight(c))
        more.update(
            c for c in beyond if (isinstance(c.left, tuple) or c.left in kept) and terms(*c) <= kept
        )
        more.update(implied.hierarchy(), implied.role_inclusions(), implied.closest_links())
    if closed:
        more.update(Inclusion(iri, BOTTOM) for iri in ontology.classes - kept)
        more.update(Inclusion(AtLeast(1, Role(p)), BOTTOM) for p in ontology.properties - kept)
        result = replace(ontology, document=document)
    else:
        result = ontology.over(ontology.classes & kept, ontology.properties & kept, document)
    fewest, limits = minimal(plus(implied.lightweight(), more), engine, by_definitions=True)
    return caveated(result.stating(fewest, *notes, *limits), ontology)


def _bearing_on(
    kept: Set[str], ontology: Ontology, lightweight: bool, engine: str
) -> tuple[Ontology, ConstraintGraph]:
    part = module(ontology, kept)
    # p ⊑ q gives (≥n p) ⊑ (≥n q) for each n of the ontology, even if the module lacks n.
    numbers = ontology.descriptions() if lightweight and part is not ontology else ()
    in_play = (e for e in numbers if isinstance(e, AtLeast))
    return part, ConstraintGraph(completed(part, engine).premises, in_play, engine)


def _lost_links(
    ontology: Ontology, graph: ConstraintGraph, kept: Set[str], dropped: Set[str]
) -> Iterator[Note]:
    """A note if no property is kept, though some link the kept classes by A ⊑ ∃p.B."""
    if kept.isdisjoint(ontology.properties) and (others := ontology.properties - dropped):
        relations = Consequences(graph, kept).linking(others)
        if relations:
            names = listed([ontology.names.term(p) for p in sorted(relations)], 10)
            yield Note(
                f"no relation was kept, so links between the kept terms are lost; add {names}"
            )


def _lost_ranges(ontology: Ontology, kept: Set[str], dropped: Set[str]) -> Iterator[Note]:
    values = {some(Role(p).inverse): p for p in ontology.data_properties.intersection(kept)}
    ranges = [
        (values[e], f)
        for e, f in (between_concepts(ontology.sources) if values else ())
        if e in values and isinstance(f, str) and not (f == BOTTOM or f in kept or f in dropped)
    ]
    if ranges:
        properties, types = (
            [*map(ontology.names.name, sorted(set(x)))] for x in zip(*ranges, strict=True)
        )
        yield Note(f"the range of {listed(properties)} is lost; add {listed(types, 10)}")
