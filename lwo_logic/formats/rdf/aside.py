"""A fast path for RDF/XML: the annotations of classes, which are most of a large file, are set
aside as text. They go to the parser only if a job asks what they say, and a run of classes with
only the usual superclasses never does."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from sys import intern
from xml.etree.ElementTree import Element

from ...model.axioms import Axiom
from ...model.iris import BUILT_IN_ANNOTATIONS, LABELS, OWL, RDF, RDFS
from ...model.kinds import Kinds
from ...model.literals import literal
from ...model.statements import AnnotationAssertion, Statement
from ...model.unread import Entry, RdfXmlText
from .. import xml
from ..assembling import Waiting
from . import layout
from .decoding import Decoder
from .folding import fold
from .rdfxml_reader import RdfXml, Scope
from .reification import Flat
from .triples import Blank, Graph, Node, existential
from .vocabulary import (
    ANNOTATION_PROPERTY,
    AXIOM,
    CLASS,
    DATA_PROPERTY,
    OBJECT_PROPERTY,
    ONTOLOGY,
    REIFIED,
    SUBCLASS,
    TYPE,
)

_BATCH = 200  # so many classes are parsed together, which spreads the cost of starting a parser
_CLASS = '<owl:Class rdf:about="{subject}">{before}{after}</owl:Class>{first}{last}'
_PROPERTIES = (REIFIED[1], RDF + "predicate", OWL + "predicate")  # of an owl:Axiom
_NO_CLASSES = {(TYPE, ONTOLOGY), (TYPE, AXIOM)}


class Aside:
    """A file in two parts. A class that does not fit the layout in full stays in the `rest`."""

    def __init__(self, text: str, file: str) -> None:
        root = layout.ROOT.match(text)
        self._root, self._file = root[1] if root else "", file
        prefixes = xml.namespaces(self._root.encode())
        self._tags = layout.annotating(text, prefixes) if root else {}
        self.predicates = frozenset(self._tags.values())
        used = {tag.rpartition(":")[0] for tag in self._tags}
        self.prefixes = frozenset({("rdf", RDF), ("owl", OWL), *((p, prefixes[p]) for p in used)})
        fits = self.prefixes.issubset(prefixes.items())
        self._frames: list[re.Match[str]] = []
        self._standing: list[str] = []  # the classes that have a stand-in in the rest
        self.graph: Graph = {}  # the triples of the other classes
        self._some = cache(lambda role, filler: existential(intern(role), intern(filler)))
        frames = layout.frame(self._tags).finditer(text) if fits else ()
        self.rest = "".join(self._parts(text, frames, prefixes.get("rdfs") == RDFS))
        self.subjects = [intern(frame["subject"]) for frame in self._frames]
        self.batch = cache(self._parsed)

    def _parts(self, text: str, frames: Iterable[re.Match[str]], has_rdfs: bool) -> Iterator[str]:
        end, after_usual = 0, False
        for frame in frames:
            subject, logical, annotated = frame.group("subject", "logical", "annotated")
            # A comment that opens there would hide what follows.
            if not (frame["before"] or frame["after"]) or "<!" in annotated:
                continue
            lines = layout.SUPERCLASS.split(logical)  # three groups for each, and what is between
            is_usual = has_rdfs and not any(lines[::4])
            # A stand-in proves that its class is a child of the root, and so then is the next.
            if is_usual and after_usual and layout.GAP.fullmatch(text, end, frame.start()):
                self._state(intern(subject), lines)
            else:
                yield text[end : frame.start()]
                yield f'<xml:aside rdf:about="{subject}">{logical}</xml:aside>'
                self._standing.append(subject)
            yield annotated
            self._frames.append(frame)
            end, after_usual = frame.end(), is_usual and not annotated
        yield text[end:]

    def _state(self, subject: str, lines: list[str]) -> None:
        graph = self.graph
        graph[subject, TYPE, CLASS] = ()
        for i in range(1, len(lines), 4):
            value = intern(lines[i]) if lines[i] else self._some(lines[i + 1], lines[i + 2])
            graph[subject, SUBCLASS, value] = ()

    def triples(self, rest: bytes) -> Flat | None:
        """None, if the rest shows that the two parts must be read together."""
        reader = _Rest(rest, self._file)
        triples, subjects, predicates = reader.read(), set(self.subjects), self.predicates
        if reader.met != self._standing or len(subjects) < len(self.subjects):
            return None  # a class is in a comment, inside another node, or there twice
        for predicate in predicates:
            kinds = {value for key, value in triples.get(predicate, ()) if key == TYPE}
            is_declared = ANNOTATION_PROPERTY in kinds or predicate in BUILT_IN_ANNOTATIONS
            if not is_declared or kinds & {OBJECT_PROPERTY, DATA_PROPERTY}:
                return None
        of_axioms = {(key, predicate) for key in _PROPERTIES for predicate in predicates}
        for subject, pairs in triples.items():
            if subject in subjects:
                if not (predicates.isdisjoint(dict(pairs)) and _NO_CLASSES.isdisjoint(pairs)):
                    return None
            elif not of_axioms.isdisjoint(pairs) and any(value in subjects for _, value in pairs):
                return None
        return triples

    def waiting(self) -> dict[str, Waiting]:
        tags, found = self._tags, dict[str, Waiting]()
        labels_in = layout.literals(tag for tag in tags if tags[tag] in LABELS).findall
        for i, (subject, frame) in enumerate(zip(self.subjects, self._frames, strict=True)):
            labels: list[Statement] = [
                AnnotationAssertion(
                    tags[tag], subject, literal(layout.unescaped(text), datatype, language)
                )
                for tag, language, datatype, text in labels_in(frame["before"] + frame["after"])
            ]
            own = _Class(self, i, frame, bool(labels))
            found[subject] = Waiting(Entry(own.read, own.extra, as_rdfxml=own.as_rdfxml), labels)
        return found

    def _parsed(self, batch: int) -> dict[Node | None, list[Axiom]]:
        classes = map(_CLASS.format_map, self._frames[batch * _BATCH : (batch + 1) * _BATCH])
        data = "".join([self._root, *classes, "</rdf:RDF>"]).encode()
        graph = fold(RdfXml(data, self._file, placed=False).read(), self._file)
        about = defaultdict[Node | None, list[Axiom]](list)
        decoder = Decoder(Kinds({}), self.predicates)
        for triple, notes in graph.items():
            subject = triple[0]  # a blank one annotates a triple that the file does not have
            subject = subject.get(REIFIED[0]) or "" if type(subject) is Blank else subject
            about[subject] += decoder.axioms(triple, notes, is_logical=False)
        return about


@dataclass(slots=True)
class _Class:
    """What was set aside of one class."""

    aside: Aside
    place: int
    frame: re.Match[str]
    is_labelled: bool

    def texts(self) -> tuple[str, ...]:
        return self.frame.group("before", "after", "first", "last")

    def read(self) -> list[Axiom]:
        return list(self.aside.batch(self.place // _BATCH)[self.frame["subject"]])

    def extra(self) -> int:
        before, after, first, last = self.texts()
        lines = set(f"\n{before}{after}        <".split("\n        <"))
        axioms = set(map(str.strip, (first + last).split("</owl:Axiom>")))
        return len(lines - {""}) + len(axioms - {""}) - self.is_labelled

    def as_rdfxml(self) -> RdfXmlText:
        aside = self.aside
        return RdfXmlText(self.texts, aside.prefixes, self.is_labelled, declared=aside.predicates)


class _Rest(RdfXml):
    """Takes each stand-in for its class, if it is a child of the root."""

    def __init__(self, data: bytes, file: str) -> None:
        super().__init__(data, file, placed=False)
        self.met: list[str | None] = []

    def _whole(self, element: Element, scope: Scope) -> None:
        if element.tag == f"{{{xml.NAMESPACE}}}aside":
            element.tag = f"{{{OWL}}}Class"
            self.met.append(element.get(f"{{{RDF}}}about"))
        super()._whole(element, scope)
