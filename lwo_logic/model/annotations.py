"""What the usual annotations say of a term: its label, definition, synonyms, status and subsets."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import LwoError
from .iris import OBO, OIO, OWL, RDFS, local_name
from .literals import is_literal, literal_parts
from .names import listed
from .ontology import Ontology
from .statements import AnnotationAssertion, Statement
from .structure import is_iri

_SKOS = "http://www.w3.org/2004/02/skos/core#"
KINDS = {
    RDFS + "label": "label",
    _SKOS + "prefLabel": "preferred label",
    OBO + "IAO_0000115": "definition",
    _SKOS + "definition": "definition",
    "http://www.w3.org/ns/prov#definition": "definition",
    RDFS + "comment": "comment",  # where most vocabularies outside OBO have their definitions
    **{
        f"{OIO}has{scope.title()}Synonym": f"{scope} synonym"
        for scope in ("exact", "broad", "narrow", "related")
    },
    _SKOS + "altLabel": "synonym",
    OBO + "IAO_0000118": "synonym",
    OWL + "deprecated": "obsolete",
    OBO + "IAO_0100001": "replaced by",
    OIO + "consider": "consider",
}


class TermAnnotation(NamedTuple):
    term: str
    kind: str
    value: str
    language: str = ""
    is_iri: bool = False


def annotation(statement: Statement) -> TermAnnotation | None:
    """None, unless the statement is of one of the kinds."""
    if not isinstance(statement, AnnotationAssertion) or statement.property not in KINDS:
        return None
    term, kind, value = statement.subject, KINDS[statement.property], statement.value
    if not (is_iri(term) and is_literal(value)):
        return (
            TermAnnotation(term, kind, value, "", True) if is_iri(term) and is_iri(value) else None
        )
    text, language, _ = literal_parts(value)
    if kind == "obsolete":
        return TermAnnotation(term, kind, "true") if text.lower() in ("true", "1") else None
    return TermAnnotation(term, kind, text, (language or "").lower())


def annotations_of(ontology: Ontology, term: str) -> Iterator[TermAnnotation]:
    return filter(None, (annotation(axiom.statement) for axiom in ontology.document.about(term)))


def subsets(ontology: Ontology) -> dict[str, set[str]]:
    """The terms of each OBO subset, by its IRI. Old files have only its name, as text."""
    found = defaultdict[str, set[str]](set)
    for term in ontology.terms:
        for value in ontology.document.values(term, OIO + "inSubset"):
            found[literal_parts(value)[0] if is_literal(value) else value].add(term)
    return found


def in_subsets(ontology: Ontology, names: Sequence[str]) -> set[str]:
    """The terms of the subsets, each named by its IRI or as an OBO file names it."""
    known, found = subsets(ontology) if names else {}, set[str]()
    for name in names:
        spellings = (name.strip("<>"), name.rpartition(":")[2])
        fitting = [iri for iri in known if iri in spellings or local_name(iri) in spellings]
        if not fitting:
            choices = listed(sorted(map(local_name, known)), 30) or "no subset with a term in it"
            raise LwoError(f"unknown subset {name}; the ontology has {choices}")
        found.update(*(known[iri] for iri in fitting))
    return found
