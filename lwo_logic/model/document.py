"""The rest of an OWL file: its axioms as they were stated, its header and its annotations."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path, PurePath
from typing import NamedTuple

from .groups import Group, with_groups
from .inclusions import Constraint, Inclusion, renamed
from .iris import OIO, RDFS, is_standard
from .names import bracketed, counted, quoted
from .statements import (
    Blank,
    Graph,
    Node,
    Statement,
    add,
    iris,
    merge,
    renamed_blank,
    renamed_statement,
)

_NOTES = {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
CAVEAT = "made from an input that was not read exactly: "


class Reading(NamedTuple):
    """What follows from an axiom, in the terms of the logic."""

    constraints: tuple[Constraint, ...] = ()
    # Each is e ⊑ f₁ ⊔ … ⊔ fₙ: no constraint of ours, but what holds of every fᵢ holds of e.
    covers: tuple[Inclusion, ...] = ()
    exact: bool = False
    group: Group | None = None  # its pairs follow too

    @property
    def verdict(self) -> str:
        return "exact" if self.exact else "weakened" if any(self) else "left out"

    @property
    def with_pairs(self) -> "Reading":
        return Reading(
            (*self.constraints, *(self.group.pairs() if self.group else ())),
            self.covers,
            self.exact,
        )

    def renamed(self, new: Callable[[str], str]) -> "Reading":
        return Reading(
            tuple(renamed(c, new) for c in self.with_pairs.constraints),
            tuple(renamed(cover, new) for cover in self.covers),
            self.exact,
        )


class Axiom(NamedTuple):
    """A logical axiom of an OWL file."""

    statement: Statement
    reading: Reading
    file: str
    line: int = 0
    annotations: tuple[Blank, ...] = ()
    # For an axiom of an imported file: the folder from which the import was found.
    imported_in: Path | None = None

    @property
    def fixed(self) -> bool:
        """Whether the axiom stays in the document, whatever becomes of its constraints."""
        return not self.reading.exact or self.imported_in is not None


class Verbatim(NamedTuple):
    """All that is said of a class, but for its declaration, as text for an RDF/XML file."""

    # The lines before and after its logical ones, and the owl:Axioms before and after theirs.
    text: Callable[[], tuple[str, ...]]
    prefixes: frozenset[tuple[str, str]]  # all that the text may use
    is_labelled: bool
    used: frozenset[str] = frozenset()  # its predicates, if they are known
    declared: frozenset[str] = frozenset()  # or else those of its file, of which it uses some


class Annotations(NamedTuple):
    """The statements about one subject that are not logical axioms.

    They are most of a large file and most jobs never look at them, so they are read on demand.
    """

    read: Callable[[], Graph]
    extra: Callable[[], int]  # how many of them go beyond a declaration and one label
    imported_in: Path | None = None
    # Where reading is slow: raw text that has every synonym, and "obsolete" if the subject is.
    glimpse: Callable[[], str] | None = None
    verbatim: Callable[[], Verbatim | None] | None = None


@dataclass(frozen=True)
class Document:
    axioms: Sequence[Axiom] = ()
    annotations: Mapping[Node, Sequence[Annotations]] = field(default_factory=dict)
    header: str | None = None  # the subject that stands for the ontology itself
    missing_imports: tuple[str, ...] = ()
    # What was not read of the inputs, if this is the result of an operation.
    caveats: tuple[str, ...] = ()

    @cached_property
    def outside(self) -> list[Axiom]:
        """The axioms that say more than their constraints."""
        return [axiom for axiom in self.axioms if not axiom.reading.exact]

    @property
    def fixed(self) -> Set[Constraint]:
        """What the axioms that stay in any case say."""
        readings = [axiom.reading for axiom in self.axioms if axiom.fixed]
        plain = {c: None for reading in readings for c in reading.constraints}
        return with_groups(plain.keys(), (reading.group for reading in readings if reading.group))

    @cached_property
    def covers(self) -> dict[Constraint, Axiom]:
        return {cover: axiom for axiom in reversed(self.outside) for cover in axiom.reading.covers}

    @property
    def unread(self) -> list[str]:
        """The caveats that a result made from this document has."""
        files = Counter(PurePath(axiom.file).name for axiom in self.outside)
        found = [
            f"{counted(n, 'axiom')} of {quoted(file)} beyond the logic" for file, n in files.items()
        ]
        found += [f"the import {bracketed(iri)} missing" for iri in self.missing_imports]
        return list(dict.fromkeys([*self.caveats, *found]))

    def said_of(self, subject: Node) -> Graph:
        graph: Graph = {}
        for part in self.annotations.get(subject, ()):
            merge(graph, part.read())
        return graph

    def entities(self) -> set[str]:
        """The IRIs that are described, that annotate, or that an axiom beyond the logic has."""
        found = {iri for axiom in self.outside for iri in iris(*axiom.statement)}
        notes = [note for axiom in self.axioms for note in axiom.annotations]
        for subject in self.annotations:
            for (own, predicate, _), more in self.said_of(subject).items():
                found.update(iris(own, predicate))
                notes += more
        found.update(predicate for note in notes for predicate, _ in note.pairs)
        return {iri for iri in found if iri in _NOTES or not is_standard(iri)} - {self.header}

    def shorthands(self, properties: Iterable[str]) -> Iterator[tuple[str, str]]:
        """The names by which an OBO file knows its relations, such as part_of, with their IRIs."""
        for iri in properties:
            values = (str(o) for _, p, o in self.said_of(iri) if p == OIO + "shorthand")
            yield from ((value.rpartition('"')[0][1:], iri) for value in values)

    def imported(self, folder: Path | None) -> "Document":
        """The document, marked as imported from a folder; None makes all of it its own."""
        return replace(
            self,
            axioms=[axiom._replace(imported_in=folder) for axiom in self.axioms],
            annotations={
                subject: [part._replace(imported_in=folder) for part in parts]
                for subject, parts in self.annotations.items()
            },
        )

    def renamed(self, mapping: Mapping[str, str]) -> "Document":
        def new(iri: str) -> str:
            return mapping.get(iri, iri)

        def read(part: Annotations) -> Graph:
            graph: Graph = {}
            for statement, notes in part.read().items():
                notes = tuple(renamed_blank(note, new) for note in notes)
                add(graph, renamed_statement(statement, new), notes)
            return graph

        annotations: dict[Node, list[Annotations]] = {}
        for subject, parts in self.annotations.items():
            annotations.setdefault(
                new(subject) if isinstance(subject, str) else subject, []
            ).extend(Annotations(partial(read, part), part.extra) for part in parts)
        axioms = [renamed_axiom(axiom, new) for axiom in self.axioms]
        return replace(self, axioms=axioms, annotations=annotations)


def renamed_axiom(axiom: Axiom, new: Callable[[str], str]) -> Axiom:
    return Axiom(
        renamed_statement(axiom.statement, new),
        axiom.reading.renamed(new),
        axiom.file,
        axiom.line,
        tuple(renamed_blank(note, new) for note in axiom.annotations),
    )


def merged(documents: Iterable[Document]) -> Document:
    """All that the documents hold, under the first header among them."""
    axioms: dict[Statement, Axiom] = {}
    annotations: dict[Node, list[Annotations]] = {}
    header = None
    missing: dict[str, None] = {}
    caveats: dict[str, None] = {}
    for document in documents:
        for axiom in document.axioms:
            first = axioms.setdefault(axiom.statement, axiom)
            if first is not axiom and axiom.annotations:
                both = tuple(dict.fromkeys(first.annotations + axiom.annotations))
                axioms[axiom.statement] = first._replace(annotations=both)
        for subject, parts in document.annotations.items():
            annotations.setdefault(subject, []).extend(parts)
        header = header or document.header
        missing |= dict.fromkeys(document.missing_imports)
        caveats |= dict.fromkeys(document.caveats)
    return Document(list(axioms.values()), annotations, header, tuple(missing), tuple(caveats))
