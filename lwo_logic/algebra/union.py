"""Union (Definition 1(iii))."""

from ..model.ontology import Ontology, combined
from ..reasoner import Reasoner
from .caveats import caveated, inconsistent
from .check import causes, empty_terms
from .minimize import minimal
from .namesakes import namesakes

_EMPTIED = "the union emptied {}"


def union(
    first: Ontology, *others: Ontology, as_stated: bool = False, engine: str = "auto"
) -> Ontology:
    """O₁ ∪ O₂ ∪ …: all their terms and constraints. Its notes tell of any term that it emptied.

    They also tell if it is inconsistent, and of a name that two of them have in different
    namespaces. The result is minimized, unless it is wanted `as_stated`.

    >>> from lwo_logic import parse, show
    >>> both = union(parse("A ⊑ B"), parse("A ⊑ ¬B"))
    >>> print(show(both))
    class B
    <BLANKLINE>
    A ⊑ ⊥
    >>> print(both.notes[0])
    the union emptied A
    """
    ontologies = (first, *others)
    reasoner = Reasoner(combined(ontologies), engine=engine)
    emptied = empty_terms(reasoner.graph)
    for ontology in ontologies:
        if emptied:
            emptied.difference_update(Reasoner(ontology, engine=engine).graph.empty)
    notes = inconsistent(reasoner) or causes(reasoner, reasoner.graph, emptied, _EMPTIED)
    notes += namesakes(ontologies)
    stated = reasoner.ontology.constraints
    constraints, limits = (stated, []) if as_stated else minimal(stated, engine)
    return caveated(reasoner.ontology.stating(constraints, *notes, *limits), *ontologies)
