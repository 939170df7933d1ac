"""Classification: the hierarchy of the classes, stated."""

from collections.abc import Set
from dataclasses import replace

from ..model.descriptions import BOTTOM, Concept, basic
from ..model.inclusions import Constraint, Inclusion, between_classes, between_concepts
from ..model.iris import is_datatype
from ..model.ontology import Ontology
from ..model.proofs import Source, Sources
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from .caveats import caveated, incomplete
from .check import causes, empty_terms
from .collapsed import collapsed
from .flat import Flat
from .grouped import beside_groups

# A class is given each of so many equivalent parents; beyond that, the first few.
_MOST_PARENTS = 10


def classify(ontology: Ontology, *, engine: str = "auto") -> Ontology:
    """The ontology with each class's direct superclasses and equivalents stated, and the indirect
    ones dropped. An empty class gets A ⊑ ⊥, and the notes give the root causes.

    >>> from lwo_logic import parse, show
    >>> print(show(classify(parse("Thumb ⊑ Digit ⊓ ∃in.Hand\\nFinger ≡ Digit ⊓ ∃in.Hand"))))
    Finger ⊑ Digit
    Finger ≡ Digit ⊓ ∃in.Hand
    Thumb ⊑ Finger
    Thumb ⊑ Digit ⊓ ∃in.Hand
    """
    if ontology.groups:
        return beside_groups(classify, ontology, engine)
    reasoner = Reasoner(ontology, engine=engine)
    empty = {e for e in reasoner.graph.empty if isinstance(e, str)}
    classes = {iri for iri in ontology.classes - empty if not is_datatype(iri)}
    arcs = Flat(reasoner.graph, classes).subclasses()
    hierarchy = _direct(reasoner.graph.only(arcs), ontology.constraints)
    others = (c for c in ontology.constraints if not classes.issuperset(c))
    constraints = [*others, *hierarchy, *(Inclusion(iri, BOTTOM) for iri in empty)]
    notes = causes(reasoner, empty_terms(reasoner.graph), "{} is empty") if empty else []
    result = ontology.stating(constraints, *notes, *incomplete(ontology, reasoner.graph))
    # What is only a part of a longer axiom is stated anew.
    anew: Sources = {c: None for c in hierarchy if not _is_plain(result.sources[c])}
    return caveated(replace(result, sources={**result.sources, **anew}), ontology)


def _is_plain(source: Source | None) -> bool:
    axiom = source and source.axiom
    return not axiom or all(isinstance(node, str) for node in axiom.statement)


def _direct(graph: ConstraintGraph, stated: Set[Constraint]) -> list[Inclusion]:
    essential, label = collapsed(graph), graph.nodes.label

    def members(node: int) -> list[Concept]:
        return [label[member] for member in essential.groups.get(node, [node])]

    found = [
        Inclusion(e, f)
        for lower, upper in essential.inclusions
        for f in members(upper)[:_MOST_PARENTS]
        for e in members(lower)
    ]
    for first, *others in map(members, essential.groups):
        found += [Inclusion(*pair) for e in others for pair in ((first, e), (e, first))]
    group = {label[node]: first for node, first in essential.group.items()}
    within = (c for c in between_concepts(stated if group else ()) if c.left != c.right)
    return found + [
        c
        for c in within
        if c.left in group and group[c.left] == group.get(basic(c.right)) and between_classes(c)
    ]
