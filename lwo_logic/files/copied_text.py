"""The annotations that go into an RDF/XML file as text, without ever becoming axioms."""

from collections.abc import Mapping
from functools import cache

from ..model.iris import BUILT_IN_ANNOTATIONS
from ..model.ontology import Ontology
from ..model.statements import Declaration, Entity
from ..model.unread import RdfXmlText


def copied_text(ontology: Ontology, prefixes: Mapping[str, str]) -> dict[object, RdfXmlText]:
    """The text of each class that nothing was added to, if its words will mean the same there."""
    document = ontology.document

    def is_declared(iri: str) -> bool:
        declaration = Declaration(Entity.ANNOTATION_PROPERTY, iri)
        return iri in BUILT_IN_ANNOTATIONS or any(
            a.statement == declaration for a in document.about(iri)
        )

    @cache
    def fits(
        own: frozenset[tuple[str, str]], used: frozenset[str], declared: frozenset[str]
    ) -> bool:
        only_annotate = ontology.properties.isdisjoint(used | declared)
        return only_annotate and all(map(is_declared, declared)) and own.issubset(prefixes.items())

    found = {}
    for subject, (entry, *others) in document.entries.items():
        text = entry.as_rdfxml() if entry.as_rdfxml and not (others or entry.imported_in) else None
        if text and fits(text.prefixes, text.used, text.declared):
            found[subject] = text
    return found
