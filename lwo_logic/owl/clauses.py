"""Class expressions as clauses over our descriptions, weakened where they must be."""

from collections.abc import Iterable, Set
from decimal import Decimal, InvalidOperation
from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple

from ..formats.vocabulary import (
    COMPLEMENT,
    CONSTRUCTORS,
    INTERSECTION,
    INVERSE,
    LITERAL,
    ON_PROPERTY,
    ONLY,
    SOME,
    TYPE,
    UNION,
    is_annotation,
    is_literal,
    literal_parts,
    members,
)
from ..model.descriptions import (
    BOTTOM,
    MAX_DIGITS,
    AtLeast,
    Description,
    Not,
    Role,
    basic,
    both,
    order,
    some,
)
from ..model.iris import OWL, THING, is_datatype
from ..model.statements import Blank, Node, is_iri

MAX_CLAUSES = 10_000
# For each kind of cardinality: whether it sets a minimum, and whether it sets a maximum.
_BOUNDS = {
    OWL + name: bounds
    for names, bounds in (
        (("minCardinality", "minQualifiedCardinality"), (True, False)),
        (("maxCardinality", "maxQualifiedCardinality"), (False, True)),
        (("cardinality", "qualifiedCardinality"), (True, True)),
    )
    for name in names
}
_RESTRICTIONS = {SOME, ONLY, OWL + "hasValue", OWL + "hasSelf", *_BOUNDS}
_QUALIFIERS = {OWL + "onClass", OWL + "onDataRange"}
_OF_SETS = {*CONSTRUCTORS, OWL + "onDatatype", OWL + "withRestrictions"}


class Clauses(NamedTuple):
    """An intersection of unions that contains an expression; if exact, it is that expression."""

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


class Expressions:
    """Translates expressions, and remembers the terms that it meets in them."""

    def __init__(self, annotating: Set[str]) -> None:
        self._annotating = annotating
        self.classes: set[str] = set()
        self.datatypes: set[str] = set()
        self.properties: set[str] = set()
        self._filler = cache(self._new_filler)  # or "exactly 1" would double the work at each level

    def role(self, node: Node | None) -> Role | None:
        """None for an annotation property, and for a word of OWL such as topObjectProperty."""
        if isinstance(node, Blank):
            inner = self.role(node.get(INVERSE)) if self.keys(node) == [INVERSE] else None
            return inner and inner.inverse
        if not isinstance(node, str) or not is_iri(node):
            return None
        if node in self._annotating or not is_annotation(node):
            return None
        self.properties.add(node)
        return Role(node)

    def keys(self, node: Blank) -> list[str]:
        """The predicates of an expression that may bear on its meaning."""
        return [key for key, _ in node.pairs if key != TYPE and key not in self._annotating]

    def clauses(self, node: Node, positive: bool = True) -> Clauses:
        """The clauses of an expression, or of its complement."""
        if node in (THING, BOTTOM):
            return EVERYTHING if (node == THING) == positive else NOTHING
        if isinstance(node, str) and is_iri(node):
            (self.datatypes if is_datatype(node) else self.classes).add(node)
            return just(node if positive else Not(node))
        if not isinstance(node, Blank):
            return UNKNOWN
        found = [self._part(node, key, value, positive) for key, value in node.pairs]
        parts = [part for part in found if part is not None]
        keys = self.keys(node)
        if ON_PROPERTY in keys and not _is_restriction(keys):
            return UNKNOWN  # the part that we do not know may weaken it in any way
        if len(parts) == 1:
            is_known = ON_PROPERTY in keys or _OF_SETS.issuperset(keys)
            return parts[0] if is_known else parts[0]._replace(exact=False)
        # Several constructors on one node are not OWL 2; what is meant is their intersection.
        return (all_of if positive else any_of)(parts)._replace(exact=False) if parts else UNKNOWN

    def _part(self, node: Blank, key: str, value: Node, positive: bool) -> Clauses | None:
        if key == COMPLEMENT:
            return self.clauses(value, not positive)
        if key in (INTERSECTION, UNION):
            if (operands := members(value)) is None:
                return UNKNOWN
            combine = all_of if (key == INTERSECTION) == positive else any_of
            return combine(self.clauses(operand, positive) for operand in operands)
        if key == OWL + "onDatatype":
            return self.clauses(value)._replace(exact=False) if positive else UNKNOWN
        if key not in _RESTRICTIONS:
            return UNKNOWN if key == OWL + "oneOf" else None
        roles = [self.role(value) for key, value in node.pairs if key == ON_PROPERTY]
        role = roles[0] if len(roles) == 1 else None
        return self._restriction(node, role, key, value, positive) if role else UNKNOWN

    def _restriction(
        self, node: Blank, role: Role, key: str, value: Node, positive: bool
    ) -> Clauses:
        if key == SOME:
            return self._at_least(1, role, value, True, positive)
        if key == ONLY:
            return self._at_least(1, role, value, False, not positive)
        if key == OWL + "hasSelf" and str(value).lower()[:3] not in ('"tr', '"1"'):
            return UNKNOWN
        if key in (OWL + "hasValue", OWL + "hasSelf"):
            ends = [role, role.inverse] if key == OWL + "hasSelf" else [role]
            return all_of(just(some(p), exact=False) for p in ends) if positive else UNKNOWN
        filler = node.get(OWL + "onClass") or node.get(OWL + "onDataRange") or THING
        self._filler(filler, True)  # its terms count, whatever becomes of it
        if (n := cardinality(value)) is None:
            return UNKNOWN
        is_minimum, is_maximum = _BOUNDS[key]
        bounds = [(n, positive)] * is_minimum + [(n + 1, not positive)] * is_maximum
        parts = (self._at_least(m, role, filler, True, sign) for m, sign in bounds)
        return (all_of if positive else any_of)(parts)

    def _new_filler(self, node: Node, positive: bool) -> Clauses:
        return self.clauses(THING if node == LITERAL else node, positive)

    def _at_least(self, n: int, role: Role, node: Node, inside: bool, positive: bool) -> Clauses:
        """(≥n p.C), or its complement; C is the node's expression, or else the complement of it."""
        filler = self._filler(node, inside)
        if n == 0 or filler == NOTHING:
            return EVERYTHING if (n == 0) == positive else NOTHING
        if filler == EVERYTHING:
            return just(AtLeast(n, role) if positive else Not(AtLeast(n, role)))
        if positive:
            parts = [e for union in filler.unions if len(union) == 1 for e in union]
            known = [e for e in parts if not isinstance(e, Not)]
            is_all = n == 1 and filler.exact and len(known) == len(filler.unions)
            wanted = {some(role, both(*known))} if known else set()
            wanted.update([AtLeast(n, role)] * (n > 1 or not known))
            return all_of(just(e, is_all) for e in sorted(wanted, key=order))
        if n > 1:
            return UNKNOWN
        # Each clause ¬a ⊔ ¬b of the complement gives a part a ⊓ b of C.
        unions, exact = self._filler(node, not inside)
        parts_of = [union for union in unions if all(isinstance(e, Not) for e in union)]
        denied = (Not(some(role, both(*map(basic, u)) if u else None)) for u in parts_of)
        return Clauses(
            tuple(frozenset({e}) for e in denied), exact and len(parts_of) == len(unions)
        )


def _is_restriction(keys: list[str]) -> bool:
    """Whether all its parts are OWL's, with one qualifier if, and only if, its numbers need one."""
    said = [key for key in keys if key != ON_PROPERTY and key not in _QUALIFIERS]
    needs = {"ualified" in key for key in said}
    qualifiers = sum(key in _QUALIFIERS for key in keys)
    return _RESTRICTIONS.issuperset(said) and qualifiers < 2 and needs == {bool(qualifiers)}


def cardinality(node: Node) -> int | None:
    """Files type their numbers as xsd:int, xsd:decimal or not at all."""
    if not isinstance(node, str) or not is_literal(node):
        return None
    try:
        n = Decimal(literal_parts(node)[0])
        return int(n) if n >= 0 and n.adjusted() < MAX_DIGITS - 1 and n == int(n) else None
    except (InvalidOperation, OverflowError):
        return None
