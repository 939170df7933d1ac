"""Minimization (section 4.2)."""

from collections.abc import Collection

from ..model.descriptions import And
from ..model.inclusions import Constraint, Inclusion, between_concepts, is_lightweight, ordered
from ..model.ontology import Ontology
from ..model.proofs import Note
from .caveats import caveated
from .grouped import beside_groups
from .pruning import Pruner, definitions
from .smallest import smallest


def minimize(ontology: Ontology, *, engine: str = "auto") -> Ontology:
    """The equivalent ontology with the fewest constraints. Equivalent inputs give the same one.

    Beyond the paper's logic there may be a smaller one: see `reduce` for what stays.

    >>> from lwo_logic import parse, show
    >>> print(show(minimize(parse("A ⊑ B\\nB ⊑ C\\nC ⊑ D\\nA ⊑ D"))))
    A ⊑ B
    B ⊑ C
    C ⊑ D
    """
    constraints, notes = minimal(ontology.constraints, engine)
    return caveated(ontology.stating(constraints, *notes), ontology)


def minimal(
    constraints: Collection[Constraint], engine: str, by_definitions: bool = False
) -> tuple[Collection[Constraint], list[Note]]:
    """The constraints of the minimized ontology, and a note if more of them might have gone."""
    pruner = Pruner(engine, by_definitions)

    def minimizer(singles: Collection[Constraint]) -> Collection[Constraint]:
        if all(map(is_lightweight, singles)):
            return smallest(between_concepts(singles), engine)
        return pruner.pruned(ordered(_split(singles)), rewrite=smallest)

    return beside_groups(minimizer, constraints, engine, by_definitions), pruner.notes


def _split(constraints: Collection[Constraint]) -> set[Constraint]:
    """With e ⊑ f and e ⊑ g in place of e ⊑ f ⊓ g, unless that is half of a definition."""
    whole = definitions(constraints)
    return {
        part
        for c in constraints
        for part in (
            [Inclusion(c.left, f) for f in c.right.parts]
            if isinstance(c, Inclusion) and isinstance(c.right, And) and c not in whole
            else [c]
        )
    }
