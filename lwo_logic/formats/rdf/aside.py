"""A fast path for RDF/XML: the annotations of classes, which are most of a large file, are set
aside as text. They go to the parser only if a job asks what they say."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from xml.etree.ElementTree import Element

from ...model.document import Annotations, Verbatim
from ...model.iris import OWL, RDF
from ...model.statements import Blank, Graph, Node, Statement
from .. import xml
from ..parsed import SetAside
from ..vocabulary import (
    ANNOTATING,
    ANNOTATION_PROPERTY,
    DATA_PROPERTY,
    LABELS,
    OBJECT_PROPERTY,
    ONTOLOGY,
    REIFIED,
    TYPE,
    literal,
)
from . import layout
from .folding import fold
from .rdfxml_reader import RdfXml, Scope
from .reification import Triples

_BATCH = 200  # so many classes are parsed together, which spreads the cost of starting a parser
_CLASS = '<owl:Class rdf:about="{subject}">{before}{after}</owl:Class>{first}{last}'
_PROPERTIES = (REIFIED[1], RDF + "predicate", OWL + "predicate")  # of an owl:Axiom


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
        kept, end = list[str](), 0
        for frame in layout.frame(self._tags).finditer(text) if fits else ():
            subject, logical, annotated = frame.group("subject", "logical", "annotated")
            # A comment that opens there would hide what follows.
            if (frame["before"] or frame["after"]) and "<!" not in annotated:
                stand_in = f'<xml:aside rdf:about="{subject}">{logical}</xml:aside>'
                kept += text[end : frame.start()], stand_in, annotated
                self._frames.append(frame)
                end = frame.end()
        self.subjects = [frame["subject"] for frame in self._frames]
        self.rest = "".join([*kept, text[end:]])
        self.batch = cache(self._parsed)

    def triples(self, rest: bytes) -> Triples | None:
        """None, if the rest shows that the two parts must be read together."""
        reader = _Rest(rest, self._file)
        triples, subjects, predicates = reader.read(), set(self.subjects), self.predicates
        if reader.met != self.subjects or len(subjects) < len(self.subjects):
            return None  # a class is in a comment, inside another node, or there twice
        for predicate in predicates:
            kinds = {value for key, value in triples.get(predicate, ()) if key == TYPE}
            is_declared = ANNOTATION_PROPERTY in kinds or predicate in ANNOTATING
            if not is_declared or kinds & {OBJECT_PROPERTY, DATA_PROPERTY}:
                return None
        of_axioms = {(key, predicate) for key in _PROPERTIES for predicate in predicates}
        for subject, pairs in triples.items():
            if subject in subjects:
                if not predicates.isdisjoint(dict(pairs)) or (TYPE, ONTOLOGY) in pairs:
                    return None
            elif not of_axioms.isdisjoint(pairs) and any(value in subjects for _, value in pairs):
                return None
        return triples

    def annotations(self) -> dict[Node, SetAside]:
        tags, found = self._tags, dict[Node, SetAside]()
        labels_in = layout.literals(tag for tag in tags if tags[tag] in LABELS).findall
        for i, (subject, frame) in enumerate(zip(self.subjects, self._frames, strict=True)):
            labels: list[Statement] = [
                (subject, tags[tag], literal(layout.unescaped(text), datatype, language))
                for tag, language, datatype, text in labels_in(frame["before"] + frame["after"])
            ]
            own = _Class(self, i, frame, bool(labels))
            annotations = Annotations(own.read, own.extra, verbatim=own.verbatim)
            found[subject] = SetAside(annotations, labels)
        return found

    def _parsed(self, batch: int) -> dict[Node | None, Graph]:
        classes = map(_CLASS.format_map, self._frames[batch * _BATCH : (batch + 1) * _BATCH])
        data = "".join([self._root, *classes, "</rdf:RDF>"]).encode()
        graph = fold(RdfXml(data, self._file, placed=False).read(), self._file, "")
        about = defaultdict[Node | None, Graph](dict)
        for statement, notes in graph.items():
            subject = statement[0]  # a blank one annotates a statement that the file does not make
            about[subject.get(REIFIED[0]) if type(subject) is Blank else subject][statement] = notes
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

    def read(self) -> Graph:
        return dict(self.aside.batch(self.place // _BATCH)[self.frame["subject"]])

    def extra(self) -> int:
        before, after, first, last = self.texts()
        lines = set(f"\n{before}{after}        <".split("\n        <"))
        axioms = set(map(str.strip, (first + last).split("</owl:Axiom>")))
        return len(lines - {""}) + len(axioms - {""}) - self.is_labelled

    def verbatim(self) -> Verbatim:
        aside = self.aside
        return Verbatim(self.texts, aside.prefixes, self.is_labelled, declared=aside.predicates)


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
