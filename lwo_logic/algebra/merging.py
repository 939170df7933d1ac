"""What becomes of the annotations of a term that is renamed, or merged into another."""

from collections.abc import Mapping, Set
from dataclasses import replace
from functools import partial

from ..model.annotations import KINDS, annotation
from ..model.axioms import Axiom
from ..model.document import Document
from ..model.iris import OBO, OIO, local_name
from ..model.literals import literal
from ..model.statements import AnnotationAssertion, Declaration
from ..model.unread import Entry

_ID = OIO + "id"
_SINGLE = {  # a term has one of each
    *(
        p
        for p, kind in KINDS.items()
        if kind in ("label", "preferred label", "definition", "comment")
    ),
    *(OIO + name for name in ("hasOBONamespace", "shorthand", "created_by", "creation_date")),
}


def prepared(
    document: Document, targets: Mapping[str, str], staying: Set[str]
) -> tuple[Document, int]:
    """The document, ready for renaming, and how many annotations that cost.

    A term that stays keeps its own label, id and status, whatever is merged into it.
    """
    entries, dropped = dict(document.entries), 0
    for old in targets.keys() & entries.keys():
        new = targets[old]
        if new in staying:
            said = document.about(old)
            kept = _inherited(said, document.about(new))
            dropped += _size(said) - _size(kept)
            entries[old] = [Entry(kept.copy, partial(_size, kept))]
        else:
            entries[old] = [Entry(partial(_with_id, e, new), e.extra) for e in entries[old]]
    return replace(document, entries=entries), dropped


def _property(axiom: Axiom) -> str:
    return axiom.statement.property if isinstance(axiom.statement, AnnotationAssertion) else ""


def _size(axioms: list[Axiom]) -> int:
    return len({a[0] for a in axioms if _property(a) != _ID and not isinstance(a[0], Declaration)})


def _inherited(said: list[Axiom], own: list[Axiom]) -> list[Axiom]:
    """What is said of an obsolete term tells why it went, which is not true of its replacement."""
    if any(a and a.kind == "obsolete" for a in (annotation(axiom.statement) for axiom in said)):
        return []
    taken = _SINGLE.intersection(map(_property, own)) | {_ID}
    return [axiom for axiom in said if _property(axiom) not in taken]


def _with_id(entry: Entry, iri: str) -> list[Axiom]:
    """An OBO term's id is an annotation too."""
    name = local_name(iri).replace("_", ":", iri.startswith(OBO) and "#" not in iri)
    return [
        Axiom(replace(s, value=literal(name)), a.annotations)
        if isinstance(s := a.statement, AnnotationAssertion) and s.property == _ID
        else a
        for a in entry.read()
    ]
