"""The order in which the OWL API, and so ROBOT and Protégé, list what an ontology has."""

import re
from functools import lru_cache

from ...model.literals import literal_parts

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
RANK = {name: rank for rank, name in enumerate(_NAMES.split())}
_LAST_NAME = re.compile(r"(?s)(.*?)((?:[^\W\d][\w.-]*+)?)")


@lru_cache(1 << 16)
def leaf_order(leaf: str) -> Key:
    if leaf[:1] == '"':
        text, language, datatype = literal_parts(leaf)
        return (RANK["Literal"], text, datatype or "", language or "")
    if leaf.startswith("_:"):
        return (RANK["AnonymousIndividual"], len(leaf), leaf)
    found = _LAST_NAME.fullmatch(leaf)
    assert found
    return (RANK["IRI"], found[1], found[2])
