"""One term at a glance: what is said of it in words, what is stated, and what follows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..errors import LwoError
from ..model.annotations import TermAnnotation, annotations_of
from ..model.axioms import Axiom
from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Chain,
    Concept,
    Description,
    Not,
    Role,
    Side,
    Some,
    conjuncts,
    order,
    terms,
)
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, converse, dual, ordered
from ..model.statements import subject_of
from ..reasoner import Reasoner
from ..reasoning.consequences import closest_links_of
from ..reasoning.graph import ConstraintGraph
from .inferred import lowest, maximums, minimums, restates
from .search import Search
from .tree import ClassTree

SECTIONS = (
    *("equivalent", "parents", "domain", "range", "inverse", "chains", "links", "numbers"),
    *("disjoint", "children", "domain of", "range of", "linked from", "used in"),
)


class Fact(NamedTuple):
    section: str
    claim: Constraint  # what to ask, to learn why
    side: Side | None = None  # the part of the claim that is news; None for all of it
    sign: str = "⊑"


class Section(NamedTuple):
    stated: list[Fact]
    inferred: list[Fact]


class Glance(NamedTuple):
    iri: str
    kind: str
    annotations: list[TermAnnotation]
    emptiness: Inclusion | None  # the claim that it is empty, if it is
    sections: dict[str, Section]
    outside: list[Axiom]  # the axioms about it that are more than constraints
    doubts: tuple[str, ...]  # why more may follow than was inferred


class Explorer:
    """Keeps the indexes that make the second question about a large ontology quick."""

    def __init__(self, reasoner: Reasoner) -> None:
        self.reasoner, self.ontology = reasoner, reasoner.ontology
        self.search = Search(self.ontology)

    @property
    def _graph(self) -> ConstraintGraph:
        return self.reasoner.completion.graph

    @cached_property
    def hierarchy(self) -> ClassTree:
        return ClassTree(self.reasoner)

    @cached_property
    def _mentioning(self) -> dict[str, list[Constraint]]:
        found = defaultdict[str, list[Constraint]](list)
        for c in self.ontology.sources:
            for iri in terms(*c):
                found[iri].append(c)
        return found

    def term(self, name: str) -> str:
        """As in a query; or else by a label in any case, or a synonym, that only one term has."""
        vocabulary = self.reasoner.vocabulary
        try:
            found = vocabulary.candidates(name)
        except LwoError:
            found = []
        found = found or [match.iri for match in self.search.find(name) if match.is_exact]
        # Of namesakes, a file describes its own, and only refers to the others.
        found = [iri for iri in found if iri in self.ontology.labels] or found
        name = found[0] if len(found) == 1 else name
        if (iri := vocabulary.find(name)) not in self.ontology.terms:
            raise LwoError(f"{name} is built in, and is no term of the ontology")
        return iri

    def glance(self, iri: str) -> Glance:
        ontology = self.ontology
        is_class, is_property = iri in ontology.classes, iri in ontology.properties
        own: list[Concept] = [*[iri] * is_class, *[AtLeast(1, Role(iri))] * is_property]
        pairs = (c for g in ontology.groups if iri in g.members for c in g.pairs_with({iri}))
        stated = [
            fact
            for c in (*self._mentioning.get(iri, ()), *pairs)
            for fact in list(self._stated(iri, c)) or self._use(c)
        ]
        empty = [
            e for e in own if e in self._graph.empty or self.reasoner.decider.inconsistency.holds
        ]
        inferred = [*self._of_class(iri)] if is_class and not empty else []
        inferred += self._of_property(Role(iri)) if is_property and not empty else []
        inferred = [fact for fact in inferred if not restates(self._graph, fact.side)]
        # A stated equivalent needs no mention as a parent and as a child.
        same = {fact.side for fact in stated if fact.section == "equivalent"}
        stated = [
            f for f in stated if f.section not in ("parents", "children") or f.side not in same
        ]
        sections = {name: Section([], []) for name in SECTIONS}
        known = {(fact.section, fact.side) for fact in stated}
        for fact in sorted(set(stated), key=self._order):
            sections[fact.section].stated.append(fact)
        for fact in sorted(inferred, key=self._order):
            if (fact.section, fact.side) not in known and fact.claim not in ontology.constraints:
                sections[fact.section].inferred.append(fact)
        kind = "data property" if iri in ontology.data_properties else "property"
        return Glance(
            iri,
            " and ".join(["class"] * is_class + [kind] * is_property),
            sorted(annotations_of(ontology, iri)),
            Inclusion(empty[0], BOTTOM) if empty else None,
            {name: section for name, section in sections.items() if any(section)},
            [axiom for axiom in ontology.document.outside if subject_of(axiom.statement) == iri],
            (*self.reasoner.completion.doubt.reasons, *self.reasoner.decider.doubt().reasons),
        )

    def _order(self, fact: Fact) -> tuple[str, ...]:
        side, names = fact.side or fact.claim.left, self.ontology.names
        label = names.label(side) if isinstance(side, str) else None
        return (label or names.description(side)).casefold(), *map(order, fact.claim)

    def _use(self, c: Constraint) -> list[Fact]:
        """An equivalence is listed once."""
        if (other := converse(c)) and other in self.ontology.constraints:
            return [Fact("used in", ordered([c, other])[0], sign="≡")]
        return [Fact("used in", self.ontology.as_written(c))]

    def _stated(self, iri: str, c: Constraint) -> Iterator[Fact]:
        is_mutual = converse(c) in self.ontology.constraints
        if isinstance(c, RoleInclusion):
            yield from _between_roles(Role(iri), c, is_mutual)
            return
        for e, f in {c, dual(c)}:
            if is_mutual and iri in (e, f) and not isinstance(f, Not):
                other = f if e == iri else e
                yield Fact("equivalent", Inclusion(iri, other), other)
            if isinstance(f, Not) and e == iri:
                is_number = isinstance(f.basic, AtLeast) and f.basic.n > 1
                claim = Inclusion(e, f)
                yield Fact("numbers", claim, f) if is_number else Fact("disjoint", claim, f.basic)
            for part in [f] if isinstance(f, Not) else conjuncts(f):
                if fact := _placed(iri, Inclusion(e, part)):
                    yield fact

    def _of_class(self, iri: str) -> Iterator[Fact]:
        graph, hierarchy = self._graph, self.hierarchy
        if iri not in graph.nodes.number:  # no constraint has it
            return
        above, links = graph.above([iri])[iri], list(closest_links_of(graph, iri))
        # What holds of everything, as that a property is functional, matters only to its users.
        users = {e.role for e in above if isinstance(e, AtLeast)}
        general = (e for e in graph.empty if isinstance(e, AtLeast) and e.role in users)
        limits = maximums([*graph.disjoint([iri])[iri], *general])
        sides: dict[str, Sequence[Description]] = {
            "equivalent": hierarchy.equivalents(iri),
            "parents": hierarchy.parents(iri),
            "links": links,
            "numbers": [*minimums(graph, above, links), *limits],
        }
        for section, own in sides.items():
            yield from (Fact(section, Inclusion(iri, f), f) for f in own)
        yield from (Fact("children", Inclusion(e, iri), e) for e in hierarchy.children(iri))
        for e in graph.excluded([iri])[iri]:
            if not isinstance(e, AtLeast) or e.n == 1:
                yield Fact("disjoint", Inclusion(iri, Not(e)), e)

    def _of_property(self, role: Role) -> Iterator[Fact]:
        graph = self._graph
        for section, e in (("domain", AtLeast(1, role)), ("range", AtLeast(1, role.inverse))):
            classes: set[Concept] = {f for f in graph.above([e])[e] if isinstance(f, str)}
            yield from (Fact(section, Inclusion(e, f), f) for f in lowest(graph, classes))
        for limit in maximums(e for e in graph.empty if terms(e) == {role.iri}):
            yield Fact("numbers", Inclusion(limit.basic, BOTTOM))
        wider = graph.super_roles if graph.nodes.relations else {role: {role}}
        for other in wider.keys() - {role}:
            is_above, is_below = other in wider[role], role in wider[other]
            if is_above or is_below:
                c = RoleInclusion(role, other) if is_above else RoleInclusion(other, role)
                yield from _between_roles(role, c, is_above and is_below)


def _placed(iri: str, c: Inclusion) -> Fact | None:
    """Where a stated inclusion with a simple right belongs on the term's page."""
    e, f = c
    if e == iri and not isinstance(f, Not):
        section = "links" if isinstance(f, Some) else "numbers" if isinstance(f, AtLeast) else ""
        return Fact(section or "parents", c, f)
    if isinstance(e, AtLeast) and e.role.iri == iri:
        is_end = e.n == 1 and f != BOTTOM
        return Fact(("domain", "range")[e.role.inverted], c, f) if is_end else Fact("numbers", c)
    if f == iri and isinstance(e, AtLeast) and e.n == 1:
        return Fact(("domain of", "range of")[e.role.inverted], c, Role(e.role.iri))
    if f == iri and isinstance(e, str):
        return Fact("children", c, e)
    return Fact("linked from", c) if isinstance(f, Some) and f.filler == iri else None


def _between_roles(role: Role, c: RoleInclusion, is_mutual: bool) -> Iterator[Fact]:
    if isinstance(c.left, Chain):
        yield Fact("chains", c)
        return
    for p, q in {c, dual(c)}:
        other = q if p == role else p if q == role else None
        if isinstance(other, Role) and (is_mutual or other == role.inverse):
            section = "inverse" if other.inverted else "equivalent"
            yield Fact(section, RoleInclusion(role, other), Role(other.iri))
        elif other:
            yield Fact("parents" if p == role else "children", RoleInclusion(p, q), other)
