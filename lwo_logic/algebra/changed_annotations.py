"""The annotations that differ between two ontologies."""

from ..model.annotations import Annotation, annotation
from ..model.iris import OIO, RDF
from ..model.ontology import Ontology
from ..model.statements import Statement

Annotations = tuple[Annotation, ...]
_IMPLICIT = (RDF + "type", OIO + "id")  # each syntax says these in its own way


def changed_annotations(old: Ontology, new: Ontology) -> tuple[Annotations, Annotations, int]:
    """Those that only the old one has, those that only the new one has, and how many others."""
    before, after = _said(old), _said(new)
    was, now = ({a for a in map(annotation, said) if a} for said in (before, after))
    # .lwo has one label for a term, in no language, and can be compared only with the like.
    plain = _only_labelled(old, was) | _only_labelled(new, now)
    was, now = (
        {a for a in said if not (a.term in plain and a.kind.endswith("label"))}
        | {Annotation(t, "label", o.labels[t]) for t in plain if t in o.labels}
        for o, said in ((old, was), (new, now))
    )
    others = sum(s[1] not in _IMPLICIT and not annotation(s) for s in before ^ after)
    return tuple(sorted(was - now)), tuple(sorted(now - was)), others


def _said(ontology: Ontology) -> set[Statement]:
    document = ontology.document
    return {
        statement
        for subject in document.annotations
        for statement in document.said_of(subject)
        if statement[0] != document.header
    }


def _only_labelled(ontology: Ontology, said: set[Annotation]) -> set[str]:
    return ontology.labels.keys() - {a.term for a in said if a.kind.endswith("label")}
