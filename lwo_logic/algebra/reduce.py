"""Reduction: minimization that may only delete."""

from collections.abc import Collection

from ..model.inclusions import Constraint, between_concepts, is_lightweight, ordered
from ..model.ontology import Ontology
from .caveats import caveated
from .grouped import beside_groups
from .irredundant import irredundant
from .pruning import Pruner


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
    fixed, pruner = ontology.document.fixed, Pruner(engine)

    def reduced(constraints: Collection[Constraint]) -> list[Constraint]:
        stated = ordered(constraints)
        if fixed:  # where there is a choice, keep what an OWL file is going to say anyway
            stated.sort(key=lambda c: c not in fixed)
        is_plain = all(map(is_lightweight, stated))
        kept = irredundant(between_concepts(stated), engine) if is_plain else pruner.pruned(stated)
        return [c for c in stated if c in kept]

    constraints = beside_groups(reduced, ontology.constraints, engine, by_definitions=False)
    return caveated(ontology.stating(constraints, *pruner.notes), ontology)
