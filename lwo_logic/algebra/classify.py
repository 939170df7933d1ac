"""Classification: the hierarchy of the classes, stated."""

from collections.abc import Collection, Sequence, Set
from dataclasses import replace
from itertools import filterfalse
from typing import NamedTuple

from ..datalog.program import Row
from ..model.descriptions import BOTTOM, Concept, basic
from ..model.inclusions import Constraint, Inclusion, between_classes, between_concepts
from ..model.iris import is_datatype
from ..model.ontology import Ontology
from ..model.proofs import Source, Sources
from ..reasoning.graph import FINDING, ConstraintGraph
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
    graph = reasoner.graph
    classes = {iri for iri in ontology.classes if not is_datatype(iri)}
    found = (_by_found_arcs if graph.find_arcs and not graph.is_deep else _by_paths)(graph, classes)
    empty, hierarchy = found.empty, _stated(found, graph.nodes.label, ontology.constraints)
    classes -= empty
    others = (
        c for c in ontology.constraints if not (isinstance(c[1], str) and classes.issuperset(c))
    )
    constraints = [*others, *hierarchy, *(Inclusion(iri, BOTTOM) for iri in empty)]
    notes = causes(reasoner, empty_terms(reasoner.graph), "{} is empty") if empty else []
    result = ontology.stating(constraints, *notes, *incomplete(ontology, reasoner.graph))
    # What is only a part of a longer axiom is stated anew.
    if ontology.document.axioms:
        anew: Sources = {c: None for c in hierarchy if not _is_plain(result.sources[c])}
        result = replace(result, sources={**result.sources, **anew})
    return caveated(result, ontology)


def _is_plain(source: Source | None) -> bool:
    axiom = source and source.axiom
    return not axiom or all(isinstance(node, str) for node in axiom.statement)


class _Hierarchy(NamedTuple):
    empty: set[str]
    groups: dict[int, list[int]]  # of equivalent classes, each under its lowest node
    arcs: Collection[Row]  # from each group or single class to those directly above it


def _by_paths(graph: ConstraintGraph, classes: Set[str]) -> _Hierarchy:
    """The paper's minimization, which never needs the whole closure."""
    empty = {e for e in graph.empty if isinstance(e, str)}
    essential = collapsed(graph.only(Flat(graph, classes - empty).subclasses()))
    return _Hierarchy(empty, essential.groups, essential.inclusions)


def _by_found_arcs(graph: ConstraintGraph, classes: Set[str]) -> _Hierarchy:
    nodes = [(i,) for i, e in enumerate(graph.nodes.label) if isinstance(e, str) and e in classes]
    empty, same, direct = graph.database.ask_all(
        ["empty_class", "same_class", "direct"],
        {"context": nodes, "kept_class": nodes},
        weight=FINDING,
    )
    lowest = {e: f for e, f in sorted(same, reverse=True) if f < e}
    groups: dict[int, list[int]] = {}
    for e, first in sorted(lowest.items()):
        groups.setdefault(first, [first]).append(e)
    arcs = {(lowest.get(e, e), lowest.get(f, f)) for e, f in direct} if same else direct
    return _Hierarchy({str(graph.nodes.label[e]) for (e,) in empty}, groups, arcs)


def _stated(
    essential: _Hierarchy, label: Sequence[Concept], stated: Set[Constraint]
) -> list[Inclusion]:
    def members(node: int) -> list[Concept]:
        return [label[member] for member in essential.groups.get(node, [node])]

    grouped = essential.groups.keys()
    found = [Inclusion(label[e], label[f]) for e, f in filter(grouped.isdisjoint, essential.arcs)]
    found += [
        Inclusion(e, f)
        for lower, upper in filterfalse(grouped.isdisjoint, essential.arcs)
        for f in members(upper)[:_MOST_PARENTS]
        for e in members(lower)
    ]
    for first, *others in map(members, essential.groups):
        found += [Inclusion(*pair) for e in others for pair in ((first, e), (e, first))]
    group = {label[node]: first for first, nodes in essential.groups.items() for node in nodes}
    within = (c for c in between_concepts(stated if group else ()) if c.left != c.right)
    return found + [
        c
        for c in within
        if c.left in group and group[c.left] == group.get(basic(c.right)) and between_classes(c)
    ]
