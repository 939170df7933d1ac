"""Projection (Definition 1(i), section 5.2), and the closed fragment."""

from collections.abc import Iterable
from dataclasses import replace

from ..model.descriptions import BOTTOM, AtLeast, Role, terms
from ..model.inclusions import Constraint, Inclusion, is_lightweight
from ..model.ontology import Ontology
from ..reasoning.cases import completed
from ..reasoning.graph import ConstraintGraph
from ..syntax.queries import Vocabulary
from .flat import Flat
from .minimize import minimal


def project(
    ontology: Ontology,
    keep: Iterable[str] | None = None,
    *,
    drop: Iterable[str] = (),
    closed: bool = False,
    lightweight: bool = False,
    engine: str = "auto",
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
    kept = (ontology.terms if keep is None else ontology.terms & find(keep)) - find(drop)
    graph = ConstraintGraph(completed(ontology, engine).premises, (), engine)
    flat = Flat(graph, kept)
    constraints = set[Constraint](flat.lightweight())
    document = ontology.document.within(kept, ontology.terms).imported(None)
    if lightweight:
        document = replace(document, axioms=[a for a in document.axioms if a.reading.exact])
    elif not all(map(is_lightweight, ontology.constraints)):
        beyond = (c for c in ontology.constraints if not is_lightweight(c))
        constraints.update(
            c for c in beyond if (isinstance(c.left, tuple) or c.left in kept) and terms(*c) <= kept
        )
        constraints.update(flat.hierarchy(), flat.role_inclusions(), flat.closest_links())
    if closed:
        constraints.update(Inclusion(iri, BOTTOM) for iri in ontology.classes - kept)
        constraints.update(
            Inclusion(AtLeast(1, Role(p)), BOTTOM) for p in ontology.properties - kept
        )
        result = replace(ontology, document=document)
    else:
        result = ontology.over(ontology.classes & kept, ontology.properties & kept, document)
    return result.stating(minimal(constraints, engine, by_definitions=True))
