"""The rest of an OWL file: its axioms as they were stated, its header and its annotations."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from .inclusions import Constraint, Inclusion, renamed
from .iris import OIO, is_standard
from .statements import Blank, Graph, Node, Statement, add, iris, renamed_blank, renamed_statement


class Reading(NamedTuple):
    """What follows from an axiom, in the terms of the logic."""

    constraints: tuple[Constraint, ...] = ()
    # Each is e ⊑ f₁ ⊔ … ⊔ fₙ: no constraint of ours, but what holds of every fᵢ holds of e.
    covers: tuple[Inclusion, ...] = ()
    exact: bool = False

    @property
    def verdict(self) -> str:
        return "exact" if self.exact else "weakened" if any(self) else "left out"

    def renamed(self, new: Callable[[str], str]) -> "Reading":
        return Reading(
            tuple(renamed(c, new) for c in self.constraints),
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


class Annotations(NamedTuple):
    """The statements about one subject that are not logical axioms.

    They are most of a large file and most jobs never look at them, so they are read on demand.
    """

    read: Callable[[], Graph]
    extra: Callable[[], int]  # how many of them go beyond a declaration and one label
    imported_in: Path | None = None


@dataclass(frozen=True)
class Document:
    axioms: Sequence[Axiom] = ()
    annotations: Mapping[Node, Sequence[Annotations]] = field(default_factory=dict)
    header: str | None = None  # the subject that stands for the ontology itself
    missing_imports: tuple[str, ...] = ()

    @cached_property
    def outside(self) -> list[Axiom]:
        """The axioms that say more than their constraints."""
        return [axiom for axiom in self.axioms if not axiom.reading.exact]

    @cached_property
    def covers(self) -> dict[Inclusion, Axiom]:
        return {cover: axiom for axiom in reversed(self.outside) for cover in axiom.reading.covers}

    def shorthands(self, properties: Iterable[str]) -> Iterator[tuple[str, str]]:
        """The names by which an OBO file knows its relations, such as part_of, with their IRIs."""
        for iri in properties:
            for part in self.annotations.get(iri, ()):
                values = (str(o) for _, p, o in part.read() if p == OIO + "shorthand")
                yield from ((value.rpartition('"')[0][1:], iri) for value in values)

    def about(self, terms: Set[str]) -> "Document":
        """The annotations of the terms, and nothing else."""
        return Document((), {t: self.annotations[t] for t in terms if t in self.annotations})

    def within(self, kept: Set[str], vocabulary: Set[str]) -> "Document":
        """The annotations of the kept terms, and the axioms that use no other term."""

        def is_within(axiom: Axiom) -> bool:
            subject = axiom.statement[0]
            if subject in vocabulary and subject not in kept:
                return False
            used = {t for t in iris(*axiom.statement) if t in vocabulary and not is_standard(t)}
            return bool(used) and used <= kept

        axioms = [axiom for axiom in self.axioms if is_within(axiom)]
        individuals = {t for a in axioms for t in iris(*a.statement) if t not in vocabulary}
        return replace(self.about(kept | individuals), axioms=axioms)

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
    return Document(list(axioms.values()), annotations, header, tuple(missing))
