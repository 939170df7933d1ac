"""What a result over fewer terms keeps of an OWL file."""

from collections import defaultdict
from collections.abc import Iterable, Set
from functools import partial

from ..model.document import Annotations, Axiom, Document
from ..model.iris import OWL, RDF, RDFS, is_standard
from ..model.ontology import Ontology
from ..model.statements import Graph, Node, iris

_DEFINED = (OWL + "AnnotationProperty", RDFS + "Datatype")
_SOURCE = "http://purl.org/dc/terms/source"


def excerpt(ontology: Ontology, kept: Set[str], axioms: Iterable[Axiom]) -> Document:
    """Those of the axioms that use no other term, the annotations of the kept terms, the header,
    and the definitions of the annotation properties and subsets that all these use."""
    document, vocabulary = ontology.document, ontology.terms

    def is_within(axiom: Axiom) -> bool:
        used = {t for t in iris(*axiom.statement) if t in vocabulary and not is_standard(t)}
        return bool(used) and used <= kept

    dropped = vocabulary - kept
    within = [a for a in axioms if a.statement[0] not in dropped and is_within(a)]
    subjects = {t for a in within for t in iris(*a.statement) if t not in vocabulary}.union(kept)
    annotations = {
        t: document.annotations[t] for t in set[Node](subjects) if t in document.annotations
    }
    found = Document(within, annotations, document.header).imported(None)
    if not document.annotations:
        return found
    header = document.header or ""
    extra = sum(part.extra() for part in document.annotations.get(header, ()))
    rest = Annotations(partial(_frame, ontology, found), lambda: extra)
    return Document(found.axioms, {**found.annotations, header: [rest]}, document.header)


def _frame(ontology: Ontology, kept: Document) -> Graph:
    """The header and the definitions. The result is not the version that it was taken from."""
    document, about = ontology.document, defaultdict[Node, Graph](dict)
    for subject in document.annotations.keys() - ontology.terms:
        for statement, notes in document.said_of(subject).items():
            about[statement[0]][statement] = notes
    frame: Graph = {
        (s, _SOURCE if p == OWL + "versionIRI" else p, o): notes
        for (s, p, o), notes in about[document.header or ""].items()
    }
    unused = {s for s, own in about.items() if any((s, RDF + "type", t) in own for t in _DEFINED)}
    pending = [frame, {axiom.statement: axiom.annotations for axiom in kept.axioms}]
    pending += map(kept.said_of, kept.annotations)
    while pending and unused:
        said = pending.pop().items()
        used = unused.intersection(iri for s, notes in said for iri in iris(*s, *notes))
        unused -= used
        for subject in used:
            frame = frame | about[subject]
            pending.append(about[subject])
    return frame
