"""What a result over fewer terms keeps of an OWL file."""

from collections import defaultdict
from collections.abc import Iterable, Set
from functools import partial

from ..model.axioms import Axiom, logical_axiom
from ..model.document import Document
from ..model.iris import THING, is_standard
from ..model.ontology import Ontology
from ..model.statements import (
    AmongProperties,
    AnnotationAssertion,
    Declaration,
    DisjointClasses,
    Entity,
    EquivalentClasses,
    Version,
    subject_of,
)
from ..model.structure import iris, is_anonymous, within
from ..model.unread import Entry

_DEFINED = (Entity.ANNOTATION_PROPERTY, Entity.DATATYPE)
_SOURCE = "http://purl.org/dc/terms/source"


def excerpt(ontology: Ontology, kept: Set[str], axioms: Iterable[Axiom]) -> Document:
    """Those of the axioms that use no other term, the annotations of the kept terms, the header,
    and the definitions of the annotation properties and subsets that all these use."""
    document, vocabulary = ontology.document, ontology.terms

    def is_within(axiom: Axiom) -> bool:
        used = {t for t in iris(axiom.statement) if t in vocabulary and not is_standard(t)}
        return bool(used) and used <= kept

    dropped = vocabulary - kept
    cut = (_without_members(axiom, dropped) for axiom in axioms)
    inside = [a for a in cut if subject_of(a.statement) not in dropped and is_within(a)]
    subjects = {t for a in inside for t in iris(a.statement) if t not in vocabulary} - {THING}
    subjects |= kept
    entries = {t: document.entries[t] for t in set[object](subjects) if t in document.entries}
    found = Document(inside, entries, document.header).imported(None)
    if not document.entries:
        return found
    header = document.header or ""
    extra = sum(entry.extra() for entry in document.entries.get(header, ()))
    rest = Entry(partial(_header_and_definitions, ontology, found), lambda: extra)
    return Document(found.axioms, {**found.entries, header: [rest]}, document.header)


def _without_members(axiom: Axiom, dropped: Set[str]) -> Axiom:
    """An equivalence or a disjointness of several members, less those that use a dropped term."""
    s = axiom.statement
    if (
        not isinstance(s, EquivalentClasses | DisjointClasses | AmongProperties)
        or not s.members[2:]
    ):
        return axiom
    members = tuple(e for e in s.members if dropped.isdisjoint(iris(e)))
    if not 1 < len(members) < len(s.members):
        return axiom
    return logical_axiom(type(s)(members), axiom.annotations, axiom.file, axiom.line)  # type: ignore[arg-type]


def _header_and_definitions(ontology: Ontology, kept: Document) -> list[Axiom]:
    """With them comes what is said of the anonymous individuals that the annotations lead to."""
    document, about = ontology.document, defaultdict[object, list[Axiom]](list)
    for subject in document.entries.keys() - ontology.terms:
        for axiom in document.about(subject):
            about[subject_of(axiom.statement)].append(axiom)
    for axiom in document.outside:
        if is_anonymous(subject := subject_of(axiom.statement)):
            about[subject].append(axiom)
    found = list(map(_as_source, about.pop(document.header, [])))
    unused = {
        subject
        for subject, own in about.items()
        if is_anonymous(subject)
        or any(isinstance(s, Declaration) and s.entity in _DEFINED for s, *_ in own)
    }
    pending = [found.copy(), kept.axioms, *map(kept.about, kept.entries)]
    while pending and unused:
        leaves = within(*(axiom[:2] for axiom in pending.pop()))
        used = unused.intersection(leaf for leaf in leaves if isinstance(leaf, str))
        unused -= used
        for subject in used:
            found += about[subject]
            pending.append(about[subject])
    return found


def _as_source(axiom: Axiom) -> Axiom:
    """The result is not the version that it was taken from."""
    if isinstance(version := axiom.statement, Version):
        return Axiom(
            AnnotationAssertion(_SOURCE, version.subject, version.value), axiom.annotations
        )
    return axiom
