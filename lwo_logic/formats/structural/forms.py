"""The grammar that OWL's own syntaxes share: its forms, and the parts that each takes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...model import expressions, statements
from ...model.descriptions import MAX_DIGITS
from ...model.statements import Entity


class Form(NamedTuple):
    """`name(parts)`, as a parser found it. A string among the parts is a leaf of the model."""

    name: str
    parts: Sequence["Part"]
    line: int


Part = Form | int | str


class Misfit(Exception):
    """The cause for which a text is not OWL, and the line."""


def count(digits: str, line: int) -> int:
    digits = digits.strip().removeprefix("+")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= MAX_DIGITS):
        raise Misfit(f"expected a cardinality, but found {digits[:30]!r}", line)
    return int(digits)


# For each sort of part: what to call it, and the kind of entity that a name there is.
SORTS: dict[str, tuple[str, Entity | None]] = {
    "class": ("a class expression", Entity.CLASS),
    "range": ("a data range", Entity.DATATYPE),
    "role": ("an object property", Entity.OBJECT_PROPERTY),
    "path": ("an object property or a chain", Entity.OBJECT_PROPERTY),
    "data": ("a data property", Entity.DATA_PROPERTY),
    "note": ("an annotation property", Entity.ANNOTATION_PROPERTY),
    "individual": ("an individual", Entity.INDIVIDUAL),
    "argument": ("an individual or a variable", Entity.INDIVIDUAL),
    "datum": ("a literal or a variable", None),
    "literal": ("a literal", None),
    "iri": ("an IRI", None),
    "subject": ("an IRI or an anonymous individual", None),
    "value": ("an IRI, a literal or an anonymous individual", None),
    "number": ("a number", None),
    "facet": ("a facet and its value", None),
    "atom": ("an atom", None),
    "Body": ("a Body", None),
    "Head": ("a Head", None),
}


class Signature(NamedTuple):
    gives: tuple[str, ...]  # the sorts of part that the form can be
    takes: tuple[str, ...]
    last: str  # "+" if the last part repeats, "*" if it may also be absent, "?" if only that
    kind: Any  # the class of the model that it becomes, if there is one


def _signatures(table: str) -> dict[str, Signature]:
    found, kinds = {}, vars(expressions) | vars(statements)
    for name, gives, kind, *takes in map(str.split, table.strip().splitlines()):
        last = takes[-1][-1] * (takes[-1][-1] in "+*?")
        sorts = tuple(sort.rstrip("+*?") for sort in takes)
        found[name] = Signature(tuple(gives.split(",")), sorts, last, kind != "-" and kinds[kind])
    return found


# Each line has a form's name, what it can be, its kind in the model, and its parts.
SIGNATURES = _signatures("""
ObjectInverseOf                 role,path      -                         role
ObjectPropertyChain             path           -                         role+
ObjectIntersectionOf            class          IntersectionOf            class+
ObjectUnionOf                   class          UnionOf                   class+
ObjectComplementOf              class          ComplementOf              class
ObjectOneOf                     class          OneOf                     individual*
ObjectSomeValuesFrom            class          SomeValuesFrom            role class
ObjectAllValuesFrom             class          AllValuesFrom             role class
ObjectHasValue                  class          HasValue                  role individual
ObjectHasSelf                   class          HasSelf                   role
ObjectMinCardinality            class          MinCardinality            number role class?
ObjectMaxCardinality            class          MaxCardinality            number role class?
ObjectExactCardinality          class          ExactCardinality          number role class?
DataSomeValuesFrom              class          SomeValuesFrom            data range
DataAllValuesFrom               class          AllValuesFrom             data range
DataHasValue                    class          HasValue                  data literal
DataMinCardinality              class          MinCardinality            number data range?
DataMaxCardinality              class          MaxCardinality            number data range?
DataExactCardinality            class          ExactCardinality          number data range?
DataIntersectionOf              range          IntersectionOf            range+
DataUnionOf                     range          UnionOf                   range+
DataComplementOf                range          ComplementOf              range
DataOneOf                       range          OneOf                     literal*
DatatypeRestriction             range          DatatypeRestriction       range facet+
FacetRestriction                facet          -                         iri literal
SubClassOf                      axiom          SubClassOf                class class
EquivalentClasses               axiom          EquivalentClasses         class+
DisjointClasses                 axiom          DisjointClasses           class+
DisjointUnion                   axiom          DisjointUnion             class class+
SubObjectPropertyOf             axiom          SubPropertyOf             path role
EquivalentObjectProperties      axiom          EquivalentProperties      role+
DisjointObjectProperties        axiom          DisjointProperties        role+
InverseObjectProperties         axiom          InverseProperties         role role
ObjectPropertyDomain            axiom          PropertyDomain            role class
ObjectPropertyRange             axiom          PropertyRange             role class
FunctionalObjectProperty        axiom          Functional                role
InverseFunctionalObjectProperty axiom          InverseFunctional         role
ReflexiveObjectProperty         axiom          Reflexive                 role
IrreflexiveObjectProperty       axiom          Irreflexive               role
SymmetricObjectProperty         axiom          Symmetric                 role
AsymmetricObjectProperty        axiom          Asymmetric                role
TransitiveObjectProperty        axiom          Transitive                role
SubDataPropertyOf               axiom          SubPropertyOf             data data
EquivalentDataProperties        axiom          EquivalentProperties      data+
DisjointDataProperties          axiom          DisjointProperties        data+
DataPropertyDomain              axiom          PropertyDomain            data class
DataPropertyRange               axiom          PropertyRange             data range
FunctionalDataProperty          axiom          Functional                data
DatatypeDefinition              axiom          EquivalentClasses         range range
SameIndividual                  axiom          SameIndividual            individual+
DifferentIndividuals            axiom          DifferentIndividuals      individual+
ClassAssertion                  axiom          ClassAssertion            class individual
ObjectPropertyAssertion         axiom          PropertyAssertion         role individual individual
DataPropertyAssertion           axiom          PropertyAssertion         data individual literal
NegativeObjectPropertyAssertion axiom          NegativePropertyAssertion role individual individual
NegativeDataPropertyAssertion   axiom          NegativePropertyAssertion data individual literal
AnnotationAssertion             annotation     AnnotationAssertion       note subject value
SubAnnotationPropertyOf         annotation     SubAnnotationPropertyOf   note note
AnnotationPropertyDomain        annotation     AnnotationPropertyDomain  note iri
AnnotationPropertyRange         annotation     AnnotationPropertyRange   note iri
Annotation                      Annotation     -                         note value
DLSafeRule                      axiom          DLSafeRule                Body Head
Body                            Body           -                         atom*
Head                            Head           -                         atom*
Variable                        argument,datum Variable                  iri
ClassAtom                       atom           ClassAssertion            class argument
DataRangeAtom                   atom           ClassAssertion            range datum
ObjectPropertyAtom              atom           PropertyAssertion         role argument argument
DataPropertyAtom                atom           PropertyAssertion         data argument datum
BuiltInAtom                     atom           BuiltInAtom               iri datum*
SameIndividualAtom              atom           SameIndividual            argument argument
DifferentIndividualsAtom        atom           DifferentIndividuals      argument argument
""")
