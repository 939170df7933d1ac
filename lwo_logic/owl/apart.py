"""The annotations that go into an RDF/XML file as text, apart from the graph of its statements."""

from collections.abc import Mapping
from functools import cache

from ..formats.vocabulary import ANNOTATING, ANNOTATION_PROPERTY, TYPE
from ..model.document import Verbatim
from ..model.ontology import Ontology
from ..model.statements import Node


def apart(ontology: Ontology, prefixes: Mapping[str, str]) -> dict[Node, Verbatim]:
    """Those that nothing was added to, and whose words will mean there what they mean here."""
    document = ontology.document

    def is_declared(iri: str) -> bool:
        return iri in ANNOTATING or (iri, TYPE, ANNOTATION_PROPERTY) in document.said_of(iri)

    @cache
    def fits(
        own: frozenset[tuple[str, str]], used: frozenset[str], declared: frozenset[str]
    ) -> bool:
        annotate = ontology.properties.isdisjoint(used | declared) and all(
            map(is_declared, declared)
        )
        return annotate and own.issubset(prefixes.items())

    found = {}
    for subject, (part, *others) in document.annotations.items():
        text = part.verbatim() if part.verbatim and not (others or part.imported_in) else None
        if text and fits(text.prefixes, text.used, text.declared):
            found[subject] = text
    return found
