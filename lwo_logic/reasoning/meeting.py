"""Of a large group of disjoint classes, the few pairs that a question needs."""

from collections.abc import Collection, Mapping, Set
from dataclasses import replace

from ..model.descriptions import AtLeast, Concept, Not, basics, existentials
from ..model.groups import Group, groups_of
from ..model.inclusions import Inclusion
from ..model.ontology import Ontology
from .graph import ConstraintGraph
from .relations import reduced


def narrowed(ontology: Ontology, contexts: Collection[Concept], engine: str) -> Ontology:
    """With no groups, but for a pair of members wherever two hold of a context, or of a successor.

    A pair says nothing of any other node, and one is enough to make a node empty.
    """
    groups = groups_of(ontology.groups)
    part = ontology.ungrouped
    roles = existentials(
        {e.role.iri for c in contexts for e in basics(c) if isinstance(e, AtLeast)}
    )
    while True:  # a pair may rule out a case of a union, so that more holds
        holding = ConstraintGraph(part.premises, roles, engine).holding(contexts)
        pairs = {pair for above in holding.values() if (pair := _first_pair(above, groups))}
        if not (new := pairs.difference(part.constraints)):
            return part
        part = replace(part, sources={**part.sources, **{c: ontology.sources[c] for c in new}})
        if not ontology.document.covers:
            return part


def _first_pair(above: Set[Concept], groups: Mapping[str, list[Group]]) -> Inclusion | None:
    first: dict[Group, str] = {}
    for member in sorted(groups.keys() & above):
        for group in groups[member]:
            if first.setdefault(group, member) != member:
                return Inclusion(first[group], Not(member))
    return None


def narrowed_for_all(ontology: Ontology, engine: str) -> Ontology:
    """For what holds of each description, and for whether a stated disjointness is needed."""
    if not ontology.groups:
        return ontology
    plain = ontology.ungrouped
    disjoint = (reduced(c).left for c in plain.constraints if isinstance(c.right, Not))
    return narrowed(ontology, {*plain.descriptions(), *disjoint}, engine)
