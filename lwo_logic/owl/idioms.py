"""Constraints as the OWL statements that people expect."""

from collections.abc import Collection, Set

from ..formats.vocabulary import (
    CHAIN,
    CLASS,
    COMPLEMENT,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    EQUIVALENT_PROPERTY,
    FUNCTIONAL,
    INTERSECTION,
    INVERSE,
    INVERSE_FUNCTIONAL,
    LITERAL,
    ON_PROPERTY,
    RANGE,
    RESTRICTION,
    SOME,
    SUBCLASS,
    SUBPROPERTY,
    SYMMETRIC,
    TRANSITIVE,
    TYPE,
    literal,
)
from ..model.descriptions import (
    BOTTOM,
    And,
    AtLeast,
    Chain,
    Compound,
    Description,
    Not,
    Or,
    Role,
    Side,
    Some,
    basic,
    basics,
    order,
    terms,
)
from ..model.inclusions import Constraint, RoleInclusion, between_classes, between_roles, occurring
from ..model.iris import OWL, THING, XSD, is_datatype
from ..model.statements import Items, Node, Statement, blank


def idiom(inclusion: Constraint, sign: str, data: Set[str]) -> Statement | None:
    """None if OWL cannot say it: of data values it can only give a range or a key."""
    if isinstance(inclusion, RoleInclusion):
        return _between_roles(inclusion, sign, data)
    e, f = inclusion
    inner = (g for side in (e, basic(f)) if isinstance(side, Compound) for g in basics(side))
    if any(is_value(g, data) for g in inner):
        return None
    if isinstance(e, str) and is_datatype(e) and f == BOTTOM:
        return None
    if isinstance(e, AtLeast) and e.n == 2 and f == BOTTOM:
        return e.role.iri, TYPE, INVERSE_FUNCTIONAL if e.role.inverted else FUNCTIONAL
    if isinstance(e, AtLeast) and e.n == 1 and sign == "⊑":
        if is_value(f, data) or (is_value(e, data) and not (isinstance(f, str) and f != BOTTOM)):
            return None
        return e.role.iri, RANGE if e.role.inverted else DOMAIN, _expression(f, data)
    if is_value(e, data) or is_value(f, data):
        return None
    if isinstance(f, Not) and isinstance(f.basic, str):
        return _expression(e, data), DISJOINT, f.basic
    return _expression(e, data), SUBCLASS if sign == "⊑" else EQUIVALENT, _expression(f, data)


def _between_roles(inclusion: RoleInclusion, sign: str, data: Set[str]) -> Statement | None:
    p, q = inclusion
    is_plain = isinstance(p, Role) and not q.inverted and terms(p, q) <= data
    if not is_plain and not data.isdisjoint(terms(p, q)):
        return None
    if isinstance(p, Chain):
        if p.roles == (q, q):
            return q.iri, TYPE, TRANSITIVE
        return q.iri, CHAIN, Items(tuple(map(_role, p.roles)))
    if q == p.inverse:
        return p.iri, TYPE, SYMMETRIC
    if sign == "≡":
        return p.iri, INVERSE if q.inverted else EQUIVALENT_PROPERTY, q.iri
    return p.iri, SUBPROPERTY, _role(q)


def _role(role: Role) -> Node:
    return blank([(INVERSE, role.iri)]) if role.inverted else role.iri


def is_value(e: Description, data: Set[str]) -> bool:
    e = basic(e)
    return isinstance(e, AtLeast) and e.role.inverted and e.role.iri in data


def with_data(constraints: Collection[Constraint], data: Set[str]) -> frozenset[str]:
    """The data properties: also those that lead to a datatype, or are akin to one that does."""
    found = set(data)
    constraints = [c for c in constraints if not between_classes(c)]
    inner: list[Side] = [e for e in occurring(constraints) if isinstance(e, Compound)]
    for e in inner:
        if isinstance(e, Some):
            found.update([e.role.iri] * (isinstance(e.filler, str) and is_datatype(e.filler)))
        inner += [e.filler] if isinstance(e, Some) else e.parts if isinstance(e, And) else []
    for e, f in constraints:
        if isinstance(e, AtLeast) and e.role.inverted and isinstance(f, str) and is_datatype(f):
            found.add(e.role.iri)
    akin = [terms(p, q) for p, q in between_roles(constraints) if isinstance(p, Role)]
    while more := {iri for pair in akin if pair & found for iri in pair} - found:
        found |= more
    return frozenset(found)


def _expression(e: Description, data: Set[str]) -> Node:
    inner = basic(e)
    # ¬∃p is no "max 0", which OWL DL would refuse for a transitive p.
    if isinstance(e, Not) and not (isinstance(inner, AtLeast) and inner.n > 1):
        return blank([(TYPE, CLASS), (COMPLEMENT, _expression(inner, data))])
    if isinstance(inner, str):
        return inner
    if isinstance(inner, And):
        parts = tuple(_expression(part, data) for part in sorted(inner.parts, key=order))
        return blank([(TYPE, CLASS), (INTERSECTION, Items(parts))])
    assert not isinstance(inner, Or)
    bound: tuple[str, Node]
    if isinstance(inner, Some):
        bound = SOME, _expression(inner.filler, data)
    elif isinstance(e, Not):
        bound = OWL + "maxCardinality", literal(str(inner.n - 1), XSD + "nonNegativeInteger")
    elif inner.n > 1:
        bound = OWL + "minCardinality", literal(str(inner.n), XSD + "nonNegativeInteger")
    else:
        bound = SOME, LITERAL if inner.role.iri in data else THING
    return blank([(TYPE, RESTRICTION), (ON_PROPERTY, _role(inner.role)), bound])
