"""The annotation properties that OBO's tags stand for."""

from collections import Counter

from ...model.iris import BASE, OBO, OIO, OWL, RDFS, XSD
from ...model.statements import Blank, Graph, Statement
from ..vocabulary import LABEL, SUBPROPERTY, literal

COMMENT, XREF, ID = RDFS + "comment", OIO + "hasDbXref", OIO + "id"
SHORTHAND, SYNONYM_TYPE, SCOPE = OIO + "shorthand", OIO + "hasSynonymType", OIO + "hasScope"
VERSION, VIEW = OWL + "versionIRI", "logical-definition-view-relation"
TRUE, FALSE = (literal(text, XSD + "boolean") for text in ("true", "false"))
REVERSIBLE = (OBO + "IAO_isReversiblePropertyChain", literal("true"))  # equivalent_to_chain
# ROBOT has no OWL for these two, so only an OBO file keeps them.
DESCRIBED, METADATA_PARENT = (f"{BASE}/obo#{name}" for name in ("described", "is_a"))
ONLY_IN_OBO = {
    DESCRIBED: "description of a reference",
    METADATA_PARENT: "is-a_line of a metadata tag",
}
SCOPES = {s: f"{OIO}has{s.title()}Synonym" for s in ("EXACT", "BROAD", "NARROW", "RELATED")}
# Any other tag is the property of its name in the oboInOwl namespace.
TAGS = {
    "name": LABEL,
    "comment": COMMENT,
    "def": OBO + "IAO_0000115",
    "xref": XREF,
    "namespace": OIO + "hasOBONamespace",
    "alt_id": OIO + "hasAlternativeId",
    "subset": OIO + "inSubset",
    "is_obsolete": OWL + "deprecated",
    "replaced_by": OBO + "IAO_0100001",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "expand_expression_to": OBO + "IAO_0000424",
    "expand_assertion_to": OBO + "IAO_0000425",
    "format-version": OIO + "hasOBOFormatVersion",
    "namespace-id-rule": OIO + "NamespaceIdRule",
    "has_synonym_type": SYNONYM_TYPE,
    "scope": SCOPE,
    **{name: OIO + name for name in ("id", "consider", "created_by", "creation_date")},
}
# The tags of OBO 1.0 that have another name now.
RENAMED = {"xref_analog": "xref", "xref_unknown": "xref", "xref_unk": "xref"}
QUOTING = ("def", "expand_expression_to", "expand_assertion_to")  # "text" [references]
LINKING = ("subset", "replaced_by", "consider")  # an identifier
# A subset or a type of synonym is an annotation property: its parent, and what holds its text.
DEFINING = {
    "subsetdef": (OIO + "SubsetProperty", COMMENT),
    "synonymtypedef": (OIO + "SynonymTypeProperty", LABEL),
}


def merger(old: str, new: str) -> list[Statement]:
    """What an alt_id says of the old term: why it is obsolete, that it is, and what replaces it."""
    return [
        (old, OBO + "IAO_0000231", OBO + "IAO_0000227"),
        (old, TAGS["is_obsolete"], TRUE),
        (old, TAGS["replaced_by"], new),
    ]


def leave_obo(graph: Graph, losses: Counter[str]) -> None:
    """Take out what only an OBO file keeps."""
    for statement in [s for s in graph if s[1] == METADATA_PARENT]:
        del graph[statement]
        is_said = (statement[0], SUBPROPERTY, statement[2]) in graph  # in owl-axioms
        losses[ONLY_IN_OBO[METADATA_PARENT]] += not is_said
    keys = {
        key for notes in filter(None, graph.values()) for note in notes for key, _ in note.pairs
    }
    for statement, notes in graph.items() if DESCRIBED in keys else ():
        if notes and any(key == DESCRIBED for note in notes for key, _ in note.pairs):
            kept = [Blank(tuple(p for p in note.pairs if p[0] != DESCRIBED)) for note in notes]
            lost = sum(len(note.pairs) for note in notes) - sum(len(note.pairs) for note in kept)
            graph[statement] = tuple(dict.fromkeys(kept))
            losses[ONLY_IN_OBO[DESCRIBED]] += lost
