"""A tolerant reader of OBO files.

The OBO libraries refuse a whole release over one sloppy cross-reference. This reader is strict
only about the logical lines, and reads the others when, and if, they are needed.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from ...model.axioms import Axiom
from ...model.document import Document
from ...model.iris import OBO, OIO
from ...model.kinds import Declared
from ...model.ontology import Ontology, combined
from ...model.statements import Entity
from ..assembling import with_terms
from ..contents import File
from ..prefixes import Supplied
from ..references import is_absolute
from ..structural.building import Builder
from ..structural.reader import parse_structural
from .axioms import Numbered, Stanzas
from .entries import ENTITIES, Entries, Merged
from .stanzas import Stanza, alt_ids, split
from .tags import VIEW
from .values import Identifiers, expansion, renaming, unescaped

_OF_RELATIONS = ("xref", "is_metadata_tag", "is_class_level")
_UNNAMED = "TEMP"  # what ROBOT calls an ontology that has no name


def parse_obo(text: str, file: str) -> File:
    header, *stanzas = split(text, file)
    name = next(filter(None, header.values("ontology")), "")
    idspaces = {w[0]: w[1] for w in map(str.split, header.values("idspace")) if len(w) > 1}
    shared = Stanzas(
        file, Identifiers(name or _UNNAMED, idspaces), header.values("default-namespace")
    )
    _learn_relations([stanza for stanza in stanzas if stanza.kind == "Typedef"], shared)
    shared.view = next(map(shared.ids.iri, header.values(VIEW)), None)
    terms, labels = {"Term": set[str](), "Typedef": set[str]()}, dict[str, str]()
    about: dict[str, list[Stanza]] = {}
    stated: list[Axiom] = []
    for stanza in stanzas:
        identifier, label, lines = stanza.scanned(file, shared.metadata)
        subject = shared.ids.iri(identifier)
        about.setdefault(subject, []).append(stanza)
        if stanza.kind != "Instance" and identifier not in shared.metadata:
            terms[stanza.kind].add(subject)
        if label is not None:
            labels.setdefault(subject, label)
        if stanza.kind == "Instance":
            lines += _links(stanza, shared)
        stated += shared.axioms(stanza.kind, subject, lines) if lines else ()
    if len(about) < len(stanzas):
        stated = _by_frames(about, shared)
    merged = _mergers(stanzas, terms, shared)
    iri = name if is_absolute(name) else f"{OBO}{name}.owl" if name else OBO + _UNNAMED
    about.setdefault(iri, []).append(header)
    supplied = {"": shared.ids.local, "obo": OBO, "oboInOwl": OIO}
    prefixes = {name: Supplied(namespace) for name, namespace in supplied.items()} | idspaces
    embedded = [_embedded(axioms, file, header) for axioms in header.values("owl-axioms")]
    imports = tuple(map(shared.ids.imported, header.values("import")))
    own = {
        Entity.OBJECT_PROPERTY: terms["Typedef"],
        Entity.ANNOTATION_PROPERTY: set(map(shared.ids.iri, shared.metadata)),
    }
    every = [own, *(part.declared for part in embedded)]
    declared = {kind: set[str]().union(*(d.get(kind, ()) for d in every)) for kind in Entity}

    def ontology(every: Sequence[Declared]) -> Ontology:
        document = Document(stated, Entries(about, merged, shared), iri)
        found = with_terms(document, terms["Term"], terms["Typedef"], prefixes)
        found = replace(found, labels={t: label for t, label in labels.items() if t in found.terms})
        return (
            combined([found, *(part.ontology(every) for part in embedded)]) if embedded else found
        )

    return File(declared, ontology, imports, iri)


def _links(stanza: Stanza, shared: Stanzas) -> list[Numbered]:
    """Between instances, a property_value by a relation says what a relationship line does."""
    values = stanza.values("property_value") if stanza.kind == "Instance" else ()
    return [
        (0, f"relationship: {value}")
        for value in values
        if len(words := value.split()) == 2 and '"' not in value
        if words[0] in shared.ids.typedefs - shared.metadata
    ]


def _by_frames(about: dict[str, list[Stanza]], shared: Stanzas) -> list[Axiom]:
    """Stanzas with one id are one frame, so their intersection_of lines are one definition."""
    stated: list[Axiom] = []
    for subject, frame in about.items():
        for kind in dict.fromkeys(stanza.kind for stanza in frame):
            own = (stanza for stanza in frame if stanza.kind == kind)
            each = (s.scanned(shared.file, shared.metadata)[2] + _links(s, shared) for s in own)
            stated += shared.axioms(kind, subject, list(chain.from_iterable(each)))
    return stated


def _mergers(stanzas: list[Stanza], terms: dict[str, set[str]], shared: Stanzas) -> Merged:
    """Each alt_id is an obsolete term, replaced by the one whose stanza has the line."""
    found: Merged = {}
    for stanza, identifier in alt_ids(stanzas):
        own = stanza.found[2] or stanza.scanned(shared.file, shared.metadata)[0]
        old, new = shared.ids.iri(identifier), shared.ids.iri(own)
        if new in terms.get(stanza.kind, ()):
            found.setdefault(old, []).append((new, ENTITIES[stanza.kind]))
            terms[stanza.kind].add(old)
    return found


def _embedded(text: str, file: str, header: Stanza) -> File:
    """The axioms of an owl-axioms line."""
    line = header.found[0].count("\n", 0, header.found[0].find("\nowl-axioms:")) + 1
    place, builder = f"{file}:{line}: owl-axioms", Builder(file, line)
    return parse_structural(unescaped(text), "functional syntax", place, builder)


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
