"""The annotations that differ between two ontologies."""

from ..model.annotations import TermAnnotation, annotation
from ..model.iris import OIO
from ..model.ontology import Ontology
from ..model.statements import (
    AnnotationAssertion,
    ClassAssertion,
    Declaration,
    Statement,
    subject_of,
)

Changed = tuple[TermAnnotation, ...]


def changed_annotations(old: Ontology, new: Ontology) -> tuple[Changed, Changed, int]:
    """Those that only the old one has, those that only the new one has, and how many others."""
    before, after = _said(old), _said(new)
    was, now = ({a for a in map(annotation, said) if a} for said in (before, after))
    # .lwo has one label for a term, in no language, and can be compared only with the like.
    plain = _only_labelled(old, was) | _only_labelled(new, now)
    was, now = (
        {a for a in said if not (a.term in plain and a.kind.endswith("label"))}
        | {TermAnnotation(t, "label", o.labels[t]) for t in plain if t in o.labels}
        for o, said in ((old, was), (new, now))
    )
    others = sum(not _is_implicit(s) and not annotation(s) for s in before ^ after)
    return tuple(sorted(was - now)), tuple(sorted(now - was)), others


def _said(ontology: Ontology) -> set[Statement]:
    document = ontology.document
    return {
        statement
        for subject in document.entries
        for statement, *_ in document.about(subject)
        if subject_of(statement) != document.header
    }


def _is_implicit(statement: Statement) -> bool:
    """Each syntax has its own way to declare a name, and to give its id."""
    if isinstance(statement, AnnotationAssertion):
        return statement.property == OIO + "id"
    return isinstance(statement, Declaration | ClassAssertion)


def _only_labelled(ontology: Ontology, said: set[TermAnnotation]) -> set[str]:
    return ontology.labels.keys() - {a.term for a in said if a.kind.endswith("label")}
