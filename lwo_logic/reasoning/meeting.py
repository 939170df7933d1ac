"""Of a large group of disjoint classes, the few pairs that a question needs."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from ..model.descriptions import AtLeast, Concept, Not, basics, existentials
from ..model.groups import Group
from ..model.inclusions import Constraint, Inclusion
from ..model.ontology import Ontology
from .graph import ConstraintGraph
from .relations import reduced


def narrowed(ontology: Ontology, contexts: Collection[Concept], engine: str) -> Ontology:
    """With no groups, but for a pair of members wherever two hold of a context, or of a successor.

    A pair says nothing of any other node, and one is enough to make a node empty.
    """
    groups_of = defaultdict[Concept, list[Group]](list)
    for group in ontology.groups:
        for member in group.members:
            groups_of[member].append(group)
    part = ontology.ungrouped
    roles = existentials(
        {e.role.iri for c in contexts for e in basics(c) if isinstance(e, AtLeast)}
    )
    while True:  # a pair may rule out a case of a union, so that more holds
        pairs = set[Constraint]()
        for above in ConstraintGraph(part.premises, roles, engine).holding(contexts).values():
            first: dict[Group, str] = {}
            for member in sorted(map(str, groups_of.keys() & above)):
                for group in groups_of[member]:
                    if first.setdefault(group, member) != member:
                        pairs.add(Inclusion(first[group], Not(member)))
        if not (new := pairs.difference(part.constraints)):
            return part
        part = replace(part, sources={**part.sources, **{c: ontology.sources[c] for c in new}})
        if not ontology.document.covers:
            return part


def narrowed_for_all(ontology: Ontology, engine: str) -> Ontology:
    """For what holds of each description, and for whether a stated disjointness is needed."""
    if not ontology.groups:
        return ontology
    plain = ontology.ungrouped
    disjoint = (reduced(c).left for c in plain.constraints if isinstance(c.right, Not))
    return narrowed(ontology, {*plain.descriptions(), *disjoint}, engine)
