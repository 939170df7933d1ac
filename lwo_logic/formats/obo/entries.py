"""The lines of each OBO stanza that are not logical. They are read only when a job needs them."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from itertools import chain

from ...model.axioms import Axiom
from ...model.statements import AnnotationAssertion, Declaration, Entity
from ...model.unread import Entry, RdfXmlText
from .annotations import Plain, annotations
from .as_rdfxml import AsRdfXml
from .axioms import Stanzas, is_denied
from .stanzas import Stanza
from .tags import merger

Merged = dict[str, list[tuple[str, Entity]]]  # for an alt_id: each term that has it, and its kind
ENTITIES = {
    "": Entity.ONTOLOGY,
    "Term": Entity.CLASS,
    "Typedef": Entity.OBJECT_PROPERTY,
    "Instance": Entity.INDIVIDUAL,
}
_GLIMPSED = re.compile(r"\n(?:\w*synonym|is_obsolete|property_value|relationship):.*")
_DIRECTIVES = ("owl-axioms", "ontology", "idspace")  # they tell how to read the rest


def _glimpse(stanza: Stanza) -> str:
    return "".join(_GLIMPSED.findall(stanza.found.string, *stanza.found.span()))


class Entries(Mapping[object, list[Entry]]):
    """For each subject, the lines of its stanzas that are not logical."""

    def __init__(self, about: dict[str, list[Stanza]], merged: Merged, shared: Stanzas) -> None:
        self._about, self._merged, self._shared = about, merged, shared
        self._plain = Plain(shared.ids)
        about.update({old: [] for old in merged if old not in about})

    def __getitem__(self, key: object) -> list[Entry]:
        if key not in self._about:
            raise KeyError(key)
        subject = str(key)
        parts = [
            Entry(
                partial(self._read, subject, stanza),
                partial(self._extra, stanza),
                glimpse=partial(_glimpse, stanza),
                as_rdfxml=partial(self._text, subject),
            )
            for stanza in self._about[subject]
        ]
        if subject in self._merged:  # its alt_id line has been counted
            parts.append(Entry(partial(self._merger, subject), lambda: 0))
        return parts

    @cached_property
    def _as_rdfxml(self) -> AsRdfXml:
        return AsRdfXml(self._shared)

    def _text(self, subject: str) -> RdfXmlText | None:
        stanza, *others = self._about[subject]
        shared, identifier = self._shared, stanza.kind == "Term" and stanza.found[2]
        is_term = identifier and not (
            identifier in shared.metadata or identifier in shared.ids.shorthands
        )
        if is_term and not others:
            return self._as_rdfxml.text_of(subject, stanza.found[0])
        return None

    def _merger(self, old: str) -> list[Axiom]:
        said = ([Declaration(kind, old), *merger(old, new)] for new, kind in self._merged[old])
        return list(map(Axiom, dict.fromkeys(chain.from_iterable(said))))

    def __iter__(self) -> Iterator[str]:
        return iter(self._about)

    def __len__(self) -> int:
        return len(self._about)

    def _extra(self, stanza: Stanza) -> int:
        if not stanza.kind:
            return stanza.size()
        _, label, logical = stanza.scanned(self._shared.file, self._shared.metadata)
        return stanza.size() - len(logical) - 1 - bool(label)

    def _read(self, subject: str, stanza: Stanza) -> list[Axiom]:
        shared, declared = self._shared, ENTITIES[stanza.kind]
        lines, logical = [], set[str]()
        if stanza.kind:
            identifier, _, numbered = stanza.scanned(shared.file, shared.metadata)
            declared = Entity.ANNOTATION_PROPERTY if identifier in shared.metadata else declared
            logical = {line for _, line in numbered}
        axioms, plain = [Axiom(Declaration(declared, subject))], self._plain.read
        for tag, raw in stanza.lines():
            if f"{tag}:{raw}" in logical and not is_denied(tag, raw):
                continue
            if said := plain(tag, raw):
                axioms.append(Axiom(AnnotationAssertion(said[0], subject, said[1]), said[2]))
            elif stanza.kind or tag not in _DIRECTIVES:
                lines.append((tag, raw))
        if stanza.kind and shared.namespaces:
            is_placed = any("\nnamespace:" in part.found[0] for part in self._about[subject])
            lines += [("namespace", default) for default in shared.namespaces if not is_placed]
        return axioms + annotations(subject, lines, shared.ids) if lines else axioms
