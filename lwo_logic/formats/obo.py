"""A tolerant reader of OBO stanzas.

The OBO libraries refuse a whole release over one sloppy cross-reference. This reader is strict
only about the logical lines, and reads the others when, and if, they are needed.
"""

import re
from collections.abc import Iterator
from itertools import compress
from sys import intern
from typing import Any, NamedTuple

from ..errors import LwoError, TextError
from ..model.document import Annotations, Axiom, Document
from ..model.iris import OBO, OWL
from ..model.ontology import combined
from ..model.statements import Graph, Node
from .folding import fold
from .obo_annotations import annotations
from .obo_axioms import LOGICAL, Stanzas, Tagged
from .obo_values import OIO, Identifiers, unescaped, value_of
from .owl import File, assembled, from_graph
from .reading import Translator
from .structural import parse_structural
from .terms import ANNOTATION_PROPERTY, CLASS, OBJECT_PROPERTY, ONTOLOGY, TYPE

_TYPES = {"Term": CLASS, "Typedef": OBJECT_PROPERTY, "Instance": OWL + "NamedIndividual"}
_LINE = re.compile(r"\n([^\s:!]+):(.*)")
_TITLE = re.compile(r"\n\[(\w+)")
_TAGGED = re.compile(r"\n(?=[^\n!])")
# These match at every line, so that counting the matches numbers the lines.
_EAGER = {
    kind: re.compile(rf"\n((?:id|name|{'|'.join(tags)}):.*|)") for kind, tags in LOGICAL.items()
}
_NEITHER = re.compile(
    r"\n(?![^\s:!\[]+:|\[(?:Term|Typedef|Instance)\] *(?:!.*)?(?:\n|\Z)|!|\n|\Z)(.+)"
)


class _Stanza(NamedTuple):
    """A place in the file's text; a copy of each stanza would double the memory."""

    kind: str
    number: int
    text: str
    start: int  # each line after the title starts with a line feed
    end: int

    def find(self, pattern: re.Pattern[str]) -> list[Any]:
        return pattern.findall(self.text, self.start, self.end)

    def values(self, tag: str) -> list[str]:
        return [value_of(raw)[0] for name, raw in self.find(_LINE) if name == tag]


class _Rest(NamedTuple):
    """The lines of a stanza that are not logical."""

    stanza: _Stanza
    shared: Stanzas
    subject: str
    declared: str
    taken: int  # how many lines gave the term, its label and its axioms

    def extra(self) -> int:
        return len(self.stanza.find(_TAGGED)) - self.taken

    def read(self) -> Graph:
        stanza, shared, subject, declared, _ = self
        logical = {line[1:] for line in _scanned(stanza, shared)[2]} if stanza.kind else ()
        lines = [
            line
            for line in stanza.find(_LINE)
            if line not in logical and line[0] not in ("owl-axioms", "ontology")
        ]
        if stanza.kind and all(tag != "namespace" for tag, _ in lines):
            lines += [("namespace", default) for default in shared.namespaces]
        return {(subject, TYPE, declared): (), **annotations(subject, lines, shared.ids)}


def parse_obo(text: str, file: str) -> File:
    header, *stanzas = _stanzas(text, file)
    name = next(iter(header.values("ontology")), "ontology")
    idspaces = {w[0]: w[1] for w in map(str.split, header.values("idspace")) if len(w) > 1}
    shared = Stanzas(file, Identifiers(name, idspaces), header.values("default-namespace"))
    _learn_relations([stanza for stanza in stanzas if stanza.kind == "Typedef"], shared)
    translator, axioms, labels = Translator(), list[Axiom](), dict[str, str]()
    about: dict[Node, list[Annotations]] = {}
    for stanza in stanzas:
        identifier, label, lines = _scanned(stanza, shared)
        subject = shared.ids.iri(identifier)
        declared = ANNOTATION_PROPERTY if identifier in shared.metadata else _TYPES[stanza.kind]
        if declared in (CLASS, OBJECT_PROPERTY):
            (translator.classes if declared == CLASS else translator.properties).add(subject)
        if label is not None:
            labels.setdefault(subject, label)
        for statement, number, notes in shared.axioms(stanza.kind, subject, lines):
            axioms.append(Axiom(statement, translator.reading(statement), file, number, notes))
        rest = _Rest(stanza, shared, subject, declared, len(lines) + 1 + bool(label))
        about.setdefault(subject, []).append(Annotations(rest.read, rest.extra))

    iri = name if "://" in name else f"{OBO}{name}.owl"
    rest = _Rest(header, shared, iri, ONTOLOGY, 0)
    about.setdefault(iri, []).append(Annotations(rest.read, rest.extra))
    prefixes = {"": shared.ids.local, "obo": OBO, "oboInOwl": OIO, **idspaces}
    ontology = assembled(translator, Document(axioms, about, iri), labels, prefixes)
    for embedded in header.values("owl-axioms"):
        parsed = parse_structural(unescaped(embedded), "functional syntax", f"{file} (owl-axioms)")
        graph = {s: n for s, n in fold(parsed.triples, file, "obo").items() if s[2] != ONTOLOGY}
        ontology = combined([ontology, from_graph(graph, {}, file).ontology])
    return File(ontology, tuple(map(shared.ids.imported, header.values("import"))))


def _stanzas(text: str, file: str) -> Iterator[_Stanza]:
    """The header, then each stanza."""
    text = "\n" + (text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text)
    if found := _NEITHER.search(text):  # perhaps only indented
        text = "\n".join(line.strip() for line in text.split("\n"))
        found = _NEITHER.search(text)
    if found:
        number = text.count("\n", 0, found.end())
        cause = "bad OBO: expected 'tag: value', [Term], [Typedef] or [Instance]"
        raise TextError(cause, file, number, 1, found[1])
    kind, number, start = "", 0, 0
    for title in _TITLE.finditer(text):
        yield _Stanza(kind, number, text, start, end := title.start())
        number += text.count("\n", start, end) + 1
        kind, start = intern(title[1]), end + 1
    yield _Stanza(kind, number, text, start, len(text))


def _learn_relations(typedefs: list[_Stanza], shared: Stanzas) -> None:
    """How relations are named and used, and which are only metadata."""
    for stanza in typedefs:
        identifier, _, _ = _scanned(stanza, shared)
        references = [words[0] for words in map(str.split, stanza.values("xref")) if words]
        if ":" not in identifier and (known := [r for r in references if ":" in r]):
            # part_of stands for BFO:0000050; of several, BFO's or RO's name is the one to use.
            shared.ids.shorthands[identifier] = min(
                known, key=lambda r: r[:3] not in ("BFO", "RO:")
            )
        if "true" in stanza.values("is_metadata_tag"):
            shared.metadata.add(identifier)
        elif "true" in stanza.values("is_class_level"):
            shared.class_level.add(shared.ids.iri(identifier))


def _scanned(stanza: _Stanza, shared: Stanzas) -> tuple[str, str | None, list[Tagged]]:
    """A stanza's identifier, its name and its logical lines.

    What a metadata tag says, or is said of one, is an annotation.
    """
    identifiers, label, lines = [], None, []
    found, metadata = stanza.find(_EAGER[stanza.kind]), shared.metadata
    for number, line in compress(enumerate(found, stanza.number + 1), found):
        tag, _, raw = line.partition(":")
        if tag == "id":
            identifiers.append(value_of(raw)[0])
        elif tag == "name":
            label = unescaped(value_of(raw)[0]) if label is None else label
        elif tag == "is_a" or metadata.isdisjoint(raw.split()[:1]):
            lines.append((number, tag, raw))
    if len(identifiers) != 1 or not identifiers[0]:
        place = f"{shared.file}:{stanza.number}"
        raise LwoError(f"{place}: bad OBO: a [{stanza.kind}] needs exactly one id")
    return identifiers[0], label, [] if identifiers[0] in metadata else lines
