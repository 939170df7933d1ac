"""Class expressions as clauses over the descriptions of the logic, weakened where they must be."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

from .descriptions import BOTTOM, AtLeast, Description, Not, Role, basic, both, order, some
from .expressions import (
    AllValuesFrom,
    Cardinality,
    ComplementOf,
    DatatypeRestriction,
    Expression,
    HasSelf,
    HasValue,
    IntersectionOf,
    Junction,
    Malformed,
    MaxCardinality,
    MinCardinality,
    SomeValuesFrom,
)
from .iris import LITERAL, THING, is_logical_property

MAX_CLAUSES = 10_000


class Clauses(NamedTuple):
    """Conjunctive normal form. It follows from an expression, and is equivalent if exact."""

    unions: tuple[frozenset[Description], ...]
    exact: bool = True


EVERYTHING, NOTHING, UNKNOWN = Clauses(()), Clauses((frozenset(),)), Clauses((), exact=False)


def just(e: Description, exact: bool = True) -> Clauses:
    return Clauses((frozenset({e}),), exact)


def all_of(parts: Iterable[Clauses]) -> Clauses:
    parts = list(parts)
    return Clauses(tuple(u for part in parts for u in part.unions), all(p.exact for p in parts))


def any_of(parts: Iterable[Clauses]) -> Clauses:
    parts = list(parts)
    if EVERYTHING in parts:
        return EVERYTHING
    if prod(len(part.unions) for part in parts) > MAX_CLAUSES:
        return UNKNOWN
    unions = (frozenset[Description]().union(*c) for c in product(*(p.unions for p in parts)))
    return Clauses(tuple(unions), all(part.exact for part in parts))


def clauses(e: Expression, positive: bool = True) -> Clauses:
    """The clauses of an expression, or of its complement."""
    if isinstance(e, str):
        if e in (THING, BOTTOM):
            return EVERYTHING if (e == THING) == positive else NOTHING
        return just(e if positive else Not(e))
    match e:
        case ComplementOf(operand):
            return clauses(operand, not positive)
        case Junction(operands):
            combine = all_of if isinstance(e, IntersectionOf) == positive else any_of
            return combine([clauses(operand, positive) for operand in operands])
        case DatatypeRestriction(datatype) if positive:
            return clauses(datatype)._replace(exact=False)
        case Malformed(_, guess, is_usable=True) if guess:
            return clauses(guess, positive)._replace(exact=False)
    role = getattr(e, "property", None)
    if isinstance(role, Role) and is_logical_property(role.iri):
        return _restriction(e, role, positive)
    return UNKNOWN


def _restriction(e: Expression, role: Role, positive: bool) -> Clauses:
    match e:
        case SomeValuesFrom(_, filler):
            return _at_least(1, role, filler, True, positive)
        case AllValuesFrom(_, filler):
            return _at_least(1, role, filler, False, not positive)
        case HasValue() | HasSelf() if positive:
            ends = [role, role.inverse] if isinstance(e, HasSelf) else [role]
            return all_of(just(some(p), exact=False) for p in ends)
        case Cardinality(n, _, filler):
            bounds = [] if isinstance(e, MaxCardinality) else [(n, positive)]
            bounds += [] if isinstance(e, MinCardinality) else [(n + 1, not positive)]
            parts = [_at_least(m, role, filler, True, sign) for m, sign in bounds]
            return (all_of if positive else any_of)(parts)
    return UNKNOWN


@lru_cache(4096)  # or nested exact numbers would double the work at each level
def _filler(e: Expression, positive: bool) -> Clauses:
    return clauses(THING if e == LITERAL else e, positive)


def _at_least(n: int, role: Role, e: Expression, inside: bool, positive: bool) -> Clauses:
    """(≥n p.C) if positive, or else its complement. C is e if `inside`, or else ¬e."""
    filler = _filler(e, inside)
    if n == 0 or filler == NOTHING:
        return EVERYTHING if (n == 0) == positive else NOTHING
    if filler == EVERYTHING:
        return just(AtLeast(n, role) if positive else Not(AtLeast(n, role)))
    if positive:
        parts = [f for union in filler.unions if len(union) == 1 for f in union]
        known = [e for e in parts if not isinstance(e, Not)]
        is_all = n == 1 and filler.exact and len(known) == len(filler.unions)
        wanted = {some(role, both(*known))} if known else set()
        wanted.update([AtLeast(n, role)] * (n > 1 or not known))
        return all_of(just(e, is_all) for e in sorted(wanted, key=order))
    if n > 1:
        return UNKNOWN
    # Each clause ¬a ⊔ ¬b of the complement gives a part a ⊓ b of C.
    unions, exact = _filler(e, not inside)
    parts_of = [union for union in unions if all(isinstance(f, Not) for f in union)]
    denied = (Not(some(role, both(*map(basic, u)) if u else None)) for u in parts_of)
    return Clauses(tuple(frozenset({e}) for e in denied), exact and len(parts_of) == len(unions))
