"""Minimization (section 4.2)."""

from collections.abc import Collection

from ..model.descriptions import And
from ..model.inclusions import Constraint, Inclusion, between_concepts, is_lightweight, ordered
from ..model.ontology import Ontology
from ..reasoning.reasoner import Reasoner
from .caveats import caveated
from .grouped import beside_groups
from .pruning import definitions, pruned
from .smallest import generated, smallest


def minimize(ontology: Ontology, *, engine: str = "auto") -> Ontology:
    """The equivalent ontology with the fewest constraints. Equivalent inputs give the same one.

    Beyond the paper's logic there may be a smaller one: see `reduce` for what stays.

    >>> from lwo_logic import parse, show
    >>> print(show(minimize(parse("A ⊑ B\\nB ⊑ C\\nC ⊑ D\\nA ⊑ D"))))
    A ⊑ B
    B ⊑ C
    C ⊑ D
    """
    if ontology.groups:
        return beside_groups(minimize, ontology, engine)
    return caveated(ontology.stating(minimal(ontology.constraints, engine)), ontology)


def minimal_of(reasoner: Reasoner) -> Collection[Constraint]:
    """The same, without loading the graph again where that would do."""
    graph = reasoner.graph
    if graph.nodes.relations:
        return minimal(reasoner.ontology.constraints, graph.engine)
    return list(generated(graph))


def minimal(
    constraints: Collection[Constraint], engine: str, by_definitions: bool = False
) -> Collection[Constraint]:
    if all(map(is_lightweight, constraints)):
        return smallest(between_concepts(constraints), engine)
    whole = definitions(constraints)
    apart = {
        part
        for c in constraints
        for part in (
            [Inclusion(c.left, f) for f in c.right.parts]
            if isinstance(c, Inclusion) and isinstance(c.right, And) and c not in whole
            else [c]
        )
    }
    return pruned(ordered(apart), engine, by_definitions, smallest)
