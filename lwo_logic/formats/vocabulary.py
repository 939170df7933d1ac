"""The words of RDF, RDFS and OWL that readers and writers share, and literals."""

import json
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..model.iris import OWL, RDF, RDFS, XSD
from ..model.statements import Items, Node

TYPE, FIRST, REST, NIL = RDF + "type", RDF + "first", RDF + "rest", RDF + "nil"
LABEL, LITERAL, DATATYPE = RDFS + "label", RDFS + "Literal", RDFS + "Datatype"
SUBCLASS, SUBPROPERTY = RDFS + "subClassOf", RDFS + "subPropertyOf"
DOMAIN, RANGE = RDFS + "domain", RDFS + "range"
CLASS, RESTRICTION, ONTOLOGY = OWL + "Class", OWL + "Restriction", OWL + "Ontology"
OBJECT_PROPERTY, DATA_PROPERTY = OWL + "ObjectProperty", OWL + "DatatypeProperty"
ANNOTATION_PROPERTY = OWL + "AnnotationProperty"
FUNCTIONAL, INVERSE_FUNCTIONAL = OWL + "FunctionalProperty", OWL + "InverseFunctionalProperty"
TRANSITIVE, SYMMETRIC = OWL + "TransitiveProperty", OWL + "SymmetricProperty"
EQUIVALENT, DISJOINT = OWL + "equivalentClass", OWL + "disjointWith"
EQUIVALENT_PROPERTY, INVERSE = OWL + "equivalentProperty", OWL + "inverseOf"
INTERSECTION, UNION, COMPLEMENT = OWL + "intersectionOf", OWL + "unionOf", OWL + "complementOf"
ON_PROPERTY, SOME, ONLY = OWL + "onProperty", OWL + "someValuesFrom", OWL + "allValuesFrom"
IMPORTS, AXIOM, CHAIN = OWL + "imports", OWL + "Axiom", OWL + "propertyChainAxiom"
SWRL = "http://www.w3.org/2003/11/swrl#"
ANONYMOUS = "_:ontology"  # the header of an ontology that has no IRI
REIFIED = tuple(OWL + f"annotated{part}" for part in ("Source", "Property", "Target"))
INDIVIDUAL, VERSION = OWL + "NamedIndividual", OWL + "versionIRI"
# Among the annotations on a statement, two keys are no properties. ANNOTATION leads to what is
# said of one of them, with its annotatedProperty and annotatedTarget; AXIOM, to the set's own name.
ANNOTATION = OWL + "Annotation"

LABELS = frozenset({LABEL, "http://www.w3.org/2004/02/skos/core#prefLabel"})
CLASS_TYPES = frozenset({CLASS, RDFS + "Class", DATATYPE, OWL + "DeprecatedClass"})
PROPERTY_TYPES = frozenset({OBJECT_PROPERTY, DATA_PROPERTY, RDF + "Property"})
CHARACTERISTICS = frozenset(
    f"{OWL}{name}Property"
    for name in (
        *("Functional", "InverseFunctional", "Symmetric", "Asymmetric"),
        *("Transitive", "Reflexive", "Irreflexive"),
    )
)
# The types of a blank node that is an axiom by itself.
AXIOM_TYPES = frozenset(
    {OWL + name for name in ("AllDisjointClasses", "AllDisjointProperties", "AllDifferent")}
    | {OWL + "NegativePropertyAssertion", SWRL + "Imp"}
)
CONSTRUCTORS = frozenset({INTERSECTION, UNION, COMPLEMENT, OWL + "oneOf"})
CLASS_AXIOMS = frozenset({SUBCLASS, EQUIVALENT, DISJOINT, OWL + "disjointUnionOf", OWL + "hasKey"})
PROPERTY_AXIOMS = frozenset(
    {DOMAIN, RANGE, SUBPROPERTY, EQUIVALENT_PROPERTY, INVERSE}
    | {OWL + "propertyDisjointWith", CHAIN}
)
# The predicates of a blank node that is an expression, and so has no identity.
STRUCTURE = CONSTRUCTORS | {FIRST, ON_PROPERTY, INVERSE, OWL + "onDatatype"}
# The annotation properties that need no declaration.
ANNOTATING = frozenset(
    {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
    | {OWL + name for name in ("deprecated", "versionInfo", "priorVersion")}
    | {OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")}
)
_RESERVED = {TYPE, FIRST, REST, SWRL + "body", SWRL + "head", *CLASS_AXIOMS, *PROPERTY_AXIOMS}

quoted = json.encoder.encode_basestring  # a literal with no type and no language
_LITERAL = re.compile(r'(?s)"(.*)"(?:@([^"]*)|\^\^<(.*)>)?')


def is_annotation(predicate: str) -> bool:
    """Whether OWL leaves the predicate free for annotations and assertions."""
    return predicate in ANNOTATING or not (predicate in _RESERVED or predicate.startswith(OWL))


def literal(text: str, datatype: str | None = None, language: str | None = None) -> str:
    return quoted(text) + _suffix(datatype, language) if datatype or language else quoted(text)


@lru_cache(1024)
def _suffix(datatype: str | None, language: str | None) -> str:
    if datatype and not (language and datatype in (RDF + "PlainLiteral", RDF + "langString")):
        return "" if datatype == XSD + "string" else f"^^<{datatype.replace(chr(34), '%22')}>"
    return "@" + language_tag(language or "")


def literal_parts(node: str) -> tuple[str, str | None, str | None]:
    """A literal's text, language and datatype."""
    found = _LITERAL.fullmatch(node)
    assert found, node
    text = json.loads(f'"{found[1]}"', strict=False) if "\\" in found[1] else found[1]
    return text, found[2], found[3]


def language_tag(tag: str) -> str:
    """XML files get away with tags such as en_US; Turtle does not."""
    parts = re.findall("[a-z0-9]+", tag.lower())
    return "-".join(parts if parts and parts[0].isalpha() else ["und", *parts])


def is_literal(node: Node | None) -> bool:
    return isinstance(node, str) and node.startswith('"')


def main_header(headers: Mapping[str, Sequence[Node]]) -> str | None:
    """A file may also type the ontologies that it mentions. Each comes with the values it has."""
    mentioned = {value for header, values in headers.items() for value in values if value != header}
    return min(headers, key=lambda h: (h in mentioned, -len(headers[h]), h), default=None)


def members(node: Node | None) -> tuple[Node, ...] | None:
    """The members of a list; None if the node is not one."""
    return node.nodes if isinstance(node, Items) else () if node == NIL else None
