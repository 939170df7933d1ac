"""The structure that OWL's own syntaxes share: its forms, and the parts that each takes."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.descriptions import MAX_DIGITS
from ...model.iris import OWL, RDFS, XSD
from .. import vocabulary as words
from ..vocabulary import SWRL, literal


class Form(NamedTuple):
    """`name(parts)`, as in functional syntax. A string among the parts is a node of a graph."""

    name: str
    parts: Sequence["Part"]
    line: int


class Count(NamedTuple):
    """The number of a cardinality."""

    node: str


Part = Form | Count | str


class Misfit(Exception):
    """The cause for which a text is not OWL, and the line."""


def count(digits: str, line: int) -> Count:
    digits = digits.strip().removeprefix("+")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= MAX_DIGITS):
        raise Misfit(f"expected a cardinality, but found {digits[:30]!r}", line)
    return Count(literal(str(int(digits)), XSD + "nonNegativeInteger"))


# For each sort of part: what to call it, and the kind of entity that a name there is.
SORTS = {
    "class": ("a class expression", "Class"),
    "range": ("a data range", "Datatype"),
    "role": ("an object property", "ObjectProperty"),
    "path": ("an object property or a chain", "ObjectProperty"),
    "data": ("a data property", "DataProperty"),
    "note": ("an annotation property", "AnnotationProperty"),
    "individual": ("an individual", "NamedIndividual"),
    "argument": ("an individual or a variable", "NamedIndividual"),
    "datum": ("a literal or a variable", ""),
    "literal": ("a literal", ""),
    "iri": ("an IRI", ""),
    "subject": ("an IRI or an anonymous individual", ""),
    "value": ("an IRI, a literal or an anonymous individual", ""),
    "number": ("a number", ""),
    "facet": ("a facet and its value", ""),
    "atom": ("an atom", ""),
    "Body": ("a Body", ""),
    "Head": ("a Head", ""),
}
ENTITIES = {
    "Class": words.CLASS,
    "Datatype": words.DATATYPE,
    "ObjectProperty": words.OBJECT_PROPERTY,
    "DataProperty": words.DATA_PROPERTY,
    "AnnotationProperty": words.ANNOTATION_PROPERTY,
    "NamedIndividual": words.INDIVIDUAL,
}


class Signature(NamedTuple):
    gives: tuple[str, ...]  # the sorts of part that the form can be
    takes: tuple[str, ...]
    last: str  # "+" if the last part repeats, "*" if it may also be absent, "?" if only that
    word: str  # the predicate or the type that stands for it in RDF


def _signatures(table: str) -> dict[str, Signature]:
    spaces = {"owl": OWL, "rdfs": RDFS, "swrl": SWRL, "": ""}
    found = {}
    for name, gives, word, *takes in map(str.split, table.strip().splitlines()):
        prefix, _, local = word.partition(":")
        last = takes[-1][-1] * (takes[-1][-1] in "+*?")
        sorts = tuple(sort.rstrip("+*?") for sort in takes)
        found[name] = Signature(tuple(gives.split(",")), sorts, last, spaces[prefix] + local)
    return found


# Each line has a form's name, what it can be, its word in RDF, and its parts.
SIGNATURES = _signatures("""
ObjectInverseOf                 role,path  owl:inverseOf            role
ObjectPropertyChain             path       :                        role+
ObjectIntersectionOf            class      owl:intersectionOf       class+
ObjectUnionOf                   class      owl:unionOf              class+
ObjectComplementOf              class      owl:complementOf         class
ObjectOneOf                     class      owl:oneOf                individual*
ObjectSomeValuesFrom            class      owl:someValuesFrom       role class
ObjectAllValuesFrom             class      owl:allValuesFrom        role class
ObjectHasValue                  class      owl:hasValue             role individual
ObjectHasSelf                   class      owl:hasSelf              role
ObjectMinCardinality            class      owl:minCardinality       number role class?
ObjectMaxCardinality            class      owl:maxCardinality       number role class?
ObjectExactCardinality          class      owl:cardinality          number role class?
DataSomeValuesFrom              class      owl:someValuesFrom       data range
DataAllValuesFrom               class      owl:allValuesFrom        data range
DataHasValue                    class      owl:hasValue             data literal
DataMinCardinality              class      owl:minCardinality       number data range?
DataMaxCardinality              class      owl:maxCardinality       number data range?
DataExactCardinality            class      owl:cardinality          number data range?
DataIntersectionOf              range      owl:intersectionOf       range+
DataUnionOf                     range      owl:unionOf              range+
DataComplementOf                range      owl:datatypeComplementOf range
DataOneOf                       range      owl:oneOf                literal*
DatatypeRestriction             range      owl:onDatatype           range facet+
FacetRestriction                facet      :                        iri literal
SubClassOf                      axiom      rdfs:subClassOf          class class
EquivalentClasses               axiom      owl:equivalentClass      class+
DisjointClasses                 axiom      owl:disjointWith         class+
DisjointUnion                   axiom      owl:disjointUnionOf      class class+
SubObjectPropertyOf             axiom      rdfs:subPropertyOf       path role
EquivalentObjectProperties      axiom      owl:equivalentProperty   role+
DisjointObjectProperties        axiom      owl:propertyDisjointWith role+
InverseObjectProperties         axiom      owl:inverseOf            role role
ObjectPropertyDomain            axiom      rdfs:domain              role class
ObjectPropertyRange             axiom      rdfs:range               role class
FunctionalObjectProperty        axiom      owl:FunctionalProperty   role
InverseFunctionalObjectProperty axiom      owl:InverseFunctionalProperty role
ReflexiveObjectProperty         axiom      owl:ReflexiveProperty    role
IrreflexiveObjectProperty       axiom      owl:IrreflexiveProperty  role
SymmetricObjectProperty         axiom      owl:SymmetricProperty    role
AsymmetricObjectProperty        axiom      owl:AsymmetricProperty   role
TransitiveObjectProperty        axiom      owl:TransitiveProperty   role
SubDataPropertyOf               axiom      rdfs:subPropertyOf       data data
EquivalentDataProperties        axiom      owl:equivalentProperty   data+
DisjointDataProperties          axiom      owl:propertyDisjointWith data+
DataPropertyDomain              axiom      rdfs:domain              data class
DataPropertyRange               axiom      rdfs:range               data range
FunctionalDataProperty          axiom      owl:FunctionalProperty   data
DatatypeDefinition              axiom      owl:equivalentClass      range range
SameIndividual                  assertion  owl:sameAs               individual+
DifferentIndividuals            assertion  owl:differentFrom        individual+
ClassAssertion                  assertion  :                        class individual
ObjectPropertyAssertion         assertion  :                        role individual individual
DataPropertyAssertion           assertion  :                        data individual literal
NegativeObjectPropertyAssertion assertion  owl:targetIndividual     role individual individual
NegativeDataPropertyAssertion   assertion  owl:targetValue          data individual literal
AnnotationAssertion             annotation :                        note subject value
SubAnnotationPropertyOf         annotation rdfs:subPropertyOf       note note
AnnotationPropertyDomain        annotation rdfs:domain              note iri
AnnotationPropertyRange         annotation rdfs:range               note iri
Annotation                      Annotation :                        note value
DLSafeRule                      axiom      swrl:Imp                 Body Head
Body                            Body       :                        atom*
Head                            Head       :                        atom*
Variable                        argument,datum swrl:Variable        iri
ClassAtom                       atom       swrl:ClassAtom           class argument
DataRangeAtom                   atom       swrl:DataRangeAtom       range datum
ObjectPropertyAtom              atom       swrl:IndividualPropertyAtom   role argument argument
DataPropertyAtom                atom       swrl:DatavaluedPropertyAtom   data argument datum
BuiltInAtom                     atom       swrl:BuiltinAtom              iri datum*
SameIndividualAtom              atom       swrl:SameIndividualAtom       argument argument
DifferentIndividualsAtom        atom       swrl:DifferentIndividualsAtom argument argument
""")
