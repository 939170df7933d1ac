"""Constraints as the OWL statements that people expect, such as a domain for ∃p ⊑ A."""

from collections.abc import Set
from typing import cast

from .descriptions import (
    BOTTOM,
    And,
    AtLeast,
    Chain,
    Compound,
    Description,
    Not,
    Opaque,
    Or,
    Role,
    Some,
    basic,
    basics,
    order,
    terms,
)
from .expressions import (
    ComplementOf,
    Expression,
    IntersectionOf,
    MaxCardinality,
    MinCardinality,
    SomeValuesFrom,
    UnionOf,
)
from .inclusions import Constraint, RoleInclusion
from .iris import LITERAL, THING, is_datatype
from .statements import (
    DisjointClasses,
    EquivalentClasses,
    EquivalentProperties,
    Functional,
    InverseFunctional,
    InverseProperties,
    PropertyDomain,
    PropertyRange,
    Statement,
    SubClassOf,
    SubPropertyOf,
    Symmetric,
    Transitive,
)


def idiom(inclusion: Constraint, sign: str, data: Set[str]) -> Statement | None:
    """The statement for an inclusion, or for an equivalence if the sign is ≡.

    None if OWL cannot say it. For p in `data`, only ∃p⁻ ⊑ T and (≥2 p⁻) ⊑ ⊥ may use p⁻.
    """
    if isinstance(inclusion, RoleInclusion):
        return _between_roles(inclusion, sign, data)
    e, f = inclusion
    inner = (g for side in (e, basic(f)) if isinstance(side, Compound) for g in basics(side))
    if any(is_value(g, data) for g in inner):
        return None
    if isinstance(e, str) and is_datatype(e) and f == BOTTOM:
        return None
    if isinstance(e, AtLeast) and e.n == 2 and f == BOTTOM:
        return (InverseFunctional if e.role.inverted else Functional)(Role(e.role.iri))
    if isinstance(e, AtLeast) and e.n == 1 and sign == "⊑":
        if is_value(f, data) or (is_value(e, data) and not (isinstance(f, str) and f != BOTTOM)):
            return None
        end = PropertyRange if e.role.inverted else PropertyDomain
        return end(Role(e.role.iri), expression(f, data))
    if is_value(e, data) or is_value(f, data):
        return None
    if isinstance(f, Not) and isinstance(f.basic, str):
        return DisjointClasses((expression(e, data), f.basic))
    sides = expression(e, data), expression(f, data)
    return SubClassOf(*sides) if sign == "⊑" else EquivalentClasses(sides)


def _between_roles(inclusion: RoleInclusion, sign: str, data: Set[str]) -> Statement | None:
    p, q = inclusion
    is_plain = isinstance(p, Role) and not q.inverted and terms(p, q) <= data
    if not is_plain and not data.isdisjoint(terms(p, q)):
        return None
    if isinstance(p, Chain):
        return Transitive(q) if p.roles == (q, q) else SubPropertyOf(p, q)
    if q == p.inverse:
        return Symmetric(p)
    if sign == "≡":
        return (InverseProperties if q.inverted else EquivalentProperties)((p, Role(q.iri)))
    return SubPropertyOf(p, q)


def as_statement(c: Constraint) -> SubClassOf | SubPropertyOf:
    """The plain statement, whether or not OWL can write it."""
    if isinstance(c, RoleInclusion):
        return SubPropertyOf(*c)
    return SubClassOf(expression(c.left), expression(c.right))


def is_value(e: Description, data: Set[str]) -> bool:
    """Whether the description speaks of the values of a data property, as ∃age⁻ does."""
    e = basic(e)
    return isinstance(e, AtLeast) and e.role.inverted and e.role.iri in data


def expression(e: Description, data: Set[str] = frozenset()) -> Expression:
    match e:
        # ¬∃p is no "max 0", which OWL DL would refuse for a transitive p.
        case Not(AtLeast(n, role)) if n > 1:
            return MaxCardinality(n - 1, role)
        case Not(operand):
            return ComplementOf(expression(operand, data))
        case And(parts):
            return IntersectionOf(tuple(expression(f, data) for f in sorted(parts, key=order)))
        case Or(members):
            return UnionOf(tuple(expression(f, data) for f in sorted(members, key=order)))
        case Opaque(inside):
            return cast(Expression, inside)
        case Some(role, filler):
            return SomeValuesFrom(role, expression(filler, data))
        case AtLeast(1, role):
            return SomeValuesFrom(role, LITERAL if role.iri in data else THING)
        case AtLeast(n, role):
            return MinCardinality(n, role)
    assert isinstance(e, str)
    return e
