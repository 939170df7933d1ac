"""Classification: the hierarchy of the classes, stated."""

from collections.abc import Collection
from dataclasses import replace
from itertools import filterfalse

from ..model.descriptions import BOTTOM
from ..model.groups import with_groups
from ..model.inclusions import Constraint, Inclusion, between_concepts
from ..model.iris import is_datatype
from ..model.ontology import Ontology
from ..model.statements import is_between_classes
from ..reasoner import Reasoner
from ..reasoning.hierarchy import Hierarchy, hierarchy
from .caveats import caveated, inconsistent, undecided
from .check import causes, empty_terms

# If a class's direct superclasses are equivalent, at most this many of them are stated.
_MOST_PARENTS = 10


def classify(ontology: Ontology, *, engine: str = "auto", effort: str = "normal") -> Ontology:
    """The ontology with each class's direct superclasses and equivalents stated, and the indirect
    ones dropped. An empty class gets A ⊑ ⊥, and the notes give the root causes. An inconsistent
    ontology stays as it is, with a note that says why.

    >>> from lwo_logic import parse, show
    >>> print(show(classify(parse("Thumb ⊑ Digit ⊓ ∃in.Hand\\nFinger ≡ Digit ⊓ ∃in.Hand"))))
    Finger ⊑ Digit
    Finger ≡ Digit ⊓ ∃in.Hand
    Thumb ⊑ Finger
    Thumb ⊑ Digit ⊓ ∃in.Hand
    """
    reasoner = Reasoner(ontology, engine=engine, effort=effort)
    if notes := inconsistent(reasoner):
        return caveated(replace(ontology, notes=tuple(notes)), ontology)
    graph = reasoner.completion.graph
    classes = {iri for iri in ontology.classes if not is_datatype(iri)}
    found = hierarchy(graph, classes)
    empty, inclusions = found.empty, _inclusions(found, ontology.sources)
    classes -= empty
    others = (c for c in ontology.sources if not (isinstance(c[1], str) and classes.issuperset(c)))
    stated = dict.fromkeys([*others, *inclusions, *(Inclusion(iri, BOTTOM) for iri in empty)])
    constraints = with_groups(stated.keys(), ontology.groups)
    notes = causes(reasoner, graph, empty_terms(graph), "{} is empty") if empty else []
    result = ontology.stating(constraints, *notes, *undecided(reasoner.completion, ontology))
    # If A ⊑ B comes only from an axiom such as A ≡ B ⊓ C, clear its sources, so that the
    # writer gives it a SubClassOf of its own.
    if ontology.document.owl_axioms:
        sources = result.sources
        anew = [
            c for c in inclusions if not any(is_between_classes(a.statement) for a in sources[c])
        ]
        result = replace(result, sources={**sources, **dict.fromkeys(anew, ())})
    return caveated(result, ontology)


def _inclusions(found: Hierarchy, stated: Collection[Constraint]) -> list[Inclusion]:
    """The arcs from every class, a cycle through each set of equivalent classes, and the stated
    inclusions inside such a set."""
    equivalents = found.equivalents
    is_single = equivalents.keys().isdisjoint
    inclusions = list(map(Inclusion._make, filter(is_single, found.arcs)))
    inclusions += [
        Inclusion(e, f)
        for lower, upper in filterfalse(is_single, found.arcs)
        for f in equivalents.get(upper, [upper])[:_MOST_PARENTS]
        for e in equivalents.get(lower, [lower])
    ]
    for first, *others in equivalents.values():
        inclusions += [Inclusion(*pair) for e in others for pair in ((first, e), (e, first))]
    first_of: dict[object, str] = {e: first for first, same in equivalents.items() for e in same}
    return inclusions + [
        c
        for c in between_concepts(stated if first_of else ())
        if c.left in first_of and c.left != c.right and first_of[c.left] == first_of.get(c.right)
    ]
