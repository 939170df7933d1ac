"""Finds the nodes by which RDF annotates a statement."""

from ...model.iris import OWL, RDF
from .vocabulary import ANNOTATION, AXIOM, AXIOM_TYPES, REIFIED, TYPE

# For each subject, its predicates and objects, as a parser gives them: every node is a string.
Flat = dict[str, list[tuple[str, str]]]

REIFYING = (AXIOM, ANNOTATION)
_SOURCE, _PROPERTY, _TARGET = REIFIED
# The words that drafts of OWL 2 had for these three, and that other tools still read.
_DRAFTED = {
    namespace + old: new
    for namespace in (RDF, OWL)
    for old, new in zip(("subject", "predicate", "object"), REIFIED, strict=True)
}


def reifications(triples: Flat) -> dict[str, dict[str, str]]:
    """The nodes that annotate a statement. One that annotates an annotation is moved into it."""
    found = {}
    for subject, pairs in triples.items():
        if subject[0] != "_" and (TYPE, AXIOM) not in pairs:
            continue
        parts = dict(pairs)
        if _SOURCE not in parts and (TYPE, AXIOM) in pairs:
            pairs[:] = [(_DRAFTED.get(key, key), value) for key, value in pairs]
            parts = dict(pairs)
        if _SOURCE in parts and _TARGET in parts and parts.get(_PROPERTY, "_")[0] not in '_"':
            is_clear = len(parts) == len(pairs) or len({p for p in pairs if p[0] in REIFIED}) == 3
            if is_clear and (parts.get(TYPE, AXIOM) in REIFYING or (TYPE, AXIOM) in pairs):
                found[subject] = parts
    inner = [
        (subject, source)
        for subject, parts in found.items()
        if parts[_SOURCE][0] == "_" or parts[_SOURCE] in found
        if subject[0] == "_" and parts[_PROPERTY] != TYPE
        if (source := parts[_SOURCE]) in found
        or (source[0] == "_" and dict(triples.get(source, ())).get(TYPE) in AXIOM_TYPES)
    ]
    for subject, source in inner:
        triples[subject] = [
            (p, o)
            for p, o in triples[subject]
            if p != _SOURCE and not (p == TYPE and o in REIFYING)
        ]
        triples[source].append((ANNOTATION, subject))
        del found[subject]
    return found
