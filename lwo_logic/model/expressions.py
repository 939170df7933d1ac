"""OWL 2's class expressions and data ranges, named as in its structural specification.

A class or a datatype is its IRI, and a property is a Role. OWL has an Object and a Data form of
most kinds; here they are one, and kinds.py tells which is meant.
"""

from dataclasses import dataclass

from .descriptions import Role
from .iris import THING
from .structure import Structure


@dataclass(frozen=True, slots=True)
class Junction(Structure):
    operands: "tuple[Expression, ...]"


class IntersectionOf(Junction):
    """C ⊓ D ⊓ …"""


class UnionOf(Junction):
    """C ⊔ D ⊔ …"""


@dataclass(frozen=True, slots=True)
class ComplementOf(Structure):
    """¬C"""

    operand: "Expression"


@dataclass(frozen=True, slots=True)
class OneOf(Structure):
    """{a, b, …}, of individuals or of literals."""

    values: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class DataProperties(Structure):
    """Several data properties whose values are restricted together."""

    roles: tuple[Role, ...]


@dataclass(frozen=True, slots=True)
class Quantified(Structure):
    property: Role | DataProperties
    filler: "Expression"


class SomeValuesFrom(Quantified):
    """∃p.C"""


class AllValuesFrom(Quantified):
    """∀p.C"""


@dataclass(frozen=True, slots=True)
class HasValue(Structure):
    """∃p.{a}"""

    property: Role
    value: str


@dataclass(frozen=True, slots=True)
class HasSelf(Structure):
    """What p relates to itself."""

    property: Role


@dataclass(frozen=True, slots=True)
class Cardinality(Structure):
    n: int
    property: Role
    filler: "Expression" = THING  # for a data property too, if every value counts


class MinCardinality(Cardinality):
    """(≥n p.C)"""


class MaxCardinality(Cardinality):
    """(≤n p.C)"""


class ExactCardinality(Cardinality):
    """(=n p.C)"""


@dataclass(frozen=True, slots=True)
class DatatypeRestriction(Structure):
    """The values of a datatype that meet each facet, such as (xsd:minInclusive, "18")."""

    datatype: "Expression"
    facets: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Malformed(Structure):
    """What RDF has in the place of an expression, where that is not as OWL asks."""

    node: object  # only the RDF formats look into it
    guess: "Expression | None" = None  # what is probably meant
    is_usable: bool = False  # whether the guess is safe to reason with


Expression = (
    str
    | Junction
    | ComplementOf
    | OneOf
    | Quantified
    | HasValue
    | HasSelf
    | Cardinality
    | DatatypeRestriction
    | Malformed
)
