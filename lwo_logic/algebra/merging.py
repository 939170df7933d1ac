"""What becomes of the annotations of a term that is renamed, or merged into another."""

import json
from collections.abc import Mapping, Set
from dataclasses import replace
from functools import partial

from ..model.annotations import KINDS, annotation
from ..model.document import Annotations, Document
from ..model.iris import OBO, OIO, RDF, local_name
from ..model.statements import Graph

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
    annotations, dropped = dict(document.annotations), 0
    for old in targets.keys() & annotations.keys():
        new = targets[old]
        if new in staying:
            said = document.said_of(old)
            kept = _inherited(said, document.said_of(new))
            dropped += sum(p not in (_ID, RDF + "type") for _, p, _ in said.keys() - kept.keys())
            extra = sum(p != RDF + "type" for _, p, _ in kept)
            annotations[old] = [Annotations(partial(dict, kept), partial(int, extra))]
        else:
            annotations[old] = [
                Annotations(partial(_with_id, p, new), p.extra) for p in annotations[old]
            ]
    return replace(document, annotations=annotations), dropped


def _inherited(said: Graph, own: Graph) -> Graph:
    """What is said of an obsolete term tells why it went, which is not true of its replacement."""
    if any(a and a.kind == "obsolete" for a in map(annotation, said)):
        return {}
    taken = _SINGLE.intersection(p for _, p, _ in own) | {_ID}
    return {statement: notes for statement, notes in said.items() if statement[1] not in taken}


def _with_id(part: Annotations, iri: str) -> Graph:
    """An OBO term's id is an annotation too."""
    name = local_name(iri).replace("_", ":", iri.startswith(OBO) and "#" not in iri)
    value = json.dumps(name, ensure_ascii=False)
    return {(s, p, value if p == _ID else o): notes for (s, p, o), notes in part.read().items()}
