"""Which annotations can go from one RDF/XML file into another as the text that they are."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ..formats.vocabulary import ANNOTATING, ANNOTATION_PROPERTY, TYPE
from ..model.document import Verbatim
from ..model.ontology import Ontology
from ..model.statements import Node


def verbatim(
    ontology: Ontology, folder: Path | None, prefixes: Mapping[str, str]
) -> dict[Node, Verbatim]:
    """Those that nothing was added to, and whose words will still mean what they did."""
    document = ontology.document

    def annotates(iri: str) -> bool:
        is_declared = iri in ANNOTATING or (iri, TYPE, ANNOTATION_PROPERTY) in document.said_of(iri)
        return is_declared and iri not in ontology.properties

    @cache
    def fits(used: frozenset[tuple[str, str]], predicates: frozenset[str]) -> bool:
        return used.issubset(prefixes.items()) and all(map(annotates, predicates))

    return {
        subject: text
        for subject, parts in document.annotations.items()
        if len(parts) == 1 and (text := parts[0].verbatim) and fits(text.prefixes, text.predicates)
        if not (folder and parts[0].imported_in == folder)
    }
