"""The annotation properties that OBO's tags stand for."""

from ...model import statements as st
from ...model.axioms import Annotation, Axiom
from ...model.iris import BASE, LABEL, OBO, OIO, OWL, RDFS
from ...model.literals import TRUE, literal
from ...model.statements import AnnotationAssertion
from ..contents import Losses

COMMENT, XREF, ID = RDFS + "comment", OIO + "hasDbXref", OIO + "id"
SHORTHAND, SYNONYM_TYPE, SCOPE = OIO + "shorthand", OIO + "hasSynonymType", OIO + "hasScope"
VIEW = "logical-definition-view-relation"
# Marks the chain of an equivalent_to_chain line.
REVERSIBLE = Annotation(OBO + "IAO_isReversiblePropertyChain", literal("true"))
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


def merger(old: str, new: str) -> list[AnnotationAssertion]:
    """What an alt_id says of the old term: why it is obsolete, that it is, and what replaces it."""
    return [
        AnnotationAssertion(OBO + "IAO_0000231", old, OBO + "IAO_0000227"),
        AnnotationAssertion(TAGS["is_obsolete"], old, TRUE),
        AnnotationAssertion(TAGS["replaced_by"], old, new),
    ]


def outside_obo(axioms: list[Axiom], losses: Losses) -> list[Axiom]:
    """The axioms without what only an OBO file keeps."""
    said = {a.statement for a in axioms if type(a.statement) is st.SubAnnotationPropertyOf}
    kept = []
    for axiom in axioms:
        statement, annotations = axiom[:2]
        if type(statement) is AnnotationAssertion and statement.property == METADATA_PARENT:
            is_said = st.SubAnnotationPropertyOf(statement.subject, statement.value) in said
            losses[ONLY_IN_OBO[METADATA_PARENT]] += not is_said
            continue
        if annotations and any(key == DESCRIBED for key, _, _ in annotations):
            rest = tuple(a for a in annotations if a.property != DESCRIBED)
            losses[ONLY_IN_OBO[DESCRIBED]] += len(annotations) - len(rest)
            axiom = axiom._replace(annotations=rest)
        kept.append(axiom)
    return kept
