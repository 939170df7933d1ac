"""Reduction: minimization that may only delete."""

from ..model.inclusions import between_concepts, is_lightweight, ordered
from ..model.ontology import Ontology
from .caveats import caveated
from .grouped import beside_groups
from .irredundant import irredundant
from .pruning import pruned


def reduce(ontology: Ontology, *, engine: str = "auto") -> Ontology:
    """An equivalent subset of the stated constraints, none of which follows from the rest.

    Definitions stay, and so does an inclusion between classes that follows only from those, or
    from some ∃p.B.

    >>> from lwo_logic import parse, show
    >>> print(show(reduce(parse("A ⊑ B\\nB ⊑ ⊥\\nA ⊑ (≥2 p)"))))
    property p
    <BLANKLINE>
    A ⊑ B
    B ⊑ ⊥
    """
    if ontology.groups:
        return beside_groups(reduce, ontology, engine)
    fixed = ontology.document.fixed
    # Where there is a choice, keep what an OWL file is going to say anyway.
    stated = ordered(ontology.constraints)
    if fixed:
        stated.sort(key=lambda c: c not in fixed)
    is_plain = all(map(is_lightweight, stated))
    kept = irredundant(between_concepts(stated), engine) if is_plain else pruned(stated, engine)
    # In the order of a set, each later pass would jump about in memory.
    return caveated(ontology.stating([c for c in stated if c in kept]), ontology)
