"""The annotation properties that OBO's tags stand for."""

from ...model.iris import OBO, OIO, OWL, RDFS, XSD
from ...model.statements import Statement
from ..vocabulary import LABEL, literal

COMMENT, XREF, ID = RDFS + "comment", OIO + "hasDbXref", OIO + "id"
SHORTHAND, SYNONYM_TYPE, SCOPE = OIO + "shorthand", OIO + "hasSynonymType", OIO + "hasScope"
VERSION, VIEW = OWL + "versionIRI", "logical-definition-view-relation"
TRUE, FALSE = (literal(text, XSD + "boolean") for text in ("true", "false"))
REVERSIBLE = (OBO + "IAO_isReversiblePropertyChain", literal("true"))  # equivalent_to_chain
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
