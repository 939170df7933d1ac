"""Definition 4: an ontology is a vocabulary and a set of constraints."""

from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType

from .descriptions import BOTTOM, Basic, basics, existentials
from .document import Document, merged
from .groups import Group, groups, groups_with, missing_from, plus, singles, with_groups
from .inclusions import Constraint, dual, occurring
from .iris import BARE, STANDARD, local_name
from .names import WORD, Names
from .proofs import Note, Source, Sources
from .text import Text


@dataclass(frozen=True)
class Ontology:
    """Two ontologies are equal when they have the same terms and state the same constraints."""

    classes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    # Each constraint with the place where it was stated; None if an operation made it.
    sources: Sources = field(default_factory=dict)
    data_properties: frozenset[str] = frozenset()
    labels: Mapping[str, str] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    document: Document = field(default_factory=Document)
    # What the reading or the operation that gave this ontology has to tell.
    notes: tuple[Note, ...] = ()
    # The .lwo text that it was read from, or is an edit of.
    text: Text | None = None
    # The groups of disjoint classes, whose pairs are constraints too.
    groups: Mapping[Group, Source | None] = field(default_factory=dict)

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
    def premises(self) -> Set[Constraint]:
        """All that a proof may cite: the constraints, and the unions that OWL axioms have."""
        covers = self.document.covers
        return plus(self.constraints, covers) if covers else self.constraints

    def source(self, premise: Constraint) -> Source | None:
        if premise in self.sources:
            return self.sources[premise]
        if axiom := self.document.covers.get(premise):
            return Source(axiom.file, axiom.line, axiom)
        return next(map(self.groups.get, groups_with(self.constraints, premise)), None)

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
        return dual(constraint) if source and source.turned else constraint

    def stating(self, constraints: Collection[Constraint], *notes: Note) -> "Ontology":
        """The same vocabulary with other constraints, which keep their sources."""
        source = self.source if self.groups else self.sources.get
        sources = {c: source(c) for c in singles(constraints)}
        own = {g: self.groups.get(g) or source(next(g.pairs())) for g in groups(constraints)}
        return replace(self, sources=sources, groups=own, notes=notes)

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


def combined(ontologies: Sequence[Ontology]) -> Ontology:
    """All that the ontologies state."""
    plain = {c: source for o in reversed(ontologies) for c, source in o.sources.items()}
    return replace(
        combined_vocabulary(ontologies),
        sources=plain,
        groups={g: source for o in reversed(ontologies) for g, source in o.groups.items()},
        document=merged(o.document for o in ontologies),
    )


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
