"""The OBO tags that say nothing logical, as the annotations that OWL tools expect."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from ...model.iris import OBO, OIO, OWL, RDFS, XSD
from ...model.statements import Graph, Node, Statement, add, blank
from ..vocabulary import ANNOTATION_PROPERTY, IMPORTS, LABEL, SUBPROPERTY, TYPE, literal
from .values import QUOTED, Identifiers, unescaped, value_of

_XREF = OIO + "hasDbXref"
_TEXTS = {
    "name": LABEL,
    "comment": RDFS + "comment",
    "remark": RDFS + "comment",
    "namespace": OIO + "hasOBONamespace",
    "alt_id": OIO + "hasAlternativeId",
    "format-version": OIO + "hasOBOFormatVersion",
}
_LINKS = {
    "subset": OIO + "inSubset",
    "replaced_by": OBO + "IAO_0100001",
    "consider": OIO + "consider",
}
_DEFINITIONS = {
    "subsetdef": (OIO + "SubsetProperty", RDFS + "comment"),
    "synonymtypedef": (OIO + "SynonymTypeProperty", LABEL),
}
_SCOPES = ("EXACT", "BROAD", "NARROW", "RELATED")
_DESCRIBED = re.compile(rf"{QUOTED}\s*([^\[]*?)\s*(?:\[(.*)\])?")
_VALUE = re.compile(rf"(\S+)\s+(?:{QUOTED}|(\S+))(?:\s+(\S+))?")
_REFERENCE = re.compile(rf"(?:\\.|{QUOTED}|[^,])+")

Pair = tuple[str, Node]


def annotations(subject: str, lines: Iterable[tuple[str, str]], ids: Identifiers) -> Graph:
    graph: Graph = {}
    for tag, raw in lines:
        text, qualifiers = value_of(raw)
        notes = ids.notes(qualifiers)
        if tag in _DEFINITIONS and (found := re.fullmatch(rf"(\S+)\s+{QUOTED}\s*(\w*)", text)):
            graph |= dict.fromkeys(_definition(tag, found[1], found[2], found[3], ids), ())
            graph |= {(ids.iri(found[1]), *note): () for note in notes}
            continue
        if tag == "id" and text in ids.shorthands:
            graph[subject, OIO + "shorthand", literal(text)] = ()
        if tag == "data-version" and subject.startswith(OBO):
            name = subject.removeprefix(OBO).removesuffix(".owl")
            version = text if "://" in text else f"{OBO}{name}/{quote(text)}/{name}.owl"
            graph[subject, OWL + "versionIRI", version] = ()
            graph |= {(subject, *note): () for note in notes}  # OWL cannot annotate a version
            continue
        (predicate, value), own = _annotation(tag, text, ids)
        notes += own
        add(graph, (subject, predicate, value), (blank(notes),) if notes else ())
    return graph


def _definition(tag: str, name: str, text: str, scope: str, ids: Identifiers) -> list[Statement]:
    """A subset or a type of synonym is an annotation property."""
    parent, described = _DEFINITIONS[tag]
    pairs = [
        (TYPE, ANNOTATION_PROPERTY),
        (SUBPROPERTY, parent),
        (described, literal(unescaped(text))),
    ]
    if scope:
        pairs.append((OIO + "hasScope", f"{OIO}has{scope.title()}Synonym"))
    return [(parent, TYPE, ANNOTATION_PROPERTY), *((ids.iri(name), *pair) for pair in pairs)]


def _annotation(tag: str, text: str, ids: Identifiers) -> tuple[Pair, list[Pair]]:
    """A line that is not as the specification says is kept as its text."""
    if (tag == "def" or tag.endswith("synonym")) and (found := _DESCRIBED.fullmatch(text)):
        notes: list[Pair] = []
        for reference in filter(None, (r[0].strip() for r in _REFERENCE.finditer(found[3] or ""))):
            target, described, _ = reference.partition(' "')
            notes.append((_XREF, literal(unescaped(target))))
            if described:
                notes.append((RDFS + "comment", literal(unescaped(reference))))
        words = [tag.partition("_")[0].upper(), *found[2].split()]
        scope = next((word for word in words if word in _SCOPES), "RELATED")
        notes += [(OIO + "hasSynonymType", ids.iri(w)) for w in words[1:] if w not in _SCOPES]
        predicate = OBO + "IAO_0000115" if tag == "def" else f"{OIO}has{scope.title()}Synonym"
        return (predicate, literal(unescaped(found[1]))), notes
    if tag == "xref":
        found = re.fullmatch(rf'([^"]*?)\s+{QUOTED}', text)
        notes = [(LABEL, literal(unescaped(found[2])))] if found else []
        return (_XREF, literal(unescaped(found[1] if found else text))), notes
    if tag in ("property_value", "relationship") and (found := _VALUE.fullmatch(text)):
        name, quoted, word, datatype = found.groups()
        if word and not datatype:
            return (ids.iri(name), ids.iri(word)), []
        value = literal(unescaped(word or quoted), datatype and ids.iri(datatype))
        return (ids.iri(name), value), []
    if tag == "import" and text:
        return (IMPORTS, ids.imported(text)), []
    if tag in _LINKS and text:
        return (_LINKS[tag], ids.iri(text)), []
    if text in ("true", "false") and tag.startswith("is_"):
        predicate = OWL + "deprecated" if tag == "is_obsolete" else ids.tag(tag)
        return (predicate, literal(text, XSD + "boolean")), []
    return (_TEXTS.get(tag) or ids.tag(tag), literal(unescaped(text))), []
