"""Makes an ontology of a file's triples."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from ...model.anonymous import relabelled
from ...model.approximation import approximation
from ...model.axioms import Axiom, logical_axiom
from ...model.document import Document
from ...model.kinds import Declared, Kinds
from ...model.ontology import Ontology
from ...model.proofs import Note
from ...model.signature import signature
from ...model.statements import (
    AnnotationAssertion,
    Declaration,
    Entity,
    PropertyAssertion,
    SubClassOf,
)
from ...model.structure import is_iri
from ..assembling import Waiting, declared_terms, described, kinds_with_imports, with_terms
from ..contents import File
from .decoding import Decoder
from .sorting import Sorter
from .triples import Blank, Graph, Node, Triple
from .vocabulary import CLASS, ENTITIES, IMPORTS, SUBCLASS, SUBPROPERTY, TYPE, VERSION

_OF_KINDS = {TYPE, SUBPROPERTY, IMPORTS, VERSION}  # all that bears on how another file is read


class Parsed(NamedTuple):
    graph: Graph
    prefixes: Mapping[str, str]
    remarks: tuple[str, ...] = ()
    waiting: Mapping[str, Waiting] = {}  # the classes whose annotations are not in the graph


def from_triples(parsed: Parsed, file: str) -> File:
    triples = [triple for triple in parsed.graph if triple[1] in _OF_KINDS]
    declared: dict[Entity, set[str]] = {entity: set() for entity in Entity}
    for subject, predicate, value in triples:
        entity = ENTITIES.get(value) if predicate == TYPE and type(value) is str else None
        if entity and type(subject) is str and (subject[0] != "_" or entity is Entity.ONTOLOGY):
            declared[entity].add(subject)
    header = _main_header(declared[Entity.ONTOLOGY], parsed.graph)
    imports = dict.fromkeys(str(o) for _, p, o in triples if p == IMPORTS and is_iri(o))
    versions = tuple(str(o) for s, p, o in triples if p == VERSION and s == header)
    ontology = partial(_ontology, parsed, file, triples, declared, header)
    return File(declared, ontology, tuple(imports), header, versions)


def _main_header(headers: set[str], graph: Graph) -> str | None:
    """A file may also declare the ontologies that it mentions. Its own says the most."""
    values: dict[Node, list[Node]] = {header: [] for header in headers}
    for subject, _, value in graph if len(headers) > 1 else ():
        if subject in values:
            values[subject].append(value)
    mentioned = {value for header, own in values.items() for value in own if value != header}
    return min(headers, key=lambda h: (h in mentioned, -len(values[h]), h), default=None)


def _ontology(
    parsed: Parsed,
    file: str,
    of_kinds: list[Triple],
    declared: Declared,
    header: str | None,
    every: Sequence[Declared],
) -> Ontology:
    kinds = kinds_with_imports(declared, every)
    sorter = Sorter(of_kinds, kinds)
    kinds[Entity.ANNOTATION_PROPERTY] |= sorter.annotating
    classes, properties = declared_terms(declared, kinds)
    reader = _Reader(file, sorter, Decoder(Kinds(kinds), sorter.annotating))
    reader.read_schema(parsed.graph, parsed.waiting)
    if reader.undecided:
        used = signature(axiom.statement for axiom in reader.logical)
        terms = classes.union(*used, properties, sorter.annotating) - kinds[Entity.INDIVIDUAL]
        reader.read_the_rest(properties | used[1], terms.union(declared[Entity.ONTOLOGY]))
    logical, others = reader.finished()
    ontology = with_terms(Document(logical, header=header), classes, properties, parsed.prefixes)
    notes = tuple(Note(f"{file}: {text}") for text in parsed.remarks)
    return replace(described(ontology, others, kinds, waiting=parsed.waiting), notes=notes)


class _Reader:
    """Only once the schema has been read is it known which of the other triples are assertions."""

    def __init__(self, file: str, sorter: Sorter, decoder: Decoder) -> None:
        self._file, self._sorter, self._decoder = file, sorter, decoder
        self.logical: list[Axiom] = []
        self._others: list[Axiom] = []
        self.undecided: list[tuple[Triple, tuple[Blank, ...]]] = []
        self._labelled: list[tuple[list[Axiom], int]] = []  # where anonymous individuals are

    def read_schema(self, graph: Graph, waiting: Mapping[str, Waiting]) -> None:
        annotating, superclass = self._sorter.annotating, cache(self._decoder.plain_class)
        for triple, notes in graph.items():
            subject, predicate, value = triple
            # Three shapes are nearly all of a large file, and need no decoding.
            if not notes and type(subject) is str and subject[0] != "_":
                if predicate in annotating and type(value) is str and value[0] != "_":
                    self._others.append(Axiom(AnnotationAssertion(predicate, subject, value)))
                    continue
                if predicate == SUBCLASS and (sup := superclass(value)):
                    self.logical.append(logical_axiom(SubClassOf(subject, sup), (), self._file, 0))
                    continue
                if predicate == TYPE and value == CLASS:
                    if subject not in waiting:
                        self._others.append(Axiom(Declaration(Entity.CLASS, subject)))
                    continue
            self._read_if_schema(triple, notes)

    def read_the_rest(self, properties: set[str], terms: set[str]) -> None:
        for triple, notes in self.undecided:
            is_term = triple[0] in terms
            is_assertion = self._sorter.is_assertion(triple, properties, is_term)
            found = self._read(triple, notes, is_assertion or self._sorter.is_schema(triple))
            # What is said of a term also describes it, and so stays among its annotations.
            for statement, annotations, *_ in found if is_term else ():
                if isinstance(statement, PropertyAssertion) and not self._decoder.has_label:
                    said = AnnotationAssertion(triple[1], str(triple[0]), str(triple[2]))
                    self._others.append(Axiom(said, annotations))

    def finished(self) -> tuple[list[Axiom], list[Axiom]]:
        """The logical axioms, and the others."""
        axioms = relabelled([own[i] for own, i in self._labelled])
        for (own, i), axiom in zip(self._labelled, axioms, strict=True):
            own[i] = axiom
        return self.logical, self._others

    def _read_if_schema(self, triple: Triple, notes: tuple[Blank, ...]) -> None:
        if self._sorter.is_schema(triple):
            self._read(triple, notes, True)
        elif triple[1] in self._sorter.annotating or (triple[1] == TYPE and triple[2] in ENTITIES):
            self._read(triple, notes, False)
        else:
            self.undecided.append((triple, notes))

    def _read(self, triple: Triple, notes: tuple[Blank, ...], is_logical: bool) -> list[Axiom]:
        decoder, own, found = self._decoder, self.logical if is_logical else self._others, []
        for axiom in decoder.axioms(triple, notes, is_logical):
            if is_logical:
                axiom = axiom._replace(
                    file=self._file, approximation=approximation(axiom.statement)
                )
            self._labelled += [(own, len(own))] * decoder.has_label
            own.append(axiom)
            found.append(axiom)
        nested, decoder.nested = decoder.nested, []
        self.undecided += ((inner, ()) for inner in nested)
        return found
