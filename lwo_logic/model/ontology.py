"""Definition 4: an ontology is a vocabulary and a set of constraints."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import TypeVar

from .axioms import Axiom, lwo_axiom
from .descriptions import BOTTOM, Basic, basics, existentials
from .document import Document, merged
from .groups import Group, groups, groups_with, missing_from, plus, singles, with_groups
from .idioms import as_statement
from .inclusions import Constraint, occurring
from .iris import BARE, STANDARD, local_name
from .names import WORD, Names
from .opaque import opaque_premises
from .proofs import Note
from .signature import individuals_in
from .statements import DisjointClasses, Statement
from .text import Text

Sources = tuple[Axiom, ...]
K = TypeVar("K")


@dataclass(frozen=True)
class Ontology:
    """Two ontologies are equal when they have the same terms and state the same constraints."""

    classes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    # Each constraint with all the axioms that give it; with none, if an operation made it.
    sources: Mapping[Constraint, Sources] = field(default_factory=dict)
    data_properties: frozenset[str] = frozenset()
    labels: Mapping[str, str] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    document: Document = field(default_factory=Document)
    # What the reading or the operation that gave this ontology has to tell.
    notes: tuple[Note, ...] = ()
    # The .lwo text that it was read from, or is an edit of.
    text: Text | None = None
    # The groups of disjoint classes, whose pairs are constraints too.
    groups: Mapping[Group, Sources] = field(default_factory=dict)
    # The ontology that each import line of `text` names, by its path as written.
    imports: Mapping[str, "Ontology"] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("sources", "labels", "prefixes", "groups"):
            if isinstance(value := getattr(self, name), dict):
                object.__setattr__(self, name, MappingProxyType(value))

    @cached_property
    def constraints(self) -> Set[Constraint]:
        return with_groups(self.sources.keys(), self.groups)

    @cached_property
    def terms(self) -> frozenset[str]:
        return self.classes | self.properties

    @cached_property
    def individuals(self) -> frozenset[str]:
        used = individuals_in(axiom.statement for axiom in self.document.outside)
        return frozenset(used.union(self.document.individuals))

    @cached_property
    def opaque(self) -> Mapping[Constraint, Axiom]:
        """What more the rules can use of the axioms beyond the constraints."""
        between_things = self.properties - self.data_properties
        return opaque_premises(self.document, self.classes, between_things)

    @cached_property
    def premises(self) -> Set[Constraint]:
        """The constraints, and the unions that the axioms beyond them have on a right."""
        covers = self.document.covers
        return plus(self.constraints, covers) if covers else self.constraints

    @cached_property
    def axioms(self) -> list[Axiom]:
        """All that it says: the axioms that still stand, and one for each constraint beyond."""
        found = [axiom for axiom in self.document.axioms if axiom.stands_in(self.constraints)]
        given = [axiom.approximation for axiom in found]
        said, whole = {c for each in given for c in each.constraints}, {a.group for a in given}
        others: list[tuple[Statement, Axiom | None]] = [
            (as_statement(c), self.source(c)) for c in self.sources if c not in said
        ]
        for group in (group for group in self.groups if group not in whole):
            others.append((DisjointClasses((*sorted(group.members),)), None))
        return found + [lwo_axiom(s, a.file if a else "", a.line if a else 0) for s, a in others]

    def sources_of(self, premise: Constraint) -> Sources:
        """All the axioms that give it. The first is the best to cite."""
        found = self.sources.get(premise, ())
        if in_groups := groups_with(self.constraints, premise):
            every = [*found, *(axiom for group in in_groups for axiom in self.groups[group])]
            return tuple(
                sorted(every, key=lambda axiom: (not axiom.approximation.exact, axiom.line))
            )
        found = found or self.document.covers.get(premise, ())
        return found or ((self.opaque[premise],) if premise in self.opaque else ())

    def source(self, premise: Constraint) -> Axiom | None:
        return next(iter(self.sources_of(premise)), None)

    @cached_property
    def ambiguous(self) -> frozenset[str]:
        """The properties that are classes too, and those whose name could be read as p.B."""
        return frozenset(
            p for p in self.properties if p in self.classes or "." in p.rpartition("/")[2]
        )

    @cached_property
    def names(self) -> Names:
        return Names(self.prefixes, self.labels, ambiguous=self.ambiguous)

    def descriptions(self) -> set[Basic]:
        """The basic descriptions that occur; every class, ∃P and ∃P⁻ counts as occurring."""
        sides = occurring(self.sources) - self.classes
        found = {e for side in sides for e in basics(side)} - {BOTTOM}
        found.update(self.classes, existentials(self.properties))
        return found

    def as_written(self, constraint: Constraint) -> Constraint:
        """A constraint with two spellings, the way round that its author had it."""
        source = self.source(constraint)
        return source.as_written(constraint) if source else constraint

    def stating(self, constraints: Collection[Constraint], *notes: Note) -> "Ontology":
        """The same vocabulary with other constraints, which keep their sources."""
        old = self.sources
        sources = {c: old.get(c, ()) for c in singles(constraints)}
        if self.groups:
            sources |= {c: self.sources_of(c) for c in sources if c not in old}
        own = {group: self._sources_of_group(group) for group in groups(constraints)}
        return replace(self, sources=sources, groups=own, notes=notes)

    def _sources_of_group(self, group: Group) -> Sources:
        wider = groups_with(self.constraints, next(group.pairs()))
        return tuple(a for g in wider if g.members >= group.members for a in self.groups[g])

    def over(self, classes: Set[str], properties: Set[str], document: Document) -> "Ontology":
        """The same ontology over fewer terms; its constraints are the caller's to replace."""
        terms = classes | properties
        return replace(
            self,
            classes=frozenset(classes),
            properties=frozenset(properties),
            data_properties=self.data_properties.intersection(properties),
            labels={iri: self.labels[iri] for iri in terms if iri in self.labels},
            document=document,
            text=None,
            imports={},
        )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Ontology)
            and (self.classes, self.properties) == (other.classes, other.properties)
            and len(self.constraints) == len(other.constraints)
            and not missing_from(other.constraints, self.constraints)
        )

    def __hash__(self) -> int:
        return hash((self.classes, self.properties, len(self.constraints)))

    def __repr__(self) -> str:
        sizes = len(self.classes), len(self.properties), len(self.constraints)
        return "<Ontology: classes {}, properties {}, constraints {}>".format(*sizes)


def with_axioms(document: Document) -> Ontology:
    """The constraints that the axioms give, in an ontology that has no terms yet."""
    sources: dict[Constraint, Sources] = {}
    groups: dict[Group, Sources] = {}
    inexact: list[Axiom] = []  # rather cite an axiom that says no more than its constraints
    for axioms in (document.axioms, inexact):
        for axiom in axioms:
            constraints, is_exact, _, group = axiom.approximation
            if not is_exact and axioms is not inexact:
                inexact.append(axiom)
                continue
            own = (axiom,)
            for c in constraints:
                if (earlier := sources.setdefault(c, own)) is not own:
                    sources[c] = earlier + own
            if group:
                groups[group] = groups.get(group, ()) + own
    return Ontology(sources=sources, groups=groups, document=document)


def combined(ontologies: Sequence[Ontology]) -> Ontology:
    """All that the ontologies state."""
    return replace(
        combined_vocabulary(ontologies),
        sources=_joined(o.sources for o in ontologies),
        groups=_joined(o.groups for o in ontologies),
        document=merged(o.document for o in ontologies),
    )


def _joined(each: Iterable[Mapping[K, Sources]]) -> dict[K, Sources]:
    found: dict[K, Sources] = {}
    for sources in each:
        shared = {
            k: tuple(dict.fromkeys(found[k] + sources[k])) for k in found.keys() & sources.keys()
        }
        found.update(sources.items())
        found.update(shared)
    return found


def combined_vocabulary(ontologies: Sequence[Ontology]) -> Ontology:
    """All their terms. Where two disagree on a label or a prefix, the first wins."""
    return Ontology(
        classes=frozenset().union(*(o.classes for o in ontologies)),
        properties=frozenset().union(*(o.properties for o in ontologies)),
        data_properties=frozenset().union(*(o.data_properties for o in ontologies)),
        labels={iri: label for o in reversed(ontologies) for iri, label in o.labels.items()},
        prefixes=combined_prefixes(ontologies),
    )


def combined_prefixes(ontologies: Sequence[Ontology]) -> dict[str, str]:
    """A namespace whose prefix is taken gets another, so that its terms stay short."""
    prefixes: dict[str, str] = {}
    for ontology in ontologies:
        own = dict(ontology.prefixes)
        if "" not in own and any(iri.startswith(BARE) for iri in ontology.terms):
            own[""] = BARE
        taken = {name: ns for name, ns in own.items() if prefixes.setdefault(name, ns) != ns}
        for name, namespace in sorted(taken.items()):
            if namespace not in prefixes.values():
                stem = name or local_name(namespace).removesuffix(".owl")
                stem = stem if WORD.fullmatch(stem) and stem[0].isalpha() else "ns"
                spare = (stem, *(f"{stem}{i}" for i in range(2, len(prefixes) + 3)))
                prefixes[next(n for n in spare if n not in prefixes | STANDARD)] = namespace
    return {name: ns for name, ns in prefixes.items() if (name, ns) != ("", BARE)}
