"""OWL's structures as nested terms, and the order in which the OWL API lists them."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..vocabulary import literal_parts


class Entity(NamedTuple):
    kind: str  # as in a declaration: Class, ObjectProperty and so on
    iri: str


class Call(NamedTuple):
    """An axiom, an expression or an annotation: `name(notes parts)`."""

    name: str
    parts: tuple["Term", ...]
    notes: tuple["Call", ...] = ()


# A string is a node of a graph: a bare IRI, a literal or an anonymous individual.
Term = Call | Entity | str | int
Key = tuple["Key | str | int", ...]

_NAMES = """
    IRI Class ObjectProperty ObjectInverseOf DataProperty NamedIndividual AnnotationProperty
    AnonymousIndividual
    EquivalentClasses SubClassOf DisjointClasses DisjointUnion ClassAssertion SameIndividual
    DifferentIndividuals ObjectPropertyAssertion NegativeObjectPropertyAssertion
    DataPropertyAssertion NegativeDataPropertyAssertion EquivalentObjectProperties
    SubObjectPropertyOf InverseObjectProperties FunctionalObjectProperty
    InverseFunctionalObjectProperty SymmetricObjectProperty AsymmetricObjectProperty
    TransitiveObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty
    ObjectPropertyDomain ObjectPropertyRange DisjointObjectProperties ObjectPropertyChain
    EquivalentDataProperties SubDataPropertyOf FunctionalDataProperty DataPropertyDomain
    DataPropertyRange DisjointDataProperties HasKey DLSafeRule AnnotationAssertion
    SubAnnotationPropertyOf AnnotationPropertyRange AnnotationPropertyDomain DatatypeDefinition
    ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom
    ObjectAllValuesFrom ObjectHasValue ObjectMinCardinality ObjectExactCardinality
    ObjectMaxCardinality ObjectHasSelf DataSomeValuesFrom DataAllValuesFrom DataHasValue
    DataMinCardinality DataExactCardinality DataMaxCardinality
    Datatype DataComplementOf DataOneOf DataIntersectionOf DataUnionOf DatatypeRestriction Literal
    Annotation ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom
    SameIndividualAtom DifferentIndividualsAtom Variable Body Head
"""
_RANK = {name: rank for rank, name in enumerate(_NAMES.split())}
_LAST_NAME = re.compile(r"(?s)(.*?)((?:[^\W\d][\w.-]*+)?)")


def order(term: Term) -> Key:
    if isinstance(term, int):
        return (-1, term)
    if isinstance(term, Entity):
        return (_RANK[term.kind], _node_order(term.iri))
    if isinstance(term, str):
        return _node_order(term)
    name, parts, notes = term
    if name.endswith(("Assertion", "Cardinality")):  # by subject, or by property, first
        parts = (parts[1], parts[0], *parts[2:])
    elif name == "SubObjectPropertyOf" and is_call(parts[0], "ObjectPropertyChain"):
        name = "ObjectPropertyChain"
    return (_RANK.get(name, len(_RANK)), tuple(map(order, parts)), tuple(map(order, notes)))


@lru_cache(1 << 16)
def _node_order(node: str) -> Key:
    if node[:1] == '"':
        text, language, datatype = literal_parts(node)
        return (_RANK["Literal"], text, datatype or "", language or "")
    if node.startswith("_:"):
        return (_RANK["AnonymousIndividual"], len(node), node)
    found = _LAST_NAME.fullmatch(node)
    assert found
    return (_RANK["IRI"], found[1], found[2])


def call(name: str, *parts: Term) -> Call:
    return Call(name, parts)


def unordered(name: str, parts: Iterable[Term]) -> Call:
    return Call(name, tuple(sorted(parts, key=order)))


def is_call(term: Term, name: str) -> bool:
    return isinstance(term, Call) and term.name == name


def leaves(term: Call) -> Iterator[Term]:
    for part in term.notes + term.parts:
        if isinstance(part, Call):
            yield from leaves(part)
        else:
            yield part
