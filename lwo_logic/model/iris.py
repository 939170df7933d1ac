"""The namespaces that need no declaration, and what can be told from an IRI alone."""

import re

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
OBO = "http://purl.obolibrary.org/obo/"
OIO = "http://www.geneontology.org/formats/oboInOwl#"
STANDARD = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD}
_NAMESPACES = tuple(STANDARD.values())

# Not the file's own path: a copy of a file must have the same terms as the original.
BASE = "http://lwo.invalid/terms"
BARE = BASE + "#"

SWRL = "http://www.w3.org/2003/11/swrl#"

THING, LITERAL, LABEL = OWL + "Thing", RDFS + "Literal", RDFS + "label"
LABELS = frozenset({LABEL, "http://www.w3.org/2004/02/skos/core#prefLabel"})
ANONYMOUS = "_:ontology"  # the header of an ontology that has no IRI
# The annotation properties that need no declaration.
BUILT_IN_ANNOTATIONS = frozenset(
    {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
    | {OWL + name for name in ("deprecated", "versionInfo", "priorVersion")}
    | {OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")}
)
_RESERVED = {
    *(RDF + name for name in ("type", "first", "rest")),
    *(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")),
    *(SWRL + name for name in ("body", "head")),
}
_SERIAL = re.compile(r"[^\W\d]*[-_]?[A-Z]?\d{3,}|[A-Z]?\d+")
_DATATYPES = {
    RDFS + "Literal",
    *(RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")),
    *(OWL + name for name in ("real", "rational")),
}


def is_standard(iri: str) -> bool:
    return iri.startswith(_NAMESPACES)


def is_reserved(iri: str) -> bool:
    """Whether OWL gives the name a meaning of its own, so that no file can use it as a property."""
    return iri in _RESERVED or (iri.startswith(OWL) and iri not in BUILT_IN_ANNOTATIONS)


def is_logical_property(iri: str) -> bool:
    """Whether a constraint can have the property."""
    return not (iri in BUILT_IN_ANNOTATIONS or is_reserved(iri))


def is_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _DATATYPES


def local_name(iri: str) -> str:
    return iri.rstrip("#/").rpartition("/")[2].rpartition("#")[2].rpartition(":")[2]


def is_opaque(iri: str) -> bool:
    """Whether the name is a serial number, as in GO_0006915 or Q42, and so needs its label."""
    return bool(_SERIAL.fullmatch(local_name(iri)))


def normalized(iri: str) -> str:
    """What is left of an ontology's IRI when the usual variations are taken away."""
    return re.sub(r"^https:", "http:", iri).rstrip("#/")
