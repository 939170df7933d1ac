"""A tolerant reader of OBO stanzas.

The OBO libraries refuse a whole release over one sloppy cross-reference. This reader is strict
only about the logical lines, and reads the others when, and if, they are needed.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import compress
from typing import NamedTuple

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
_TAGGED = re.compile(r"\n(?=[^\n!])")
# These match at every line, so that counting the matches numbers the lines.
_EAGER = {
    kind: re.compile(rf"\n((?:id|name|{'|'.join(tags)}):.*|)") for kind, tags in LOGICAL.items()
}
_NEITHER = re.compile(
    r"\n(?![^\s:!\[]+:|\[(?:Term|Typedef|Instance)\] *(?:!.*)?(?:\n|\Z)|!|\n|\Z)(.+)"
)


class _Stanza(NamedTuple):
    kind: str
    number: int
    body: str  # each line after its title starts with a line feed

    def values(self, tag: str) -> list[str]:
        return [value_of(raw)[0] for name, raw in _LINE.findall(self.body) if name == tag]

    def lines_beyond(self, taken: int) -> int:
        return len(_TAGGED.findall(self.body)) - taken


def parse_obo(text: str, file: str) -> File:
    header, *stanzas = _stanzas(text, file)
    name = next(iter(header.values("ontology")), "ontology")
    idspaces = {w[0]: w[1] for w in map(str.split, header.values("idspace")) if len(w) > 1}
    shared = Stanzas(file, Identifiers(name, idspaces))
    metadata = _relations([stanza for stanza in stanzas if stanza.kind == "Typedef"], shared)
    translator, axioms, labels = Translator(), list[Axiom](), dict[str, str]()
    about: dict[Node, list[Annotations]] = {}
    annotated = partial(_annotations, shared.ids, header.values("default-namespace"))
    for stanza in stanzas:
        identifier, label, lines = _scanned(stanza, file, metadata)
        subject = shared.ids.iri(identifier)
        declared = ANNOTATION_PROPERTY if identifier in metadata else _TYPES[stanza.kind]
        if declared in (CLASS, OBJECT_PROPERTY):
            (translator.classes if declared == CLASS else translator.properties).add(subject)
        if label is not None:
            labels.setdefault(subject, label)
        for statement, number, notes in shared.axioms(stanza.kind, subject, lines):
            axioms.append(Axiom(statement, translator.reading(statement), file, number, notes))
        read = partial(annotated, subject, declared, stanza, lines)
        extra = partial(stanza.lines_beyond, len(lines) + 1 + bool(label))
        about.setdefault(subject, []).append(Annotations(read, extra))

    iri = name if "://" in name else f"{OBO}{name}.owl"
    read = partial(_annotations, shared.ids, [], iri, ONTOLOGY, header, [])
    about.setdefault(iri, []).append(Annotations(read, partial(header.lines_beyond, 0)))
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
    header, *parts = text.split("\n[")
    yield _Stanza("", 0, header)
    number = header.count("\n") + 1
    for part in parts:
        yield _Stanza(part[: part.index("]")], number, part)
        number += part.count("\n") + 1


def _relations(typedefs: list[_Stanza], shared: Stanzas) -> set[str]:
    """Learn how relations are named and used. Return those that are only metadata."""
    metadata = set()
    for stanza in typedefs:
        identifier, _, _ = _scanned(stanza, shared.file, set())
        references = [words[0] for words in map(str.split, stanza.values("xref")) if words]
        if ":" not in identifier and (known := [r for r in references if ":" in r]):
            # part_of stands for BFO:0000050; of several, BFO's or RO's name is the one to use.
            shared.ids.shorthands[identifier] = min(
                known, key=lambda r: r[:3] not in ("BFO", "RO:")
            )
        if "true" in stanza.values("is_metadata_tag"):
            metadata.add(identifier)
        elif "true" in stanza.values("is_class_level"):
            shared.class_level.add(shared.ids.iri(identifier))
    return metadata


def _scanned(
    stanza: _Stanza, file: str, metadata: set[str]
) -> tuple[str, str | None, list[Tagged]]:
    """A stanza's identifier, its name and its logical lines.

    What a metadata tag says, or is said of one, is an annotation.
    """
    identifiers, label, lines = [], None, []
    found = _EAGER[stanza.kind].findall(stanza.body)
    for number, line in compress(enumerate(found, stanza.number + 1), found):
        tag, _, raw = line.partition(":")
        if tag == "id":
            identifiers.append(value_of(raw)[0])
        elif tag == "name":
            label = unescaped(value_of(raw)[0]) if label is None else label
        elif tag == "is_a" or metadata.isdisjoint(raw.split()[:1]):
            lines.append((number, tag, raw))
    if len(identifiers) != 1 or not identifiers[0]:
        raise LwoError(f"{file}:{stanza.number}: bad OBO: a [{stanza.kind}] needs exactly one id")
    return identifiers[0], label, [] if identifiers[0] in metadata else lines


def _annotations(
    ids: Identifiers,
    namespaces: list[str],
    subject: str,
    declared: str,
    stanza: _Stanza,
    logical: list[Tagged],
) -> Graph:
    taken = {line[1:] for line in logical}
    lines = [
        (tag, raw)
        for tag, raw in _LINE.findall(stanza.body)
        if (tag, raw) not in taken and tag not in ("owl-axioms", "ontology")
    ]
    if "\nnamespace:" not in stanza.body:
        lines += [("namespace", default) for default in namespaces]
    return {(subject, TYPE, declared): (), **annotations(subject, lines, ids)}
