"""The namespaces that need no declaration, and what can be told from an IRI alone."""

import re

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
OBO = "http://purl.obolibrary.org/obo/"
OIO = "http://www.geneontology.org/formats/oboInOwl#"
STANDARD = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD}

# Not the file's own path: a copy of a file must have the same terms as the original.
BASE = "http://lwo.invalid/terms"
BARE = BASE + "#"

THING = OWL + "Thing"
_SERIAL = re.compile(r"[^\W\d]*[-_]?[A-Z]?\d{3,}|[A-Z]?\d+")
_DATATYPES = {
    RDFS + "Literal",
    *(RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")),
    *(OWL + name for name in ("real", "rational")),
}


def is_standard(iri: str) -> bool:
    return iri.startswith((RDF, RDFS, OWL, XSD))


def is_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _DATATYPES


def local_name(iri: str) -> str:
    return iri.rstrip("#/").rpartition("/")[2].rpartition("#")[2].rpartition(":")[2]


def is_opaque(iri: str) -> bool:
    """Whether the name is a serial number, as in GO_0006915 or Q42, and so needs its label."""
    return bool(_SERIAL.fullmatch(local_name(iri)))


def same(iri: str) -> str:
    """What is left of an ontology's IRI when the usual variations are taken away."""
    return re.sub(r"^https:", "http:", iri).rstrip("#/")
