"""The constraints of a .lwo statement. The language is the logic's own, so they are as written:
A ⊑ B ⊓ C stays in one piece, and A ⊑ A is a constraint too."""

from collections import Counter
from itertools import combinations
from typing import cast

from .approximation import Approximation
from .descriptions import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    Description,
    Not,
    Role,
    both,
    complement,
    some,
)
from .expressions import (
    ComplementOf,
    Expression,
    IntersectionOf,
    MaxCardinality,
    MinCardinality,
    SomeValuesFrom,
)
from .groups import Group, pair
from .inclusions import Constraint, Inclusion, RoleInclusion, normal, vacuous
from .iris import THING
from .statements import (
    DisjointClasses,
    EquivalentClasses,
    EquivalentProperties,
    Statement,
    SubClassOf,
    SubPropertyOf,
)


class NoConstraint(Exception):
    """The statement has more than constraints can have as they are written, such as ¬e ⊑ f."""


def literally(statement: Statement) -> Approximation:
    if group := group_of(statement):
        repeated = Counter(map(str, cast(DisjointClasses, statement).members))
        return Approximation(
            tuple(pair(e, e) for e, n in repeated.items() if n > 1), True, (), group
        )
    return Approximation(tuple([normal(c) for c in as_written(statement) if not vacuous(c)]), True)


def group_of(statement: Statement) -> Group | None:
    """The group, if the statement makes three or more different classes disjoint."""
    members = statement.members if isinstance(statement, DisjointClasses) else ()
    classes = frozenset(e for e in members if isinstance(e, str)) - {THING, BOTTOM}
    return Group(classes) if len(classes) > 2 and classes.issuperset(members) else None


def as_written(statement: Statement) -> list[Constraint]:
    """Each negation in a conjunction on the right makes an inclusion of its own."""
    match statement:
        case SubClassOf(sub, sup):
            parts = _conjuncts(sup)
            positive = [f for f in parts if not isinstance(f, Not)]
            negative = [f for f in parts if isinstance(f, Not) and f != TOP]
            rights = [both(*positive), *negative] if positive else negative or [TOP]
            return [_inclusion(description(sub), f) for f in rights]
        case EquivalentClasses(members):
            e, f = map(description, members)
            return [_inclusion(e, f), _inclusion(f, e)]
        case DisjointClasses(members):
            pairs = combinations(map(description, members), 2)
            return [_inclusion(e, complement(f)) for e, f in pairs]
        case SubPropertyOf(path, q):
            return [RoleInclusion(path, q)]
        case EquivalentProperties((p, q)):
            return [RoleInclusion(p, q), RoleInclusion(q, p)]
    raise NoConstraint


def description(e: Expression) -> Description:
    match e:
        case str():
            return TOP if e == THING else e
        case ComplementOf(operand):
            return complement(description(operand))
        case IntersectionOf():
            parts = [_unnegated(f) for f in _conjuncts(e) if f != TOP]
            return both(*parts) if parts else TOP
        case SomeValuesFrom(Role() as p, filler):
            f = description(filler)
            return some(p, None if f == TOP else _unnegated(f))
        case MinCardinality(n, p, filler) if filler == THING:
            return AtLeast(n, p)
        case MaxCardinality(n, p, filler) if filler == THING:
            return Not(AtLeast(n + 1, p))
    raise NoConstraint


def _unnegated(e: Description) -> Concept:
    if isinstance(e, Not):
        raise NoConstraint
    return e


def _conjuncts(e: Expression) -> list[Description]:
    if isinstance(e, IntersectionOf):
        return [f for operand in e.operands for f in _conjuncts(operand)]
    return [description(e)]


def _inclusion(e: Description, f: Description) -> Inclusion:
    if not isinstance(e, Not):
        return Inclusion(e, f)
    if isinstance(f, Not):
        return Inclusion(f.basic, e.basic)
    raise NoConstraint
