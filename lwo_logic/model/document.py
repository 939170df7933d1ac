"""An ontology's axioms as its files state them, with their header and their annotations."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path, PurePath

from .axioms import Axiom
from .groups import with_groups
from .inclusions import Constraint
from .iris import OIO, RDFS, is_standard
from .literals import is_literal, literal_parts
from .names import bracketed, counted, quoted
from .statements import AnnotationAssertion, subject_of
from .structure import iris, replaced
from .unread import Entry

_RENAMEABLE = {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
CAVEAT = "made from an input that was not read exactly: "


@dataclass(frozen=True)
class Document:
    """The axioms as they were read. Operations mostly change only the constraints.

    An exact axiom is written out only if the ontology still has all its constraints.
    """

    axioms: Sequence[Axiom] = ()  # the logical ones
    entries: Mapping[object, Sequence[Entry]] = field(default_factory=dict)  # the rest, by subject
    header: str | None = None  # the subject that stands for the ontology itself
    missing_imports: tuple[str, ...] = ()
    # What was not read of the inputs, if this is the result of an operation.
    caveats: tuple[str, ...] = ()
    individuals: Mapping[str, str] = field(default_factory=dict)  # the declared, with any label

    @cached_property
    def owl_axioms(self) -> list[Axiom]:
        """All but the .lwo lines that are just their constraints."""
        return [axiom for axiom in self.axioms if not axiom.is_lwo]

    @cached_property
    def size(self) -> int:
        """The number of OWL axioms. Those that differ only in their annotations count once."""
        return len({axiom.statement for axiom in self.owl_axioms})

    @cached_property
    def outside(self) -> list[Axiom]:
        """The axioms that say more than their constraints, one for each statement."""
        found: dict[object, Axiom] = {}
        for axiom in self.axioms:
            if not axiom.approximation.exact:
                found.setdefault(axiom.statement, axiom)
        return list(found.values())

    @cached_property
    def unread(self) -> list[Axiom]:
        """Those of them that not even the search can read exactly."""
        return [axiom for axiom in self.outside if axiom.reading != "exact"]

    @cached_property
    def beyond_the_logic(self) -> frozenset[object]:
        return frozenset().union(*(axiom.beyond_the_logic for axiom in self.outside))

    @property
    def fixed(self) -> Set[Constraint]:
        """The constraints of the axioms that stay in any case."""
        given = [axiom.approximation for axiom in self.axioms if axiom.is_fixed]
        constraints = {c for each in given for c in each.constraints}
        return with_groups(constraints, (each.group for each in given if each.group))

    @cached_property
    def covers(self) -> dict[Constraint, tuple[Axiom, ...]]:
        found: dict[Constraint, tuple[Axiom, ...]] = {}
        for axiom in self.outside:
            for cover in axiom.approximation.covers:
                found[cover] = (*found.get(cover, ()), axiom)
        return found

    @property
    def caveats_of_results(self) -> list[str]:
        """The caveats that a result made from this document has."""
        return self.caveats_without(self.unread)

    def caveats_without(self, lost: Iterable[Axiom]) -> list[str]:
        files = Counter(PurePath(axiom.file).name for axiom in lost)
        found = [
            f"{counted(n, 'axiom')} of {quoted(file)} beyond the logic" for file, n in files.items()
        ]
        found += [f"the import {bracketed(iri)} missing" for iri in self.missing_imports]
        return list(dict.fromkeys([*self.caveats, *found]))

    def about(self, subject: object) -> list[Axiom]:
        """The declarations and annotations of a subject."""
        return [axiom for entry in self.entries.get(subject, ()) for axiom in entry.read()]

    def values(self, subject: str, property: str) -> Iterator[str]:
        """What annotates the subject by that property."""
        for statement, *_ in self.about(subject):
            if isinstance(statement, AnnotationAssertion) and statement.property == property:
                yield statement.value

    def entities(self) -> set[str]:
        """The IRIs that are described, that annotate, or that an axiom beyond the logic has."""
        found = set(iris(*(axiom.statement for axiom in self.outside)))
        annotations = [a for axiom in self.axioms for a in axiom.annotations]
        for axiom in (axiom for subject in self.entries for axiom in self.about(subject)):
            found.update(iris(subject_of(axiom.statement), getattr(axiom.statement, "property", 0)))
            annotations += axiom.annotations
        found.update(annotation.property for annotation in annotations)
        return {iri for iri in found if iri in _RENAMEABLE or not is_standard(iri)} - {self.header}

    def shorthands(self, properties: Iterable[str]) -> Iterator[tuple[str, str]]:
        """The names by which an OBO file knows its relations, such as part_of, with their IRIs."""
        for iri in properties:
            names = filter(is_literal, self.values(iri, OIO + "shorthand"))
            yield from ((literal_parts(name)[0], iri) for name in names)

    def imported(self, folder: Path | None) -> "Document":
        """The document, marked as imported from a folder; None makes all of it its own."""
        return replace(
            self,
            axioms=[
                a if a.imported_in == folder else a._replace(imported_in=folder)
                for a in self.axioms
            ],
            entries={
                subject: [entry._replace(imported_in=folder) for entry in entries]
                for subject, entries in self.entries.items()
            },
        )

    def renamed(self, new: Callable[[str], str]) -> "Document":
        """What was imported becomes its own, since the imported files keep the old names."""

        def read(entry: Entry) -> list[Axiom]:
            return [axiom.renamed(new) for axiom in entry.read()]

        entries: dict[object, list[Entry]] = {}
        for subject, own in self.entries.items():
            renamed = (Entry(partial(read, entry), entry.extra) for entry in own)
            entries.setdefault(replaced(subject, new), []).extend(renamed)
        axioms = [axiom.renamed(new)._replace(imported_in=None) for axiom in self.axioms]
        individuals = {new(iri): label for iri, label in self.individuals.items()}
        return replace(self, axioms=axioms, entries=entries, individuals=individuals)


def merged(documents: Iterable[Document]) -> Document:
    """All that the documents hold, under the first header among them."""
    axioms: list[Axiom] = []
    entries: dict[object, list[Entry]] = {}
    header = None
    missing: dict[str, None] = {}
    caveats: dict[str, None] = {}
    individuals: dict[str, str] = {}
    for document in documents:
        axioms += document.axioms
        for subject, own in document.entries.items():
            entries.setdefault(subject, []).extend(own)
        header = header or document.header
        missing |= dict.fromkeys(document.missing_imports)
        caveats |= dict.fromkeys(document.caveats)
        for iri, label in document.individuals.items():
            individuals[iri] = individuals.get(iri) or label
    # A file that is imported along two ways brings the very same axioms twice.
    once = list({id(axiom): axiom for axiom in axioms}.values())
    return Document(once, entries, header, tuple(missing), tuple(caveats), individuals)
