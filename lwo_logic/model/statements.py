"""What an axiom can say: the kinds of OWL 2's structural specification, and SWRL's rules.

As with expressions, one kind serves for both object and data properties.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import pairwise
from typing import Any, TypeVar, cast

from .descriptions import Role, RolePath
from .expressions import Expression, Junction
from .structure import Structure, parts

T = TypeVar("T")


class Statement(Structure):
    __slots__ = ()


# Classes


@dataclass(frozen=True, slots=True)
class SubClassOf(Statement):
    sub: Expression
    sup: Expression


@dataclass(frozen=True, slots=True)
class EquivalentClasses(Statement):
    """Of datatypes, this is OWL's DatatypeDefinition."""

    members: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class DisjointClasses(Statement):
    members: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class DisjointUnion(Statement):
    whole: Expression
    members: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class HasKey(Statement):
    expression: Expression
    members: tuple[Role, ...]


# Properties


@dataclass(frozen=True, slots=True)
class SubPropertyOf(Statement):
    sub: RolePath
    sup: Role


@dataclass(frozen=True, slots=True)
class AmongProperties(Statement):
    members: tuple[Role, ...]


class EquivalentProperties(AmongProperties):
    """p ≡ q ≡ …"""


class DisjointProperties(AmongProperties):
    """No two of them relate the same pair."""


class InverseProperties(AmongProperties):
    """p ≡ q⁻, of two members."""


@dataclass(frozen=True, slots=True)
class PropertyEnd(Statement):
    property: Role
    expression: Expression


class PropertyDomain(PropertyEnd):
    """∃p ⊑ C"""


class PropertyRange(PropertyEnd):
    """∃p⁻ ⊑ C"""


@dataclass(frozen=True, slots=True)
class Characteristic(Statement):
    property: Role


class Functional(Characteristic):
    """(≥2 p) ⊑ ⊥"""


class InverseFunctional(Characteristic):
    """(≥2 p⁻) ⊑ ⊥"""


class Symmetric(Characteristic):
    """p ⊑ p⁻"""


class Asymmetric(Characteristic):
    """p never relates a pair both ways."""


class Transitive(Characteristic):
    """p ∘ p ⊑ p"""


class Reflexive(Characteristic):
    """p relates everything to itself."""


class Irreflexive(Characteristic):
    """p relates nothing to itself."""


CHARACTERISTICS = (
    *(Functional, InverseFunctional, Symmetric, Asymmetric),
    *(Transitive, Reflexive, Irreflexive),
)


# Individuals. In a rule these statements are the atoms, and may have variables.


@dataclass(frozen=True, slots=True)
class Variable(Structure):
    iri: str


@dataclass(frozen=True, slots=True)
class ClassAssertion(Statement):
    expression: Expression
    subject: str | Variable


@dataclass(frozen=True, slots=True)
class Link(Statement):
    property: Role
    subject: str | Variable
    value: str | Variable


class PropertyAssertion(Link):
    """p(a, b)"""


class NegativePropertyAssertion(Link):
    """¬p(a, b)"""


@dataclass(frozen=True, slots=True)
class AmongIndividuals(Statement):
    values: tuple[str | Variable, ...]


class SameIndividual(AmongIndividuals):
    """a = b = …"""


class DifferentIndividuals(AmongIndividuals):
    """No two of them are the same."""


@dataclass(frozen=True, slots=True)
class BuiltInAtom(Statement):
    iri: str
    arguments: tuple[str | Variable, ...]


@dataclass(frozen=True, slots=True)
class DLSafeRule(Statement):
    body: tuple[Statement, ...]
    head: tuple[Statement, ...]


# Statements with no logical meaning


class Entity(Enum):
    """What a name can be declared as."""

    CLASS = "Class"
    DATATYPE = "Datatype"
    OBJECT_PROPERTY = "ObjectProperty"
    DATA_PROPERTY = "DataProperty"
    ANNOTATION_PROPERTY = "AnnotationProperty"
    INDIVIDUAL = "NamedIndividual"
    PROPERTY = "Property"  # RDF may leave open which kind it is
    VARIABLE = "Variable"
    ONTOLOGY = "Ontology"

    __hash__ = object.__hash__  # an Enum's own is slow


@dataclass(frozen=True, slots=True)
class Declaration(Statement):
    entity: Entity
    subject: str


@dataclass(frozen=True, slots=True)
class AnnotationAssertion(Statement):
    """Also an annotation of an ontology, whose header is then the subject."""

    property: str
    subject: str
    value: str


@dataclass(frozen=True, slots=True)
class BetweenIris(Statement):
    subject: str
    value: str


class SubAnnotationPropertyOf(BetweenIris):
    """The subject is below the value."""


class AnnotationPropertyDomain(BetweenIris):
    """The subject annotates things of this kind."""


class AnnotationPropertyRange(BetweenIris):
    """The subject annotates with things of this kind."""


class Import(BetweenIris):
    """An ontology imports another."""


class Version(BetweenIris):
    """An ontology has this version IRI."""


@dataclass(frozen=True, slots=True)
class NonOwl(Statement):
    """An RDF triple that OWL has no structure for. Only the RDF formats can write it."""

    subject: object
    predicate: str
    value: object


def subject_of(statement: Statement) -> object:
    """What the statement is mainly about: mostly a name, but it may be an expression."""
    if isinstance(statement, SubClassOf):
        return statement.sub
    if isinstance(statement, SubPropertyOf) and not isinstance(statement.sub, Role):
        return statement.sup.iri
    first = getattr(statement, "subject", None) or parts(statement)[0]
    if type(first) is tuple and len(first) == 2:
        first = first[0]
    return first.iri if isinstance(first, Role) and not first.inverted else first


def is_between_classes(statement: Statement) -> bool:
    """Whether it is an inclusion or an equivalence whose sides are all named classes."""
    if isinstance(statement, SubClassOf):
        return type(statement.sub) is type(statement.sup) is str
    return isinstance(statement, EquivalentClasses) and all(
        type(e) is str for e in statement.members
    )


def binary(statement: Statement) -> list[Statement]:
    """An equivalence of several members as equivalences of two, which is all that RDF has."""
    if isinstance(statement, SameIndividual):
        return list(map(SameIndividual, pairwise(_in_order(statement.values))))
    if isinstance(statement, EquivalentClasses | EquivalentProperties):
        first, *others = _in_order(statement.members)
        return [type(statement)(cast(Any, (first, other))) for other in others]
    return [statement]


def _in_order(members: tuple[T, ...]) -> Sequence[T]:
    """Three or more members are sorted, names first, so that their pairs are always the same."""
    return sorted(members, key=lambda e: repr(canonical(e))) if members[2:] else members


# The parts whose order says nothing.
_SETS = ("operands", "members", "values", "facets", "body", "head")


def canonical(value: T) -> T:
    """One spelling for the statements or expressions that differ only in the order of a set."""
    if not isinstance(value, Structure) or isinstance(value, NonOwl):
        return value
    inner = [
        tuple(sorted(set(map(canonical, part)), key=repr)) if name in _SETS else canonical(part)
        for name, part in zip(value.__match_args__, parts(value), strict=True)
    ]
    is_single = isinstance(value, Junction) and len(inner[0]) == 1
    return cast(T, inner[0][0] if is_single else type(value)(*inner))
