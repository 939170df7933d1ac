"""A tolerant reader of OBO files.

The OBO libraries refuse a whole release over one sloppy cross-reference. This reader is strict
only about the logical lines, and reads the others when, and if, they are needed.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

from ...model.document import Annotations, Verbatim
from ...model.iris import OBO, OIO, OWL
from ...model.statements import Graph, Node, merge
from ..parsed import Parsed
from ..prefixes import Supplied
from ..references import is_absolute
from ..structural.reader import parse_structural
from ..vocabulary import ANNOTATION_PROPERTY, CLASS, OBJECT_PROPERTY, ONTOLOGY, TYPE
from .annotations import Plain, annotations
from .as_rdfxml import AsRdfXml
from .axioms import Stanzas, Stated, is_denied
from .stanzas import Stanza, alt_ids, split
from .tags import VIEW, merger
from .values import Identifiers, expansion, renaming, unescaped

_TYPES = {
    "": ONTOLOGY,
    "Term": CLASS,
    "Typedef": OBJECT_PROPERTY,
    "Instance": OWL + "NamedIndividual",
}
_OF_RELATIONS = ("xref", "is_metadata_tag", "is_class_level")
_UNNAMED = "TEMP"  # what ROBOT calls an ontology that has no name
_GLIMPSED = re.compile(r"\n(?:\w*synonym|is_obsolete|property_value|relationship):.*")
_DIRECTIVES = ("owl-axioms", "ontology", "idspace")  # they tell how to read the rest

_Merged = dict[Node, list[tuple[str, str]]]  # for an alt_id: each term that has it, and its type


class OboFile(NamedTuple):
    """OBO keeps its logical lines apart from the rest, so its statements come sorted."""

    terms: dict[str, set[str]]  # those of the [Term] and of the [Typedef] stanzas
    metadata: set[str]  # the relations that only annotate
    axioms: list[Stated]
    annotations: Mapping[Node, list[Annotations]]
    labels: dict[str, str]
    header: str
    prefixes: dict[str, str]
    embedded: list[Parsed]  # the owl-axioms of the header
    imports: tuple[str, ...]


def parse_obo(text: str, file: str) -> OboFile:
    header, *stanzas = split(text, file)
    name = next(filter(None, header.values("ontology")), "")
    idspaces = {w[0]: w[1] for w in map(str.split, header.values("idspace")) if len(w) > 1}
    shared = Stanzas(
        file, Identifiers(name or _UNNAMED, idspaces), header.values("default-namespace")
    )
    _learn_relations([stanza for stanza in stanzas if stanza.kind == "Typedef"], shared)
    shared.view = next(map(shared.ids.iri, header.values(VIEW)), None)
    terms, labels = {"Term": set[str](), "Typedef": set[str]()}, dict[str, str]()
    about: dict[Node, list[Stanza]] = {}
    stated: list[Stated] = []
    for stanza in stanzas:
        identifier, label, lines = stanza.scanned(file, shared.metadata)
        subject = shared.ids.iri(identifier)
        about.setdefault(subject, []).append(stanza)
        if stanza.kind != "Instance" and identifier not in shared.metadata:
            terms[stanza.kind].add(subject)
        if label is not None:
            labels.setdefault(subject, label)
        stated += shared.axioms(stanza.kind, subject, lines)
    if len(about) < len(stanzas):
        stated = _by_frames(about, shared)
    merged = _mergers(stanzas, terms, shared)
    iri = name if is_absolute(name) else f"{OBO}{name}.owl" if name else OBO + _UNNAMED
    about.setdefault(iri, []).append(header)
    supplied = {"": shared.ids.local, "obo": OBO, "oboInOwl": OIO}
    prefixes = {name: Supplied(namespace) for name, namespace in supplied.items()} | idspaces
    embedded = [_embedded(axioms, file, header) for axioms in header.values("owl-axioms")]
    imports = tuple(map(shared.ids.imported, header.values("import")))
    metadata, rest = set(map(shared.ids.iri, shared.metadata)), _Rest(about, merged, shared)
    return OboFile(terms, metadata, stated, rest, labels, iri, prefixes, embedded, imports)


def _by_frames(about: dict[Node, list[Stanza]], shared: Stanzas) -> list[Stated]:
    """Stanzas with one id are one frame, so their intersection_of lines are one definition."""
    stated: list[Stated] = []
    for subject, frame in about.items():
        for kind in dict.fromkeys(stanza.kind for stanza in frame):
            each = (s.scanned(shared.file, shared.metadata)[2] for s in frame if s.kind == kind)
            stated += shared.axioms(kind, str(subject), list(chain.from_iterable(each)))
    return stated


def _mergers(stanzas: list[Stanza], terms: dict[str, set[str]], shared: Stanzas) -> _Merged:
    """Each alt_id is an obsolete term, replaced by the one whose stanza has the line."""
    found: _Merged = {}
    for stanza, identifier in alt_ids(stanzas):
        own = stanza.found[2] or stanza.scanned(shared.file, shared.metadata)[0]
        old, new = shared.ids.iri(identifier), shared.ids.iri(own)
        if new in terms.get(stanza.kind, ()):
            found.setdefault(old, []).append((new, _TYPES[stanza.kind]))
            terms[stanza.kind].add(old)
    return found


def _embedded(text: str, file: str, header: Stanza) -> Parsed:
    line = header.found[0].count("\n", 0, header.found[0].find("\nowl-axioms:")) + 1
    parsed = parse_structural(unescaped(text), "functional syntax", f"{file}:{line}: owl-axioms")
    return parsed._replace(
        graph={s: notes for s, notes in parsed.graph.items() if s[2] != ONTOLOGY},
        sorts={statement: (sort, line) for statement, (sort, _) in parsed.sorts.items()},
    )


def _learn_relations(typedefs: list[Stanza], shared: Stanzas) -> None:
    """How relations are named and used, and which are only metadata."""
    frames: dict[str, list[Stanza]] = {}
    for stanza in typedefs:
        frames.setdefault(stanza.scanned(shared.file, set())[0], []).append(stanza)
    class_level = []
    for identifier, frame in frames.items():
        said = {tag: [v for stanza in frame for v in stanza.values(tag)] for tag in _OF_RELATIONS}
        references = [words[0] for words in map(str.split, said["xref"]) if words]
        shared.ids.typedefs.add(identifier)
        if full := (renaming if ":" in identifier else expansion)(references):
            shared.ids.shorthands[identifier] = full
        if "true" in map(str.lower, said["is_metadata_tag"]):
            shared.metadata |= {identifier, full or identifier}
        elif "true" in map(str.lower, said["is_class_level"]):
            class_level.append(identifier)
    shared.class_level.update(map(shared.ids.iri, class_level))


def _glimpse(stanza: Stanza) -> str:
    return "".join(_GLIMPSED.findall(stanza.found.string, *stanza.found.span()))


class _Rest(Mapping[Node, list[Annotations]]):
    """For each subject, the lines of its stanzas that are not logical."""

    def __init__(self, about: dict[Node, list[Stanza]], merged: _Merged, shared: Stanzas) -> None:
        self._about, self._merged, self._shared = about, merged, shared
        self._plain = Plain(shared.ids)
        about.update({old: [] for old in merged if old not in about})

    def __getitem__(self, subject: Node) -> list[Annotations]:
        parts = [
            Annotations(
                partial(self._read, str(subject), stanza),
                partial(self._extra, stanza),
                glimpse=partial(_glimpse, stanza),
                verbatim=partial(self._verbatim, str(subject)),
            )
            for stanza in self._about[subject]
        ]
        if subject in self._merged:  # its alt_id line has been counted
            parts.append(Annotations(partial(self._merger, str(subject)), lambda: 0))
        return parts

    @cached_property
    def _as_rdfxml(self) -> AsRdfXml:
        return AsRdfXml(self._shared)

    def _verbatim(self, subject: str) -> Verbatim | None:
        stanza, *others = self._about[subject]
        shared, identifier = self._shared, stanza.kind == "Term" and stanza.found[2]
        is_term = identifier and not (
            identifier in shared.metadata or identifier in shared.ids.shorthands
        )
        if is_term and not others:
            return self._as_rdfxml.verbatim(subject, stanza.found[0])
        return None

    def _merger(self, old: str) -> Graph:
        said = ([(old, TYPE, kind), *merger(old, new)] for new, kind in self._merged[old])
        return dict.fromkeys(chain.from_iterable(said), ())

    def __iter__(self) -> Iterator[Node]:
        return iter(self._about)

    def __len__(self) -> int:
        return len(self._about)

    def _extra(self, stanza: Stanza) -> int:
        if not stanza.kind:
            return stanza.size()
        _, label, logical = stanza.scanned(self._shared.file, self._shared.metadata)
        return stanza.size() - len(logical) - 1 - bool(label)

    def _read(self, subject: str, stanza: Stanza) -> Graph:
        shared, declared = self._shared, _TYPES[stanza.kind]
        graph: Graph = {}
        lines, logical = [], set[str]()
        if stanza.kind:
            identifier, _, numbered = stanza.scanned(shared.file, shared.metadata)
            declared = ANNOTATION_PROPERTY if identifier in shared.metadata else declared
            logical = {line for _, line in numbered}
        graph[subject, TYPE, declared], plain = (), self._plain.read
        for tag, raw in stanza.lines():
            if f"{tag}:{raw}" in logical and not is_denied(tag, raw):
                continue
            if (said := plain(tag, raw)) and (
                statement := (subject, said[0], said[1])
            ) not in graph:
                graph[statement] = said[2]
            elif stanza.kind or tag not in _DIRECTIVES:
                lines.append((tag, raw))
        if stanza.kind and shared.namespaces:
            is_placed = any("\nnamespace:" in part.found[0] for part in self._about[subject])
            lines += [("namespace", default) for default in shared.namespaces if not is_placed]
        if lines:
            merge(graph, annotations(subject, lines, shared.ids))
        return graph
