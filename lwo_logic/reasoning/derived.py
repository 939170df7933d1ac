"""The lightweight constraints that OWL axioms give only together with the rest of an ontology."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from types import MappingProxyType

from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Basic,
    Description,
    Inclusion,
    Not,
    Role,
    basic,
    complement,
    normal,
    occurring,
)
from ..model.document import Axiom, Cover
from ..model.ontology import Ontology
from ..model.proofs import Source
from .graph import ConstraintGraph


def numbers_in_play(
    subroles: Iterable[tuple[Role, Role]], descriptions: Iterable[Basic]
) -> dict[Role, set[int]]:
    """Roles that sub-property axioms connect share their numbers."""
    families: dict[Role, set[Role]] = {}
    for p, q in subroles:
        small, large = sorted((families.setdefault(p, {p}), families.setdefault(q, {q})), key=len)
        if small is not large:
            large |= small
            families |= dict.fromkeys(small, large)
    shared: dict[int, set[int]] = {}
    numbers = {role: shared.setdefault(id(family), set()) for role, family in families.items()}
    for e in descriptions:
        if isinstance(e, AtLeast) and e.role in numbers:
            numbers[e.role].add(e.n)
    return numbers


def inherited(
    subroles: Mapping[tuple[Role, Role], Axiom], numbers: Mapping[Role, Collection[int]]
) -> dict[Inclusion, Source]:
    """p ⊑ q gives (≥n p) ⊑ (≥n q), for each of the numbers."""
    return {
        Inclusion(AtLeast(n, p), AtLeast(n, q)): Source(axiom.file, axiom.line, axiom)
        for (p, q), axiom in subroles.items()
        for n in numbers[p]
        if p != q
    }


def in_play(ontologies: Sequence[Ontology], also: Iterable[Basic] = ()) -> list[Ontology]:
    """The ontologies, each with what its sub-property axioms say of the numbers of them all."""
    subroles = [pair for ontology in ontologies for pair in ontology.document.subroles]
    if not subroles:
        return list(ontologies)
    ones = (AtLeast(1, p) for p, _ in subroles)
    mentioned = chain(also, ones, *(occurring(o.constraints) for o in ontologies))
    numbers = numbers_in_play(subroles, mentioned)
    return [_with(o, inherited(o.document.subroles, numbers)) for o in ontologies]


def _with(ontology: Ontology, more: Mapping[Inclusion, Source]) -> Ontology:
    new = {c: source for c, source in more.items() if c not in ontology.sources}
    # A proxy's | copies the table whole, where ** would hash each constraint again.
    return replace(ontology, sources=MappingProxyType(ontology.sources) | new) if new else ontology


def completed(ontology: Ontology, engine: str = "auto") -> Ontology:
    """The ontology with all that its sub-property axioms and its unions give."""
    covers = {c: axiom for axiom in ontology.document.outside for c in axiom.reading.covers}
    sides = {basic(f) for e, members in covers for f in (e, *members)}
    while True:
        (ontology,) = in_play([ontology], sides)
        if not covers:
            return ontology
        graph = ConstraintGraph(ontology.constraints, sides, engine)
        found = {
            normal(c): Source(covers[cover].file, covers[cover].line, covers[cover], by_cases=True)
            for c, cover in _by_cases(graph, list(covers))
        }
        new = {c: found[c] for c in graph.not_implied(found)}
        if not new:
            return ontology
        ontology = _with(ontology, new)


def without_cases(ontology: Ontology, engine: str) -> Ontology:
    """The ontology less the constraints that `completed` would find again from its unions."""
    derived = {c for c, source in ontology.sources.items() if source and source.by_cases}
    if not derived:
        return ontology
    rest = ontology.stating(ontology.constraints - derived)
    again = ConstraintGraph(completed(rest, engine).constraints, (), engine)
    return ontology.stating([*rest.constraints, *again.not_implied(derived)])


def _by_cases(graph: ConstraintGraph, covers: list[Cover]) -> Iterator[tuple[Inclusion, Cover]]:
    """What holds of each member that the left side leaves possible holds of the left side."""
    denials = {Inclusion(e, complement(f)) for e, members in covers for f in members}
    possible = set(graph.not_implied(denials))
    cases: dict[Cover, list[Description]] = {
        cover: [f for f in cover.members if Inclusion(cover.left, complement(f)) in possible]
        for cover in covers
    }
    sides = {basic(f) for e, members in covers for f in (e, *members)}
    above, disjoint = graph.above(sides), graph.disjoint(sides)
    shared: dict[Cover, tuple[set[Basic], set[Basic]]] = {}
    for cover, members in cases.items():
        e, positive = cover.left, [f for f in members if not isinstance(f, Not)]
        if len(members) < 2:
            yield Inclusion(e, members[0] if members else BOTTOM), cover
        elif positive == members:
            shared[cover] = (
                set.intersection(*(above[f] for f in positive)) - above[e],
                set.intersection(*(disjoint[f] for f in positive)) - disjoint[e] - graph.empty,
            )
    above = graph.above(set().union(*(supers | others for supers, others in shared.values())))
    for cover, (supers, others) in shared.items():
        for f in supers:  # only the most specific
            if all(g in above[f] for g in supers if f in above[g]):
                yield Inclusion(cover.left, f), cover
        for f in others:  # only the most general
            if all(f in above[g] for g in above[f] & others):
                yield Inclusion(cover.left, Not(f)), cover
