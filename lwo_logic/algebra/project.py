"""Projection (Definition 1(i), section 5.2), and the closed fragment."""

from collections.abc import Iterable
from dataclasses import replace

from ..model.descriptions import BOTTOM, AtLeast, Inclusion, Role, normal, term
from ..model.ontology import Ontology
from ..reasoning.graph import ConstraintGraph
from ..syntax.queries import Vocabulary
from .minimize import smallest


def project(
    ontology: Ontology,
    keep: Iterable[str] | None = None,
    *,
    drop: Iterable[str] = (),
    closed: bool = False,
    engine: str = "auto",
) -> Ontology:
    """π[W](O): all that the ontology implies about the terms W, and only about them.

    W is `keep` (by default, every term) less `drop`. The closed fragment has the other terms
    too, and says that they are empty.

    >>> from lwo_logic import parse, show
    >>> print(show(project(parse("A ⊑ (≥3 p)\\nC ⊑ (≤2 p)"), ["A", "C"])))
    A ⊑ ¬C
    """
    find = Vocabulary(ontology).find_all
    kept = (ontology.terms if keep is None else ontology.terms & find(keep)) - find(drop)
    graph = ConstraintGraph(ontology.constraints, (), engine)
    nodes = [(node,) for e, node in graph.nodes.number.items() if term(e) in kept or e == BOTTOM]
    constraints = {
        normal(graph.nodes.inclusion(e, f)) for e, f in graph.ask("projected", kept=nodes)
    }
    document = ontology.document.within(kept, ontology.terms).imported(None)
    if closed:
        constraints.update(Inclusion(iri, BOTTOM) for iri in ontology.classes - kept)
        constraints.update(
            Inclusion(AtLeast(1, Role(p)), BOTTOM) for p in ontology.properties - kept
        )
        result = replace(ontology, document=document)
    else:
        result = ontology.over(ontology.classes & kept, ontology.properties & kept, document)
    return result.stating(smallest(constraints, engine))
