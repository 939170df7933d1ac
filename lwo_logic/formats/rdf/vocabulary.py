"""The words of RDF, RDFS and OWL by which axioms become triples."""

from ...model import expressions, statements
from ...model.iris import OWL, RDF, RDFS, SWRL
from ...model.statements import Entity

TYPE, FIRST, REST, NIL = RDF + "type", RDF + "first", RDF + "rest", RDF + "nil"
SUBCLASS, SUBPROPERTY = RDFS + "subClassOf", RDFS + "subPropertyOf"
DOMAIN, RANGE, DATATYPE = RDFS + "domain", RDFS + "range", RDFS + "Datatype"
CLASS, RESTRICTION, ONTOLOGY = OWL + "Class", OWL + "Restriction", OWL + "Ontology"
OBJECT_PROPERTY, DATA_PROPERTY = OWL + "ObjectProperty", OWL + "DatatypeProperty"
ANNOTATION_PROPERTY = OWL + "AnnotationProperty"
EQUIVALENT, DISJOINT = OWL + "equivalentClass", OWL + "disjointWith"
DISJOINT_UNION, KEY, MEMBERS = OWL + "disjointUnionOf", OWL + "hasKey", OWL + "members"
INVERSE, CHAIN = OWL + "inverseOf", OWL + "propertyChainAxiom"
INTERSECTION, UNION, ONE_OF = OWL + "intersectionOf", OWL + "unionOf", OWL + "oneOf"
COMPLEMENT, DATA_COMPLEMENT = OWL + "complementOf", OWL + "datatypeComplementOf"
ON_PROPERTY, ON_PROPERTIES = OWL + "onProperty", OWL + "onProperties"
ON_CLASS, ON_DATA_RANGE = OWL + "onClass", OWL + "onDataRange"
ON_DATATYPE, FACETS = OWL + "onDatatype", OWL + "withRestrictions"
SOME, ONLY = OWL + "someValuesFrom", OWL + "allValuesFrom"
HAS_VALUE, HAS_SELF = OWL + "hasValue", OWL + "hasSelf"
IMPORTS, VERSION = OWL + "imports", OWL + "versionIRI"
NEGATIVE, RULE = OWL + "NegativePropertyAssertion", SWRL + "Imp"
REIFIED = tuple(OWL + f"annotated{part}" for part in ("Source", "Property", "Target"))
# Among the annotations on a triple, two keys are no properties. ANNOTATION leads to what is said of
# one of them, with its annotatedProperty and annotatedTarget; AXIOM, to the set's own name.
ANNOTATION, AXIOM = OWL + "Annotation", OWL + "Axiom"

# The type that declares each kind of entity.
TYPES = {
    Entity.CLASS: CLASS,
    Entity.DATATYPE: DATATYPE,
    Entity.OBJECT_PROPERTY: OBJECT_PROPERTY,
    Entity.DATA_PROPERTY: DATA_PROPERTY,
    Entity.ANNOTATION_PROPERTY: ANNOTATION_PROPERTY,
    Entity.INDIVIDUAL: OWL + "NamedIndividual",
    Entity.PROPERTY: RDF + "Property",
    Entity.VARIABLE: SWRL + "Variable",
    Entity.ONTOLOGY: ONTOLOGY,
}
ENTITIES: dict[object, Entity] = {
    **{word: entity for entity, word in TYPES.items()},
    **dict.fromkeys((RDFS + "Class", OWL + "DeprecatedClass"), Entity.CLASS),
    OWL + "OntologyProperty": Entity.ANNOTATION_PROPERTY,
}
CHARACTERISTICS: dict[object, type[statements.Characteristic]] = {
    f"{OWL}{kind.__name__}Property": kind for kind in statements.CHARACTERISTICS
}
# The word for each kind of number: without a filler, and with one.
CARDINALITIES = {
    expressions.MinCardinality: (OWL + "minCardinality", OWL + "minQualifiedCardinality"),
    expressions.MaxCardinality: (OWL + "maxCardinality", OWL + "maxQualifiedCardinality"),
    expressions.ExactCardinality: (OWL + "cardinality", OWL + "qualifiedCardinality"),
}
# The predicate of each kind of statement about two members, and the type of one about more.
BETWEEN: dict[type[statements.Statement], str] = {
    statements.EquivalentClasses: EQUIVALENT,
    statements.DisjointClasses: DISJOINT,
    statements.EquivalentProperties: OWL + "equivalentProperty",
    statements.DisjointProperties: OWL + "propertyDisjointWith",
    statements.InverseProperties: INVERSE,
    statements.SameIndividual: OWL + "sameAs",
    statements.DifferentIndividuals: OWL + "differentFrom",
}
AMONG: dict[type[statements.Statement], str] = {
    statements.DisjointClasses: OWL + "AllDisjointClasses",
    statements.DisjointProperties: OWL + "AllDisjointProperties",
    statements.DifferentIndividuals: OWL + "AllDifferent",
}
BETWEEN_NAMES: dict[type[statements.BetweenIris], str] = {
    statements.SubAnnotationPropertyOf: SUBPROPERTY,
    statements.AnnotationPropertyDomain: DOMAIN,
    statements.AnnotationPropertyRange: RANGE,
    statements.Import: IMPORTS,
    statements.Version: VERSION,
}

# The types of a blank node that is an axiom by itself.
AXIOM_TYPES = frozenset({*AMONG.values(), NEGATIVE, RULE})
CONSTRUCTORS = frozenset({INTERSECTION, UNION, COMPLEMENT, ONE_OF})
CLASS_AXIOMS = frozenset({SUBCLASS, EQUIVALENT, DISJOINT, DISJOINT_UNION, KEY})
PROPERTY_AXIOMS = frozenset(
    {DOMAIN, RANGE, SUBPROPERTY, INVERSE, CHAIN}
    | {OWL + "equivalentProperty", OWL + "propertyDisjointWith"}
)
# The predicates of a blank node that is an expression, and so has no identity.
STRUCTURE = CONSTRUCTORS | {FIRST, ON_PROPERTY, INVERSE, ON_DATATYPE}


# Where a word that we do not know may well be an axiom: OWL, RDFS, and two forerunners of OWL 2.
LANGUAGES = (OWL, RDFS, "http://www.w3.org/2006/12/owl", "http://www.daml.org/2001/03/daml+oil#")
